import type { DeliveryMemory } from '@ordeal/io'

/** What a fault asks of the test or run that uses it. */
export interface FaultHost {
  /** Whether a call made now should be hit: the fault is on, and the call is this test's own. */
  isOn(): boolean
  /** Says that the fault has hit a call. */
  fired(): void
  /** A whole number from the tape. The one nearest to zero should be the mildest. */
  choose(min: number, max: number): number
  /** Waits on the run's clock. */
  sleep(ms: number): Promise<void>
  /** Moves what `Date.now` reads, forward or back, without firing timers. */
  shiftClock(ms: number): void
  /** Only a machine has one. */
  readonly deliveries?: DeliveryMemory
}

declare const MADE_BY_FAULTS: unique symbol

/** One way in which a dependency can go wrong. Make one with `faults`. */
export interface Fault {
  /** Names it in traces, such as `timeout(FakeDb.query)`. The same in every run. */
  readonly name: string
  /** Keeps any other object with a name from passing for a fault. */
  readonly [MADE_BY_FAULTS]: true
  /**
   * Patches the target, or throws if it cannot. Gives a function that undoes the patch.
   *
   * @internal
   */
  install(host: FaultHost): () => void
  /**
   * Called each time that it is switched on, for a fault that acts then and not at a call.
   *
   * @internal
   */
  switchedOn?(host: FaultHost): void
}

/** What every fault accepts. */
export interface FaultOptions {
  /** Names the fault in traces, in place of a name made from its target and options. */
  readonly name?: string
}

/** Makes a fault of its parts. */
export function defineFault(parts: Pick<Fault, 'name' | 'install' | 'switchedOn'>): Fault {
  return parts as Fault
}

/** Whether a value that a user passed is a fault. */
export function isFault(value: unknown): value is Fault {
  return typeof (value as Partial<Fault> | null | undefined)?.install === 'function'
}
