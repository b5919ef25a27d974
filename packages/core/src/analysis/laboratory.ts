import { realNowMs } from '@ordeal/io'
import type { Model, RunFailure } from '../explore/model.ts'
import type { ExploreOptions } from '../explore/options.ts'
import {
  exclusively,
  type RecordedRun,
  Session,
  type SessionSurroundings,
  surroundingsFor,
} from '../explore/session.ts'
import type { Driver, Running } from '../search/drive.ts'
import { show } from '../text/show.ts'
import type { Trace, TraceStep } from '../trace/trace.ts'

/** A series of replays, and what it concludes. */
export type Experiment<Result> = Running<RunFailure, Result>

const MAX_TRIES = 20_000
const MAX_MS = 10_000

/** Replays variations of one trace, within a budget. */
export class Laboratory {
  /** The replay of the trace as it is. */
  readonly baseline: RecordedRun
  private readonly session: Session
  private readonly driver: Driver<RunFailure>
  private readonly deadline = realNowMs() + MAX_MS
  private tries = 0

  constructor(session: Session, driver: Driver<RunFailure>, baseline: RecordedRun) {
    this.session = session
    this.driver = driver
    this.baseline = baseline
    // Each variation that still hangs would cost the whole timeout.
    if (baseline.failure?.isHang)
      driver.stepTimeoutMs = Math.min(driver.stepTimeoutMs, 250 + 8 * driver.slowestRunMs)
  }

  get hasBudget(): boolean {
    return this.tries < MAX_TRIES && realNowMs() < this.deadline
  }

  replay(steps: readonly TraceStep[]): Experiment<RecordedRun> {
    this.tries++
    return this.session.record(this.driver, { steps })
  }

  failsAlike({ failure }: RecordedRun): boolean {
    return failure !== undefined && failure.key === this.baseline.failure?.key
  }
}

/** Replays a trace once, and hands it to an experiment. A trace that the model cannot follow is an error. */
export function inLaboratory<Result>(
  surroundings: SessionSurroundings,
  model: Model,
  trace: Trace,
  options: ExploreOptions,
  experiment: (laboratory: Laboratory, reproduced: Trace | undefined) => Experiment<Result>,
): Promise<Result> {
  return exclusively(async () => {
    const session = new Session(model, options, surroundingsFor(trace, surroundings))
    return session.drive(function* (driver) {
      const baseline =
        trace.kind === model.kind ? yield* session.record(driver, { steps: trace.steps }) : undefined
      if (!baseline || baseline.stale !== undefined) {
        const reason = baseline?.stale ?? `it is the trace of a ${trace.kind}`
        throw new Error(
          `The trace does not fit ${show(model.name)}: ${reason}. Search again for a fresh one.`,
        )
      }
      const reproduced = baseline.failure && session.traceOf(baseline, baseline.failure, trace.seed)
      return yield* experiment(new Laboratory(session, driver, baseline), reproduced)
    })
  })
}

/** The index of the first rule among `given` that a run passed over, since its `when` was false. */
export function firstSkipped(given: readonly TraceStep[], taken: readonly TraceStep[]): number | undefined {
  const names = taken.flatMap((step) => (step.type === 'rule' ? step.name : []))
  let at = 0
  const index = given.findIndex((step) => step.type === 'rule' && names[at++] !== step.name)
  return index < 0 ? undefined : index
}
