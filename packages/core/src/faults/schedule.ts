import type { FaultHost } from './fault-host.ts'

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

/** What every fault accepts. */
export interface FaultOptions {
  /** Names the fault in traces, in place of a name made from its target and options. */
  readonly name?: string
  /** It acts on this many calls at most, and lets the later ones through: `1` fails once, then succeeds. */
  readonly times?: number
  /** It acts on these calls only, counted from 1 among those that it could act on. */
  readonly calls?: readonly number[]
  /** The chance, from 0 to 1, that it acts on one call. */
  readonly probability?: number
}
