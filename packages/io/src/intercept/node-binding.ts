import { nextTurn } from '../real-time.ts'
import { type Call, patchMethod, type Switch } from './patch.ts'

const bindings = new Map<string, object>()

/**
 * The layer beneath a built-in module, through which every form of a call passes. Patching the
 * module would miss a function that was destructured or promisified at load, as graceful-fs does,
 * and every named import on Vitest's vm pools, which copy a built-in's exports.
 */
export function nodeBinding(name: 'fs' | 'spawn_sync'): object {
  let binding = bindings.get(name)
  if (binding === undefined) {
    try {
      binding = (process as unknown as { binding(name: string): object }).binding(name)
    } catch (cause) {
      throw new Error(
        "Faults on files and processes need Node's process.binding, which this runtime refuses.",
        {
          cause,
        },
      )
    }
    bindings.set(name, binding)
  }
  return binding
}

/** Patches those of the methods that this version of Node has, and gives one undoing for all. */
export function patchMethods(
  owner: object,
  keys: readonly string[],
  host: Switch,
  hit: (call: Call, key: string) => unknown,
): () => void {
  const undos = keys
    .filter((key) => typeof Reflect.get(owner, key) === 'function')
    .map((key) => patchMethod(owner, key, { host, hit: (call) => hit(call, key) }))
  return () => {
    for (const undo of undos) undo?.()
  }
}

/** Calls back on a later turn and outside a promise, where what a listener throws is uncaught as ever. */
export function onLaterTurn(callback: () => void): void {
  nextTurn().then(() => queueMicrotask(callback))
}
