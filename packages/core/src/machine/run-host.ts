import type { Delivery } from '@ordeal/io'
import type { ValueSource } from '../choice/source.ts'
import type { CoverageCounter } from '../coverage/counter.ts'
import type { EventLog } from '../events/event-log.ts'
import type { ModelContext } from '../explore/model.ts'
import type { Fault } from '../faults/fault.ts'
import type { World } from '../world/world.ts'
import type { Definition } from './definition.ts'
import type { Snapshots } from './snapshots.ts'
import type { Steering } from './steering.ts'
import type { Swarm } from './swarm.ts'

/** What the runs of one machine share. They follow each other, so a run has all of it to itself. */
export interface RunHost {
  readonly definition: Definition
  readonly context: ModelContext
  /** False for a property, whose runs have one step. */
  readonly isOpenEnded: boolean
  readonly world: World
  readonly deliveries: Map<string, Delivery>
  /** By rule, what its arguments are drawn from, unless that depends on the state. */
  readonly sources: readonly (readonly ValueSource[] | undefined)[]
  readonly swarm: Swarm
  /** Undefined for a property, and where no code has probes. */
  readonly steering: Steering | undefined
  readonly counter: CoverageCounter
  readonly snapshots: Snapshots | undefined
  /** The run must end with a turn of the event loop, in which Node reports unhandled rejections. */
  readonly awaitsStrays: boolean
  /** The run must keep a log of its events. */
  readonly logsSteps: boolean
  /** Hears of an unhandled error from a run that had already ended. */
  readonly onLateStray: (error: unknown) => void
  /** Called after the setup, once for each `.faults()` of the machine. */
  listFaults(list: Definition['faults'][number], state: unknown): readonly Fault[]
  /** Called last, after the teardown, unless the watchdog cut the run off. */
  noteLog(log: EventLog): void
}
