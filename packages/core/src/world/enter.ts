import { intercept, type Undo } from '@ordeal/io'
import { patchTime } from './patch-time.ts'
import { patchTimers } from './patch-timers.ts'
import { watchRealIo } from './watch-real-io.ts'

let searches = 0
let unpatch: Undo | undefined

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
    if (--searches === 0) unpatch?.()
  }
}
