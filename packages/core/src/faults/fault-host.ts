import type { DeliveryMemory } from '@ordeal/io'

/**
 * What a fault asks of the test or run that uses it. For each call of its target a fault asks `isOn`,
 * then `allows`, and calls `fired` only if it goes on to act. It may ask `isOn` from any async context.
 */
export interface FaultHost {
  /** Whether a call made now should be hit: the fault is on, and the call is this test's own. */
  isOn(): boolean
  /** Hears of each call that the fault could act on, and spares it by giving false. */
  allows?(): boolean
  /** Says that the fault has hit a call. `call` is its number among those that the fault could act on. */
  fired(call?: number): void
  /** A whole number from the tape. The one nearest to zero should be the mildest. */
  choose(min: number, max: number): number
  /** Waits on the run's clock. */
  sleep(ms: number): Promise<void>
  /** Moves what `Date.now` reads, forward or back, without firing timers. */
  shiftClock(ms: number): void
  /** Only a machine has one. */
  readonly deliveries?: DeliveryMemory
}
