import timers from 'node:timers'
import { realNowMs } from '@ordeal/io'
import { Clock } from './clock.ts'
import { RealIo } from './real-io.ts'
import { Timer } from './timer.ts'

const { setImmediate: realSetImmediate, setTimeout: realSetTimeout } = timers

/** The most timers that may fire within one step. */
const MAX_TIMERS_PER_STEP = 100_000
/** How long real I/O holds the clock still. After that, virtual time passes as fast as real time. */
const IO_PATIENCE_MS = 1000

/** Says that timers kept firing and the step never finished. */
export class Stalled extends Error {
  override name = 'Stalled'
}

/** The clock of a machine or property: time passes only when a step can do nothing but wait for it. */
export class World extends Clock {
  readonly io: RealIo = new RealIo()
  /** Rejects each step that is being settled. */
  private readonly waiting = new Set<(error: unknown) => void>()
  private isTurning = false
  private fired = 0
  private heldSince: { realMs: number; virtualMs: number } | undefined

  override reset(seed: number): void {
    super.reset(seed)
    if (this.waiting.size > 0) this.waiting.clear()
    this.io.reset()
  }

  override arm(timer: Timer, last = false): void {
    super.arm(timer, last)
    this.wake()
  }

  /**
   * Awaits a step, and jumps to the next timer whenever nothing else can make progress. An error
   * from a timer's callback rejects it.
   */
  settle<T>(pending: PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.waiting.size === 0) {
        this.fired = 0
        this.heldSince = undefined
      }
      this.waiting.add(reject)
      this.wake()
      const leave = (): void => {
        if (this.waiting.delete(reject) && this.waiting.size === 0) this.io.forget()
      }
      pending.then(
        (value) => {
          leave()
          resolve(value)
        },
        (error) => {
          leave()
          reject(error)
        },
      )
    })
  }

  /** Lets this much time pass, and fires the timers that fall in it. */
  advance(ms: number): Promise<void> {
    if (!(ms >= 0 && Number.isFinite(ms)))
      throw new RangeError(`Cannot advance the clock by ${ms} ms. Give a finite number, 0 or more.`)
    return this.settle(new Promise((resolve) => this.arm(new Timer(this, resolve, ms, false), true)))
  }

  private wake(): void {
    if (this.isTurning || this.timers.size === 0 || this.waiting.size === 0) return
    this.isTurning = true
    this.io.unwatched(() => realSetImmediate(this.turn))
  }

  /** Runs in a turn of its own, so every promise job that could run has run. */
  private readonly turn = (): void => {
    this.isTurning = false
    const timer = this.timers.first
    if (timer === undefined || this.waiting.size === 0) return
    if (this.isHeld(timer)) {
      this.isTurning = true
      this.io.unwatched(() =>
        this.io.isImminent() ? realSetImmediate(this.turn) : realSetTimeout(this.turn, 1),
      )
      return
    }
    try {
      if (++this.fired > MAX_TIMERS_PER_STEP) {
        throw new Stalled(
          `The step was still waiting after ${MAX_TIMERS_PER_STEP} timers and ${this.elapsedMs} ms of virtual time.`,
        )
      }
      this.disarm(timer)
      this.moveTo(timer.dueMs)
      timer.fire()
    } catch (error) {
      for (const reject of this.waiting) reject(error)
      this.waiting.clear()
    }
    this.wake()
  }

  /** Whether real I/O might still finish before this timer would fire in real life. */
  private isHeld(timer: Timer): boolean {
    if (this.io.pending() === undefined) {
      this.heldSince = undefined
      return this.io.silenceMs() < Math.min(timer.dueMs - this.elapsedMs, IO_PATIENCE_MS)
    }
    this.heldSince ??= { realMs: realNowMs(), virtualMs: this.elapsedMs }
    return realNowMs() - this.heldSince.realMs < IO_PATIENCE_MS + timer.dueMs - this.heldSince.virtualMs
  }
}
