import { realNowMs } from '@ordeal/io'
import type { Tape } from '../choice/tape.ts'
import type { ModelCoverage } from '../coverage/model-coverage.ts'
import type { Divergence } from '../explore/divergence.ts'
import { DEFAULT_SEED, type ExploreHooks, exploreIn } from '../explore/explore.ts'
import { exclusively, Session } from '../explore/session.ts'
import { UsageError } from '../machine/definition.ts'
import { type Count, Tally } from '../sites/tally.ts'
import type { TraceFailure } from '../trace/trace.ts'
import { traceToText } from '../trace/trace-text.ts'
import { type Inspection, inspect, inspectWithoutRuns, type StudiedModel } from './inspect.ts'
import { observed } from './observe.ts'
import { type GrowthPoint, SearchLog, type TriedInput } from './search-log.ts'

/** One failure of a study, with its trace as the text of its file. */
export interface StudiedFailure extends Inspection {
  readonly trace: string
  readonly flaky?: Divergence | undefined
}

/** A search of one model, with the story of how it went. Plain data. */
export interface Study {
  readonly seed: number
  readonly runs: number
  readonly elapsedMs: number
  readonly failures: readonly StudiedFailure[]
  /** In a study that was cut short: the failures that were seen, and not yet shrunk or confirmed. */
  readonly sightings?: readonly TraceFailure[] | undefined
  /** The coverage thresholds that were missed. */
  readonly unmet: readonly string[]
  readonly warnings: readonly string[]
  readonly attempts: readonly TriedInput[]
  /** Of the properties and sites in the code under test. */
  readonly counts: readonly Count[]
  /** Empty if the code had no probes. */
  readonly growth: readonly GrowthPoint[]
  readonly coverage?: ModelCoverage | undefined
}

/** How a command follows and stops a study. */
export interface StudyHooks {
  /** Called about ten times a second, and at each failure. `soFar` gives what a stop at this moment would leave. */
  onProgress?(soFar: () => Study, hasFound: boolean): void
  /** Asked before each run. Once it says yes, the study ends with what it has found. */
  shouldStop?(): boolean
}

/** How long a stopped study may go on confirming and inspecting what it has found. */
const WIND_DOWN_MS = 1000

/** Thrown between two runs, to leave a stopped search whose runs are too slow to wind down. */
class Abandoned extends Error {}

/** Searches a model as `explore` does, with the same runs, and keeps what a report shows. */
export async function study(studied: StudiedModel, hooks: StudyHooks = {}): Promise<Study> {
  const { model, options, surroundings } = studied
  let log: SearchLog | undefined
  const logged = observed(model, (context) => {
    log = new SearchLog(context)
    return log
  })
  const startMs = realNowMs()
  const found: StudiedFailure[] = []
  let [runsSoFar, lastSightings, isStopped, lastGoMs] = [0, 0, false, startMs]
  const shouldStop = (): boolean => {
    isStopped ||= hooks.shouldStop?.() === true
    if (!isStopped) lastGoMs = realNowMs()
    return isStopped
  }
  // The stop may have come at any time during a slow run, so the wind-down counts from the last answer before it.
  const isOverdue = (): boolean => shouldStop() && realNowMs() > lastGoMs + WIND_DOWN_MS
  const soFar = (): Study => ({
    ...{ seed: options.seed ?? DEFAULT_SEED, runs: runsSoFar, elapsedMs: realNowMs() - startMs },
    ...{ failures: found, sightings: [...(log?.sightings.values() ?? [])], attempts: log?.attempts ?? [] },
    ...{ unmet: [], warnings: [], counts: [], growth: [] },
  })
  const following: ExploreHooks = {
    shouldStop,
    onProgress({ runs }) {
      if (isOverdue()) throw new Abandoned()
      runsSoFar = runs
      hooks.onProgress?.(soFar, lastSightings !== (log?.sightings.size ?? 0))
      lastSightings = log?.sightings.size ?? 0
    },
    onFailure({ trace, error, flaky }, key) {
      log?.sightings.delete(key)
      found.push({ ...inspectWithoutRuns(studied, { trace, error }), trace: traceToText(trace), flaky })
      hooks.onProgress?.(soFar, true)
    },
  }
  const tally = new Tally()
  const result = await exploreIn({ ...surroundings, ...following, tally }, logged, options).catch((error) => {
    if (!(error instanceof Abandoned)) throw error
  })
  if (!result) return soFar()
  const { seed, runs, elapsedMs, unmet, warnings, edges, coverage } = result
  const failures: StudiedFailure[] = []
  for (const { trace, error, flaky } of result.failures) {
    const failure = { trace, error, isFlaky: flaky !== undefined }
    const inspection = isOverdue()
      ? inspectWithoutRuns(studied, failure)
      : await inspect(studied, failure, log?.descents, isOverdue)
    failures.push({ ...inspection, trace: traceToText(trace), flaky })
  }
  const growth = edges > 0 ? [...(log?.growth.list() ?? []), { run: runs, elapsedMs, edges }] : []
  const attempts = log?.attempts ?? []
  return {
    seed,
    runs,
    elapsedMs,
    failures,
    unmet,
    warnings,
    attempts,
    counts: tally.list(),
    growth,
    coverage: { ...coverage, states: [] },
  }
}

/** Makes the one run that a tape describes, with no search and no shrinking. */
export async function studyTape(studied: StudiedModel, tape: Tape): Promise<Study> {
  const { model, options, surroundings } = studied
  const { seed = 0 } = options
  if (model.kind === 'property' && tape.length !== 2)
    throw new UsageError(
      'This --path does not belong to a property. Copy the whole command from the failure.',
    )
  const startMs = realNowMs()
  const found = await exclusively(async () => {
    const session = new Session(model, options, surroundings)
    const recording = await session.drive((driver) => session.record(driver, { tape }))
    const { failure, isDiscarded } = recording
    if (isDiscarded)
      throw new UsageError(
        'A precondition rejects the input that this --path stands for. Run without --path.',
      )
    return failure && { trace: session.traceOf(recording, failure, seed), error: failure.error }
  })
  const elapsedMs = realNowMs() - startMs
  const failures = found ? [{ ...(await inspect(studied, found)), trace: traceToText(found.trace) }] : []
  return { seed, runs: 1, elapsedMs, failures, unmet: [], warnings: [], attempts: [], counts: [], growth: [] }
}
