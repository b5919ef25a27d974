import vm from 'node:vm'
import { realNowMs } from '@ordeal/io'

/** What a call under the watchdog gave. */
export type Guarded<T> = { readonly hung: true } | { readonly hung: false; readonly value: T }

const script = new vm.Script('call()', { filename: 'node:ordeal-watchdog' })
let context: vm.Context | undefined
let depth = 0
let overheadMs = 0

/** The time that all watchdogs so far have taken to start and to end. On a busy machine each takes milliseconds. */
export const watchdogOverheadMs = (): number => overheadMs

/** Whether the code that is running now will be stopped if it goes on for too long. */
export const isGuarded = (): boolean => depth > 0

/**
 * Calls `fn`, and stops it if it is still running after `timeoutMs`. Stopping skips its `finally`
 * blocks, and cannot interrupt a built-in. A call costs about 0.1 ms, so guard batches.
 */
export function guarded<T>(fn: () => T, timeoutMs: number): Guarded<T> {
  const startMs = realNowMs()
  context ??= vm.createContext({})
  let calledMs = 0
  let ending: { value: T } | { error: unknown } | undefined
  context.call = (): void => {
    calledMs -= realNowMs()
    try {
      ending = { value: fn() }
    } catch (error) {
      ending = { error }
    }
    calledMs += realNowMs()
  }
  const outer = depth++
  try {
    script.runInContext(context, { timeout: Math.min(Math.ceil(timeoutMs), 2 ** 31 - 1) })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
  } finally {
    depth = outer
  }
  if (ending === undefined) return { hung: true }
  if (outer === 0) overheadMs += realNowMs() - startMs - calledMs
  if ('error' in ending) throw ending.error
  return { hung: false, value: ending.value }
}
