import { describeFailure, type Trace, traceId } from '@ordeal/core'
import { failureId, type ModelFailure, type SuiteFailure } from './failure.ts'

/** The record of a trace. */
export function modelFailure(trace: Trace): ModelFailure {
  return {
    id: `fnd_${traceId(trace).slice(0, 10)}`,
    kind: trace.kind,
    strength: 'evidence',
    message: describeFailure(trace).split('\n')[0] as string,
    place: trace.failure.place,
    trace,
  }
}

/** The record of a suite's counterexample. */
export function suiteFailure(
  suite: SuiteFailure['suite'],
  trace: Trace,
  pragmas: readonly string[],
): SuiteFailure {
  const id = failureId('suite', suite.file, suite.module, suite.id, traceId(trace))
  return { ...modelFailure(trace), id, kind: 'suite', suite, pragmas }
}
