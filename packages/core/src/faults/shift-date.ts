import { LayerStack, patchMethod } from '@ordeal/io'
import type { FaultHost } from './fault-host.ts'

/**
 * Makes `Date` read `offsetMs()` later, in the calls for which the host is on, over the real clock
 * or a fake one. For a host with no virtual clock of its own. Gives its undoing.
 */
export function shiftDate(host: FaultHost, offsetMs: () => number): () => void {
  // `Date` itself may be another test's stand-in by now.
  const real = (LayerStack.behind(Date)?.real() ?? Date) as DateConstructor
  const undos = [
    patchMethod(real, 'now', { host, hit: (call) => (call.proceed() as number) + offsetMs() }),
    patchMethod(globalThis, 'Date', {
      host,
      hit: () => new Date().toString(),
      beforeNew: (args) => (args.length === 0 ? [real.now()] : args),
    }),
  ]
  return () => {
    for (const undo of undos) undo?.()
  }
}
