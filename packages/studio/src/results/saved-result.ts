import type { Trace } from '@ordeal/core'
import type { Replayed } from '@ordeal/vitest'
import type { SubjectResult } from '../result.ts'
import { modelTest, type TestPlace } from './regression-test.ts'
import { placeOfName } from './sources.ts'
import { traceFailure } from './trace-failure.ts'

/** A saved trace, and the command that replays it. */
export interface Saved {
  readonly root: string
  readonly trace: Trace
  readonly command: string
}

/** A trace as its file has it. None of the project's code runs for this. */
export function savedResult({ root, trace, command }: Saved): SubjectResult {
  const { name, kind, file, seed } = trace
  return {
    id: name,
    label: name,
    kind,
    status: 'saved',
    place: file && placeOfName(root, file, name),
    seed,
    notes: [],
    failures: [{ ...traceFailure(root, trace, undefined), command }],
    searchTrace: [],
  }
}

/** A saved failure of any kind, after a replay that did not reproduce it. */
export function unfailedResult(
  saved: SubjectResult,
  replayed: { status: 'fixed' } | { status: 'stale' | 'inconclusive'; reason: string },
): SubjectResult {
  if (replayed.status === 'fixed')
    return { ...saved, status: 'pass', notes: ['This saved failure passes now.'], failures: [] }
  const what = replayed.status === 'stale' ? 'This saved failure is stale' : 'The replay is inconclusive'
  return { ...saved, status: 'blocked', notes: [`${what}: ${replayed.reason}.`] }
}

/** A trace as it replayed. */
export function replayedResult(saved: Saved, replayed: Replayed<Trace>, place: TestPlace): SubjectResult {
  const { root, command } = saved
  const result = savedResult(saved)
  if (replayed.status !== 'reproduced') return unfailedResult(result, replayed)
  const { trace, inspection } = replayed
  const test = inspection && modelTest(place, trace, inspection)
  return {
    ...result,
    status: 'fail',
    failures: [{ ...traceFailure(root, trace, inspection), command, test }],
  }
}
