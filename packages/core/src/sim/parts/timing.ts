import { checkKeys } from '../../machine/check-parts.ts'
import { UsageError } from '../../machine/definition.ts'
import { show } from '../../text/show.ts'

/** A time in milliseconds, or the shortest and the longest. */
export type Latency = number | readonly [min: number, max: number]

/** The options of `sim.io`, which describe the real dependency that a fake stands for. */
export interface IoOptions {
  /** `'any'` for a pool or HTTP, which is the default; `'fifo'` for one connection. */
  readonly order?: 'any' | 'fifo' | undefined
  /** How long a call takes. Default `[0, 100]`. */
  readonly latencyMs?: Latency | undefined
  /** The name of the fake in traces. By default it is the name of its class. */
  readonly name?: string | undefined
}

/** The order and latency of `IoOptions`, once they are checked. */
export interface Timing {
  readonly isFifo: boolean
  readonly minMs: number
  readonly maxMs: number
}

/** The timing of a fake that was given no options. */
export const DEFAULT_TIMING: Timing = { isFifo: false, minMs: 0, maxMs: 100 }

/** Refuses a time that is negative or not finite. */
export function checkMs(ms: number, what: string): number {
  if (Number.isFinite(ms) && ms >= 0) return ms
  throw new UsageError(`${what} is ${show(ms)}. Give a number of milliseconds, 0 or more.`)
}

/** Checks an order and a latency, and takes what is left out from `base`. */
export function readTiming(order: unknown, latency: Latency | undefined, key: string, base: Timing): Timing {
  if (order !== undefined && order !== 'any' && order !== 'fifo')
    throw new UsageError(`The order is ${show(order)}. Give 'any' or 'fifo'.`)
  const range = Array.isArray(latency) ? latency : [latency ?? base.minMs, latency ?? base.maxMs]
  const [minMs, maxMs] = [checkMs(range[0], key), checkMs(range[1], key)]
  if (minMs > maxMs) throw new UsageError(`${key} is ${show(latency)}. Give the shortest time first.`)
  return { isFifo: order === undefined ? base.isFifo : order === 'fifo', minMs, maxMs }
}

/** The timing that the options of `sim.io` or `sim.serve` declare. */
export function readIoOptions(options: IoOptions | undefined, owner: string): Timing {
  if (options === undefined) return DEFAULT_TIMING
  checkKeys(options, ['order', 'latencyMs', 'name'], owner)
  return readTiming(options.order, options.latencyMs, 'latencyMs', DEFAULT_TIMING)
}
