import { type Arbitrary, bigInt, constantFrom, integer, oneof, tuple } from 'fast-check'
import { type Hints, NO_HINTS } from '../hints/hints.ts'

/** Ordinary values are those that any caller might pass. Wide ones add the extremes. */
export type Reach = 'ordinary' | 'wide'

/** The bounds of what is ordinary. A failure that needs more is never evidence. */
export const ORDINARY = { magnitude: 10_000, fraction: 0.01, length: 1000 }

/** A choice among branches. The extreme ones go last, so that a tape means the same at either reach. */
export const weighted = <T>(...branches: [number, Arbitrary<T>][]): Arbitrary<T> =>
  oneof(...branches.filter(([weight]) => weight > 0).map(([weight, arbitrary]) => ({ weight, arbitrary })))

const FOREMOST = 12

/** One of a ranked list, half of the time from its head. */
export function ranked<T>(values: readonly T[], otherwise: Arbitrary<T>): Arbitrary<T> {
  if (values.length === 0) return otherwise
  return oneof(constantFrom(...values.slice(0, FOREMOST)), constantFrom(...values))
}

const EDGES = [16, 24, 32, 59, 60, 64, 100, 127, 128, 255, 256, 360, 999, 1000, 1023, 1024, -100]
/** Where units, digits and integer widths roll over. */
const ROUND = [
  ...[3, 4, 5, 6, 7, 8, 9, 12, 15].map((power) => 10 ** power),
  ...[10, 15, 16, 20, 24, 30, 31, 32, 40].map((power) => 2 ** power),
  ...[60_000, 3_600_000, 86_400_000, 3600, 86_400],
].sort((a, b) => a - b)

/** At a boundary, or so little short of it that rounding may carry a value over. */
function near(boundaries: Arbitrary<number>): Arbitrary<number> {
  const gaps = weighted(
    [2, constantFrom(0)],
    [2, integer({ min: -1, max: 1 })],
    [1, integer({ min: -60, max: 60 })],
  )
  return tuple(boundaries, gaps).map(([boundary, gap]) => boundary + gap)
}

/** Small whole numbers most often, then boundaries and fractions. */
export function numbers(reach: Reach, { numbers: hinted, ceiling }: Hints = NO_HINTS): Arbitrary<number> {
  const { magnitude, fraction } = ORDINARY
  const isOrdinary = (value: number): boolean =>
    Math.abs(value) < magnitude - 60 && (Number.isInteger(value) || Math.abs(value) >= fraction)
  const edges = constantFrom(...EDGES)
  const own = ranked(
    hinted.filter(isOrdinary).map((value) => value + 0),
    edges,
  )
  const wide = reach === 'wide' ? 1 : 0
  const round = constantFrom(...ROUND.filter((value) => value <= ceiling))
  const large = ranked(
    hinted.filter((value) => !isOrdinary(value) && Math.abs(value) <= ceiling),
    round,
  )
  return weighted(
    [10, integer({ min: 0, max: 10 })],
    [4, integer({ min: -10, max: 100 })],
    [2, edges],
    [2, integer({ min: -10, max: 10 }).map((halves) => halves / 2)],
    [2, integer({ min: -1000, max: 10_000 }).map((cents) => cents / 100)],
    [2, near(own)],
    [1, integer({ min: -magnitude, max: magnitude })],
    [4 * wide, near(oneof(round, large))],
    [
      2 * wide,
      tuple(round, integer({ min: -9999, max: 9999 })).map(
        ([size, share]) => Math.trunc(size * (share / 1e4)) + 0,
      ),
    ],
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
