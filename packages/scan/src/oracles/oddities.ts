import type { Input } from '../inputs/input.ts'
import { type ArgumentPart, type PartEdit, partsOf } from './argument-parts.ts'

/**
 * Something in an input that its type allows, and that the name or use of a parameter speaks against.
 * TypeScript has no type for a count or an index, so the type alone does not say that it is meant.
 */
export interface Oddity {
  /** To follow "it takes". */
  what: string
  /** What makes the input plain. If the failure survives that, the oddity was not its cause. */
  edits: PartEdit[]
  /**
   * Whether correct callers come by such a value: only a `mistaken` one does, it is `possible` as a
   * size that is computed to be 0 is, or it is as `common` as an index past the end.
   */
  likelihood: 'mistaken' | 'possible' | 'common'
}

/** What the project says of a function's inputs, besides their types. */
export interface Customs {
  /** The calls that its tests and examples make, and all their parts. */
  calls: readonly Input[]
  known: readonly ArgumentPart[]
  /** Whether a fixture gives a parameter its values, which are then meant as they are. */
  isGiven(parameter: string): boolean
}

/** For a function of which nothing more is known. */
export const NO_CUSTOMS: Customs = { calls: [], known: [], isGiven: () => false }

const COUNT =
  /(^| )(count|size|length|len|limit|depth|digits|decimals|radix|times|capacity|retries|attempts|iterations|concurrency|indent|rows|columns|cols|bits)$|^(n|num|number of) \w/
const WHOLE = /(^| )(index|idx|precision|places|page)$|^[nk]$/
const STEP = /(^| )(step|stride|increment|tolerance|epsilon)( size)?$/
const INDEX = /(^| )(index|idx)$/
/** Text that a programmer writes, in a small language of its own. */
const NOTATION = /(^| )(path|pattern|format|selector|expression)( str| string)?$/
const BOUNDS = [
  ['min', 'max'],
  ['minimum', 'maximum'],
  ['lower', 'upper'],
  ['low', 'high'],
] as const
/** So many whole numbers in the project's own calls, and no fraction, say that a parameter takes no other. */
const MIN_KNOWN = 3

const spaced = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, ' ').toLowerCase()
const isOpen = ({ shapes }: ArgumentPart, kind: 'number' | 'string'): boolean =>
  shapes.some((shape) => shape.kind === kind)

function oddNumber(part: ArgumentPart, input: Input, known: readonly unknown[]): Oddity | undefined {
  const { keys, name } = part
  const value = part.value as number
  const words = spaced(name)
  const odd = (what: string, plain: number, likelihood: Oddity['likelihood'] = 'mistaken'): Oddity => ({
    what: `${what} for \`${name}\``,
    edits: [[keys, plain]],
    likelihood,
  })
  const knows = (is: (one: number) => boolean): boolean =>
    known.some((one) => typeof one === 'number' && is(one))
  if (STEP.test(words))
    return value <= 0 && !knows((one) => Math.sign(one) === Math.sign(value))
      ? odd(value === 0 ? '0' : 'a negative number', 1)
      : undefined
  const doc = keys.length === 1 ? (input.signature.parameters[Number(keys[0])]?.doc ?? '') : ''
  const isCount = COUNT.test(words) || /^\W*(the )?(\w+ )?(number of|how many)\b/i.test(doc)
  const isWhole = isCount || WHOLE.test(words) || (keys.length === 1 && new Set(known).size >= MIN_KNOWN)
  if (isWhole && !Number.isInteger(value) && !knows((one) => !Number.isInteger(one)))
    return odd('a fraction', Math.ceil(Math.abs(value)))
  if (isCount && value < 0 && !knows((one) => one < 0)) return odd('a negative number', -value)
  if (isCount && value === 0 && !knows((one) => one === 0)) return odd('0', 1, 'possible')
  const list = input.args.find(Array.isArray)
  const isOutside = INDEX.test(words) && list && (value < 0 || value >= list.length)
  return isOutside ? odd('a place outside the list', 0, 'common') : undefined
}

function oddText({ keys, name, value }: ArgumentPart): Oddity | undefined {
  // An empty path of a file is data like any other, so only the arguments after the first count.
  if (keys.length > 1 || keys[0] === 0 || !NOTATION.test(spaced(name))) return undefined
  if (/[\p{L}\d]/u.test(String(value))) return undefined
  return { what: `a \`${name}\` with no letter or digit`, edits: [[keys, `${value}a`]], likelihood: 'common' }
}

function crossedBounds(parts: readonly ArgumentPart[]): Oddity[] {
  const numbers = parts.filter((part) => typeof part.value === 'number' && isOpen(part, 'number'))
  return numbers.flatMap((low) =>
    BOUNDS.flatMap(([lower, upper]) => {
      const words = spaced(low.name).split(' ')
      const wanted = words.includes(lower) && words.map((word) => (word === lower ? upper : word)).join(' ')
      const high = wanted ? numbers.find(({ name }) => spaced(name) === wanted) : undefined
      if (!high || Number(low.value) <= Number(high.value)) return []
      const edits: PartEdit[] = [
        [low.keys, high.value],
        [high.keys, low.value],
      ]
      return { what: `a \`${low.name}\` above \`${high.name}\``, edits, likelihood: 'mistaken' as const }
    }),
  )
}

function joined(all: readonly Oddity[]): Oddity | undefined {
  const first = all.find(({ likelihood }) => likelihood === 'mistaken') ?? all[0]
  return first && { ...first, edits: all.flatMap(({ edits }) => edits) }
}

/** What is odd about an input, if anything is. */
export function oddityIn(input: Input, { known, isGiven }: Customs): Oddity | undefined {
  const { parameters } = input.signature
  const parts = partsOf(input).filter(({ keys }) => !isGiven(parameters[Number(keys[0])]?.name ?? ''))
  const own = parts.flatMap((part) => {
    if (typeof part.value === 'string' && isOpen(part, 'string')) return oddText(part) ?? []
    if (!Number.isFinite(part.value) || !isOpen(part, 'number')) return []
    const values = known.filter(({ keys }) => keys.join() === part.keys.join()).map(({ value }) => value)
    return oddNumber(part, input, values) ?? []
  })
  return joined([...own, ...crossedBounds(parts)])
}

/** Text that is no number, in a place that takes a number or its text. */
export function junkNumberIn(input: Input): Oddity | undefined {
  const isJunk = (part: ArgumentPart): boolean =>
    typeof part.value === 'string' && isOpen(part, 'number') && !/^-?\d+(\.\d+)?$/.test(part.value)
  return joined(
    partsOf(input)
      .filter(isJunk)
      .map(({ keys }) => ({ what: JUNK_NUMBER, edits: [[keys, 1]], likelihood: 'mistaken' })),
  )
}

/** The `what` of that oddity. */
export const JUNK_NUMBER = 'text that is no number, where a number may stand'

/** Lists of different lengths that stand side by side, as arguments or as rows of numbers. */
export function unevenListsIn(input: Input): Oddity | undefined {
  const lists = partsOf(input).filter(
    ({ value, shapes }) => Array.isArray(value) && shapes.every(({ kind }) => kind !== 'tuple'),
  )
  const isRow = ({ keys, value }: ArgumentPart): boolean =>
    keys.length === 2 &&
    typeof keys[1] === 'number' &&
    (value as unknown[]).every((one) => typeof one === 'number')
  const groups = [lists.filter(({ keys }) => keys.length === 1), lists.filter(isRow)]
  return joined(
    groups.flatMap((group) => {
      const lengths = group.map(({ value }) => (value as unknown[]).length)
      if (new Set(lengths).size < 2) return []
      const edits = group.map(
        ({ keys, value }): PartEdit => [keys, (value as unknown[]).slice(0, Math.min(...lengths))],
      )
      return { what: 'lists of different lengths', edits, likelihood: 'mistaken' as const }
    }),
  )
}
