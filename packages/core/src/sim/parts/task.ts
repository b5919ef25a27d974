import { checkKeys } from '../../machine/check-parts.ts'
import { UsageError } from '../../machine/definition.ts'
import { isVerdict } from '../../machine/failure.ts'
import { withScope } from '../../sites/scope.ts'
import { show } from '../../text/show.ts'
import { copyData } from '../plain-data.ts'
import { Strand } from '../schedule/event.ts'
import { Lane } from '../schedule/lane.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import { TaskScope } from '../task-scope.ts'
import type { Life } from './life.ts'
import { Mailbox, type Receive } from './mailbox.ts'

/** What a task receives: a message, or, if it traps exits, the end of a linked task. */
export type TaskMessage<M = unknown> =
  | { readonly type: 'message'; readonly from: string; readonly body: M }
  /** `reason` is `'normal'` if the task returned, and else the error that ended it. */
  | { readonly type: 'exit'; readonly from: string; readonly reason: unknown }

/** A named task in a simulation, as `spawn` returns it. Await it for its result. */
export interface Task<T = unknown, M = unknown> extends PromiseLike<T> {
  readonly name: string
  readonly isRunning: boolean
  /** Messages to one task arrive in the order in which they were sent. */
  send(body: M): void
  readonly receive: Receive<TaskMessage<M>>
  /** Stops it where it is waiting, with no `finally` run. Awaiting it then rejects with `reason`. */
  kill(reason?: unknown): void
}

/** The options of `spawn`. */
export interface SpawnOptions {
  /** Links it to the task that spawns it. */
  readonly link?: boolean | undefined
  /** The end of a linked task arrives as a message, and does not end this one. */
  readonly trapExits?: boolean | undefined
  /** It may still be running when the simulation ends. The tasks of a node always may. */
  readonly daemon?: boolean | undefined
}

/** The tasks of one run. */
export class Tasks {
  readonly scheduler: Scheduler
  readonly running = new Set<SimTask>()
  /** Fails the run. */
  readonly fail: (name: string, error: unknown) => void
  private readonly byScope = new Map<TaskScope, SimTask>()
  private readonly namesakes = new Map<string, number>()

  constructor(scheduler: Scheduler, fail: (name: string, error: unknown) => void) {
    this.scheduler = scheduler
    this.fail = fail
  }

  /** The task that is running. Code that belongs to none counts as the main task's. */
  get current(): SimTask {
    const { task, main } = this.scheduler
    if (!this.byScope.has(main)) this.byScope.set(main, new SimTask(this, main, { daemon: true }))
    return (this.byScope.get(task) ?? this.byScope.get(main)) as SimTask
  }

  /** Makes a task, for the caller to start. */
  create(wanted: string, fn: unknown, life: Life | undefined, options: SpawnOptions = {}): SimTask {
    if (typeof wanted !== 'string' || typeof fn !== 'function')
      throw new UsageError(`spawn takes a name and a function, and got ${show(wanted)} and ${show(fn)}.`)
    checkKeys(options, ['link', 'trapExits', 'daemon'], 'spawn')
    const { scheduler } = this
    const number = (this.namesakes.get(wanted) ?? Number(wanted === 'main')) + 1
    this.namesakes.set(wanted, number)
    // A node's main task has the node's name after each restart.
    const name = number > 1 && wanted !== life?.node.name ? `${wanted} ${number}` : wanted
    const scope = new TaskScope(
      scheduler.main.host,
      scheduler,
      name,
      new Strand(scheduler.ledger.stream(`task ${wanted} ${number}`)),
    )
    scope.life = life
    const task = new SimTask(this, scope, life ? { ...options, daemon: true } : options)
    this.byScope.set(scope, task)
    this.running.add(task)
    if (options.link) this.current.link(task)
    return task
  }

  /** Makes a task that starts when the scheduler says. */
  spawn<T, M>(
    name: string,
    fn: (self: Task<unknown, M>) => T,
    life: Life | undefined,
    options?: SpawnOptions,
  ): Task<Awaited<T>, M> {
    const { scheduler } = this
    const task = this.create(name, fn, life, options)
    const start = scheduler.create('callback', task.scope, () => task.start(fn as (self: Task) => unknown))
    scheduler.journal?.describe(start, 'spawn', 'starts')
    if (scheduler.task.isDead || task.scope.isDead) task.kill()
    else scheduler.post(start)
    return task as Task<Awaited<T>, M>
  }
}

/** A task, with its links. */
export class SimTask implements Task {
  readonly scope: TaskScope
  readonly options: SpawnOptions
  private readonly tasks: Tasks
  private readonly links = new Set<SimTask>()
  private readonly result: Promise<unknown>
  private settle: (isError: boolean, value: unknown) => void = () => {}
  private exit: { reason: unknown; isError: boolean } | undefined
  private inbox: { mailbox: Mailbox<TaskMessage>; lane: Lane } | undefined

  constructor(tasks: Tasks, scope: TaskScope, options: SpawnOptions) {
    this.tasks = tasks
    this.scope = scope
    this.options = options
    this.result = new Promise((resolve, reject) => {
      this.settle = (isError, value): void => (isError ? reject : resolve)(value)
    })
    tasks.scheduler.journal?.waiters.label(this.result, `the task ${scope.name}`)
  }

  get name(): string {
    return this.scope.name
  }

  get isRunning(): boolean {
    return this.exit === undefined
  }

  get receive(): Receive<TaskMessage> {
    return this.openInbox().mailbox.receive
  }

  // biome-ignore lint/suspicious/noThenProperty: a task is meant to be awaited
  then<A = unknown, B = never>(
    onValue?: ((value: unknown) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.tasks.scheduler.journal?.joins(this.scope)
    return this.result.then(onValue, onError)
  }

  start(fn: (self: Task) => unknown): void {
    if (this.scope.isDead) return
    withScope(this.scope, () =>
      (async () => fn(this))().then(
        (value) => this.end(false, value),
        (error) => {
          if (this.scope.isDead) return
          if (isVerdict(error) || error instanceof UsageError) this.tasks.fail(this.name, error)
          this.end(true, error, this.links.size > 0)
        },
      ),
    )
  }

  send(body: unknown): void {
    const { task, journal } = this.tasks.scheduler
    if (task.isDead) return
    journal?.note('send', `sends ${journal.brief(body)} to ${this.name}`)
    this.deliver({ type: 'message', from: task.name, body: copyData(body) })
  }

  kill(reason: unknown = new Error(`The task ${show(this.name)} was killed.`)): void {
    this.scope.isKilled = true
    if (this.scope === this.tasks.scheduler.main) this.tasks.fail(this.name, reason)
    this.end(true, reason, true)
  }

  link(other: SimTask): void {
    if (other === this) return
    this.tasks.scheduler.journal?.note('link', `links ${this.name} and ${other.name}`)
    this.links.add(other)
    other.links.add(this)
    if (other.exit) other.signalLinks()
    else if (this.exit) this.signalLinks()
  }

  unlink(other: SimTask): void {
    this.tasks.scheduler.journal?.note('link', `unlinks ${this.name} and ${other.name}`)
    this.links.delete(other)
    other.links.delete(this)
  }

  private end(isError: boolean, value: unknown, isHandled = false): void {
    if (this.exit) return
    const { journal } = this.tasks.scheduler
    this.exit = { reason: isError ? value : 'normal', isError }
    this.tasks.running.delete(this)
    const { life } = this.scope
    if (!life?.isOver && (isError || this.name !== life?.node.name))
      journal?.exit(
        this.scope,
        isError ? `exits with ${journal.brief(value)}` : 'exits',
        isError || value !== undefined || this.links.size > 0,
      )
    if (isHandled) this.result.catch(() => {})
    this.settle(isError, value)
    this.signalLinks()
  }

  private signalLinks(): void {
    const { reason, isError } = this.exit as { reason: unknown; isError: boolean }
    for (const other of this.links) {
      other.links.delete(this)
      if (isError || other.options.trapExits) other.deliver({ type: 'exit', from: this.name, reason })
    }
    this.links.clear()
  }

  private deliver(message: TaskMessage): void {
    const { scope } = this
    const world = this.tasks.scheduler
    const { mailbox, lane } = this.openInbox()
    const arrive = (): void => {
      lane.release()
      if (!this.isRunning) return
      if (message.type === 'exit' && !this.options.trapExits) this.kill(message.reason)
      else mailbox.put(message)
    }
    const event = world.create('callback', scope, arrive)
    const what = message.type === 'exit' ? 'the exit' : world.journal?.brief(message.body)
    world.journal?.describe(event, 'receive', `receives ${what} from ${message.from}`)
    lane.post(event, world.elapsedMs, world.elapsedMs)
  }

  private openInbox(): { mailbox: Mailbox<TaskMessage>; lane: Lane } {
    this.inbox ??= { mailbox: new Mailbox(this.tasks.scheduler), lane: new Lane(this.tasks.scheduler) }
    return this.inbox
  }
}
