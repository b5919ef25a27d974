import type { DeliveryMemory } from '@ordeal/io'
import { type ScheduledHost, scheduled } from './schedule.ts'

/** What a fault asks of the test or run that uses it. */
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

declare const MADE_BY_FAULTS: unique symbol

/** One way in which a dependency can go wrong. Make one with `faults`. */
export interface Fault {
  /** Names it in traces, such as `timeout(FakeDb.query)`. The same in every run. */
  readonly name: string
  /**
   * What earlier releases called it, where that differs. Their traces and tests still hold that name.
   *
   * @internal
   */
  readonly formerName?: string | undefined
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
  /** It acts on this many calls at most, and lets the later ones through: `1` fails once, then succeeds. */
  readonly times?: number
  /** It acts on these calls only, counted from 1 among those that it could act on. */
  readonly calls?: readonly number[]
  /** The chance, from 0 to 1, that it acts on one call. */
  readonly probability?: number
}

/** What every fault on a function accepts. */
export interface CallOptions extends FaultOptions {
  /**
   * Whether a function that is a call's last argument is a callback, `(error, result) => …`, which
   * must get the fault's answer. By default this goes by the name of its first parameter.
   */
  readonly callback?: boolean
}

/** What a kind of fault is made of. Each call that it could act on is first put to `host.admit`. */
interface FaultParts extends Pick<Fault, 'name' | 'formerName'> {
  readonly options: FaultOptions
  install?(host: ScheduledHost): () => void
  switchedOn?(host: FaultHost): void
}

/** Makes a fault of its parts. */
export function defineFault({ name, formerName, options, install, switchedOn }: FaultParts): Fault {
  // One fault may be installed by many tests and runs, and each counts its own calls.
  const installed = new WeakMap<FaultHost, ScheduledHost>()
  const fault: Pick<Fault, 'name' | 'formerName' | 'install' | 'switchedOn'> = {
    name,
    formerName,
    install(host) {
      const own = scheduled(host, options)
      installed.set(host, own)
      return install?.(own) ?? (() => {})
    },
    switchedOn(host) {
      const acting = switchedOn && installed.get(host)?.admit()
      if (acting) switchedOn?.(acting)
    },
  }
  return fault as Fault
}

/** Whether a value that a user passed is a fault. */
export function isFault(value: unknown): value is Fault {
  return typeof (value as Partial<Fault> | null | undefined)?.install === 'function'
}
