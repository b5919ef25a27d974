import { resolve, type Shape, type Signature } from '@ordeal/signatures'
import { type Arbitrary, array, constant, constantFrom, integer, oneof, tuple } from 'fast-check'
import { CHANGE, isData, isRecord, nearCopy } from './echoes.ts'
import { ABSENT } from './objects.ts'
import { weighted } from './scalars.ts'
import type { TextMaker } from './text/text-maker.ts'

/** Changes some arguments in place, so that one refers to another. */
export type Relate = (values: unknown[]) => void

const PLACE = integer({ min: 0, max: 11 })
const SOURCES: readonly Shape['kind'][] = ['string', 'object', 'unknown']

/** A way down into some data. Each step is a key that is there, or a stray one where there is none to take. */
function pathInto(root: unknown, steps: readonly (readonly [place: number, stray: string])[]): string[] {
  let value = root
  return steps.map(([place, stray]) => {
    const own = Array.isArray(value) || isRecord(value) ? Object.keys(value) : []
    const key = own[place % own.length]
    value = key === undefined ? undefined : Object.getOwnPropertyDescriptor(value, key)?.value
    return key ?? stray
  })
}

/** One to three characters of a text. */
function stretchOf(text: string, start: number, length: number): string {
  const characters = [...text]
  return characters.splice(start % characters.length, 1 + (length % 3)).join('')
}

/**
 * Two values that are drawn apart seldom meet. So now and then an argument is nearly a copy of an earlier
 * one, and a text is a stretch of an earlier text or a path into an earlier object. Undefined if no
 * parameters are so placed.
 */
export function relations(
  { parameters, table }: Signature,
  isFree: (index: number) => boolean,
  texts: TextMaker,
): Arbitrary<Relate> | undefined {
  const members = parameters.map(({ shape, rest }) => {
    const outer = resolve(shape, table)
    return rest ? [] : (outer.kind === 'union' ? outer.members : [outer]).map((one) => resolve(one, table))
  })
  const ways = parameters.flatMap(({ shape, rest, loose }, to) =>
    parameters.slice(0, isFree(to) && !rest ? to : 0).flatMap((earlier, from) => {
      const isText = !loose && members[to]?.some((one) => one.kind === 'string' && !one.casing)
      const isAlike =
        JSON.stringify(shape) === JSON.stringify(earlier.shape) && isFree(from) && isData(shape, table)
      return [
        ...(isText && members[from]?.some(({ kind }) => SOURCES.includes(kind))
          ? [lookedUp(from, to, texts)]
          : []),
        ...(isAlike ? [copied(from, to, shape, table)] : []),
      ]
    }),
  )
  return ways.length === 0
    ? undefined
    : weighted<Relate>([3, constant<Relate>(() => {})], [1, oneof(...ways)])
}

const copied = (from: number, to: number, shape: Shape, table: readonly Shape[]): Arbitrary<Relate> =>
  CHANGE.map((change) => (values) => {
    if (values[from] !== ABSENT) values[to] = nearCopy(values[from], values[to], shape, table, change)
  })

const lookedUp = (from: number, to: number, texts: TextMaker): Arbitrary<Relate> =>
  tuple(
    array(tuple(PLACE, texts.keys()), { minLength: 1, maxLength: 4 }),
    texts.separators(),
    constantFrom(false, true),
  ).map(([steps, separator, leads]) => (values) => {
    const source = values[from]
    if (typeof source === 'string') values[to] = stretchOf(source, steps[0]?.[0] ?? 0, steps[1]?.[0] ?? 0)
    else if (Array.isArray(source) || isRecord(source))
      values[to] = (leads ? separator : '') + pathInto(source, steps).join(separator)
  })
