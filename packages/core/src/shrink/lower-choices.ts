import {
  type ChoiceAddress,
  choiceAddresses,
  choiceAt,
  offset,
  withChoice,
  withOffset,
} from '../choice/tape.ts'
import { pushFarthest, type Shrinking, type TryingCandidates } from './shrinking.ts'

/** Bisection misses a failure that is not monotonic, so the values next to each end are tried too. */
const NEIGHBOURS = 4n
const MAX_ROUND = 10_000n

/** Moves each choice toward its simplest value. */
export function* lowerChoices(shrinking: Shrinking): TryingCandidates {
  for (const at of choiceAddresses(shrinking.best)) yield* lowerTogether(shrinking, [at])
}

/** Moves equal choices together, since a key that is written and then read must stay one key. */
export function* lowerEqualChoices(shrinking: Shrinking): TryingCandidates {
  for (const byRange of [true, false]) {
    const groups = new Map<string, ChoiceAddress[]>()
    for (const at of choiceAddresses(shrinking.best)) {
      const choice = choiceAt(shrinking.best, at)
      if (!choice || offset(choice) === 0n) continue
      const key = byRange ? `${choice.value} ${choice.min} ${choice.max}` : `${choice.value}`
      groups
        .set(key, groups.get(key) ?? [])
        .get(key)
        ?.push(at)
    }
    for (const group of groups.values()) if (group.length > 1) yield* lowerTogether(shrinking, group)
  }
}

function* lowerTogether(shrinking: Shrinking, group: readonly ChoiceAddress[]): TryingCandidates {
  const current = (): bigint => {
    const choice = choiceAt(shrinking.best, group[0] as ChoiceAddress)
    return choice ? offset(choice) : 0n
  }
  const moveTo = (distance: bigint): TryingCandidates<boolean> =>
    shrinking.attempt(
      group.reduce(
        (tape, at) => withChoice(tape, at, (choice) => withOffset(choice, distance)),
        shrinking.best,
      ),
    )

  if (current() === 0n || (yield* moveTo(0n))) return
  if (current() < 0n) yield* moveTo(-current())
  const sign = current() < 0n ? -1n : 1n
  let size = sign * current()
  for (let small = 1n; small < size && small <= NEIGHBOURS; small++) {
    if ((yield* moveTo(small)) || (yield* moveTo(-small))) return
  }
  // Code that goes by digits or lengths of text often fails first at a round number.
  for (let round = 10n; round < size && round <= MAX_ROUND; round *= 10n)
    if (yield* moveTo(sign * round)) size = round
  yield* pushFarthest(size, (amount) => moveTo(sign * (size - amount)))
  for (let gap = 2n; gap <= NEIGHBOURS && gap < sign * current(); gap++) yield* moveTo(current() - sign * gap)
  if (current() > 1n) yield* moveTo(1n - current())
}
