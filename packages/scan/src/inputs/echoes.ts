import { resolve, type Shape } from '@ordeal/signatures'
import { type Arbitrary, constant, constantFrom, integer, tuple } from 'fast-check'
import type { Hints } from '../hints/hints.ts'
import { copy } from '../mining/likeness.ts'
import { anyScale, inventor, offer, pickRanked, proposed } from './proposed.ts'
import { ORDINARY, type Reach, weighted } from './scalars.ts'
import { innerShapes } from './type-variables.ts'

// Values that are drawn apart are seldom equal, or equal but for one part. Here one is made from another.

const DATA =
  /^(string|number|bigint|null|undefined|unknown|literal|bigintLiteral|template|union|array|tuple|object|set|map)$/
const UNKNOWN: Shape = { kind: 'unknown' }
const MAX_ITEMS = 20 * ORDINARY.items
const DAY_MS = 86_400_000

/** Says which part of a value to change, and how. At 0 the value is copied as it is. */
export const CHANGE = integer({ min: 0, max: 23 })

/** Whether all the values of a shape can be copied. */
export function isData(written: Shape, table: readonly Shape[], seen = new Set<Shape>()): boolean {
  const shape = resolve(written, table)
  if (seen.has(shape)) return true
  seen.add(shape)
  if (shape.kind === 'builtin') return /^(Date|Buffer|Uint8Array)$/.test(shape.name)
  return DATA.test(shape.kind) && innerShapes(shape).every((inner) => isData(inner, table, seen))
}

/** Whether a shape allows every number. */
export const isAnyNumber = (shape: Shape): boolean => shape.kind === 'number' && !shape.within

/** Whether a value is an object literal. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object(value) === value && Object.getPrototypeOf(value) === Object.prototype

function spliced<T>(source: readonly T[], other: readonly T[], change: number): T[] {
  const at = source.length - (Math.floor(change / 3) % (source.length + 1))
  return source.toSpliced(
    at - Number(at === source.length && change % 3 === 0),
    change % 3 === 1 ? 0 : 1,
    ...other.slice(0, change % 3 === 0 ? 0 : 1),
  )
}

/** A copy of `source` in which one part is changed, or taken from `other`. Both must be data of the same shape. */
export function nearCopy(
  source: unknown,
  other: unknown,
  written: Shape,
  table: readonly Shape[],
  change: number,
): unknown {
  const shape = resolve(written, table)
  const is = (kind: Shape['kind']): boolean => change > 3 && (shape.kind === kind || shape.kind === 'unknown')
  const sign = change % 2 === 0 ? 1 : -1
  if (is('string') && !('casing' in shape) && typeof source === 'string' && typeof other === 'string')
    return spliced([...source], [...other], change).join('')
  if (
    is('number') &&
    !('within' in shape) &&
    Number.isInteger(source) &&
    Math.abs(source as number) < ORDINARY.magnitude
  )
    return (source as number) + sign
  if (is('builtin') && source instanceof Date)
    return new Date(Number(source) + sign * (change < 14 ? 1 : DAY_MS))
  if (is('array') && Array.isArray(source) && Array.isArray(other))
    return spliced(copy(source), other, change)
  if (!is('object') || !isRecord(source) || !isRecord(other)) return copy(source)
  const entries = Object.entries(other)
  const [key, value] = entries[change % entries.length] ?? []
  if (key === undefined) return copy(source)
  const own = shape.kind === 'object' ? shape.properties.find(({ name }) => name === key)?.shape : UNKNOWN
  const isNested = own && change % 3 === 0 && Object.hasOwn(source, key)
  return { ...copy(source), [key]: isNested ? nearCopy(source[key], value, own, table, change) : value }
}

/** A length beyond those of ordinary lists, often beside a number of the code's. */
const lengths = ({ numbers }: Hints): Arbitrary<number> =>
  proposed((choices) => {
    const rng = inventor(choices)
    const own = rng?.chance(0.5)
      ? pickRanked(
          rng,
          numbers.filter((one) => one > 8 && one < MAX_ITEMS),
        )
      : undefined
    const length = rng ? Math.trunc(own ?? 8 + anyScale(rng, MAX_ITEMS)) + rng.below(3) - 1 : 0
    return offer(choices, length, 0, MAX_ITEMS)
  })

type Echo = (items: unknown[]) => unknown[]

/** Lists in which an item at times comes again, as it is or nearly so. At the wide reach, some are long. */
export function echoed(
  lists: Arbitrary<unknown[]>,
  item: Shape,
  table: readonly Shape[],
  reach: Reach,
  hints: Hints,
): Arbitrary<unknown[]> {
  if (!isData(item, table)) return lists
  const place = integer({ min: 0, max: 7 })
  const again = tuple(place, place, CHANGE).map(
    ([from, to, change]): Echo =>
      (items) => {
        const at = to % items.length
        return items.with(
          at,
          nearCopy(items[from % items.length], copy(items[at]), item, table, change % 2 === 0 ? 0 : change),
        )
      },
  )
  const isNumber = isAnyNumber(resolve(item, table))
  const long = tuple(lengths(hints), constantFrom(0, 1, -1)).map(
    ([length, step]): Echo =>
      (items) =>
        Array.from({ length }, (_, at) => {
          const value = copy(items[at % items.length])
          return isNumber && step !== 0 ? (value as number) + step * Math.floor(at / items.length) : value
        }),
  )
  const echoes = weighted<Echo>(
    [12, constant<Echo>((items) => items)],
    [3, again],
    [reach === 'wide' ? 2 : 0, long],
  )
  return tuple(lists, echoes).map(([items, echo]) => (items.length === 0 ? items : echo(items)))
}
