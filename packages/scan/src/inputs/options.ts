import { Rng } from '@ordeal/core'
import type { Arbitrary, Random } from 'fast-check'
import { inventor, offer, proposed } from './proposed.ts'

/** How many options are set at once. Most bugs that need any need one or two. */
const COUNTS = [0, 1, 2, 2, 2, 2, 3, 3, 4]
const MAX_COUNT = 6

/** Every pair of so many things, in an order that is shuffled by a seed. */
function pairsOf(count: number, seed: number): number[][] {
  const rng = new Rng(seed)
  const pairs: number[][] = []
  for (let first = 0; first < count; first++) {
    for (let second = 0; second < first; second++) {
      const at = rng.below(pairs.length + 1)
      pairs.push(pairs[at] ?? [])
      pairs[at] = [first, second]
    }
  }
  return pairs
}

/** A few of some options, each with its place and a value. Within a round, no pair comes twice before all have come. */
export function fewOf(options: readonly Arbitrary<unknown>[]): Arbitrary<[at: number, value: unknown][]> {
  let waiting: number[][] = []
  const invent = (rng: Rng): number[] => {
    const count = rng.pick(COUNTS)
    if (count >= 2 && waiting.length === 0) waiting = pairsOf(options.length, rng.word())
    const places = count >= 2 ? (waiting.pop() ?? []) : []
    while (places.length < count) places.push(rng.below(options.length))
    return places
  }
  return proposed((choices) => {
    const rng = inventor(choices)
    const places = rng ? invent(rng) : []
    return Array.from({ length: offer(choices, places.length, 0, MAX_COUNT) }, (_, index) => {
      const proposal = places[index] ?? choices.sampler?.rng.below(options.length) ?? 0
      const at = offer(choices, proposal, 0, options.length - 1)
      return [at, options[at]?.generate(choices as unknown as Random, undefined).value]
    })
  })
}
