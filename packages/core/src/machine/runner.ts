import type { Delivery } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import { sourceOf } from '../choice/source.ts'
import type { Tape } from '../choice/tape.ts'
import { CoverageCounter } from '../coverage/counter.ts'
import type { ModelCoverage } from '../coverage/model-coverage.ts'
import type { EventLog } from '../events/event-log.ts'
import type { ModelContext, ModelRunner, Recorded, RunFailure } from '../explore/model.ts'
import type { Fault } from '../faults/fault.ts'
import { feedback } from '../guide/feedback.ts'
import { guarded } from '../search/guarded.ts'
import type { Ending } from '../search/subject.ts'
import { watch } from '../search/watch.ts'
import { withScope } from '../sites/scope.ts'
import { show } from '../text/show.ts'
import type { TraceStep } from '../trace/trace.ts'
import { World } from '../world/world.ts'
import type { Awaiting } from './awaiting.ts'
import { type Definition, UsageError } from './definition.ts'
import { StepRecorder } from './recorder.ts'
import { MachineRun } from './run.ts'
import type { RunHost } from './run-host.ts'
import { Snapshots } from './snapshots.ts'
import { Steering } from './steering.ts'
import { takeSteps } from './steps.ts'
import { Swarm } from './swarm.ts'

const LOGGED_RUNS = 1000

type RunEnding = Ending<RunFailure>

/** Makes the runs of one machine for one search or replay. */
export class MachineRunner implements ModelRunner, RunHost {
  readonly definition: Definition
  readonly context: ModelContext
  readonly isOpenEnded: boolean
  readonly world = new World()
  readonly deliveries: Map<string, Delivery> = new Map()
  readonly sources: RunHost['sources']
  readonly swarm: Swarm
  readonly steering: Steering | undefined
  readonly counter: CoverageCounter
  readonly snapshots: Snapshots | undefined
  /** Each run ends with a turn of the event loop. Once a run has awaited anything, that costs little. */
  awaitsStrays: boolean
  readonly onLateStray: (error: unknown) => void
  /** Logging slows every step, so it stops if the first runs never look at the log. */
  logsSteps = true
  private isLogRead = false
  private runs = 0
  private current: MachineRun | undefined
  private recorder: StepRecorder | undefined
  private lastRecorder: StepRecorder | undefined
  private interruptWait: (() => void) | undefined

  constructor(definition: Definition, context: ModelContext) {
    if (definition.rules.length === 0)
      throw new UsageError(`The machine ${show(definition.name)} has no rule. Add one with .rule().`)
    this.definition = definition
    this.context = context
    this.isOpenEnded = definition.kind === 'machine'
    this.sources = definition.rules.map(({ arbitraries }) =>
      typeof arbitraries === 'function' ? undefined : arbitraries.map(sourceOf),
    )
    this.swarm = new Swarm(definition.rules, context.tuning)
    const isSteerable = this.isOpenEnded && context.tuning.steering && feedback.modules().length > 0
    this.steering = isSteerable ? new Steering(context.tuning.maxSteps) : undefined
    this.counter = new CoverageCounter(definition, context)
    this.snapshots = definition.snapshot && new Snapshots()
    this.awaitsStrays = context.awaitsStrays
    this.onLateStray = context.onLateStray
  }

  run(choices: Choices): RunEnding | Promise<RunEnding> {
    // A run that reads a log which is off is discarded. That must not happen to a replay.
    this.logsSteps =
      this.isLogRead || this.runs++ < LOGGED_RUNS || !choices.sampler || this.snapshots !== undefined
    const run = new MachineRun(this, choices, this.recorder)
    this.current = run
    this.lastRecorder = this.recorder
    this.recorder = undefined
    this.counter.countRun()
    const running = run.all(takeSteps)
    const mark = (ending: RunEnding): RunEnding =>
      run.isResumed && typeof ending === 'object' ? { ...ending, isProvisional: true } : ending
    return withScope(run.scope, () => {
      const next = running.next()
      return next.done ? mark(next.value) : this.await(run, running, next.value).then(mark)
    })
  }

  /** Sees a run through its promises. Unlike `await`, it can leave one that never settles. */
  private await(
    run: MachineRun,
    running: Awaiting<RunEnding>,
    first: PromiseLike<unknown>,
  ): Promise<RunEnding> {
    if (!this.lastRecorder) this.awaitsStrays = true
    return new Promise((resolve, reject) => {
      let waits = 0
      const resume = (wait: number, method: 'next' | 'throw', value: unknown): void => {
        if (wait !== waits) return
        waits++
        try {
          const next = running[method](value)
          if (next.done) {
            this.interruptWait = undefined
            resolve(next.value)
          } else waitFor(next.value)
        } catch (error) {
          reject(error)
        }
      }
      const waitFor = (pending: PromiseLike<unknown>): void => {
        const wait = waits
        this.world.settle(pending).then(
          (value) => resume(wait, 'next', value),
          (error) => resume(wait, 'throw', error),
        )
      }
      this.interruptWait = (): void => withScope(run.scope, () => resume(waits, 'throw', watch.stop()))
      waitFor(first)
    })
  }

  /** A run that read a log which was off is discarded, and every later one has it on. */
  noteLog(log: EventLog): void {
    this.isLogRead ||= log.wasRead
  }

  interrupt(): void {
    this.interruptWait?.()
  }

  hung(): RunFailure {
    const run = this.current as MachineRun
    const failure = run.hang()
    // The watchdog has cut the run off, `finally` blocks and all.
    withScope(run.scope, () =>
      guarded(() => {
        try {
          for (const pending of run.finish()) pending.then(undefined, () => undefined)
        } catch {
          // The hang is the failure to report.
        }
      }, this.context.stepTimeoutMs),
    )
    run.scope.end()
    return { ...failure, isProvisional: true }
  }

  /** The faults that one `.faults()` lists for a state. */
  listFaults(list: Definition['faults'][number], state: unknown): readonly Fault[] {
    try {
      return list(state)
    } catch (error) {
      throw new UsageError(Object(error).message, { cause: error })
    }
  }

  record(steps?: readonly TraceStep[]): Tape | undefined {
    this.recorder = new StepRecorder(this.definition.rules, steps)
    this.world.io.forgetReachingOut()
    return steps?.map((step) => {
      const [what = [], ...rest] = step.choices
      const head =
        step.type === 'setup'
          ? what
          : [what[0] ?? 0, Number(step.type === 'fault' ? step.on : step.type === 'rule' && step.repeated)]
      return [head, ...rest].map((span) => span.map((value) => ({ value, min: value, max: value })))
    })
  }

  recorded(tape: Tape): Recorded {
    const recorder = this.lastRecorder as StepRecorder
    return {
      ...recorder.finish(tape, this.current?.scope.log.read() ?? []),
      stale: recorder.stale,
      usedRealIo: this.world.io.hasReachedOut,
      changedArgs: recorder.changedArgs(),
    }
  }

  get steps(): number {
    return this.counter.steps
  }

  coverage(failures: number): ModelCoverage {
    return this.counter.result(failures)
  }
}
