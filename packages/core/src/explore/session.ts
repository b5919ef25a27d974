import { nextTurn } from '@ordeal/io'
import type { Tape } from '../choice/tape.ts'
import { feedback } from '../guide/feedback.ts'
import { resolveTuning, type TuningOptions } from '../guide/tuning.ts'
import { Driver, type Running, STEP_TIMEOUT_MS } from '../search/drive.ts'
import { DISCARDED } from '../search/subject.ts'
import { watch } from '../search/watch.ts'
import { claimStrays } from '../sites/strays.ts'
import { Tally } from '../sites/tally.ts'
import type { Trace, TraceOrigin, TraceStep } from '../trace/trace.ts'
import { enterWorlds } from '../world/enter.ts'
import {
  type Model,
  type ModelContext,
  type ModelRunner,
  type Recorded,
  type RunFailure,
  START,
} from './model.ts'
import { checkOptions, type ExploreOptions } from './options.ts'

/** What the plugin and the commands know, and a script does not. */
export interface SessionSurroundings {
  /** The project's root. Default: the working directory. */
  readonly root?: string | undefined
  /** The file that defines the model, from the root. */
  readonly file?: string | undefined
  readonly origin?: TraceOrigin | undefined
  /** Makes each run, such as between a test's hooks. */
  readonly aroundRun?: (<Result>(run: () => Result | Promise<Result>) => Promise<Result>) | undefined
  readonly buggifyProb?: number | undefined
  readonly tuning?: TuningOptions | undefined
  /** Count distinct states, though no threshold asks for it. */
  readonly countsStates?: boolean | undefined
  /** Takes the counts of properties and sites. */
  readonly tally?: Tally | undefined
}

/** The surroundings for a replay of a trace. */
export function surroundingsFor(trace: Trace, given: SessionSurroundings): SessionSurroundings {
  return {
    ...given,
    file: given.file ?? trace.file,
    origin: given.origin ?? trace.origin,
    buggifyProb: trace.buggifyProb ?? given.buggifyProb,
  }
}

/** A recorded run, and how it ended. */
export interface RecordedRun extends Recorded {
  readonly failure: RunFailure | undefined
  /** A precondition turned it away. */
  readonly isDiscarded: boolean
  readonly tape: Tape
}

/** The runs of one model for one search or replay. */
export class Session {
  readonly runner: ModelRunner
  readonly context: ModelContext
  /** An error that nobody handled, from a run that had ended by the time Node reported it. */
  lateStray: { error: unknown } | undefined
  private readonly model: Model
  private readonly file: string | undefined
  private readonly origin: TraceOrigin | undefined

  constructor(
    model: Model,
    options: ExploreOptions,
    surroundings: SessionSurroundings,
    awaitsStrays = false,
  ) {
    checkOptions(options, model)
    this.model = model
    this.file = surroundings.file
    this.origin = surroundings.origin
    this.context = {
      options,
      root: surroundings.root ?? process.cwd(),
      buggifyProb: surroundings.buggifyProb ?? 0.1,
      stepTimeoutMs: options.stepTimeoutMs ?? STEP_TIMEOUT_MS,
      tuning: resolveTuning({
        ...surroundings.tuning,
        maxSteps: options.steps ?? surroundings.tuning?.maxSteps,
      }),
      tally: new Tally(),
      isCounting: false,
      countsStates: options.coverage !== undefined || surroundings.countsStates === true,
      awaitsStrays,
      onLateStray: (error) => {
        this.lateStray ??= { error }
      },
    }
    this.runner = model[START](this.context)
    if (surroundings.aroundRun) this.wrapRuns(surroundings.aroundRun)
  }

  private wrapRuns(aroundRun: NonNullable<SessionSurroundings['aroundRun']>): void {
    const run = this.runner.run.bind(this.runner)
    this.runner.run = async (choices) => {
      // The driver's watchdog covers only what starts at once, and a slow hook is no hung step.
      await undefined
      return aroundRun(() => {
        watch.isCareful = true
        watch.progress++
        return run(choices)
      })
    }
  }

  /** Makes one recorded run, of a tape or of the steps of a trace. */
  *record(
    driver: Driver<RunFailure>,
    source: { tape: Tape } | { steps: readonly TraceStep[] },
  ): Running<RunFailure, RecordedRun> {
    const script = this.runner.record('steps' in source ? source.steps : undefined)
    const ending = yield { script: 'tape' in source ? source.tape : script }
    const tape = driver.choices.tape()
    return {
      ...this.runner.recorded(tape),
      failure: ending === DISCARDED ? undefined : ending,
      isDiscarded: ending === DISCARDED,
      tape,
    }
  }

  /** Makes runs outside a search. */
  async drive<Result>(running: (driver: Driver<RunFailure>) => Running<RunFailure, Result>): Promise<Result> {
    const driver = new Driver(this.runner, this.context.stepTimeoutMs)
    // Only for the probes that stop endless loops.
    feedback.start(driver.choices, 1)
    try {
      return await driver.drive(running(driver))
    } finally {
      feedback.stop()
    }
  }

  traceOf({ steps, events, schedule }: Recorded, failure: RunFailure, seed: number): Trace {
    const { kind, name } = this.model
    return {
      kind,
      name,
      file: this.file,
      ...(this.origin && { origin: this.origin }),
      seed,
      ...(kind === 'simulation' && { buggifyProb: this.context.buggifyProb }),
      failure: failure.describe(),
      steps,
      events,
      ...(schedule && { schedule }),
    }
  }
}

let lastTurn: Promise<unknown> = Promise.resolve()

/** Waits until no other search or replay is under way here, since all share the probes and the watch. */
export function exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(async () => {
    const undo = [claimStrays(), enterWorlds()]
    try {
      return await work()
    } finally {
      await nextTurn()
      for (const each of undo) each()
    }
  })
  lastTurn = turn.catch(() => undefined)
  return turn
}
