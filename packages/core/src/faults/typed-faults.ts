// The faults whose arguments take their types from the target.

import { type Callable, failAs, isThenable, whenReady } from '@ordeal/io'
import { ANYTHING } from '../options/allowed.ts'
import { show } from '../text/show.ts'
import {
  type AnyFunction,
  type ArgumentsOf,
  type ExportName,
  faultOn,
  type MethodName,
  type ReturnOf,
  takeTarget,
} from './call-fault.ts'
import type { CallOptions, Fault } from './fault.ts'
import { changingResult, corrupted, emptied } from './results.ts'
import type { FaultOptions } from './schedule.ts'

type Untyped = (...args: unknown[]) => unknown

/** Options of `faults.returnsEmpty`. */
export interface EmptyOptions<F> extends CallOptions {
  /** What empty means for this target, such as `null` or `{ rows: [] }`. */
  readonly value?: Awaited<ReturnOf<F>>
}

/** The call happens, and answers with an empty string, list, `Map` or `Set`, or else `undefined`. */
export function returnsEmpty<F extends AnyFunction = Untyped>(
  target: ExportName,
  options?: EmptyOptions<F>,
): Fault
export function returnsEmpty<T extends object, Key extends MethodName<T>>(
  object: T,
  method: Key,
  options?: EmptyOptions<T[Key]>,
): Fault
export function returnsEmpty(...args: unknown[]): Fault {
  const [target, given] = takeTarget('returnsEmpty', args)
  const hit = changingResult<EmptyOptions<Untyped>>((result, _, options) =>
    'value' in options ? options.value : emptied(result),
  )
  return faultOn('returnsEmpty', target, given, { value: ANYTHING }, hit)
}

/** Gives a wrong result, from the right one and the call's arguments. It must not change the right one. */
export type Corruption<F> = (result: Awaited<ReturnOf<F>>, ...args: ArgumentsOf<F>) => Awaited<ReturnOf<F>>

/** The call happens, and its result is changed: by `change`, or else in one character, byte or number. */
export function corrupts(target: ExportName, options?: CallOptions): Fault
export function corrupts<F extends AnyFunction = Untyped>(
  target: ExportName,
  change: Corruption<F>,
  options?: CallOptions,
): Fault
export function corrupts<T extends object, Key extends MethodName<T>>(
  object: T,
  method: Key,
  change: Corruption<T[Key]>,
  options?: CallOptions,
): Fault
export function corrupts<T extends object>(object: T, method: MethodName<T>, options?: CallOptions): Fault
export function corrupts(...args: unknown[]): Fault {
  const [target, change, options] = takeTarget('corrupts', args)
  if (typeof change !== 'function') {
    return faultOn<CallOptions>('corrupts', target, change ?? options, {}, changingResult(corrupted))
  }
  return faultOn<CallOptions>('corrupts', target, options, {}, (call, host) => {
    return whenReady(call.proceed(), (result) => {
      // Even if it gives the same object back, it may have changed it.
      host.fired()
      return change(result, ...call.args)
    })
  })
}

/** Stands in for a call. `real` is the target, bound to its object. */
export type Replacement<F> = (
  real: (...args: ArgumentsOf<F>) => ReturnOf<F>,
  ...args: ArgumentsOf<F>
) => ReturnOf<F>

/** Replaces the target with your own function while the fault is on. */
export function custom<F extends AnyFunction = Untyped>(
  target: ExportName,
  replacement: Replacement<F>,
  options?: FaultOptions,
): Fault
export function custom<T extends object, Key extends MethodName<T>>(
  object: T,
  method: Key,
  replacement: Replacement<T[Key]>,
  options?: FaultOptions,
): Fault
export function custom(...args: unknown[]): Fault {
  const [target, replacement, options] = takeTarget('custom', args)
  if (typeof replacement !== 'function') {
    throw new TypeError(`faults.custom needs a function to take the call, and got ${show(replacement)}.`)
  }
  return faultOn<FaultOptions>(
    'custom',
    target,
    options,
    {},
    (call, host) => {
      host.fired()
      const real: Callable = (...passed) => call.proceed(passed)
      try {
        const result: unknown = replacement.call(call.self, real, ...call.args)
        return call.delivery === 'promise' && !isThenable(result) ? Promise.resolve(result) : result
      } catch (error) {
        return failAs(call.delivery, error)
      }
    },
    { isRaw: true },
  )
}
