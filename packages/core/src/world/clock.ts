import { Rng } from '../choice/rng.ts'
import { currentScope, type Scope } from '../sites/scope.ts'
import { Heap } from './heap.ts'
import type { RealIo } from './real-io.ts'
import { Timer, type TimerQueue } from './timer.ts'

/** What `Date.now` reads when a run starts. It is fixed, so that a saved failure replays on any day. */
export const START_MS: number = Date.UTC(2025, 0, 1)
/** Code that spins on the clock must end, so past this many reads of one instant, reading takes time. */
const FREE_READS = 10_000
const READS_PER_MS = 1000

/** The time, timers and random numbers of one run at a time. A subclass decides when timers fire. */
export abstract class Clock implements TimerQueue {
  /** Virtual time since the run began. */
  elapsedMs = 0
  /** The timers that code knows by number. */
  readonly numbered = new Map<number, Timer>()
  /** Hears of the real work that the run starts. */
  abstract readonly io: RealIo
  /** Stands in for `setImmediate`, where the real one will not do. */
  immediate?(callback: () => void): object
  /** Stands in for `fetch`, where the real one will not do. */
  fetch?(...args: Parameters<typeof fetch>): Promise<Response>
  protected readonly timers = new Heap<Timer>()
  protected hasBeenRead = false
  private reads = 0
  private shiftMs = 0
  private armed = 0
  private seed = 0
  private isSeeded = false
  private rng: Rng | undefined

  /** Starts a run, and drops the timers of the last. */
  reset(seed: number): void {
    this.seed = seed
    this.isSeeded = false
    this.elapsedMs = this.shiftMs = this.reads = 0
    if (this.armed === 0) return
    this.armed = 0
    this.timers.clear()
    this.numbered.clear()
  }

  get hasUsedRandom(): boolean {
    return this.isSeeded
  }

  /** The run's `Math.random`. */
  random(): number {
    this.rng ??= new Rng(0)
    if (!this.isSeeded) this.rng.reseed(this.seed)
    this.isSeeded = true
    return this.rng.below(2 ** 53) / 2 ** 53
  }

  /** The monotonic time, as code under test reads it. */
  read(): number {
    this.hasBeenRead = true
    if (++this.reads > FREE_READS && this.reads % READS_PER_MS === 0) this.elapsedMs++
    return this.elapsedMs
  }

  /** The run's `Date.now`. */
  wallMs(): number {
    return Math.floor(START_MS + this.shiftMs + this.read())
  }

  /** Moves what `Date.now` reads, forward or back, without firing timers. */
  shiftClock(ms: number): void {
    this.shiftMs += ms
  }

  /** Waits on this clock. */
  sleep(ms: number): Promise<void> {
    return new Promise((resolve) => this.arm(new Timer(this, resolve, Math.max(0, ms), false)))
  }

  /** Queues a timer. One that is `last` follows all others of its instant. */
  arm(timer: Timer, last = false): void {
    timer.dueMs = this.elapsedMs + timer.delayMs
    timer.node = this.timers.add(timer, timer.dueMs, ++this.armed + (last ? 2 ** 40 : 0))
  }

  disarm(timer: Timer): void {
    this.timers.remove(timer.node)
  }

  /** Time never goes back. */
  moveTo(ms: number): void {
    if (ms <= this.elapsedMs) return
    this.elapsedMs = ms
    this.reads = 0
  }
}

/** A scope whose code may have a virtual clock and random numbers in place of the real ones. */
export interface ClockedScope extends Scope {
  readonly world?: Clock | undefined
}

/** The virtual clock of the code that is running, if it has one. */
export function currentClock(): Clock | undefined {
  const scope: ClockedScope | undefined = currentScope()
  return scope?.world
}
