// Taken at load, because tests and their rules install fake timers while the engine runs.
import timers from 'node:timers'

const { hrtime } = process
const { setImmediate } = timers

export const realSetImmediate: typeof setImmediate = setImmediate
export const realSetTimeout: typeof setTimeout = timers.setTimeout
export const realClearTimeout: typeof clearTimeout = timers.clearTimeout
export const realSetInterval: typeof setInterval = timers.setInterval
export const realClearInterval: typeof clearInterval = timers.clearInterval

/** Milliseconds on a clock that no fake timer moves. */
export function realNowMs(): number {
  const [seconds, nanoseconds] = hrtime()
  return seconds * 1e3 + nanoseconds / 1e6
}

/** Waits for a turn of the event loop, by which Node has reported any unhandled rejection. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve))
}
