import { types } from 'node:util'
import { isThenable } from '@ordeal/io'
import { UsageError } from '../../machine/definition.ts'
import { show } from '../../text/show.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import { Device, type InFlight } from './device.ts'
import { type IoOptions, readIoOptions } from './timing.ts'

type FakeMethod = (...args: unknown[]) => unknown

function isAsync(method: FakeMethod & { getMockImplementation?(): unknown }): boolean {
  const inner = method.getMockImplementation?.() ?? method
  return types.isAsyncFunction(inner) && !types.isGeneratorFunction(inner)
}

function schedule(device: Device, name: string, method: FakeMethod, self: unknown): FakeMethod {
  const perform = (...args: unknown[]): unknown => Reflect.apply(method, self, args)
  if (isAsync(method)) return (...args) => device.call(name, args, perform)
  // Only a call tells whether a plain function gives a promise. By then it has taken effect.
  return (...args) => {
    const result = perform(...args)
    if (!isThenable(result)) return result
    const kept = Promise.resolve(result)
    kept.catch(() => {})
    return device.call(name, args, () => kept)
  }
}

/** A stand-in for an object or a function, whose async calls the scheduler orders. */
export function scheduledIo<T extends object>(
  scheduler: Scheduler,
  inFlight: InFlight,
  target: T,
  options: IoOptions | undefined,
): T {
  if (Object(target) !== target || isThenable(target as unknown))
    throw new UsageError(
      `sim.io got ${show(target)}. Give it an object with async methods, or an async function.`,
    )
  const timing = readIoOptions(options, 'sim.io')
  if (typeof target === 'function') {
    const device = new Device(
      scheduler,
      inFlight,
      options?.name ?? ((target as FakeMethod).name || 'io'),
      timing,
    )
    return schedule(device, '', target as FakeMethod, undefined) as T
  }
  const className = target.constructor?.name
  const device = new Device(
    scheduler,
    inFlight,
    options?.name ?? (className === 'Object' ? '' : className),
    timing,
  )
  const scheduled = new Map<unknown, FakeMethod>()
  // A proxy may not stand in for the members of a frozen object, so its own target is an empty one.
  return new Proxy({} as T, {
    get(_, key): unknown {
      const value = Reflect.get(target, key)
      if (typeof value !== 'function' || key === 'constructor') return value
      let method = scheduled.get(value)
      if (!method) {
        method = schedule(device, String(key), value as FakeMethod, target)
        scheduled.set(value, method)
      }
      return method
    },
    set: (_, key, value) => Reflect.set(target, key, value),
    has: (_, key) => key in target,
    defineProperty: (_, key, member) => Reflect.defineProperty(target, key, member),
    deleteProperty: (_, key) => Reflect.deleteProperty(target, key),
    ownKeys: () => Reflect.ownKeys(target),
    getPrototypeOf: () => Reflect.getPrototypeOf(target),
    getOwnPropertyDescriptor(_, key): PropertyDescriptor | undefined {
      const own = Reflect.getOwnPropertyDescriptor(target, key)
      return own && { ...own, configurable: true }
    },
  })
}
