import type { Rng } from '@ordeal/core'
import { type Arbitrary, bigInt, constantFrom, integer, oneof } from 'fast-check'
import { type Hints, NO_HINTS } from '../hints/hints.ts'
import { anyScale, inventor, offer, oneWay, pickRanked, proposed } from './proposed.ts'

/** Ordinary values are those that any caller might pass. Wide ones add the extremes. */
export type Reach = 'ordinary' | 'wide'

/** The bounds of what is ordinary. A failure that needs more is never evidence. */
export const ORDINARY = { magnitude: 10_000, fraction: 0.01, length: 1000, items: 100 }

/** A choice among branches. The extreme ones go last, so that a tape means the same at either reach. */
export const weighted = <T>(...branches: [number, Arbitrary<T>][]): Arbitrary<T> => {
  const open = branches.filter(([weight]) => weight > 0).map(([weight, arbitrary]) => ({ weight, arbitrary }))
  return open.length === 1 && open[0] ? open[0].arbitrary : oneof(...open)
}

/** Where digits and integer widths roll over. */
const EDGES = [16, 32, 64, 100, 127, 128, 255, 256, 999, 1000, 1023, 1024, -100]

/** A number at which the code may change what it does: one of its own, made from its own, or a power of 2 or 10. */
function boundary(rng: Rng, known: readonly number[], most: number): number {
  const power = (base: number): number =>
    base ** (1 + rng.below(Math.floor(Math.log(most) / Math.log(base) + 1e-9)))
  const own = (): number => pickRanked(rng, known) ?? power(2)
  return oneWay(rng, [
    [5, own],
    // Units are built from each other, as a minute is from seconds and those from milliseconds.
    [2, () => own() * own()],
    [1, () => own() * own() * rng.pick([own(), 2, 3])],
    [1, () => own() * power(10)],
    [2, () => power(10)],
    [2, () => power(2)],
  ])
}

/** At a boundary, next to it, or short of it by so small a share that rounding may carry the value over. */
function near(rng: Rng, edge: number): number {
  return oneWay(rng, [
    [4, () => edge],
    [3, () => edge + rng.pick([-1, 1])],
    [3, () => edge - Math.sign(edge) * anyScale(rng, Math.abs(edge) / 100 + 1)],
    [1, () => edge - 10 ** -(1 + rng.below(4)) * rng.pick([1, 5])],
    [1, () => edge * rng.fraction()],
  ])
}

/** Invented numbers of at most some size, rounded to so many parts in a whole. */
function taped(most: number, parts: number, invent: (rng: Rng) => number): Arbitrary<number> {
  return proposed((choices) => {
    const rng = inventor(choices)
    const value = rng ? Math.round(invent(rng) * parts) / parts : 0
    const whole = offer(choices, Math.floor(value), -most, most)
    const part = offer(choices, Math.round((value - Math.floor(value)) * parts), 0, parts - 1)
    return part === 0 || whole === most ? whole : (whole * parts + part) / parts
  })
}

/** Numbers near boundaries, between two sizes. */
function boundaries(known: readonly number[], least: number, most: number, parts: number): Arbitrary<number> {
  return taped(most, parts, (rng) => {
    let edge = boundary(rng, known, most)
    for (let tries = 0; tries < 8 && (Math.abs(edge) < least || Math.abs(edge) > most); tries++)
      edge = boundary(rng, known, most)
    return near(rng, edge) * (rng.chance(0.1) ? -1 : 1)
  })
}

/** Numbers that a name suggests, and those at or beside what the code compares that name with. */
export function suggestedNumbers(
  name: string,
  themed: readonly number[] = [],
  { compared }: Hints,
): Arbitrary<number> {
  const own = (compared.get(name) ?? []).filter((value) => typeof value === 'number')
  return taped(ORDINARY.magnitude, 1 / ORDINARY.fraction, (rng) =>
    oneWay(rng, [
      [1, () => rng.below(11)],
      [own.length && 4, () => rng.pick(own) + rng.pick([0, 0, -1, 1])],
      [themed.length && 8, () => rng.pick(themed)],
    ]),
  )
}

/** Small whole numbers most often, then boundaries and fractions. */
export function numbers(reach: Reach, { numbers: known, ceiling }: Hints = NO_HINTS): Arbitrary<number> {
  const { magnitude, fraction } = ORDINARY
  const wide = reach === 'wide' ? 1 : 0
  return weighted(
    [10, integer({ min: 0, max: 10 })],
    [4, integer({ min: -10, max: 100 })],
    [2, constantFrom(...EDGES)],
    [2, integer({ min: -10, max: 10 }).map((halves) => halves / 2)],
    [2, integer({ min: -1000, max: 10_000 }).map((cents) => cents / 100)],
    [3, boundaries(known, 0, magnitude, 1 / fraction)],
    [1, integer({ min: -magnitude, max: magnitude })],
    [6 * wide, boundaries(known, magnitude, ceiling, 10_000)],
    // Too large to be taken for a length, so a built-in refuses them at once.
    [6 * wide, constantFrom(NaN, Infinity, -Infinity, 2 ** 32, -(2 ** 32), 2 ** 53, 1e21, 1e-7, -0)],
  )
}

/** As `numbers`, whole and finite. */
export function bigints(reach: Reach, hints?: Hints): Arbitrary<bigint> {
  return numbers(reach, hints).map((number) =>
    Number.isFinite(number) ? BigInt(Math.trunc(number)) : 2n ** 64n,
  )
}

/** As `bigints`, wrapped into a range. Its two ends, and values from all over it, are wide ones. */
export function integersWithin(range: [string, string], reach: Reach, hints?: Hints): Arbitrary<bigint> {
  const [min, max] = [BigInt(range[0]), BigInt(range[1])]
  const size = max - min + 1n
  const wrapped = (value: bigint): bigint => min + ((((value - min) % size) + size) % size)
  const wide = reach === 'wide' || size <= ORDINARY.magnitude ? 1 : 0
  return weighted(
    // A small negative number would wrap to a huge one.
    [6, bigints(reach, hints).map((value) => wrapped(value < min && min >= 0n ? -value : value))],
    [wide, constantFrom(max, min, wrapped(max - 1n), wrapped(min + 1n))],
    [2 * wide, bigInt({ min, max })],
  )
}

/** Dates from 1970 to 2039, often at the edge of a month or year. */
export function dates(reach: Reach): Arbitrary<Date> {
  const edges = ['2024-02-29', '2023-12-31T23:59:59.999Z', '2024-01-31', '2021-01-03', '2000-01-01']
  return weighted(
    [3, integer({ min: 0, max: 70 * 365 * 24 }).map((hours) => hours * 3_600_000)],
    [1, constantFrom(...edges).map(Date.parse)],
    [reach === 'wide' ? 2 : 0, constantFrom(NaN, 8.64e15, -8.64e15)],
  ).map((time) => new Date(time))
}
