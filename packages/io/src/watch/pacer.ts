import { realClearTimeout, realNowMs } from '../real-time.ts'
import type { Pending } from './timers.ts'
import type { Watch } from './watch.ts'

/** Why a try was ended before the test runner would have ended it. */
export interface Stall {
  /** With `idle`, nothing could wake it. With `restless`, it was still busy, or still setting timers. */
  readonly kind: 'idle' | 'restless'
  /** Where a timer was made that went on firing and woke nothing. */
  readonly heartbeat?: string | undefined
}

/** How one try is paced. */
export interface Pace {
  /** Timers fire as soon as all else is idle, so that a back-off costs no time. */
  readonly isFast: boolean
  /** How long a fast try may take once a fault has fired. */
  readonly limitMs: number
  /** Nothing is hurried or ended before this gives true. */
  hasFired(): boolean
  /** The try has shown enough, so there is no need to be sure that it hangs. */
  isDecided(): boolean
  /** Moves the test's fake clock to its next timer. Gives false if it has none. */
  advanceFakeClock(): boolean
  onStall(stall: Stall): void
}

const TICK_MS = 1
/** How long the process must be idle for a hang. Loopback traffic arrives well within the shorter time. */
const PATIENCE_MS = { fast: 30, real: 1000 }
const MAX_FIRINGS = 150
/** A timer that has fired this often without waking the test is a heartbeat. */
const MAX_BEATS = 16
const MAX_SETTLE_MS = 1500
const MAX_SILENT_MS = 150

/** Notices when the process has nothing left to do, and then hurries its timers or ends the wait. */
export class Pacer {
  private stirs = -1
  private quietTicks = 0
  private quietSinceMs = 0
  private stirredAtMs = 0
  private firedAtMs: number | undefined
  private firings = 0
  /** How many timers had been fired when an operation last began. */
  private firingsAtOperation = 0
  private operations = 0
  private readonly beats = new Map<object, number>()
  private ticker: NodeJS.Timeout | undefined
  private isSettling = false
  private readonly watch: Watch
  private readonly pace: Pace

  constructor(watch: Watch, pace: Pace) {
    this.watch = watch
    this.pace = pace
  }

  start(): void {
    this.ticker = this.watch.later(() => {
      const stall = !this.isSettling && this.pace.hasFired() ? this.guard() : undefined
      if (stall) this.end(stall)
      this.start()
    }, TICK_MS)
  }

  stop(): void {
    realClearTimeout(this.ticker)
  }

  /**
   * Waits until the process is idle, and none of the timers is left that `awaits` picks. Clean-up and
   * reconnects happen then, and what they throw belongs to this try.
   */
  settle(awaits: (timer: Pending) => boolean): Promise<void> {
    const endMs = realNowMs() + MAX_SETTLE_MS
    let left = MAX_BEATS
    this.isSettling = true
    this.quietTicks = 0
    return new Promise((resolve) => {
      const look = (): void => {
        // A long poll or a child that is meant to stay would keep the process busy for ever.
        const isIdle = this.isIdle(1) || realNowMs() - this.stirredAtMs > MAX_SILENT_MS
        const next = isIdle && left > 0 ? this.wakers().find(awaits) : undefined
        const isLeft = next && (this.pace.isFast || realNowMs() + next.dueInMs < endMs)
        if ((isIdle && !isLeft) || realNowMs() > endMs) {
          this.isSettling = false
          resolve()
          return
        }
        if (next && this.pace.isFast && left-- > 0) this.hurry(this.wakers()[0] as Pending)
        this.watch.later(look, TICK_MS)
      }
      this.watch.later(look, TICK_MS)
    })
  }

  private isIdle(ticks: number): boolean {
    const { watch } = this
    if (watch.stirs === this.stirs && !watch.isBusy()) return ++this.quietTicks >= ticks
    if (watch.stirs !== this.stirs) this.stirredAtMs = realNowMs()
    this.stirs = watch.stirs
    this.quietTicks = 0
    this.quietSinceMs = realNowMs()
    return false
  }

  private wakers(): Pending[] {
    return this.watch.timers
      .pending()
      .filter(({ owner, timer }) => owner === 'tests' && (this.beats.get(timer) ?? 0) < MAX_BEATS)
  }

  private hurry(next: Pending): void {
    const beats = this.beats.get(next.timer) ?? 0
    this.beats.set(next.timer, beats + 1)
    this.firings++
    // A timer that keeps looking at the clock may be waiting for a long limit to pass.
    this.watch.timers.fire(next, beats < MAX_BEATS / 2 ? 0 : 2 ** (beats + 4))
    this.watch.stir()
  }

  /** Does what an idle process needs to go on, or says why it never will. */
  private guard(): Stall | undefined {
    const { watch, pace } = this
    const now = realNowMs()
    this.firedAtMs ??= now
    if (watch.recording.count !== this.operations) this.firingsAtOperation = this.firings
    this.operations = watch.recording.count
    const isLate = pace.isFast && now - this.firedAtMs > pace.limitMs
    if (isLate || this.firings > MAX_FIRINGS) return { kind: 'restless' }
    if (!this.isIdle(2)) return undefined
    const idleMs = now - this.quietSinceMs
    if (pace.isDecided() && idleMs > PATIENCE_MS.fast) return { kind: 'idle' }
    const [next] = this.wakers()
    if (pace.advanceFakeClock()) {
      this.firings++
      watch.stir()
    } else if (next && pace.isFast) this.hurry(next)
    else if (idleMs > (pace.isFast ? PATIENCE_MS.fast : PATIENCE_MS.real)) {
      return next && next.dueInMs < (this.deadline()?.dueInMs ?? Infinity) ? undefined : this.stall()
    }
    return undefined
  }

  private stall(): Stall {
    const { timers, origins } = this.watch
    const beating = timers.pending().filter(({ timer }) => this.beats.get(timer) === MAX_BEATS)
    const isRetrying = beating.length > 0 && this.firings - this.firingsAtOperation < MAX_BEATS / 2
    // An HTTP server has an interval of Node's own, which the user knows nothing of.
    const named = beating.filter(
      ({ trace }) => !trace || !origins.callers(trace).some(({ file }) => file === 'node:_http_server'),
    )
    const heartbeat = named.map(({ trace }) => origins.resolve(trace)).find(({ isIncluded }) => isIncluded)
    return { kind: isRetrying ? 'restless' : 'idle', heartbeat: heartbeat?.place }
  }

  private deadline(): Pending | undefined {
    return this.watch.timers.pending().findLast(({ owner }) => owner === 'deadline')
  }

  /** Brings the runner's own time limit forward, so that it goes on to the test's clean-up as it always would. */
  private end(stall: Stall): void {
    const deadline = this.deadline()
    this.pace.onStall(stall)
    if (deadline) this.watch.timers.fire(deadline)
    this.firedAtMs = undefined
    this.firings = 0
    this.watch.stir()
  }
}
