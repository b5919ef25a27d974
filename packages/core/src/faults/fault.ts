import type { FaultHost } from './fault-host.ts'
import { type FaultOptions, type ScheduledHost, scheduled } from './schedule.ts'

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
