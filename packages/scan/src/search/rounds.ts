import type { Reach } from '../inputs/scalars.ts'

/** One search, with hints that do not change while it runs. */
export interface Round {
  reach: Reach
  runs: number
}

/** Ordinary inputs go first, so that a failure which needs no extreme is seldom met with one. */
const OPENING: readonly [Reach, number][] = [
  ['ordinary', 15],
  ['ordinary', 25],
  ['wide', 10],
  ['ordinary', 110],
  ['wide', 40],
]
const FIRST_LONG = 400
const LONGEST = 20_000

/**
 * The rounds of a scan of so many inputs. A smaller budget gives the start of a larger one's rounds,
 * so whatever a search of some time has found, a search of that many inputs finds again.
 */
export function* rounds(examples: number): Generator<Round> {
  let left = examples
  const take = (reach: Reach, most: number): Round => {
    const runs = Math.min(left, most)
    left -= runs
    return { reach, runs }
  }
  for (const [reach, runs] of OPENING) if (left > 0) yield take(reach, runs)
  for (let runs = FIRST_LONG; left > 0; runs = Math.min(2 * runs, LONGEST)) {
    yield take('ordinary', runs)
    if (left > 0) yield take('wide', runs / 2)
  }
}
