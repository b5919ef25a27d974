import { currentScope } from '../../sites/scope.ts'
import { show, withoutColours } from '../../text/show.ts'
import type { Decision, ScheduleEntry } from '../../trace/schedule.ts'
import type { Clock } from '../../world/clock.ts'
import type { Timer } from '../../world/timer.ts'
import type { EventOwner, SimEvent, Strand } from '../schedule/event.ts'
import { TaskScope } from '../task-scope.ts'
import { Causes, type Moment } from './causes.ts'
import { captureStack, ownFrames, placeOf } from './places.ts'
import { Waiters } from './waiters.ts'

/** What a journal reads of the scheduler that it follows. */
interface JournalSource extends Clock {
  readonly main: EventOwner
  readonly outside: EventOwner
  /** The task whose code is running. */
  readonly task: EventOwner
  readonly ledger: { readonly steps: number }
  strandOf(task: EventOwner): Strand
}

type EntryKind = ScheduleEntry['kind']

interface Note {
  kind: EntryKind
  text: string | undefined
  /** A stack, or a place that is known already. */
  origin: Error | string | undefined
  readonly cause: Moment
  key?: unknown
  /** For an answer, the note of its effect. */
  effect?: Note | undefined
  preempts?: boolean
  isHidden?: boolean
}

interface Row {
  readonly note: Note
  readonly task: string
  readonly timeMs: number
  readonly moment: Moment
}

/** A longer run is kept by its end. */
const MAX_ROWS = 2000
const DETAILED_STEPS = 2 * MAX_ROWS
const MAX_VALUE_LENGTH = 60

/** Writes down what happens in one run. Only the run that becomes a trace has one. */
export class ScheduleJournal {
  /** What each step of the tape decided. */
  private readonly decisions = new Map<number, () => Decision>()
  readonly waiters: Waiters
  private readonly root: string
  private causes = new Causes()
  private readonly notes = new WeakMap<SimEvent, Note>()
  private readonly timerOrigins = new WeakMap<Timer, Note['origin']>()
  private readonly columns = new Map<Strand, string>()
  private readonly awaiters = new Map<EventOwner, EventOwner>()
  private readonly exits = new Map<EventOwner, { moment: Moment; hasResult: boolean }>()
  private readonly tasks = new Map<string, EventOwner>()
  private readonly endStep: number
  private steps = 0
  private rows: Row[] = []
  private ended: { rows: Row[]; causes: Causes } | undefined
  private scheduler!: JournalSource

  /** `endStep` is the step at which the run is expected to end. */
  constructor(root: string, endStep: number) {
    this.root = root
    this.endStep = endStep
    this.waiters = new Waiters(root, () => {
      const scope = this.isDetailed ? currentScope() : undefined
      if (!(scope instanceof TaskScope) || scope.world !== this.scheduler) return undefined
      return this.column(scope, this.scheduler.strandOf(scope))
    })
  }

  follow(scheduler: JournalSource): void {
    this.scheduler = scheduler
    this.column(scheduler.main, scheduler.main.strand)
  }

  /** A value as text that fits a column. */
  brief(value: unknown): string {
    const { name, message, status, arrayBuffer } = Object(value)
    if (typeof arrayBuffer === 'function' && status) return `HTTP ${status}`
    const isError = typeof name === 'string' && typeof message === 'string'
    const text = isError ? `${name}: ${withoutColours(message).split('\n')[0]}` : show(value)
    return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text
  }

  call(name: string, args: readonly unknown[]): string {
    return `${name}(${args.map((arg) => this.brief(arg)).join(', ')})`
  }

  created(event: SimEvent): void {
    this.touch(this.scheduler.task)
    const text = event.kind === 'immediate' ? 'an immediate runs' : undefined
    this.notes.set(event, { kind: 'timer', text, origin: this.stack(), cause: this.causes.current })
  }

  describe(event: SimEvent, kind: EntryKind, text: string, key?: unknown, place?: string): void {
    Object.assign(this.noteOf(event), { kind, text, key }, place !== undefined && { origin: place })
  }

  answers(event: SimEvent, effect: SimEvent, label: string, isError: boolean, value: unknown): void {
    this.answersWith(event, effect, `${label} ${isError ? 'throws' : 'returns'} ${this.brief(value)}`)
  }

  answersWith(event: SimEvent, effect: SimEvent, text: string): void {
    const of = this.noteOf(effect)
    Object.assign(this.noteOf(event), { kind: 'io', text, origin: of.origin, effect: of })
  }

  /** An event has been chosen, and is about to run. */
  begin(event: SimEvent): void {
    const note = this.noteOf(event)
    const { timer, task } = event
    this.steps++
    this.causes.begin(note.cause)
    if (event.kind === 'effect') this.causes.touchDevice(event.resource as object, note.key, task)
    else this.touch(task)
    if (timer) {
      if (!this.timerOrigins.has(timer)) this.timerOrigins.set(timer, note.origin)
      note.origin = this.timerOrigins.get(timer)
    }
    // Events of a dead task are hidden, except its calls that take effect and messages to its node.
    const isUnheard = task.isDead && event.kind !== 'effect' && note.kind !== 'receive'
    note.text = this.textOf(event)
    note.isHidden = isUnheard
    this.add(note, this.column(task, event.strand))
  }

  /** Changes the text of the event under way, or with none leaves it out. */
  amend(text: string | undefined): void {
    Object.assign((this.rows.at(-1) as Row).note, text === undefined ? { isHidden: true } : { text })
  }

  /** Notes what the running code does, which is no event of its own. */
  note(kind: EntryKind, text: string, task: EventOwner = this.scheduler.task): void {
    const { causes, scheduler } = this
    this.touch(task)
    if (kind === 'node' || kind === 'network') causes.touchAll()
    this.add(
      { kind, text, origin: this.stack(), cause: causes.current },
      this.column(task, scheduler.strandOf(task)),
    )
  }

  /** Notes the end of a task. `hasResult` says whether it hands a value or an error to other tasks. */
  exit(task: EventOwner, text: string, hasResult: boolean): void {
    this.note('exit', text, task)
    const moment = this.causes.current
    this.exits.set(task, { moment, hasResult })
    const awaiter = this.awaiters.get(task)
    if (!awaiter) return
    if (!hasResult) this.causes.resumeAfter(task, moment)
    this.touch(awaiter)
  }

  /** The running task awaits another. */
  joins(task: EventOwner): void {
    const exit = this.exits.get(task)
    this.awaiters.set(task, this.scheduler.task)
    if (exit?.hasResult) this.causes.current.after.push(exit.moment)
    else if (exit) this.causes.resumeAfter(task, exit.moment)
    this.touch(this.scheduler.task)
  }

  switched(event: SimEvent, plain: SimEvent, preempts: boolean): void {
    this.noteOf(event).preempts = preempts
    this.decide(
      preempts ? 'preemption' : 'reordering',
      () => `${this.subject(event)}, ahead of ${this.subject(plain)}`,
    )
  }

  hurried(event: SimEvent): void {
    this.noteOf(event).preempts = true
  }

  delayed(event: SimEvent, ms: number): void {
    this.decide('delay', () => `${this.subject(event)}, ${ms} ms later`)
  }

  fault(text: string): void {
    this.decide('fault', () => text)
  }

  /** Describes the step of the tape that has just been written. */
  decide(kind: Decision['kind'], name: () => string, args: readonly unknown[] = []): void {
    const step = this.scheduler.ledger.steps - 1
    // A fault that is certain is no decision, and has written nothing.
    if (!this.decisions.has(step))
      this.decisions.set(step, () => ({ type: 'decision', kind, name: name(), args }))
  }

  /** What a step decided. It is worded only now, as a timer gets its column when it fires. */
  decisionAt(step: number): Decision | undefined {
    return this.decisions.get(step)?.()
  }

  /** Who is left waiting, a line each. */
  waits(): string[] {
    return this.waiters.describe((who) => this.tasks.get(who)?.isDead === true)
  }

  /** The run has its ending. What its flows still do is no part of the trace. */
  close(): void {
    this.ended = { rows: this.rows, causes: this.causes }
    this.rows = []
    this.causes = new Causes()
  }

  /** The schedule, in which a call that is answered at once is one entry. */
  finish(ofEveryTask: boolean): ScheduleEntry[] {
    const ended = this.ended ?? { rows: this.rows, causes: this.causes }
    const slice = ended.causes.slice(ofEveryTask)
    const rows = ended.rows.filter(({ note }) => !note.isHidden).slice(-MAX_ROWS)
    const isAnsweredAtOnce = (index: number): boolean => rows[index + 1]?.note.effect === rows[index]?.note
    return rows.flatMap(({ note, task, timeMs, moment }, index) => {
      if (isAnsweredAtOnce(index) && !rows[index + 1]?.note.preempts) return []
      const { kind, origin, effect } = note
      const merged =
        index > 0 && effect && isAnsweredAtOnce(index - 1) && !note.preempts ? rows[index - 1] : undefined
      return {
        task,
        kind,
        text: kind === 'effect' ? `${note.text} takes effect` : (note.text as string),
        place: typeof origin === 'string' ? origin || undefined : placeOf(this.root, ownFrames(origin)[0]),
        timeMs,
        preempts: (merged?.note ?? note).preempts === true,
        isCausal: slice.has(moment) || (merged !== undefined && slice.has(merged.moment)),
      }
    })
  }

  /** Capturing a stack is slow, so none is taken in the middle of a very long run, which no trace shows. */
  private get isDetailed(): boolean {
    return this.steps < DETAILED_STEPS || this.steps > this.endStep - DETAILED_STEPS
  }

  private stack(): Error | undefined {
    return this.isDetailed ? captureStack() : undefined
  }

  private noteOf(event: SimEvent): Note {
    return this.notes.get(event) as Note
  }

  private textOf(event: SimEvent): string | undefined {
    return event.timer ? `a timer of ${event.timer.delayMs} ms fires` : this.noteOf(event).text
  }

  private subject(event: SimEvent): string {
    return `${this.column(event.task, event.strand)}: ${this.textOf(event)}${event.kind === 'effect' ? ' takes effect' : ''}`
  }

  private touch(task: EventOwner): void {
    if (task !== this.scheduler.outside) this.causes.touchMemory(task.life ?? task)
  }

  private add(note: Note, task: string): void {
    if (this.rows.length >= 4 * MAX_ROWS) this.rows = this.rows.slice(-2 * MAX_ROWS)
    this.rows.push({ note, task, timeMs: this.scheduler.elapsedMs, moment: this.causes.current })
  }

  /** A named task is one column. The main task has one for each strand, as nothing else names its branches. */
  private column(task: EventOwner, strand: Strand): string {
    if (task !== this.scheduler.main) {
      this.tasks.set(task.name, task)
      return task.name
    }
    if (!this.columns.has(strand))
      this.columns.set(strand, this.columns.size === 0 ? 'main' : `main #${this.columns.size + 1}`)
    return this.columns.get(strand) as string
  }
}
