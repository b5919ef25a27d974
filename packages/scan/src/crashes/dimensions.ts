import type { Input } from '../inputs/input.ts'
import { type ArgumentPart, type PartEdit, partsOf } from '../oracles/argument-parts.ts'

/** One size in an input, on which the cost of a call may depend. */
export interface Dimension {
  /** What is counted, to follow "grows with". */
  name: string
  /** Only the length of a text is a size that its sender gets for nothing. A number asks for the work. */
  isText: boolean
  size: number
  /** The length of the whole text at a size, where the size counts only the repeats in it. */
  extent?(size: number): number
  /** For a number in a text: the edit that makes it 1 and leaves the text as long as it was. */
  padded?: PartEdit
  /** The edit that gives it another size. */
  resized(size: number): PartEdit
}

const MAX_DIMENSIONS = 6
const MAX_UNIT = 12
const MAX_SEARCHED = 5000
const MIN_REPEATS = 4

/** The longest stretch of a text that repeats a few characters. */
function longestRepeat(text: string): { start: number; unit: string; count: number } | undefined {
  let best: ReturnType<typeof longestRepeat>
  for (let size = 1; size <= MAX_UNIT; size++) {
    for (let start = 0, end = size; start < Math.min(text.length, MAX_SEARCHED); start = end - size + 1) {
      for (end = start + size; end < text.length && text[end] === text[end - size]; ) end++
      const count = Math.floor((end - start) / size)
      if (count >= MIN_REPEATS && count * size > (best ? best.count * best.unit.length + size : 0))
        best = { start, unit: text.slice(start, start + size), count }
    }
  }
  return best
}

function ofText({ keys, name }: ArgumentPart, text: string): Dimension[] {
  const own = { name: `the length of \`${name || 'its text'}\``, isText: true }
  const repeat = longestRepeat(text)
  // The ends are kept, as they commonly decide whether a pattern matches.
  const cut = (size: number): string =>
    size <= text.length
      ? text.slice(0, size >> 1) + text.slice(text.length - size + (size >> 1))
      : text
          .slice(0, text.length >> 1)
          .padEnd((text.length >> 1) + size - text.length, text[text.length >> 1]) +
        text.slice(text.length >> 1)
  const dimensions: Dimension[] = [{ ...own, size: text.length, resized: (size) => [keys, cut(size)] }]
  if (repeat) {
    const { start, unit, count } = repeat
    const [before, after] = [text.slice(0, start), text.slice(start + count * unit.length)]
    dimensions.unshift({
      ...own,
      size: count,
      extent: (size) => text.length + (size - count) * unit.length,
      resized: (size) => [keys, before + unit.repeat(size) + after],
    })
  }
  const numerals = [...text.slice(0, MAX_SEARCHED).matchAll(/\d+/g)].filter(([digits]) => digits.length < 300)
  const numbers = numerals.map(
    ({ 0: digits, index }): Dimension => ({
      name: `a number in \`${name || 'its text'}\``,
      isText: false,
      size: Number(digits),
      padded: [
        keys,
        text.slice(0, index) + '1'.padStart(digits.length, '0') + text.slice(index + digits.length),
      ],
      resized: (size) => [keys, text.slice(0, index) + BigInt(size) + text.slice(index + digits.length)],
    }),
  )
  return [...numbers.sort((a, b) => b.size - a.size).slice(0, 2), ...dimensions]
}

function ofPart(part: ArgumentPart, dates: readonly Date[]): Dimension[] {
  const { keys, value } = part
  const name = `\`${part.name || 'a value'}\``
  const one = (what: string, size: number, make: (size: number) => unknown): Dimension[] => [
    { name: what, isText: false, size, resized: (other) => [keys, make(other)] },
  ]
  if (typeof value === 'string') return ofText(part, value)
  if (Array.isArray(value)) return one(`the length of ${name}`, value.length, (size) => value.slice(0, size))
  if (typeof value === 'number')
    return one(name, Math.floor(Math.abs(value)), (size) => Math.sign(value) * size)
  if (typeof value === 'bigint')
    return one(name, Math.abs(Number(value)), (size) => (value < 0n ? -1n : 1n) * BigInt(size))
  if (!(value instanceof Date)) return []
  const from = Number(dates.find((other) => other !== value) ?? 0)
  const span = Number(value) - from
  return one(`the time up to ${name}`, Math.abs(span), (size) => new Date(from + Math.sign(span) * size))
}

/** The sizes in an input that could be smaller: those of the outermost values, and the largest of the rest. */
export function dimensionsOf(input: Input): Dimension[] {
  const parts = partsOf(input).filter(
    ({ value, shapes }) => !shapes.some((shape) => shape.kind === 'literal' && shape.value === value),
  )
  const dates = parts.map(({ value }) => value).filter((value) => value instanceof Date)
  const of = (isOuter: boolean): Dimension[] =>
    parts
      .filter(({ keys }) => (keys.length === 1) === isOuter)
      .flatMap((part) => ofPart(part, dates))
      .filter(({ size }) => size > 1 && Number.isFinite(size))
  const inner = of(false).sort((a, b) => b.size - a.size)
  return [...of(true).slice(0, MAX_DIMENSIONS), ...inner.slice(0, MAX_DIMENSIONS / 2)]
}
