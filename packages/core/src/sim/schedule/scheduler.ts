import { mix } from '../../choice/rng.ts'
import { currentScope } from '../../sites/scope.ts'
import { Clock } from '../../world/clock.ts'
import { RealIo } from '../../world/real-io.ts'
import { Timer } from '../../world/timer.ts'
import type { ScheduleJournal } from '../record/journal.ts'
import { type TaskHost, TaskScope } from '../task-scope.ts'
import { Agenda } from './agenda.ts'
import type { Contention } from './contention.ts'
import { type EventKind, type EventOwner, SimEvent, Strand } from './event.ts'
import { EventLoop } from './event-loop.ts'
import { DELAY, type Ledger, SWITCH } from './ledger.ts'
import type { IdStream } from './stream.ts'

/** How many steps may take no time at all. It falls while that goes on, as it does when code polls. */
const PATIENCE = 256
const LEAST_PATIENCE = 8

/** What a scheduler is told of its search. */
export interface Scheduling {
  readonly timerSlackMs: number
  readonly contention: Contention
  /** Some run has set a timer or read a clock. Until then, how long things take cannot matter. */
  readonly usesTime: boolean
  /** Hears of the events that could have followed one, and did not. */
  readonly onUntaken: ((after: number, others: readonly SimEvent[]) => void) | undefined
}

/** The clock of one simulated run, and the order of all that happens in it. */
export class Scheduler extends Clock {
  readonly io: RealIo = new RealIo()
  readonly ledger: Ledger
  readonly journal: ScheduleJournal | undefined
  readonly main: TaskScope
  /** Runs the methods of fakes. No crash stops it. */
  readonly outside: TaskScope
  /** Tells this schedule from others. */
  hash = 0
  /** Some step was forced, to end a stretch in which no time passed. */
  hasHurried = false
  private readonly agenda: Agenda
  private readonly loop: EventLoop
  readonly scheduling: Scheduling
  private last: SimEvent | undefined
  private hasTimers = false
  private stillSteps = 0
  private mostPending = 0
  private patience = PATIENCE

  constructor(host: TaskHost, ledger: Ledger, scheduling: Scheduling, journal: ScheduleJournal | undefined) {
    super()
    this.reset(ledger.seed)
    this.ledger = ledger
    this.scheduling = scheduling
    this.journal = journal
    this.agenda = new Agenda(ledger.strategy)
    this.loop = new EventLoop(this.agenda)
    this.main = new TaskScope(host, this, 'main', new Strand(ledger.stream('main')))
    this.outside = new TaskScope(host, this, 'outside', this.main.strand)
  }

  get usesTime(): boolean {
    return this.hasTimers || this.hasBeenRead
  }

  /** The task whose code is running. */
  get task(): TaskScope {
    const scope = currentScope()
    return scope instanceof TaskScope && scope.world === this ? scope : this.main
  }

  /** The strand that a task's next event would continue. */
  strandOf(task: EventOwner): Strand {
    const { last } = this
    return last && (last.task === task || task === this.outside) ? last.strand : task.strand
  }

  /** Makes an event. It continues `strand` if that is free, and else starts a new one. */
  create(kind: EventKind, task: EventOwner, action: () => void, strand = this.strandOf(task)): SimEvent {
    const own = strand.next && kind !== 'timer' ? this.fork(strand.ids) : strand
    const event = new SimEvent(kind, task, own, own.ids.next(), action)
    if (kind !== 'timer') own.next = event
    this.journal?.created(event)
    return event
  }

  fork(parent: IdStream): Strand {
    return new Strand(this.ledger.fork(parent))
  }

  /** Lets an event happen, at any time in its window. */
  post(event: SimEvent, earliestMs = this.elapsedMs, latestMs = earliestMs): void {
    event.earliestMs = earliestMs
    event.latestMs = latestMs
    this.loop.post(event)
  }

  override arm(timer: Timer): void {
    super.arm(timer)
    this.hasTimers = true
    const event = this.create('timer', this.task, () => {
      this.disarm(timer)
      timer.fire()
    })
    event.earliestMs = timer.dueMs
    event.latestMs = timer.dueMs + this.scheduling.timerSlackMs
    event.timer = timer
    timer.event = event
  }

  override sleep(ms: number): Promise<void> {
    const slept = super.sleep(ms)
    this.journal?.waiters.label(slept, `a timer of ${ms} ms`)
    return slept
  }

  override immediate(callback: () => void): Timer {
    const timer = new Timer(this, callback, 0, false)
    const { task, elapsedMs } = this
    const event = this.create('immediate', task, () => void (task.isDead || timer.fire()))
    this.post(event, elapsedMs, elapsedMs + Math.max(1, this.scheduling.timerSlackMs))
    return timer
  }

  /** Decides what happens next, and moves the clock to it. Gives nothing if nothing is left. */
  next(): SimEvent | undefined {
    const event = this.loop.prepare(this.firstTimer(), this.elapsedMs) ?? this.choose()
    if (event === undefined) return undefined
    if (event.strand.next === event) event.strand.next = undefined
    else if (event.strand.next) event.strand = this.fork(event.strand.ids)
    event.task.strand = event.strand
    this.last = event
    this.hash = mix(this.hash + (event.id | 0)) ^ ((event.id / 2 ** 32) | 0)
    this.journal?.begin(event)
    return event
  }

  private firstTimer(): SimEvent | undefined {
    for (let timer = this.timers.first; timer; timer = this.timers.first) {
      const event = timer.event as SimEvent
      if (!event.task.isDead) return event
      this.disarm(timer)
    }
    return undefined
  }

  private choose(): SimEvent | undefined {
    const { agenda, elapsedMs } = this
    if (agenda.size === 0) return undefined
    let event: SimEvent
    this.mostPending = Math.max(this.mostPending, agenda.size)
    if (++this.stillSteps > this.patience + 8 * this.mostPending) {
      // Real work takes time, so the clock is moved on. A loop that polls would otherwise starve other events.
      event = agenda.mostUrgent as SimEvent
      this.moveTo(event.latestMs)
      this.patience = Math.max(LEAST_PATIENCE, this.patience - LEAST_PATIENCE)
      this.hasHurried = true
      const next = this.last?.strand.next
      if (next && next !== event) this.journal?.hurried(event)
      if (elapsedMs === this.elapsedMs) this.stillSteps -= LEAST_PATIENCE
    } else {
      event = agenda.size === 1 ? (agenda.oldest as SimEvent) : this.pick()
      this.moveTo(event.earliestMs)
      this.delay(event)
    }
    if (this.elapsedMs > elapsedMs) this.stillSteps = 0
    this.loop.enter(event, this.elapsedMs)
    return event
  }

  /** The plain order lets a strand go on while it can without waiting, and then takes the oldest event. */
  private pick(): SimEvent {
    const { agenda, ledger, last } = this
    const next = last?.strand.next
    const goesOn = next !== undefined && agenda.has(next) && next.earliestMs <= this.elapsedMs
    const plain = goesOn ? next : (agenda.oldest as SimEvent)
    const after = last?.id ?? 0
    const wanted = ledger.scripted(after + SWITCH)
    const event = ledger.strategy
      ? agenda.pick(ledger.strategy, plain)
      : (wanted !== undefined && agenda.all().find(({ id }) => id === wanted)) || plain
    if (event === plain) {
      this.scheduling.onUntaken?.(
        after,
        agenda.all().filter((other) => other !== plain),
      )
    } else {
      ledger.write(after + SWITCH, event.id, event.id, event.id)
      this.journal?.switched(event, plain, goesOn)
    }
    return event
  }

  private delay(event: SimEvent): void {
    const { ledger } = this
    if (ledger.strategy && !this.scheduling.usesTime) return
    const maxMs = Math.floor(this.agenda.horizonMs - this.elapsedMs)
    const ms = maxMs > 0 ? ledger.decide(event.id + DELAY, maxMs, (strategy) => strategy.delayMs(maxMs)) : 0
    if (ms === 0) return
    this.moveTo(this.elapsedMs + ms)
    this.journal?.delayed(event, ms)
  }
}
