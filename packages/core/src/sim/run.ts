import { realNowMs, type Undo } from '@ordeal/io'
import type { PropertyViolation } from '@ordeal/runtime'
import { DrawOverrun } from '../choice/recording.ts'
import type { RunFailure } from '../explore/model.ts'
import { reward } from '../guide/reward.ts'
import { UsageError } from '../machine/definition.ts'
import { isPrecondition, plainFailure, thrownFailure } from '../machine/failure.ts'
import { DISCARDED, type Ending } from '../search/subject.ts'
import { watch } from '../search/watch.ts'
import { withScope } from '../sites/scope.ts'
import type { Site } from '../sites/site.ts'
import { countProperty } from '../sites/tally.ts'
import { show } from '../text/show.ts'
import type { TraceFailure } from '../trace/trace.ts'
import type { Store } from './parts/store.ts'
import type { ScheduleJournal } from './record/journal.ts'
import type { SimRunHost } from './run-host.ts'
import type { Ledger } from './schedule/ledger.ts'
import { Scheduler } from './schedule/scheduler.ts'
import { Connections } from './sockets/connections.ts'
import { tapSockets } from './sockets/tap-sockets.ts'
import { windDown } from './sockets/wind-down.ts'
import { Stage } from './stage.ts'
import type { TaskHost } from './task-scope.ts'

/** How many steps the calls that are still out get, once the main task has returned. */
const MAX_CLOSING_STEPS = 1000
/** How long the first deadlock waits for real work that we cannot see, such as an `import()`. */
const DEADLOCK_GRACE_MS = 1000

/** The simulations whose deadlocks have proved real. */
const deadlocked = new WeakSet<object>()

/** One run of a simulation. Each step is one event, in a turn of its own. */
export class SimRun implements TaskHost {
  readonly scheduler: Scheduler
  readonly ending: Promise<Ending<RunFailure>>
  steps = 0
  /** It has waited in real time for a server that nothing would free. */
  hasWaitedInVain = false
  private readonly runner: SimRunHost
  private readonly stage: Stage
  private readonly connections: Connections | undefined
  private readonly untap: Undo | undefined
  private finish: (ending: Ending<RunFailure> | UsageError) => void = () => {}
  private isOver = false
  private verdict: Ending<RunFailure> | UsageError
  /** The step at which the main task returned. */
  private returnedAt: number | undefined
  private stuckSinceMs: number | undefined

  constructor(
    runner: SimRunHost,
    ledger: Ledger,
    journal: ScheduleJournal | undefined,
    drawn: ReadonlyMap<number, unknown> | undefined,
  ) {
    this.runner = runner
    this.scheduler = new Scheduler(this, ledger, runner, journal)
    this.scheduler.io.onStart = runner.escapes.started
    journal?.follow(this.scheduler)
    this.stage = new Stage(
      this.scheduler,
      (name, error) => this.failWith('task', name, error),
      drawn,
      runner.mounts,
    )
    this.connections = runner.sockets && new Connections(this.scheduler, this.stage.inFlight, runner.sockets)
    this.untap = this.connections && tapSockets(this.connections, runner.context.root)
    this.ending = new Promise((resolve, reject) => {
      this.finish = (ending): void => (ending instanceof UsageError ? reject(ending) : resolve(ending))
    })
    runner.turns.next(this.start)
  }

  get store(): Store {
    return this.stage.store
  }

  slowsAwaitsIn(file: string): boolean {
    return !this.isOver && this.runner.slowsAwaitsIn(file)
  }

  fires(site: Site, probability: number | undefined): boolean {
    if (this.isOver || site.atImport) return false
    const { ledger, journal } = this.scheduler
    const { buggifyProb, isCounting, tally } = this.runner.context
    const isFired = ledger.strikes(
      ledger.stream(`site ${site.name}`),
      buggifyProb && (probability ?? buggifyProb),
    )
    if (isCounting) {
      tally.of(site).hits++
      if (isFired) tally.of(site).held++
    }
    if (!isFired) return false
    reward(site)
    journal?.fault(`${site.name} fires`)
    return true
  }

  observe(site: Site, held: boolean, details: unknown, violation: PropertyViolation | undefined): void {
    if (this.isOver) return
    const { isCounting, tally } = this.runner.context
    if (isCounting) countProperty(tally, site, held, details)
    if (held && site.kind !== 'always') reward(site)
    if (violation) this.failWith('property', site.name, violation)
  }

  /** What a run that is over has left half done is no news. */
  claim(error: unknown): boolean {
    this.failWith('unhandled', 'an error that nobody handled', error)
    return true
  }

  /** Ends a run that has spent too long, in real time, on one step. */
  hang(): RunFailure {
    const escaped =
      this.connections?.unanswered.join(', and ') ||
      (this.scheduler.io.pending() && this.runner.escapes.describe())
    const why = `A step did not end within ${this.runner.context.stepTimeoutMs} ms (stepTimeoutMs)${escaped ? `: ${escaped}` : ''}.`
    const failure = plainFailure('hang', this.runner.name, why)
    this.end(failure)
    return failure
  }

  private readonly start = (): void => {
    const { stage, runner } = this
    const { body } = runner
    const call = (): unknown => body(stage)
    withScope(this.scheduler.main, () =>
      new Promise((resolve) => resolve(runner.isCareful ? watch.carefully(call) : call())).then(
        () => {
          this.returnedAt = this.steps
        },
        (error) => this.failWith('task', 'main', error),
      ),
    )
    runner.turns.next(this.turn)
  }

  private readonly turn = (): void => {
    if (this.isOver) return
    try {
      if (watch.isStuck) this.hang()
      else if (this.verdict !== undefined) this.end(this.verdict)
      else if (!this.awaitsRealIo(false) && !this.awaitsServers()) this.step()
    } catch (error) {
      this.failWith('unhandled', 'an error that nobody handled', error)
      this.runner.turns.next(this.turn)
    }
  }

  /**
   * The simulation stands still while real I/O is under way, which keeps most such runs repeatable.
   * A real timer is waited for last, as it may be polling for the simulation, like `vi.waitFor`.
   */
  private awaitsRealIo(withTimers: boolean): boolean {
    const type = this.scheduler.io.pending(withTimers)
    if (type === undefined) return false
    // Connecting takes a look-up and some cryptography, and TLS closes in an immediate. Neither orders anything.
    const { connections } = this
    const isOfConnection =
      connections && (type === 'Immediate' || (connections.isOpening && type !== 'socket'))
    if (!isOfConnection) this.runner.escapes.waitedFor(type)
    this.runner.turns.later(this.turn)
    return true
  }

  private awaitsServers(): boolean {
    if (!this.connections?.isBusy()) return false
    this.runner.turns.later(this.turn)
    return true
  }

  private step(): void {
    const { runner, stage, returnedAt } = this
    if (returnedAt === this.steps && stage.leftRunning.length > 0) {
      const names = stage.leftRunning.slice(0, 10).map(show).join(', ')
      this.endWaiting(
        'leak',
        `Still running: ${names}. Await each task, kill it, or spawn it with { daemon: true }.`,
      )
    } else if (
      returnedAt !== undefined &&
      (stage.inFlight.calls === 0 || this.steps > returnedAt + MAX_CLOSING_STEPS)
    ) {
      this.conclude()
    } else if (returnedAt === undefined && this.steps >= runner.maxSteps) {
      if (this.awaitsRealIo(true)) return
      const time = `${Math.round(this.scheduler.elapsedMs)} ms of virtual time`
      this.endWaiting(
        'livelock',
        `It had not ended after ${this.steps} steps and ${time}. If it needs more, raise \`steps\`.`,
      )
    } else {
      const event = this.scheduler.next()
      if (event === undefined) {
        if (returnedAt === undefined) this.stall()
        else this.conclude()
        return
      }
      this.steps++
      this.stuckSinceMs = undefined
      if (this.connections) this.connections.isOpening = false
      watch.progress++
      try {
        event.action()
      } catch (error) {
        // A crash in the middle of a callback stops it with an error.
        if (!event.task.isDead) throw error
      }
      runner.turns.next(this.turn)
    }
  }

  private stall(): void {
    const { runner } = this
    if (this.awaitsRealIo(true)) return
    this.stuckSinceMs ??= realNowMs()
    const unanswered = this.connections?.unanswered ?? []
    if (unanswered.length > 0) {
      // The server may yet end the wait, by a timeout of its own.
      this.hasWaitedInVain = realNowMs() - this.stuckSinceMs >= runner.context.stepTimeoutMs / 2
      const why = `No task is left that could free the server: ${unanswered.join(', and ')}.`
      if (this.hasWaitedInVain) this.endWaiting('deadlock', why)
      else runner.turns.later(this.turn)
      return
    }
    const graceMs = Math.min(DEADLOCK_GRACE_MS, runner.context.stepTimeoutMs / 2)
    if (!deadlocked.has(runner.body) && realNowMs() - this.stuckSinceMs < graceMs) {
      runner.turns.later(this.turn)
      return
    }
    deadlocked.add(runner.body)
    this.endWaiting('deadlock', 'No timer, message or call is left that could wake a task.')
  }

  private conclude(): void {
    let why: string | undefined
    try {
      for (const history of this.stage.histories) why ??= history.check(() => this.runner.noteUndecided())
    } catch (error) {
      const message = `The model of sim.linearizable threw: ${Object(error).message}. Have it return a value for a call that it refuses.`
      this.end(error instanceof UsageError ? error : new UsageError(message, { cause: error }))
      return
    }
    this.end(why === undefined ? undefined : plainFailure('linearizability', 'the history', why))
  }

  private endWaiting(kind: 'deadlock' | 'livelock' | 'leak', why: string): void {
    const waits = this.scheduler.journal?.waits() ?? []
    this.end(plainFailure(kind, 'main', [why, ...waits].join('\n  ')))
  }

  private failWith(kind: TraceFailure['kind'], name: string, error: unknown): void {
    if (this.isOver || this.verdict !== undefined) return
    if (error instanceof UsageError) this.verdict = error
    else if (error instanceof DrawOverrun || isPrecondition(error)) this.verdict = DISCARDED
    else this.verdict = thrownFailure(kind, name, error, this.runner.context.root)
  }

  private end(ending: Ending<RunFailure> | UsageError): void {
    if (this.isOver) return
    this.isOver = true
    this.scheduler.ledger.close()
    this.scheduler.io.reset()
    this.scheduler.journal?.waiters.stop()
    const { connections, runner } = this
    const result = runner.endRun(this, ending) ?? ending
    const finish = (): void => {
      connections?.close()
      this.untap?.()
      this.finish(result)
    }
    // After a hang the search goes on at once.
    if (!connections || Object(ending).isHang) finish()
    else {
      this.scheduler.journal?.close()
      windDown(connections, runner.turns, runner.context.stepTimeoutMs / 2, finish)
    }
  }
}
