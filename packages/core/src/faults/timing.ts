import { failAs, isThenable, systemError } from '@ordeal/io'
import { ANYTHING, FLAG, whole } from '../options/allowed.ts'
import { type CallFault, callFault } from './call-fault.ts'
import { type AsyncOption, deliveryFor, type ErrorOptions, errorFor, spare } from './errors.ts'
import { defineFault, type Fault } from './fault.ts'
import type { FaultHost } from './fault-host.ts'
import { checkAndName, MAX_DELAY_MS } from './options.ts'
import type { FaultOptions } from './schedule.ts'

const DELAY = whole(0, MAX_DELAY_MS)
const HOUR_S = 3600

/** Options of `faults.timeout`. */
export interface TimeoutOptions extends ErrorOptions, AsyncOption {
  /** How long the call waits before it fails. Default 0. */
  readonly ms?: number
}

/** The call fails with `ETIMEDOUT`, and has no effect. */
export const timeout: CallFault<TimeoutOptions> = callFault<TimeoutOptions>(
  'timeout',
  { ms: DELAY, error: ANYTHING, async: FLAG },
  (call, host, options) => {
    const delivery = deliveryFor(call, host, options)
    if (delivery === 'spare') return spare(call, host)
    host.fired()
    const { ms = 0 } = options
    const error = errorFor(options, () => systemError('ETIMEDOUT', 'read'))
    if (ms > 0 && delivery === 'promise') return host.sleep(ms).then(() => Promise.reject(error))
    if (ms > 0) host.shiftClock(ms)
    return failAs(delivery, error)
  },
)

/** Holds back an answer. A synchronous call cannot wait, so the clock moves on as if it had. */
function answerLate(result: unknown, host: FaultHost, ms: number): unknown {
  if (ms === 0) return result
  if (isThenable(result)) return Promise.resolve(result).finally(() => host.sleep(ms))
  host.shiftClock(ms)
  return result
}

/** Options of `faults.slow`. */
export interface SlowOptions extends FaultOptions {
  /** How late the answer is. Default 1000. */
  readonly ms?: number
}

/** The call has its effect at once, and answers late. */
export const slow: CallFault<SlowOptions> = callFault<SlowOptions>(
  'slow',
  { ms: DELAY },
  (call, host, { ms = 1000 }) => {
    const result = call.proceed()
    if (ms > 0) host.fired()
    return answerLate(result, host, ms)
  },
)

/** Options of `faults.jitter`. */
export interface JitterOptions extends FaultOptions, AsyncOption {
  /** The longest delay of one call. Default 100. */
  readonly maxMs?: number
}

/** Each call is delayed by its own amount, before and after its effect, so calls overtake each other. */
export const jitter: CallFault<JitterOptions> = callFault<JitterOptions>(
  'jitter',
  { maxMs: DELAY, async: FLAG },
  (call, host, options) => {
    const totalMs = host.choose(0, options.maxMs ?? 100)
    if (totalMs === 0) return call.proceed()
    host.fired()
    // Drawn for every target, so that the tape does not depend on what is known of this one.
    const beforeMs = host.choose(0, totalMs)
    if (beforeMs === 0 || deliveryFor(call, host, options) !== 'promise') {
      return answerLate(call.proceed(), host, totalMs)
    }
    return host.sleep(beforeMs).then(() => answerLate(call.proceed(), host, totalMs - beforeMs))
  },
)

/** Options of `faults.clockJump`. */
export interface ClockJumpOptions extends FaultOptions {
  /** How far the clock jumps, back if negative. By default each jump is up to an hour either way. */
  readonly ms?: number
}

/** `Date.now` jumps each time that the fault is switched on. Timers keep their pace. */
export function clockJump(options: ClockJumpOptions = {}): Fault {
  const limitMs = 1000 * 366 * 24 * HOUR_S * 1000
  return defineFault({
    name: checkAndName('clockJump', undefined, options, { ms: whole(-limitMs, limitMs) }),
    options,
    switchedOn(host) {
      host.shiftClock(options.ms ?? (host.choose(-HOUR_S, HOUR_S) || 1) * 1000)
      host.fired()
    },
  })
}
