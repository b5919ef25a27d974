import timers from 'node:timers'
import promises from 'node:timers/promises'
import { promisify } from 'node:util'
import { isFaked, replace, type Undo } from '@ordeal/io'
import type { Clock } from './clock.ts'
import { currentClock } from './clock.ts'
import { Timer } from './timer.ts'

type TimerFunction = (...args: never[]) => unknown
type Closable = { close(): void }
type Options = { readonly signal?: AbortSignal | undefined } | undefined

/** Starts a timer with the delay as Node reads it: whole, and 1 if out of range. */
function start(world: Clock, callback: () => void, delay: unknown, repeats: boolean): Timer {
  const ms = Number(delay)
  const timer = new Timer(world, callback, ms >= 1 && ms < 2 ** 31 ? Math.trunc(ms) : 1, repeats)
  world.arm(timer)
  return timer
}

/** A stand-in for `real` that calls `virtual` inside a run. If that gives nothing, `real` is called. */
function inRuns<A extends unknown[]>(
  virtual: (world: Clock, ...args: A) => unknown,
): (real: TimerFunction) => unknown {
  return (real) => {
    function standIn(this: unknown, ...args: A): unknown {
      const world = currentClock()
      return (world && virtual(world, ...args)) ?? Reflect.apply(real, this, args)
    }
    if (promisify.custom in real) {
      const get = (): unknown => promises[real.name === 'setImmediate' ? 'setImmediate' : 'setTimeout']
      Object.defineProperty(standIn, promisify.custom, { get })
    }
    return Object.defineProperty(standIn, 'name', { value: real.name })
  }
}

function withArguments(callback: TimerFunction, args: readonly unknown[]): () => void {
  return function (this: unknown): void {
    Reflect.apply(callback, this, args)
  }
}

function setTimer(repeats: boolean): (real: TimerFunction) => unknown {
  return inRuns((world, callback: TimerFunction, delay: unknown, ...args: unknown[]) =>
    typeof callback === 'function' ? start(world, withArguments(callback, args), delay, repeats) : undefined,
  )
}

const setImmediate = inRuns((world, callback: TimerFunction, ...args: unknown[]) =>
  typeof callback === 'function' ? world.immediate?.(withArguments(callback, args)) : undefined,
)

function clear(real: (handle: never) => void): (handle: unknown) => void {
  return (handle) => {
    const timer = typeof handle === 'object' ? handle : currentClock()?.numbered.get(Number(handle))
    if (timer instanceof Timer) timer.close()
    else real(handle as never)
  }
}

function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason })
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' })
}

function wait<T>(begin: (done: () => void) => Closable, value: T, options: Options): Promise<T> {
  const signal = options?.signal
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(abortError(signal))
    const abort = (): void => {
      timer.close()
      reject(abortError(signal as AbortSignal))
    }
    const timer = begin(() => {
      signal?.removeEventListener('abort', abort)
      resolve(value)
    })
    signal?.addEventListener('abort', abort, { once: true })
  })
}

function sleep<T>(world: Clock, delay: unknown, value: T, options: Options): Promise<T> {
  return wait((done) => start(world, done, delay, false), value, options)
}

function yieldTurn<T>(world: Clock, value?: T, options?: Options): Promise<T | undefined> | undefined {
  return world.immediate && wait((done) => world.immediate?.(done) as Closable, value, options)
}

async function* ticks<T>(world: Clock, delay: unknown, value: T, options: Options): AsyncGenerator<T> {
  let owed = 0
  let wake: (() => void) | undefined
  const tick = (): void => {
    owed++
    wake?.()
  }
  const timer = start(world, tick, delay, true)
  const nextTick = (done: () => void): Closable => {
    wake = done
    return timer
  }
  try {
    for (;;) {
      if (owed === 0) await wait(nextTick, undefined, options)
      owed--
      yield value
    }
  } finally {
    timer.close()
  }
}

function timeoutSignal(world: Clock, delay: number): AbortSignal | undefined {
  if (!Number.isInteger(delay) || delay < 0) return undefined
  const controller = new AbortController()
  const abort = (): void =>
    controller.abort(new DOMException('The operation was aborted due to timeout', 'TimeoutError'))
  start(world, abort, delay, false).unref()
  return controller.signal
}

/** Puts the timers that a run starts on that run's clock. */
export function patchTimers(): Undo[] {
  if (isFaked(globalThis.setTimeout)) return []
  return [
    ...[globalThis as unknown as typeof timers, timers].flatMap((target) => [
      replace(target, 'setTimeout', setTimer(false)),
      replace(target, 'setInterval', setTimer(true)),
      replace(target, 'setImmediate', setImmediate),
      replace(target, 'clearTimeout', clear),
      replace(target, 'clearInterval', clear),
      replace(target, 'clearImmediate', clear),
    ]),
    replace(promises, 'setTimeout', inRuns(sleep)),
    replace(promises, 'setInterval', inRuns(ticks)),
    replace(promises, 'setImmediate', inRuns(yieldTurn)),
    replace(promises.scheduler, 'yield', inRuns(yieldTurn)),
    replace(
      promises.scheduler,
      'wait',
      inRuns((world, delay: unknown, options: Options) => sleep(world, delay, undefined, options)),
    ),
    replace(AbortSignal, 'timeout', inRuns(timeoutSignal)),
    replace(
      globalThis,
      'fetch',
      inRuns((world, ...args: Parameters<typeof fetch>) => world.fetch?.(...args)),
    ),
  ]
}
