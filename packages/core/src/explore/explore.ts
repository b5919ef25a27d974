import { nextTurn, realNowMs } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import type { ModelCoverage } from '../coverage/model-coverage.ts'
import type { ScheduleCoverage } from '../coverage/schedule-coverage.ts'
import { unmetThresholds } from '../coverage/thresholds.ts'
import { feedback } from '../guide/feedback.ts'
import type { TapeExchange } from '../guide/guide.ts'
import { UsageError } from '../machine/definition.ts'
import type { Driver, Running } from '../search/drive.ts'
import type { Found } from '../search/minimise.ts'
import { search } from '../search/search.ts'
import { show } from '../text/show.ts'
import type { Trace } from '../trace/trace.ts'
import { type Divergence, findDivergence } from './divergence.ts'
import { LeakCheck, whyPoisoned } from './leaks.ts'
import { checkModel, type Model, type RunFailure } from './model.ts'
import type { ExploreOptions } from './options.ts'
import { exclusively, Session, type SessionSurroundings } from './session.ts'

/** One distinct failure that `explore` found. */
export interface ExploreFailure {
  /** The smallest run that was found to fail in this way. */
  readonly trace: Trace
  /** What was thrown, if anything was. */
  readonly error: unknown
  /** How many steps the run had that first showed it. */
  readonly originalSteps: number
  /**
   * Set if the failure did not happen again in a replay, so that it was not shrunk, or if it is caused by
   * state that leaks between runs.
   */
  readonly flaky: Divergence | undefined
}

/** The result of `explore`: its failures, its coverage and how much it searched. */
export interface ExploreResult {
  /** `failed` if there is a failure or an unmet threshold. */
  readonly status: 'passed' | 'failed'
  /** The distinct failures, the shortest first. */
  readonly failures: readonly ExploreFailure[]
  /** The coverage thresholds that were missed, each as a sentence. */
  readonly unmet: readonly string[]
  /** Warnings about the search, such as a rule that never ran, or a fault that never fired. */
  readonly warnings: readonly string[]
  readonly seed: number
  readonly runs: number
  readonly steps: number
  readonly elapsedMs: number
  /** Whether the code had probes. Without the plugin's transform it has none, and the search is blind to it. */
  readonly guided: boolean
  /** Distinct edges covered, each in the context of those before it. */
  readonly edges: number
  readonly coverage: ModelCoverage
  /** For a simulation, how many of its schedules were covered. */
  readonly schedules?: ScheduleCoverage
}

/** How a command follows and steers a search. */
export interface ExploreHooks {
  /** Called about ten times a second. */
  readonly onProgress?:
    | ((progress: { runs: number; steps: number; edges: number; coverage(): ModelCoverage }) => void)
    | undefined
  /** Called with each failure as soon as it is shrunk. `key` is what tells it from other failures. */
  readonly onFailure?: ((failure: ExploreFailure, key: string) => void) | undefined
  /** Asked before each run. */
  readonly shouldStop?: (() => boolean) | undefined
  readonly exchange?: TapeExchange | undefined
}

const DEFAULT_RUNS = 200
/** The seed of a search that is given none. */
export const DEFAULT_SEED = 42
const MAX_FAILURES = 5
const PROGRESS_MS = 100

/** What a search that found nothing left untried. */
export function warningsOf({ rules, faults }: ModelCoverage): string[] {
  const never = (counts: Readonly<Record<string, number>>): string[] =>
    Object.keys(counts).filter((name) => counts[name] === 0)
  return [
    ...never(rules).map((name) => `The rule ${show(name)} never ran. Check its \`when\`.`),
    ...never(faults).map(
      (name) => `The fault ${name} never fired: no rule called its target while it was on.`,
    ),
  ]
}

async function searchOnce(session: Session, hooks: ExploreHooks): Promise<ExploreResult> {
  const { context, runner } = session
  const { options } = context
  const seed = options.seed ?? DEFAULT_SEED
  const startMs = realNowMs()
  const failures: ExploreFailure[] = []
  const leaks = new LeakCheck(session)
  let hasLeaked = false
  function* onFound(found: Found<RunFailure>, driver: Driver<RunFailure>): Running<RunFailure, void> {
    const { stepTimeoutMs } = driver
    // The hang has been confirmed with the whole timeout already.
    if (found.failure.isHang && !found.flaky)
      driver.stepTimeoutMs = Math.min(stepTimeoutMs, 250 + 8 * driver.slowestRunMs)
    const recording = yield* session.record(driver, found)
    const repeated =
      !found.flaky && recording.failure?.key === found.failure.key ? recording.failure : undefined
    driver.stepTimeoutMs = stepTimeoutMs
    const leak = repeated && (yield* leaks.find(driver, recording, repeated))
    // What follows a leak is more of the same.
    if (leak && hasLeaked) return
    hasLeaked ||= leak !== undefined
    const flaky = repeated
      ? undefined
      : findDivergence(found.tape, recording, yield* session.record(driver, found))
    const failure = repeated ?? found.failure
    const poisoned = flaky && whyPoisoned(failure, recording)
    hasLeaked ||= poisoned !== undefined
    const result = {
      trace: {
        ...session.traceOf(recording, failure, seed),
        ...(found.isPartlyShrunk && { partlyShrunk: true }),
      },
      error: failure.error,
      originalSteps: found.firstLength - 1,
      flaky: leak ?? (flaky && { ...flaky, reason: poisoned ?? runner.whyFlaky?.() ?? flaky.reason }),
    }
    failures.push(result)
    hooks.onFailure?.(result, found.failure.key)
  }

  let [runs, nextProgressMs] = [0, startMs]
  const found = await search(
    {
      isOpenEnded: runner.isOpenEnded === true,
      shrinkPasses: runner.shrinkPasses,
      get isExhausted() {
        return runner.isExhausted === true
      },
      ...(runner.hung && { hung: runner.hung.bind(runner) }),
      ...(runner.interrupt && { interrupt: runner.interrupt.bind(runner) }),
      run(choices: Choices) {
        context.isCounting = feedback.isOn
        if (context.isCounting) runs++
        if (hooks.onProgress && realNowMs() >= nextProgressMs) {
          nextProgressMs = realNowMs() + PROGRESS_MS
          hooks.onProgress({
            runs,
            steps: runner.steps,
            edges: feedback.edges,
            coverage: () => runner.coverage(failures.length),
          })
        }
        return runner.run(choices)
      },
    },
    {
      seed,
      runs: options.runs ?? (options.maxTimeMs === undefined ? DEFAULT_RUNS : Number.POSITIVE_INFINITY),
      maxTimeMs: options.maxTimeMs,
      maxFailures: MAX_FAILURES,
      stepTimeoutMs: context.stepTimeoutMs,
      shrink: options.shrink,
      tuning: context.tuning,
      exchange: hooks.exchange,
      shouldStop: () =>
        hasLeaked ||
        (session.lateStray !== undefined && !context.awaitsStrays) ||
        hooks.shouldStop?.() === true,
      onRun: (choices, ending) => leaks.note(choices, ending),
      onFound,
    },
  )
  if (found.runs === 0 && found.discarded > 0) {
    throw new UsageError(
      `All ${found.discarded} runs were rejected by fc.pre or a filter, so nothing was tested. Use arbitraries that give valid values.`,
    )
  }
  const coverage = runner.coverage(failures.length)
  const isClean = failures.length === 0
  const unmet = isClean && options.coverage ? unmetThresholds(coverage, options.coverage) : []
  return {
    status: isClean && unmet.length === 0 ? 'passed' : 'failed',
    failures: failures.toSorted((a, b) => a.trace.steps.length - b.trace.steps.length),
    unmet,
    warnings: [...(isClean ? warningsOf(coverage) : []), ...(runner.warnings?.() ?? [])],
    seed,
    runs: found.runs,
    steps: runner.steps,
    elapsedMs: realNowMs() - startMs,
    guided: feedback.modules().length > 0,
    edges: found.edges,
    coverage,
    ...(runner.scheduleCoverage && { schedules: runner.scheduleCoverage() }),
  }
}

/** As `explore`, for the plugin and the commands. */
export function exploreIn(
  surroundings: SessionSurroundings & ExploreHooks,
  model: Model,
  options: ExploreOptions = {},
): Promise<ExploreResult> {
  return exclusively(async () => {
    let session = new Session(checkModel(model), options, surroundings)
    let result = await searchOnce(session, surroundings)
    await nextTurn()
    // Node reports a rejection from a synchronous run long after the run's tape is gone. So search again, more slowly.
    if (session.lateStray) {
      session = new Session(model, options, surroundings, true)
      result = await searchOnce(session, surroundings)
    }
    if (session.lateStray && result.failures.length === 0) {
      const { error } = session.lateStray
      throw new Error(
        `Work that a run left behind failed after the run had ended: ${Object(error).message ?? show(error)}. Await or stop it in a teardown.`,
        { cause: error },
      )
    }
    surroundings.tally?.merge(session.context.tally.list())
    return result
  })
}

/**
 * Searches a machine for failures, with no test runner. It writes no file, and a failure is part
 * of the result and is not thrown.
 */
export function explore(model: Model, options: ExploreOptions = {}): Promise<ExploreResult> {
  return exploreIn({}, model, options)
}
