import type { FaultHost, FaultOptions } from './fault.ts'

/** A fault's host, which also knows the calls that the fault's options ask it to act on. */
export interface ScheduledHost extends FaultHost {
  /**
   * Counts a call that the fault could act on. Gives the host to act through, or undefined where the
   * call must go on untouched.
   */
  admit(): FaultHost | undefined
}

const CHANCE_STEPS = 1000

/** Applies `calls`, `probability` and `times`, in that order, to one installation of a fault. */
export function scheduled(host: FaultHost, { calls, probability, times }: FaultOptions): ScheduledHost {
  const listed = calls && new Set(calls)
  let [call, admitted] = [0, 0]
  const isWanted = (): boolean => {
    if (listed?.has(call) === false || admitted === times) return false
    if (probability === undefined) return true
    // The high draws act, so that shrinking towards zero spares the call.
    return host.choose(0, CHANCE_STEPS - 1) >= CHANCE_STEPS - Math.ceil(probability * CHANCE_STEPS)
  }
  const through = (fired: () => void): FaultHost => ({
    isOn: () => host.isOn(),
    choose: (min, max) => host.choose(min, max),
    sleep: (ms) => host.sleep(ms),
    shiftClock: (ms) => host.shiftClock(ms),
    deliveries: host.deliveries,
    fired,
  })
  return {
    ...through(() => host.fired()),
    admit() {
      const number = ++call
      const isAllowed = host.allows?.() ?? true
      if (!isWanted()) return undefined
      // A call that the host spares still counts, so that sparing it moves the fault to no other.
      admitted++
      return isAllowed ? through(() => host.fired(number)) : undefined
    },
  }
}
