import type { Input } from '../inputs/input.ts'
import { heldBy } from '../inputs/stand-ins.ts'
import { isMade } from '../inputs/value-source.ts'
import { kindOf } from '../mining/likeness.ts'
import { type ArgumentPart, type PartEdit, partsOf } from './argument-parts.ts'
import { type Customs, isOpen, joined, type Oddity } from './oddity.ts'

const COUNT =
  /(^| )(count|size|length|len|limit|depth|digits|decimals|radix|times|capacity|retries|attempts|iterations|concurrency|indent|rows|columns|cols|bits)$|^(n|num|number of) \w/
const WHOLE = /(^| )(index|idx|precision|places|page)$|^[nk]$/
const STEP = /(^| )(step|stride|increment|tolerance|epsilon)( size)?$/
const INDEX = /(^| )(index|idx)$/
/** Text that a programmer writes, in a small language of its own. */
const NOTATION = /(^| )(path|pattern|format|selector|expression)( str| string)?$/
const WORDY = /[\p{L}\d]/u
const BOUNDS = [
  ['min', 'max'],
  ['minimum', 'maximum'],
  ['lower', 'upper'],
  ['low', 'high'],
] as const
/** So many whole numbers in the project's own calls, and no fraction, say that a parameter takes no other. */
const MIN_KNOWN = 3
/** An object of so many required fields commonly has rules between them, which its maker keeps. */
const MIN_FIELDS = 3

const spaced = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, ' ').toLowerCase()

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
  if (WORDY.test(String(value))) return undefined
  return { what: `a \`${name}\` with no letter or digit`, edits: [[keys, `${value}a`]], likelihood: 'common' }
}

function oddObject(
  part: ArgumentPart,
  { signature }: Input,
  { known, makerOf }: Customs,
): Oddity | undefined {
  const { keys, name, value, shapes } = part
  const mistaken = (what: string): Oddity => ({ what, edits: [], likelihood: 'mistaken' })
  if (typeof value === 'function') {
    const isOutside = heldBy(value)?.some((one) => typeof one === 'number' && !(one >= 0 && one < 1))
    return isOutside && /rand|^rng$/i.test(name) ? mistaken(`a \`${name}\` that leaves [0, 1)`) : undefined
  }
  if (Array.isArray(value)) {
    const isRow = keys.length > 1 && typeof keys.at(-1) === 'number'
    const ofNumbers = shapes.some((shape) => shape.kind === 'array' && shape.item.kind === 'number')
    return isRow && ofNumbers && value.length === 0
      ? { what: 'an empty row of numbers', edits: [[keys, [1, 2]]], likelihood: 'common' }
      : undefined
  }
  const isRecord = shapes.some((shape) => shape.kind === 'object' && shape.properties.length === 0)
  const entries = isRecord && kindOf(value) === 'object' ? Object.entries(value as object) : []
  if (entries.some(([key]) => !WORDY.test(key))) {
    const renamed = entries.map(([key, inner]) => [WORDY.test(key) ? key : `${key}a`, inner])
    return {
      what: 'a key with no letter or digit',
      edits: [[keys, Object.fromEntries(renamed)]],
      likelihood: 'common',
    }
  }
  const parameter = keys.length === 1 ? signature.parameters[Number(keys[0])] : undefined
  const isRich = shapes.some(
    (shape) =>
      shape.kind === 'object' && shape.properties.filter(({ optional }) => !optional).length >= MIN_FIELDS,
  )
  const isWrittenOut = known.some((one) => one.keys.join() === keys.join())
  const maker = parameter && isRich && !isWrittenOut && !isMade(value as object) && makerOf(parameter)
  return maker ? mistaken(`a \`${name}\` that ${maker} did not make`) : undefined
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

/** What is odd about an input, if anything is. */
export function oddityIn(input: Input, customs: Customs): Oddity | undefined {
  const { known, isGiven } = customs
  const { parameters } = input.signature
  const parts = partsOf(input).filter(({ keys }) => !isGiven(parameters[Number(keys[0])]?.name ?? ''))
  const own = parts.flatMap((part) => {
    if (typeof part.value === 'string' && isOpen(part, 'string')) return oddText(part) ?? []
    if (Object(part.value) === part.value) return oddObject(part, input, customs) ?? []
    if (!Number.isFinite(part.value) || !isOpen(part, 'number')) return []
    const values = known.filter(({ keys }) => keys.join() === part.keys.join()).map(({ value }) => value)
    return oddNumber(part, input, values) ?? []
  })
  return joined([...own, ...crossedBounds(parts)])
}
