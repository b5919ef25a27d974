import { AsyncResource } from 'node:async_hooks'
import timers from 'node:timers'
import { currentScope, type Scope } from '../sites/scope.ts'
import type { HeapNode } from './heap.ts'

const { setTimeout: realSetTimeout, setInterval: realSetInterval, clearTimeout: realClearTimeout } = timers

/** Far above the ids of real timers, so that `clearTimeout(id)` can tell the two apart. */
let nextId = 2 ** 40

/** What a timer uses of its clock. */
export interface TimerQueue {
  /** The timers that code knows by number. */
  readonly numbered: Map<number, Timer>
  /** Queues a timer that is not queued. The queue takes it off again before it calls `fire`. */
  arm(timer: Timer): void
  /** Takes a timer off the queue. It may be off already. */
  disarm(timer: Timer): void
}

/** A timer on a virtual clock, with the methods of Node's `Timeout`. It keeps its async context. */
export class Timer extends AsyncResource {
  readonly id: number = nextId++
  readonly delayMs: number
  readonly repeats: boolean
  clock: TimerQueue
  dueMs = 0
  node: HeapNode<Timer> | undefined
  /** What stands for its next firing in a simulation. */
  event: object | undefined
  private callback: (() => void) | undefined
  private isReferenced = true
  private real: NodeJS.Timeout | undefined

  constructor(clock: TimerQueue, callback: () => void, delayMs: number, repeats: boolean) {
    super('VirtualTimer')
    this.clock = clock
    this.callback = callback
    this.delayMs = delayMs
    this.repeats = repeats
  }

  /** Calls the callback. Its clock has taken it off the queue. */
  fire(): void {
    try {
      if (this.callback) this.runInAsyncScope(this.callback, this)
    } finally {
      if (this.repeats && this.callback && this.node?.index === -1)
        this.runInAsyncScope(this.clock.arm, this.clock, this)
    }
  }

  ref(): this {
    this.isReferenced = true
    this.real?.ref()
    return this
  }

  unref(): this {
    this.isReferenced = false
    this.real?.unref()
    return this
  }

  hasRef(): boolean {
    return this.isReferenced
  }

  /** A library may keep one timer for good, so it goes on the clock of whoever refreshes it. */
  refresh(): this {
    if (!this.callback) return this
    this.stop()
    const scope: (Scope & { readonly world?: TimerQueue }) | undefined = currentScope()
    const clock = scope?.world
    if (clock) {
      this.clock = clock
      clock.arm(this)
    } else {
      this.real = (this.repeats ? realSetInterval : realSetTimeout)(this.callback, this.delayMs)
      if (!this.isReferenced) this.real.unref()
    }
    return this
  }

  close(): this {
    this.callback = undefined
    this.stop()
    this.clock.numbered.delete(this.id)
    return this
  }

  [Symbol.toPrimitive](): number {
    if (this.callback) this.clock.numbered.set(this.id, this)
    return this.id
  }

  [Symbol.dispose](): void {
    this.close()
  }

  private stop(): void {
    this.clock.disarm(this)
    if (this.real) realClearTimeout(this.real)
  }
}
