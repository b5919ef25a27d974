import { resolve, type Shape, type Signature } from '@ordeal/signatures'
import { type Arbitrary, array, constantFrom, integer, tuple } from 'fast-check'
import type { Hints } from '../hints/hints.ts'
import { keys, separators } from './strings.ts'

/** Changes some arguments in place, so that one refers to another. */
export type Relate = (values: unknown[]) => void

const PLACE = integer({ min: 0, max: 11 })
const SOURCES: readonly Shape['kind'][] = ['string', 'object', 'unknown']

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (Object(value) === value && Object.getPrototypeOf(value) === Object.prototype)

/** The keys on one way down into some data. */
function pathInto(root: unknown, places: readonly number[]): string[] {
  const path: string[] = []
  let value = root
  for (const place of places) {
    const own = isRecord(value) ? Object.keys(value) : []
    const key = own[place % own.length]
    if (key === undefined) break
    path.push(key)
    value = Object.getOwnPropertyDescriptor(value, key)?.value
  }
  return path
}

/** One to three characters of a text. */
function stretchOf(text: string, [start = 0, length = 0]: readonly number[]): string {
  const characters = [...text]
  return characters.splice(start % characters.length, 1 + (length % 3)).join('')
}

/**
 * A text that follows a text or an object is often looked up in it, and two values that are drawn
 * apart seldom meet. So now and then it is a stretch of that text, or a path into that object which
 * may go one key too far. Undefined if no parameters are so placed.
 */
export function relations(
  { parameters, table }: Signature,
  isFree: (index: number) => boolean,
  hints: Hints,
): Arbitrary<Relate> | undefined {
  const kinds = parameters.map(({ shape, rest }) => {
    const outer = resolve(shape, table)
    const members = outer.kind === 'union' ? outer.members : [outer]
    return rest ? [] : members.map((member) => resolve(member, table).kind)
  })
  const pairs = kinds.flatMap((own, to) =>
    isFree(to) && own.includes('string')
      ? kinds
          .slice(0, to)
          .flatMap((other, from) => (other.some((kind) => SOURCES.includes(kind)) ? [{ from, to }] : []))
      : [],
  )
  if (pairs.length === 0) return undefined
  return tuple(
    constantFrom(false, false, false, false, true),
    constantFrom(...pairs),
    array(PLACE, { minLength: 1, maxLength: 3 }),
    array(keys(hints), { maxLength: 1 }),
    separators(hints),
    constantFrom(false, true),
  ).map(([applies, { from, to }, places, beyond, separator, leads]) => (values) => {
    const source = values[from]
    if (!applies) return
    if (typeof source === 'string') values[to] = stretchOf(source, places)
    else if (isRecord(source))
      values[to] = (leads ? separator : '') + [...pathInto(source, places), ...beyond].join(separator)
  })
}
