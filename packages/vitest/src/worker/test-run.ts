import { type Count, nextTurn, type Scope, show, Tally, userStack, withScope } from '@ordeal/core'
import { PropertyViolation } from '@ordeal/runtime'
import type { RunnerTaskResult, RunnerTestCase } from 'vitest'
import { appendParagraph, explain, firingLines, type ReportedError } from '../blame/explain.ts'
import type { SnapshotState } from '../internals/worker.ts'
import type { Doubt, FileRecord, Meta, WorkerSettings } from '../settings.ts'
import { outcomeOf, type TryOutcome } from './outcome.ts'
import { prepareRerun } from './quiet.ts'
import { session, type TestVerdict, type TryRequest } from './session.ts'
import { settleSnapshots } from './snapshots.ts'
import { Try } from './try.ts'

/** What the tests of one file share. */
export interface TestFileState extends Scope {
  readonly settings: WorkerSettings
  readonly record: FileRecord
  /** The tries under way. Each test adds and removes its own. */
  readonly running: Map<Try, RunnerTestCase>
  readonly snapshots: SnapshotState
  /** A fault has fired in an earlier try of the file. */
  readonly hasFired: boolean
  /** Called after each try, once it has left `running`. */
  note(attempt: Try, isFirst: boolean): void
  /** Called after `note`, with how a try of the test with this id ended. */
  noteOutcome(id: number, outcome: TryOutcome): void
}

/** A task's result, with the list of attempts that Vitest 5 added. */
type TaskResultWithAttempts = Omit<RunnerTaskResult, 'errors'> & {
  errors?: ReportedError[] | undefined
  note?: string | undefined
  pending?: boolean
  attempts?: { state: string; retryIndex?: number; errors?: readonly ReportedError[] | undefined }[]
}

/** Stands for a failure where there is none, because Vitest asks `retry.condition` only after one. */
const ASK_AGAIN: ReportedError = { message: 'ordeal has not judged this try yet' }

function reported(error: unknown, prefix = ''): ReportedError {
  const { name = 'Error', message = show(error) } = Object(error) as Partial<Error>
  const details =
    error instanceof PropertyViolation && error.details !== undefined ? `: ${show(error.details)}` : ''
  const text = `${prefix}${message}${details}`
  return { name, message: text, stack: `${name}: ${text}\n${userStack(error)}` }
}

/**
 * Runs the session of one test inside Vitest's own retry loop, the only place where a test can be
 * rerun with its hooks and fixtures. Tries that the user did not ask for are then wiped from the result.
 */
export class TestRun {
  attempt: Try | undefined
  /** The most that any one plan counted, so that reruns do not inflate the report. */
  readonly tally = new Tally()
  /** What the first try counted. In a visit, the user's own run has counted that already. */
  firstCounts: readonly Count[] = []
  private readonly task: RunnerTestCase
  readonly id: number
  private readonly file: TestFileState
  private readonly userRetry: {
    count?: number
    delay?: number
    condition?: RegExp | ((error: never) => boolean)
  }
  private session: ReturnType<typeof session> | undefined
  private request: TryRequest | undefined
  private errorsBefore = 0
  private hadFailed = false
  /** The user's retries so far. Vitest's own count includes our tries. */
  private retries = 0

  constructor(task: RunnerTestCase, id: number, file: TestFileState) {
    this.task = task
    this.id = id
    this.file = file
    this.userRetry = typeof task.retry === 'object' ? task.retry : { count: task.retry }
    const run = this
    Object.defineProperty(task.context, 'chaosEnabled', {
      configurable: true,
      get: () => this.attempt?.control(file.settings.seed),
      // Where it is a fixture too, Vitest assigns it the value that it already has.
      set: () => undefined,
    })
    // A failure is what `test.fails` wants, and Vitest turns it round outside the loop.
    if (task.fails) return
    task.retry = {
      count: Number.MAX_SAFE_INTEGER,
      condition: () => this.judge(),
      get delay() {
        return run.request?.purpose === 'retry' ? run.userRetry.delay : 0
      },
    }
  }

  private get result(): TaskResultWithAttempts {
    return this.task.result as TaskResultWithAttempts
  }

  /** Makes one try. `runTest` runs the test's hooks and body. */
  async around(runTest: () => Promise<void>): Promise<void> {
    const { file, result, task } = this
    const request = this.request ?? this.begin()
    this.request = undefined
    const isFirst = this.attempt === undefined
    const isOurs = !isFirst && request.purpose !== 'retry'
    const attempt = new Try({
      isQuiet: isOurs,
      plan: request.plan,
      live: file.settings.chaos || (this.attempt?.wasLive ?? false),
      muted: task.fails === true || (task.tags?.includes('no-chaos') ?? false),
      afterwards: request.purpose === 'rerun' ? undefined : file,
    })
    this.attempt = attempt
    this.errorsBefore = result.errors?.length ?? 0
    file.running.set(attempt, task)
    await withScope(attempt, runTest)
    if (attempt.hasFired) await nextTurn()
    file.running.delete(attempt)
    attempt.end()
    settleSnapshots(file.snapshots, task, attempt)
    file.note(attempt, isFirst)
    if (isFirst) this.firstCounts = attempt.tally.list()
    if (request.purpose !== 'rerun') this.tally.merge(attempt.tally.list(), Math.max)

    // A try of ours that skips itself says nothing of the test. One that the user cancelled ends it.
    if (isOurs && result.pending) Object.assign(result, { state: 'pass', pending: false, note: undefined })
    if (result.state === 'skip') return
    this.addSilentErrors(attempt)
    attempt.injections.explain(result.errors?.[this.errorsBefore])
    if (task.fails || (isFirst && attempt.decider.calls.size === 0 && !file.settings.plan)) return
    result.errors = [...(result.errors ?? []), ASK_AGAIN]
    result.state = 'fail'
  }

  private begin(): TryRequest {
    const { count = 0, condition } = this.userRetry
    this.attempt = undefined
    this.retries = 0
    this.hadFailed = this.result.state === 'fail'
    this.session = session({
      id: this.id,
      settings: this.file.settings,
      followsFaults: this.file.hasFired,
      mayRetry: ({ errors }, failures) => {
        const error = errors.at(-1)
        if (failures > count || !error) return false
        return condition instanceof RegExp
          ? condition.test(error.message)
          : (condition?.(error as never) ?? true)
      },
    })
    return this.session.next().value as TryRequest
  }

  /** Fails the try for what the application swallowed or nobody handled. */
  private addSilentErrors({ violations, strays }: Try): void {
    if (violations.length === 0 && strays.length === 0) return
    const { result } = this
    const own = result.errors?.splice(this.errorsBefore) ?? []
    result.errors = [
      ...(result.errors ?? []),
      ...violations.map((violation) => reported(violation)),
      ...own.filter((error) => !violations.some(({ message }) => message === error.message)),
      ...strays
        .filter((error) => !(error instanceof PropertyViolation))
        .map((error) => reported(error, 'Unhandled: ')),
    ]
    result.state = 'fail'
  }

  /** Tells the session how the try ended, and gives whether it wants another. */
  private judge(): boolean {
    const { result, attempt, session } = this
    if (!attempt || !session) return false
    const errors = (result.errors?.splice(this.errorsBefore) ?? []).filter((error) => error !== ASK_AGAIN)
    const outcome = outcomeOf(attempt, errors)
    this.file.noteOutcome(this.id, outcome)
    Object.assign(result.attempts?.at(-1) ?? {}, { retryIndex: this.retries })
    const next = session.next(outcome)
    if (next.done) {
      this.conclude(next.value)
      return false
    }
    this.request = next.value
    if (next.value.purpose === 'retry') {
      this.retries++
      result.errors?.push(...errors)
      Object.assign(result.attempts?.at(-1) ?? {}, { errors })
    } else {
      result.retryCount = (result.retryCount ?? 0) - 1
      result.attempts?.pop()
      prepareRerun(this.task)
    }
    return true
  }

  private conclude(verdict: TestVerdict): void {
    const { result, task, file } = this
    if (verdict.kind === 'not-repeated') return
    if (file.settings.visit) Object.assign(task.meta, { ordealRepeated: true } satisfies Meta)
    else if (verdict.kind !== 'fail' && verdict.hasFurther) {
      Object.assign(task.meta, { ordealFurther: this.id } satisfies Meta)
    }
    const errors = verdict.kind === 'fail' ? [...verdict.outcome.errors] : []
    const all = [...(result.errors ?? []), ...errors]
    result.errors = all.length > 0 ? all : undefined
    result.state = this.hadFailed ? 'fail' : verdict.kind
    Object.assign(result.attempts?.at(-1) ?? {}, {
      state: verdict.kind,
      errors: errors.length > 0 ? errors : undefined,
    })
    if (verdict.kind === 'pass') {
      if (verdict.note) file.record.warnings.push(`${task.fullName}: ${verdict.note}`)
    } else if (verdict.kind === 'skip') {
      const { fired, attempt } = verdict.outcome
      task.mode = 'skip'
      result.note = `an injected error reached the test: ${firingLines(fired, attempt.places()).join('; ')}`
      file.record.escapes++
    } else if (verdict.finding === 'unchecked') {
      Object.assign(task.meta, { ordealDoubt: this.doubt(verdict.outcome) } satisfies Meta)
    } else if (verdict.finding && errors[0]) {
      const blame = { finding: verdict.finding, doubt: this.doubt(verdict.outcome) }
      appendParagraph(errors[0], explain(blame.finding, blame.doubt, task.file.filepath, file.settings))
      Object.assign(task.meta, { ordealBlame: blame } satisfies Meta)
    }
  }

  private doubt({ failure, fired, escaped, attempt }: TryOutcome): Doubt {
    return {
      test: this.id,
      failure,
      fired,
      escaped,
      isInjecting: attempt.injections.hasFired,
      ...(attempt.hasChildren && { hasChildren: true }),
      places: attempt.places(),
    }
  }
}
