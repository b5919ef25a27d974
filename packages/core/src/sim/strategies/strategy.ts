import type { Rng } from '../../choice/rng.ts'
import type { SimEvent } from '../schedule/event.ts'

/** The events that may run now, of which there are at least two. */
export interface Ready {
  readonly count: number
  /** The one at 0 has the lowest rank. The others are in no order. */
  at(index: number): SimEvent
  rerank(event: SimEvent, rank: number): void
  /** All of them, in an order that depends on the schedule alone. It takes time in their number. */
  all(): SimEvent[]
}

/**
 * Invents the decisions of a search. A replay needs none, as the tape has what it decided.
 *
 * One object serves run after run. Each run calls `startRun` first, and then the other methods in any
 * order. For each event the order is `rank`, `pick`, `delayMs`, and a call is left out where there is
 * nothing to decide. All randomness must come from the `rng` of `startRun`.
 */
export interface Strategy {
  startRun(rng: Rng): void
  /** Asked once, when an event may first run. */
  rank(event: SimEvent): number
  /** Gives one of `ready`. `plain` is what would run with no preemption. */
  pick(ready: Ready, plain: SimEvent): SimEvent
  /** How much longer than it must the picked event takes, from 0 to `maxMs`. */
  delayMs(maxMs: number): number
  /** Whether a fault strikes. */
  chance(probability: number): boolean
  /** One of `count` ways in which a fault can turn out. */
  choose(count: number): number
}
