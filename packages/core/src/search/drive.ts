import { nextTurn, realClearInterval, realNowMs, realSetInterval } from '@ordeal/io'
import { Choices } from '../choice/choices.ts'
import { DrawOverrun } from '../choice/recording.ts'
import type { Sampler } from '../choice/sampler.ts'
import type { Tape } from '../choice/tape.ts'
import { Caution } from './caution.ts'
import { type Guarded, guarded, watchdogOverheadMs } from './guarded.ts'
import { DISCARDED, type Ending, type KeyedFailure, type Subject } from './subject.ts'
import { watch } from './watch.ts'

/** A run to make: its script, and what invents the rest. */
export interface RunPlan {
  readonly script?: Tape | undefined
  readonly sampler?: Sampler | undefined
}

/** Asks for runs and is told how each ended. So one algorithm serves sync and async subjects. */
export type Running<F extends KeyedFailure, Result> = Generator<RunPlan, Result, Ending<F>>

/** How long one step may take by default. */
export const STEP_TIMEOUT_MS = 5000
/** How long runs follow each other before the event loop gets a turn. */
const BATCH_MS = 50
const TICK_MS = 20
/** With steps this slow, a watchdog for each costs little. */
const SLOW_STEP_MS = 2

function isHang(ending: Ending<KeyedFailure>): boolean {
  return typeof ending === 'object' && ending.isHang === true
}

/** Makes the runs of one subject, in batches under a watchdog. */
export class Driver<F extends KeyedFailure> {
  /** Holds what the last run drew. */
  readonly choices = new Choices()
  readonly subject: Subject<F>
  stepTimeoutMs: number
  /** The longest that a run which did not hang has taken. */
  slowestRunMs = 0
  private isAsync = false
  private readonly caution = new Caution()
  private runs = 0
  private abandon: (() => void) | undefined

  constructor(subject: Subject<F>, stepTimeoutMs = STEP_TIMEOUT_MS) {
    this.subject = subject
    this.stepTimeoutMs = stepTimeoutMs
  }

  /** Makes every run that `running` asks for, and gives its result. */
  async drive<Result>(running: Running<F, Result>): Promise<Result> {
    const watchdog = this.watchAsyncSteps()
    try {
      let next = running.next()
      let startMs = 0
      for (let untilMs = 0; !next.done; ) {
        startMs = realNowMs()
        if (startMs >= untilMs) {
          await nextTurn()
          startMs = realNowMs()
          untilMs = startMs + BATCH_MS
        }
        const [timeoutMs, overheadMs] = [this.stepTimeoutMs, watchdogOverheadMs()]
        const isCareful = this.caution.isNeeded(this.runs)
        const batch = (): Ending<F> | Promise<Ending<F>> | 'done' => {
          while (!next.done) {
            const ending = this.start(next.value)
            const nowMs = realNowMs()
            if (ending instanceof Promise || isHang(ending) || nowMs >= untilMs || isCareful) return ending
            this.slowestRunMs = Math.max(this.slowestRunMs, nowMs - startMs)
            startMs = nowMs
            next = running.next(ending)
            if (timeoutMs !== this.stepTimeoutMs) break
          }
          return 'done'
        }
        watch.isCareful = isCareful
        // For async runs a batch's watchdog would cost more than the run, and cover only its first part.
        const isWatched = this.subject.hung && !this.isAsync && !(isCareful && this.subject.interrupt)
        const result: Guarded<ReturnType<typeof batch>> = isWatched
          ? guarded(batch, timeoutMs * 1.2 + BATCH_MS)
          : { hung: false, value: batch() }
        const value = result.hung ? this.subject.hung?.() : result.value
        if (value === 'done') continue
        const ending = value instanceof Promise ? await value : value
        this.noteDuration(realNowMs() - startMs, watchdogOverheadMs() - overheadMs, ending)
        next = running.next(ending)
      }
      return next.value
    } finally {
      realClearInterval(watchdog)
      watch.timeoutMs = Number.POSITIVE_INFINITY
      watch.isSearchOver = undefined
      watch.progress++
    }
  }

  private noteDuration(wholeMs: number, overheadMs: number, ending: Ending<F>): void {
    if (!isHang(ending)) this.slowestRunMs = Math.max(this.slowestRunMs, wholeMs)
    // If the cost of being careful counted, one careful run would be reason for the next.
    const durationMs = wholeMs - overheadMs
    if (isHang(ending) || (!this.isAsync && durationMs > this.stepTimeoutMs / 8))
      this.caution.alarm(this.runs)
    else if (durationMs > SLOW_STEP_MS * this.choices.steps || (!this.isAsync && durationMs > BATCH_MS))
      this.caution.extend(this.runs)
  }

  private start({ script, sampler }: RunPlan): Ending<F> | Promise<Ending<F>> {
    this.runs++
    if (this.subject.hung) watch.timeoutMs = this.stepTimeoutMs
    watch.progress++
    this.choices.reset(script, sampler)
    try {
      const ending = this.subject.run(this.choices)
      if (typeof ending !== 'object' || !('then' in ending)) return ending
      this.isAsync = true
      return new Promise((resolve, reject) => {
        const { subject } = this
        this.abandon = (): void => (subject.interrupt ? subject.interrupt() : resolve(subject.hung?.()))
        ending.then(resolve, (error) => (error instanceof DrawOverrun ? resolve(DISCARDED) : reject(error)))
      })
    } catch (error) {
      if (error instanceof DrawOverrun) return DISCARDED
      throw error
    }
  }

  /** One timer for all steps. It counts ticks, so a machine that slept is not taken for a hang. */
  private watchAsyncSteps(): NodeJS.Timeout | undefined {
    if (!this.subject.hung) return undefined
    let [place, ticks] = ['', 0]
    return realSetInterval(() => {
      const now = `${watch.progress} ${this.choices.steps}`
      ticks = now === place ? ticks + 1 : 0
      place = now
      if (ticks === Math.ceil(this.stepTimeoutMs / TICK_MS)) this.abandon?.()
    }, TICK_MS)
  }
}
