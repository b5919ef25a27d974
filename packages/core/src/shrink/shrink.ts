import type { Tape } from '../choice/tape.ts'
import { clearSpans } from './clear-spans.ts'
import { clearStretches } from './clear-stretches.ts'
import { deleteAndLower, deleteStepPairs, mergeSteps, sortSteps } from './combine-steps.ts'
import { deleteItems } from './delete-items.ts'
import { deleteSteps } from './delete-steps.ts'
import { hoist } from './hoist.ts'
import { lowerChoices, lowerEqualChoices } from './lower-choices.ts'
import { movePairs } from './move-pairs.ts'
import {
  BudgetSpent,
  type CandidateResult,
  Shrinking,
  type ShrinkPass,
  type TryingCandidates,
} from './shrinking.ts'

/** Cheap and drastic passes first. A later tier runs only when all before it are stuck. */
const TIERS: readonly (readonly ShrinkPass[])[] = [
  [deleteSteps],
  [clearSpans, clearStretches, deleteItems, lowerEqualChoices, lowerChoices],
  [mergeSteps, deleteAndLower, deleteStepPairs, sortSteps],
  [hoist, movePairs],
]

/** Passes that know what the steps of one kind of tape mean, to run before and after the others. */
export interface ExtraPasses {
  readonly first: readonly ShrinkPass[]
  readonly last: readonly ShrinkPass[]
}

/** Gives the simplest tape that it can find which fails as `failing` does. */
function* shrink(failing: Tape, extra: ExtraPasses | undefined): TryingCandidates<Tape> {
  const tiers = extra ? [extra.first, ...TIERS, extra.last] : TIERS
  const shrinking = new Shrinking(failing)
  try {
    for (let tier = 0; tier < tiers.length; ) {
      const before = shrinking.best
      for (const pass of tiers[tier] ?? []) yield* pass(shrinking)
      tier = shrinking.best === before ? tier + 1 : 0
    }
  } catch (error) {
    if (!(error instanceof BudgetSpent)) throw error
  }
  return shrinking.best
}

/** As `shrink`, and it stops with the best so far as soon as `hasBudget` says no. */
export function* shrinkWithin(
  failing: Tape,
  hasBudget: () => boolean,
  extra?: ExtraPasses,
): Generator<Tape, Tape, CandidateResult> {
  const shrinking = shrink(failing, extra)
  let next = shrinking.next()
  while (!next.done) next = shrinking.next(hasBudget() ? yield next.value : undefined)
  return next.value
}
