import { intercept, type Patches, type Undo } from '@ordeal/io'
import { patchTime } from './patch-time.ts'
import { patchTimers } from './patch-timers.ts'
import { watchRealIo } from './watch-real-io.ts'

let searches = 0
let unpatch: Undo | undefined
const added = new Map<unknown, Undo>()

/**
 * Makes time, timers and `Math.random` follow the `world` of the caller's scope, for a whole search.
 * Callers with no world keep the real ones. Gives a function that undoes it.
 */
export function enterWorlds(): Undo {
  if (searches++ === 0)
    unpatch = intercept((patches) => patches.add(...patchTime(), ...patchTimers(), watchRealIo()))
  let hasLeft = false
  return () => {
    if (hasLeft) return
    hasLeft = true
    if (--searches > 0) return
    for (const undo of [...added.values()].reverse()) undo()
    added.clear()
    unpatch?.()
  }
}

/** Applies patches that few searches need, unless they are on already, until the search under way ends. */
export function patchForSearch(apply: (patches: Patches) => void): void {
  if (!added.has(apply)) added.set(apply, intercept(apply))
}
