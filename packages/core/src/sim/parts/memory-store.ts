import { currentScope } from '../../sites/scope.ts'
import { copyData } from '../plain-data.ts'
import { TaskScope } from '../task-scope.ts'
import type { Device } from './device.ts'
import type { Store } from './store.ts'

function storeOver(device: Pick<Device, 'call'>): Store {
  const values = new Map<string, unknown>()
  return {
    get: <T>(key: string, fallback?: T) =>
      device.call('get', [key], () => (values.has(key) ? copyData(values.get(key) as T) : fallback)),
    put: (key, value) => device.call('put', [key, value], (_, sent) => void values.set(key, copyData(sent))),
    erase: (key) => device.call('erase', [key], () => values.delete(key)),
    info: () => device.call('info', [], () => ({ count: values.size, keys: [...values.keys()] })),
  }
}

/** A store whose calls the scheduler orders. */
export function scheduledStore(device: Device): Store {
  return storeOver(device)
}

let ordinary: Store | undefined

function current(): Store {
  const scope = currentScope()
  if (scope instanceof TaskScope) return scope.life?.node.store ?? scope.host.store
  ordinary ??= storeOver({ call: (_, args, perform) => Promise.resolve(perform(...args)) })
  return ordinary
}

/**
 * Returns the key-value store of the simulated node whose code is running. Outside a simulation it is one
 * ordinary map.
 */
export const nodeStore: Store = {
  get: <T>(key: string, fallback?: T) => current().get(key, fallback),
  put: (key, value) => current().put(key, value),
  erase: (key) => current().erase(key),
  info: () => current().info(),
}
