import type { Tape } from '../choice/tape.ts'
import type { ModelCoverage } from '../coverage/model-coverage.ts'
import type { ScheduleCoverage } from '../coverage/schedule-coverage.ts'
import type { LoggedEvent } from '../events/event.ts'
import type { Tuning } from '../guide/tuning.ts'
import { UsageError } from '../machine/definition.ts'
import type { KeyedFailure, Subject } from '../search/subject.ts'
import type { Tally } from '../sites/tally.ts'
import { show } from '../text/show.ts'
import type { Trace, TraceFailure, TraceStep } from '../trace/trace.ts'
import type { ExploreOptions } from './options.ts'

/** The key of a model's way into the engine. A symbol, so that it is no part of what users may call. */
export const START: unique symbol = Symbol.for('ordeal.start')

/** A machine, property or simulation, which `explore` can search and `replay` can run again. */
export interface Model {
  readonly kind: Trace['kind']
  readonly name: string
  readonly [START]: Starter
}

/** Empty in the published types, which would otherwise hold the whole engine. */
interface Starter {
  /** @internal */
  // biome-ignore lint/style/useShorthandFunctionType: only a member can be left out of the types
  (context: ModelContext): ModelRunner
}

/** Whether a value is a model. */
export function isModel(value: unknown): value is Model {
  return typeof value === 'object' && value !== null && START in value
}

/** Refuses anything but a model. */
export function checkModel(value: unknown): Model {
  if (isModel(value)) return value
  throw new UsageError(`${show(value)} is not a machine. Make one with machine(name).setup(…).rule(…).`)
}

/** What the runs of one search or replay share. */
export interface ModelContext {
  readonly options: ExploreOptions
  /** Places are given from here. */
  readonly root: string
  readonly buggifyProb: number
  readonly stepTimeoutMs: number
  readonly tuning: Tuning
  readonly tally: Tally
  /** The run under way is one of the search proper, and so counts for coverage and the report. */
  isCounting: boolean
  readonly countsStates: boolean
  /** Every run should end with a turn of the event loop, even a synchronous one. */
  readonly awaitsStrays: boolean
  /** Hears of an unhandled error from a run that had already ended. */
  readonly onLateStray: (error: unknown) => void
}

/** How a run of a model failed. */
export interface RunFailure extends KeyedFailure {
  /** What was thrown, if anything was. */
  readonly error: unknown
  describe(): TraceFailure
}

/** What a recorded run did. */
export interface Recorded {
  readonly steps: readonly TraceStep[]
  readonly events: readonly LoggedEvent[]
  readonly schedule?: Trace['schedule']
  /** Why it could not follow the steps that it was given. */
  readonly stale: string | undefined
  /** It reached files, sockets or other processes, in a way that Node's async hooks show. */
  readonly usedRealIo: boolean
  /** By step, what the arguments had become when the run ended, if the run changed them. */
  readonly changedArgs?: ReadonlyMap<number, readonly string[]>
}

/**
 * Makes the runs of one model, for one search or replay. To write a run down, the engine calls `record`,
 * then `run` once, and then `recorded`. It reads the coverage and the warnings after the search.
 */
export interface ModelRunner extends Subject<RunFailure> {
  /** Has the next run recorded. Given steps, that run follows them, and needs the script that this gives. */
  record(steps?: readonly TraceStep[]): Tape | undefined
  /** What that run did. `tape` is what it drew. */
  recorded(tape: Tape): Recorded
  /** The steps that the search has taken so far. */
  readonly steps: number
  coverage(failures: number): ModelCoverage
  scheduleCoverage?(): ScheduleCoverage
  warnings?(): string[]
  /** Why a failure might not replay, if the runs have shown a reason. */
  whyFlaky?(): string | undefined
}
