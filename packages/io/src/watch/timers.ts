import type { Undo } from '../intercept/replace.ts'
import { realClearTimeout, realSetTimeout } from '../real-time.ts'
import type { Context } from './context.ts'
import type { Caller, CapturedStack } from './origins.ts'

/** The fields of Node's `Timeout` that say when it is due. */
interface Timeout extends NodeJS.Timeout {
  _idleStart: number
  _idleTimeout: number
  _destroyed: boolean
}

/** A timer that has yet to fire. */
export interface Pending {
  readonly timer: object
  readonly dueInMs: number
  readonly trace: CapturedStack | undefined
  /** A `deadline` is the test runner's limit on a test or a hook. Its other timers are `runner`. */
  readonly owner: 'tests' | 'deadline' | 'runner'
}

/** The timers of other processes, whose clocks move with this one's. */
export interface OtherClocks {
  pending(): Pending[]
  /** Moves them on, and fires the timer if it is one of theirs. */
  skip(ms: number, timer: object): void
}

const MAX_TIMERS = 5000

function ownerOf(callers: readonly Caller[]): Pending['owner'] {
  const outside = callers.filter(({ role }) => role !== 'node')
  const foreign = outside.findIndex(({ role }) => role !== 'runner')
  const runners = foreign < 0 ? outside : outside.slice(0, foreign)
  if (runners.slice(0, 3).some(({ site }) => site.getFunctionName() === 'runWithTimeout')) return 'deadline'
  // The runner also makes timers for the tests, as in `vi.waitFor`.
  return runners.length > 0 && foreign < 0 ? 'runner' : 'tests'
}

function moveClock(clock: { now(): number }, leadMs: () => number): Undo {
  const { now } = clock
  const own = Object.getOwnPropertyDescriptor(clock, 'now')
  const moved = (): number => now.call(clock) + leadMs()
  Reflect.defineProperty(clock, 'now', { value: moved, configurable: true, writable: true })
  return () => {
    if (clock.now !== moved) return
    if (own) Reflect.defineProperty(clock, 'now', own)
    else Reflect.deleteProperty(clock, 'now')
  }
}

/** The timers of the process. While all else is idle one can be fired early, and the clock moves with it. */
export class Timers {
  others: OtherClocks | undefined
  private skippedMs = 0
  private readonly timers = new Map<Timeout, { start: number; skippedMs: number }>()
  private restoreDate: Undo | undefined
  /** Fake timers put a `performance` of their own in place for a while. */
  private readonly leading = new WeakSet<object>()
  private readonly context: Pick<Context, 'origins' | 'unseen'>

  constructor(context: Pick<Context, 'origins' | 'unseen'>) {
    this.context = context
  }

  add(timer: object): void {
    if (this.timers.size >= MAX_TIMERS) this.prune()
    if (this.timers.size < MAX_TIMERS)
      this.timers.set(timer as Timeout, { start: -1, skippedMs: this.skippedMs })
  }

  /** Soonest first. */
  pending(): Pending[] {
    const { origins } = this.context
    const probe = this.context.unseen(() => realSetTimeout(() => undefined, 1)) as Timeout
    const now = probe._idleStart
    realClearTimeout(probe)
    this.prune()
    return [...this.timers]
      .map(([timer, known]): Pending => {
        // An interval or a refreshed timer starts over, from the time as it then was.
        if (known.start >= 0 && known.start !== timer._idleStart) known.skippedMs = this.skippedMs
        known.start = timer._idleStart
        const trace = origins.traceOf(timer)
        return {
          timer,
          trace,
          dueInMs: timer._idleStart + timer._idleTimeout - now - (this.skippedMs - known.skippedMs),
          owner: ownerOf(trace ? origins.callers(trace) : []),
        }
      })
      .concat(this.others?.pending() ?? [])
      .sort((a, b) => a.dueInMs - b.dueInMs)
  }

  /** Makes a timer due now. It still fires from Node's own list, in its own async context. */
  fire({ timer, dueInMs, owner }: Pending, extraMs = 0): void {
    const timeout = timer as Timeout
    const delayMs = timeout._idleTimeout
    const skippedMs = Math.max(0, dueInMs) + extraMs
    if (owner === 'tests') {
      this.skip(skippedMs)
      this.others?.skip(skippedMs, timer)
    }
    if (!this.timers.has(timeout)) return
    timeout._idleTimeout = 1
    timeout.refresh()
    timeout._idleTimeout = delayMs
  }

  /**
   * Puts the real date back. `performance.now` keeps its lead: code that has noted when to reconnect by
   * that clock counts on it never running backwards, and would wait for all the time that was skipped.
   */
  reset(): void {
    this.restoreDate?.()
    this.restoreDate = undefined
  }

  /** Moves the clocks on. */
  skip(ms: number): void {
    const before = this.skippedMs
    this.skippedMs += ms
    this.restoreDate ??= moveClock(Date, () => this.skippedMs - before)
    if (!this.leading.has(performance)) moveClock(performance, () => this.skippedMs - before)
    this.leading.add(performance)
  }

  private prune(): void {
    for (const timer of this.timers.keys())
      if (timer._destroyed || timer._idleTimeout < 0) this.timers.delete(timer)
  }
}
