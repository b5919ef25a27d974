import { createRequire } from 'node:module'
import { isFaked } from '@ordeal/io'
import { Choices } from '../choice/choices.ts'
import type { Tape } from '../choice/tape.ts'
import type { ModelCoverage } from '../coverage/model-coverage.ts'
import type { ScheduleCoverage } from '../coverage/schedule-coverage.ts'
import type { ModelContext, ModelRunner, Recorded, RunFailure } from '../explore/model.ts'
import { UsageError } from '../machine/definition.ts'
import type { Ending, Subject } from '../search/subject.ts'
import { show } from '../text/show.ts'
import type { Decision } from '../trace/schedule.ts'
import type { TraceStep } from '../trace/trace.ts'
import { Escapes } from './escapes.ts'
import { Mounts } from './mount/mounts.ts'
import { answerAwaitHooks } from './parts/awaits.ts'
import { DEFAULT_TIMING, readTiming, type Timing } from './parts/timing.ts'
import { ScheduleJournal } from './record/journal.ts'
import { SimRun } from './run.ts'
import type { SimRunHost } from './run-host.ts'
import { Contention } from './schedule/contention.ts'
import { Ledger } from './schedule/ledger.ts'
import type { Scheduling } from './schedule/scheduler.ts'
import { keepBeginning, tradeSwitches } from './schedule/shrink-passes.ts'
import { Schedules } from './schedules.ts'
import type { Sim } from './sim.ts'
import { Turns } from './turns.ts'

const DEFAULT_MAX_STEPS = 100_000
const DEFAULT_TIMER_SLACK_MS = 4
const UNKNOWN: Decision = { type: 'decision', kind: 'fault', name: 'a fault', args: [] }

function filesOf(globs: readonly string[], root: string): Set<string> {
  const { globSync }: typeof import('tinyglobby') = createRequire(import.meta.url)('tinyglobby')
  const files = globSync([...globs], { cwd: root, ignore: ['**/node_modules/**'] })
  if (files.length === 0) throw new UsageError(`awaits: ${show(globs)} matches no file of the project.`)
  return new Set(files)
}

/** Makes the runs of one simulation for one search or replay. */
export class SimulationRunner implements ModelRunner, SimRunHost {
  readonly name: string
  readonly body: (sim: Sim) => unknown
  readonly context: ModelContext
  readonly maxSteps: number
  readonly timerSlackMs: number
  readonly mounts: Mounts | undefined
  readonly sockets: Timing | undefined
  readonly contention = new Contention()
  readonly turns = new Turns()
  readonly escapes: Escapes
  readonly shrinkPasses: Subject<RunFailure>['shrinkPasses'] = {
    first: [keepBeginning],
    last: [
      tradeSwitches((listener) => {
        this.onUntaken = listener
      }),
    ],
  }
  onUntaken: Scheduling['onUntaken']
  usesTime = false
  /** Whether the start of a run gets a watchdog. That is slow, so it stops once a run has ended without a hang. */
  isCareful = true
  private hasHung = false
  private warmth: 'cold' | 'warming' | 'warm' = 'cold'
  /** A run that livelocks takes all its steps, and one that a server holds takes seconds. The first ends the search. */
  private hasFailedSlowly = false
  steps = 0
  private runs = 0
  private undecided = 0
  private readonly schedules: Schedules
  private readonly awaitFiles: Set<string> | undefined
  private hasMetAwait = false
  private current: SimRun | undefined
  private lastFailure: RunFailure | undefined
  private recording: { drawn: Map<number, unknown> | undefined } | undefined

  constructor(name: string, body: (sim: Sim) => unknown, context: ModelContext) {
    const { steps, timerSlackMs, strategy = 'pct', awaits, mount, sockets } = context.options
    this.name = name
    this.body = body
    this.context = context
    this.maxSteps = steps ?? DEFAULT_MAX_STEPS
    this.timerSlackMs = timerSlackMs ?? DEFAULT_TIMER_SLACK_MS
    this.mounts = mount && new Mounts(mount)
    this.sockets = sockets
      ? readTiming('fifo', Object(sockets).latencyMs, 'sockets.latencyMs', DEFAULT_TIMING)
      : undefined
    this.escapes = new Escapes(context.root)
    this.schedules = new Schedules(strategy)
    this.awaitFiles = awaits && filesOf(awaits, context.root)
    if (awaits) answerAwaitHooks()
    const refusal = this.refuseFakeTimers()
    if (refusal) throw refusal
  }

  run(choices: Choices): Promise<Ending<RunFailure>> {
    const { recording } = this
    const ledger = choices.sampler
      ? this.schedules.invent(choices)
      : new Ledger(choices, choices.script, undefined)
    this.recording = undefined
    const start = (decisions: Ledger): Promise<Ending<RunFailure>> => {
      const journal =
        recording && new ScheduleJournal(this.context.root, this.current?.steps ?? this.maxSteps)
      this.current = new SimRun(this, decisions, journal, recording?.drawn)
      return this.current.ending
    }
    if (!this.sockets || this.warmth !== 'cold') return start(ledger)
    // A client that has to connect sets other timers than one that has a connection. So a run that does
    // not count comes first, and a replay finds the pools as the search did.
    this.warmth = 'warming'
    const unused = new Choices()
    unused.reset()
    return start(new Ledger(unused, [], undefined)).then((ending) => {
      this.warmth = 'warm'
      return Object(ending).isHang ? ending : start(ledger)
    })
  }

  /** Gives an error that should end the search. */
  endRun(
    { scheduler, steps, hasWaitedInVain }: SimRun,
    ending: Ending<RunFailure> | UsageError,
  ): UsageError | undefined {
    if (this.warmth === 'warming' && !Object(ending).isHang) return undefined
    const hasLearnt = scheduler.usesTime && !this.usesTime
    this.usesTime ||= hasLearnt
    this.lastFailure = typeof ending === 'object' && 'key' in ending ? ending : undefined
    this.hasHung ||= this.lastFailure?.isHang === true
    this.hasFailedSlowly ||= hasWaitedInVain || (this.lastFailure !== undefined && steps >= this.maxSteps)
    this.isCareful = this.hasHung
    this.schedules.endRun(scheduler, hasLearnt)
    if (this.context.isCounting) {
      this.runs++
      this.steps += steps
    }
    return this.refuseFakeTimers()
  }

  slowsAwaitsIn(file: string): boolean {
    const slows = this.awaitFiles?.has(file) === true
    this.hasMetAwait ||= slows
    return slows
  }

  noteUndecided(): void {
    if (this.context.isCounting) this.undecided++
  }

  get isExhausted(): boolean {
    return this.hasFailedSlowly || this.schedules.isExhausted
  }

  hung(): RunFailure {
    return (this.current as SimRun).hang()
  }

  interrupt(): void {
    this.hung()
  }

  record(steps?: readonly TraceStep[]): Tape | undefined {
    const draws = steps?.flatMap((step) =>
      step.type === 'decision' && step.kind === 'draw'
        ? [[Number(step.choices[0]?.[0]), step.args[0]] as const]
        : [],
    )
    this.recording = { drawn: draws && new Map(draws) }
    return steps?.map((step) =>
      step.choices.map((span) => span.map((value) => ({ value, min: value, max: value }))),
    )
  }

  recorded(tape: Tape): Recorded {
    const journal = this.current?.scheduler.journal as ScheduleJournal
    const steps = tape.map((step, index): TraceStep => {
      const choices = step.map((span) => span.map(({ value }) => value))
      return index === 0
        ? { type: 'setup', args: [], choices }
        : { ...(journal.decisionAt(index) ?? UNKNOWN), choices }
    })
    return {
      steps,
      events: [],
      schedule: journal.finish(this.lastFailure?.error === undefined),
      stale: undefined,
      usedRealIo: this.current?.scheduler.io.hasReachedOut === true,
    }
  }

  whyFlaky(): string | undefined {
    return this.escapes.describe()
  }

  warnings(): string[] {
    const escaped = this.escapes.describe()
    const remedy =
      !this.sockets && escaped?.includes('a socket')
        ? 'Put a fake behind sim.io in its place, or for PostgreSQL, MySQL and Redis set `sockets: true`.'
        : 'Put a fake behind sim.io in its place.'
    return [
      escaped && `The order of events is not all under control: ${escaped}. ${remedy}`,
      this.undecided > 0 &&
        `${this.undecided} histories were too hard to check within maxStates. Make fewer calls overlap, or set perKey.`,
      this.awaitFiles &&
        !this.hasMetAwait &&
        'No await ran in the files that `awaits` names. They are transformed only under the Vitest plugin.',
    ].filter((warning) => typeof warning === 'string')
  }

  scheduleCoverage(): ScheduleCoverage {
    return this.schedules.coverage(this.usesTime)
  }

  coverage(failures: number): ModelCoverage {
    const { runs, steps } = this
    const properties = this.context.tally.list().filter(({ kind }) => kind !== 'buggify')
    const checks = Object.fromEntries(properties.map(({ name, hits }) => [name, hits]))
    return { runs, steps, failures, rules: {}, transitions: {}, faults: {}, checks, states: [], classes: {} }
  }

  private refuseFakeTimers(): UsageError | undefined {
    if (![setTimeout, setInterval, setImmediate, Date, process.nextTick, queueMicrotask].some(isFaked))
      return undefined
    return new UsageError(
      `The simulation ${show(this.name)} has a virtual clock of its own, and fake timers are installed. Call vi.useRealTimers() before it, and wait with setTimeout or sim.clock.sleep.`,
    )
  }
}
