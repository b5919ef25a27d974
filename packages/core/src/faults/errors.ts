import { type Delivery, failAs, whenReady } from '@ordeal/io'
import { ANYTHING, FLAG } from '../options/allowed.ts'
import { type CallFault, callFault, type Hit } from './call-fault.ts'
import type { CaughtCall } from './callback-call.ts'
import type { FaultHost } from './fault-host.ts'
import type { FaultOptions } from './schedule.ts'

/** For a fault that answers without calling its target. */
export interface AsyncOption {
  /**
   * Whether the target returns a promise, so that it must reject and not throw. Needed only for a
   * function that returns one without being declared `async`.
   */
  readonly async?: boolean
}

/** For a fault that fails a call. */
export interface ErrorOptions extends FaultOptions {
  /** The error, or a function that makes one for each call. */
  readonly error?: Error | (() => unknown)
}

/** How the call must fail, by the user's word or else by what is known of the target. */
export function deliveryFor(
  call: CaughtCall,
  host: FaultHost,
  options: AsyncOption,
): Delivery | 'spare' | undefined {
  if (options.async !== undefined) return options.async ? 'promise' : 'value'
  return host.deliveries ? host.deliveries.recall(call.delivery) : call.delivery
}

/** Lets a call through, because throwing where the real one would reject could be a false alarm. */
export function spare(call: CaughtCall, host: FaultHost): unknown {
  try {
    return call.proceed()
  } finally {
    host.deliveries?.learn(call.delivery)
  }
}

/** The user's error, or else one from `fallback`. */
export function errorFor({ error }: ErrorOptions, fallback: () => Error): unknown {
  return error === undefined ? fallback() : typeof error === 'function' ? error() : error
}

const failInstead: Hit<ErrorOptions & AsyncOption> = (call, host, options, name) => {
  const delivery = deliveryFor(call, host, options)
  if (delivery === 'spare') return spare(call, host)
  host.fired()
  const hint = delivery ? '' : '. If its target returns a promise, give the fault { async: true }.'
  return failAs(
    delivery,
    errorFor(options, () => new Error(`Injected by the fault ${name}${hint}`)),
  )
}

/** The call fails, and has no effect. */
export const throws: CallFault<ErrorOptions & AsyncOption> = callFault(
  'throws',
  { error: ANYTHING, async: FLAG },
  failInstead,
)

/** The call has its effect and then fails, as when the reply is lost. */
export const throwsAfter: CallFault<ErrorOptions> = callFault<ErrorOptions>(
  'throwsAfter',
  { error: ANYTHING },
  (call, host, options, name) =>
    whenReady(call.proceed(), () => {
      host.fired()
      throw errorFor(options, () => new Error(`Injected by the fault ${name}`))
    }),
)

/** Options of `faults.intermittent`. */
export interface IntermittentOptions extends ErrorOptions, AsyncOption {
  /** The chance that one call fails. Default 0.5. */
  readonly probability?: number
}

/** Some calls fail, with no effect, and the others go through. */
export const intermittent: CallFault<IntermittentOptions> = callFault<IntermittentOptions>(
  'intermittent',
  { error: ANYTHING, async: FLAG },
  failInstead,
  { probability: 0.5 },
)
