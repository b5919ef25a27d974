import type { RunFailure } from '../explore/model.ts'
import { watch } from '../search/watch.ts'
import { ownFrames, placeOf } from '../sim/record/places.ts'
import { type Awaiting, isPending } from './awaiting.ts'
import type { Observer, Rule } from './definition.ts'
import { plainFailure } from './failure.ts'
import type { MachineRun } from './run.ts'

/** A failure, or undefined if all is well. */
export type InvariantsChecked = RunFailure | undefined
/** How something ended or, if it has to wait, the rest of it. Plain calls are much faster than a generator. */
export type AfterInvariants = InvariantsChecked | Awaiting<InvariantsChecked>

const NO_ARGS: unknown[] = []

/** Waits for the rest of it, if there is any. */
export function* finished(next: AfterInvariants): Awaiting<InvariantsChecked> {
  return next === undefined || 'key' in next ? next : yield* next
}

/** Checks the invariants from `from` on. `counts` says whether the state then counts for coverage. */
export function check(run: MachineRun, from: number, counts: boolean): AfterInvariants {
  const { scope } = run
  const { invariants } = run.runner.definition
  if (scope.violation !== undefined || scope.stray !== undefined || watch.isStuck) return run.silentFailure()
  run.phase = 'invariant'
  for (let index = from; index < invariants.length; index++) {
    if (watch.isSliceOver) return checkAfterSlice(run, index, counts)
    const invariant = invariants[index] as Observer
    scope.name = invariant.name
    const result = run.call(invariant.run, NO_ARGS)
    if (result === false) return failureOf(run, 'invariant', invariant, 'It returned false.')
    if (isPending(result)) return awaitInvariant(run, result, index, counts)
  }
  if (counts) run.runner.counter.countState(run.state)
  return undefined
}

function* checkAfterSlice(run: MachineRun, from: number, counts: boolean): Awaiting<InvariantsChecked> {
  return yield* finished(check(run, from, counts))
}

function* awaitInvariant(
  run: MachineRun,
  pending: PromiseLike<unknown>,
  index: number,
  counts: boolean,
): Awaiting<InvariantsChecked> {
  const invariant = run.runner.definition.invariants[index] as Observer
  if ((yield pending) === false) return failureOf(run, 'invariant', invariant, 'It returned false.')
  return yield* finished(check(run, index + 1, counts))
}

/** A rule or invariant that fails without throwing has no stack, so its place is where it was declared. */
export function failureOf(
  run: MachineRun,
  kind: 'rule' | 'repeat' | 'invariant',
  { name, declaredAt }: Rule | Observer,
  message: string,
): RunFailure {
  const { root } = run.runner.context
  return plainFailure(kind, name, message, () => placeOf(root, ownFrames(declaredAt)[0]))
}
