import { Minimiser } from '../search/minimise.ts'
import { show } from '../text/show.ts'
import type { Trace } from '../trace/trace.ts'
import { whyInconclusive } from './inconclusive.ts'
import type { Model, Recorded } from './model.ts'
import type { ExploreOptions } from './options.ts'
import { exclusively, Session, type SessionSurroundings, surroundingsFor } from './session.ts'

/** The result of `replay`: whether the failure was reproduced, is fixed or is stale. */
export type ReplayResult =
  /** It still fails. `trace` is this run, whose failure may differ from the saved one. */
  | { readonly status: 'reproduced'; readonly trace: Trace; readonly error: unknown }
  | {
      readonly status: 'fixed'
      /** If the pass does not show that the bug is gone, this is the reason. Keep such a trace. */
      readonly inconclusive?: string
    }
  /** The model has changed too much for the trace to say anything. */
  | { readonly status: 'stale'; readonly reason: string }

/** The options of `replay`. Those that shape a run must be as they were in the search. */
export interface ReplayOptions
  extends Pick<ExploreOptions, 'concurrency' | 'steps' | 'timerSlackMs' | 'awaits' | 'mount' | 'sockets'> {
  /** Make the failure minimal, if it is reproduced. Default false. */
  readonly shrink?: boolean | undefined
  /** How long one step may take before it is reported as a hang. Default 5000. */
  readonly stepTimeoutMs?: number | undefined
}

/** As `replay`, for callers that know the project and the options of the model's test. */
export function replayIn(
  { onRecorded, ...surroundings }: SessionSurroundings & { onRecorded?: (recorded: Recorded) => void },
  model: Model,
  trace: Trace,
  options: ExploreOptions = {},
): Promise<ReplayResult> {
  return exclusively(async () => {
    if (trace.kind !== model.kind)
      return {
        status: 'stale',
        reason: `it is the trace of a ${trace.kind}, and ${show(model.name)} is a ${model.kind}`,
      }
    const session = new Session(model, options, surroundingsFor(trace, surroundings))
    return session.drive(function* (driver) {
      let recording = yield* session.record(driver, { steps: trace.steps })
      if (recording.stale !== undefined) return { status: 'stale', reason: recording.stale } as const
      if (recording.failure && options.shrink) {
        const found = yield* new Minimiser(
          driver,
          { failure: recording.failure, tape: recording.tape },
          {},
        ).run()
        // After a generator has changed, the tape may no longer give the values of the trace.
        const smaller = found.flaky ? undefined : yield* session.record(driver, found)
        if (smaller?.failure) recording = smaller
      }
      const { failure } = recording
      onRecorded?.(recording)
      if (failure) {
        const again = session.traceOf(recording, failure, trace.seed)
        return { status: 'reproduced', trace: again, error: failure.error } as const
      }
      const inconclusive = whyInconclusive(trace, recording)
      return { status: 'fixed', ...(inconclusive !== undefined && { inconclusive }) } as const
    })
  })
}

/** Runs the steps of a trace again, with the same values, faults and firings. */
export function replay(model: Model, trace: Trace, options: ReplayOptions = {}): Promise<ReplayResult> {
  return replayIn({}, model, trace, options)
}
