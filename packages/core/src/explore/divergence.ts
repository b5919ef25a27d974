import { isDeepStrictEqual } from 'node:util'
import type { Tape } from '../choice/tape.ts'
import type { RecordedRun } from './session.ts'

/** Where the replays of a failure that did not repeat first went another way. */
export interface Divergence {
  /** The number of the step, where setup is 0. */
  readonly step: number
  readonly reason: string
  /** Set if it does repeat, but only because earlier runs changed an `argument` or other `state`. */
  readonly leak?: 'argument' | 'state' | undefined
}

const STATE_FIX =
  'beforeEach runs once for all runs of a test. Make the state inside the run, or set { hooksPerRun: true } to have beforeEach and afterEach run around each.'
const ARGUMENT_FIX =
  'fc.constant and fc.constantFrom give the same object every time. Copy it, as with .map((value) => structuredClone(value)).'

/** Says why a failure that diverged is not saved, and what to do about it. */
export function unsavedLines(divergence: Divergence): string[] {
  const { step, reason, leak } = divergence
  if (!leak) {
    return [
      `This failure is flaky, so it was neither shrunk nor saved. Step ${step} diverged first: ${reason}.`,
      'Look for state that outlives a run, real I/O, or randomness other than Math.random.',
      STATE_FIX,
    ]
  }
  return [
    `State leaks from one run into the next: ${reason}. This failure is therefore not a real counterexample, and it was not saved.`,
    leak === 'argument' ? ARGUMENT_FIX : STATE_FIX,
  ]
}

function firstDifference<T>(a: readonly T[], b: readonly T[]): number {
  const shared = Math.min(a.length, b.length)
  const index = a.slice(0, shared).findIndex((item, at) => !isDeepStrictEqual(item, b[at]))
  return index < 0 ? Number.POSITIVE_INFINITY : index
}

/** Compares the tape of the run that failed with two replays of it. */
export function findDivergence(failed: Tape, first: RecordedRun, second: RecordedRun): Divergence {
  const candidates: Divergence[] = [
    { step: firstDifference(first.steps, second.steps), reason: 'two replays of it gave different results' },
    {
      step: firstDifference(failed, first.tape),
      reason: 'the replay made other calls or had other rules to choose from',
    },
    {
      step: Math.min(failed.length, first.tape.length) - 1,
      reason: 'the replay did not fail there in the same way',
    },
  ]
  return candidates.reduce((earliest, each) => (each.step < earliest.step ? each : earliest))
}
