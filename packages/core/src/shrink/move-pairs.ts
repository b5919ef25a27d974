import {
  type Choice,
  choiceAddresses,
  choiceAt,
  offset,
  sameRange,
  type Tape,
  withChoice,
  withValue,
} from '../choice/tape.ts'
import { pushFarthest, type Shrinking, type TryingCandidates } from './shrinking.ts'

const MAX_PARTNERS = 6

/** Changes two choices at once, for failures that depend on their order, sum or difference. */
export function* movePairs(shrinking: Shrinking): TryingCandidates {
  const addresses = choiceAddresses(shrinking.best)
  for (const [position, first] of addresses.entries()) {
    let partners = 0
    for (const second of addresses.slice(position + 1, position + 200)) {
      const base = shrinking.best
      const [a, b] = [choiceAt(base, first), choiceAt(base, second)]
      if (!a || offset(a) === 0n) break
      // Neighbours may be compared with each other whatever their ranges, as a value and its limit are.
      if (!b || (!sameRange(a, b) && (second !== addresses[position + 1] || offset(b) === 0n))) continue
      if (++partners > MAX_PARTNERS) break
      const set = (left: bigint, right: bigint): Tape =>
        withChoice(
          withChoice(base, first, (choice: Choice) => withValue(choice, left)),
          second,
          (choice) => withValue(choice, right),
        )
      const [x, y] = [BigInt(a.value), BigInt(b.value)]
      const sign = offset(a) < 0n ? -1n : 1n
      if (x !== y && (yield* shrinking.attempt(set(y, x)))) continue
      for (const direction of [sign, -sign]) {
        const move = (amount: bigint): TryingCandidates<boolean> =>
          shrinking.attempt(set(x - sign * amount, y + direction * amount))
        // Two tries tell whether the pair is linked at all, before a bisection is spent on it.
        if (shrinking.best !== base || (yield* move(sign * offset(a)))) break
        if (yield* move(1n)) yield* pushFarthest(sign * offset(a), move)
      }
    }
  }
}
