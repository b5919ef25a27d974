import type { Socket } from 'node:net'
import { realNowMs } from '@ordeal/io'
import { withScope } from '../../sites/scope.ts'
import type { InFlight } from '../parts/device.ts'
import type { Timing } from '../parts/timing.ts'
import type { SimEvent } from '../schedule/event.ts'
import { Lane } from '../schedule/lane.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import type { TaskScope } from '../task-scope.ts'
import { type Link, type LinkOperation, replyOf } from './link.ts'
import { LockWaits, PID_QUERY } from './lock-waits.ts'
import { outcomeOf } from './outcome.ts'

/** What one run knows of a link. */
interface ConnectionMember {
  readonly effects: Lane
  readonly answers: Lane
  /** It came to the run inside a transaction, which is then not the run's to end. */
  wasInTransaction: boolean
}

/** An operation that the scheduler has been given. */
interface Scheduled {
  readonly effect: SimEvent
  readonly latestMs: number
  readonly earliestMs: number
  hasWaited: boolean
}

/** Operations on one server may race, whichever connections they are on. */
const SERVERS = { postgres: {}, mysql: {}, redis: {} }
const TABLE = /\b(?:from|into|update|table)\s+([\w."`]+)/i
const TARGET = { postgres: TABLE, mysql: TABLE, redis: / (.+)/ }
/** MySQL speaks first. A new connection on which nobody has spoken for this long is of another kind. */
const GREETING_MS = 500

/**
 * Puts the operations of real connections in the scheduler's order. A request is sent when its effect
 * is chosen. The run then stands still until the server has answered, or is known to wait for another
 * of our requests. The reply is held until its own event is chosen.
 */
export class Connections {
  /** A connection has been opening since the last step, so the real work under way may be its own. */
  isOpening = false
  readonly scheduler: Scheduler
  private readonly inFlight: InFlight
  private readonly timing: Timing
  private readonly members = new Map<Link, ConnectionMember>()
  private readonly scheduled = new Map<LinkOperation, Scheduled>()
  private readonly openings = new WeakMap<object, { ticket: number; task: TaskScope }>()
  private readonly handshakes = new Set<Socket>()
  /** The new connections on which nothing has been written yet, each with when it was begun. */
  private readonly silent = new Map<Socket, number>()
  private readonly locks = new LockWaits()
  private tickets = 0

  constructor(scheduler: Scheduler, inFlight: InFlight, timing: Timing) {
    this.scheduler = scheduler
    this.inFlight = inFlight
    this.timing = timing
  }

  /** The requests that a server has and has not answered, a line each. */
  get unanswered(): string[] {
    return this.outstanding.map(({ exchange, link }) => `${link.dialect} has not answered ${exchange.name}`)
  }

  /** Nothing is held or under way, and no transaction of this run is open. */
  get isIdle(): boolean {
    return this.links.every((link) => link.operations.length === 0 && !this.isInTransaction(link))
  }

  has(link: Link): boolean {
    return this.members.has(link)
  }

  /** A socket's first request takes its turn from here, as it would if a pool had had a connection ready. */
  connecting(socket: Socket): void {
    this.isOpening = true
    this.openings.set(socket, { ticket: this.tickets++, task: this.scheduler.task })
    this.silent.set(socket, realNowMs())
  }

  /** A TLS handshake is real work of which Node tells nothing else. */
  securing(socket: Socket): void {
    this.isOpening = true
    this.handshakes.add(socket)
    for (const event of ['secureConnect', 'close']) socket.once(event, () => this.handshakes.delete(socket))
  }

  wrote(link: Link, chunk: Buffer, place: string | undefined): void {
    const { scheduler } = this
    // TLS that is laid over a connected socket takes that socket's place.
    const opening = this.openings.get(link.socket) ?? this.openings.get(Object(link.socket)._parent)
    this.silent.delete(link.socket)
    if (!this.members.has(link)) {
      link.isOwnTransaction = false
      link.pid = undefined
      link.status = 'I'
      this.members.set(link, {
        effects: new Lane(scheduler),
        answers: new Lane(scheduler),
        wasInTransaction: false,
      })
      opening?.task.life?.watchers.add(() => link.sever())
      scheduler.io.noteReachedOut()
    }
    link.hold(chunk, (isOpening) => ({
      task: scheduler.task,
      place,
      ticket: isOpening && opening ? opening.ticket : this.tickets++,
    }))
  }

  /** Does what needs no decision. Gives true while the run has to stand still, and is then asked again. */
  isBusy(): boolean {
    for (const [socket, sinceMs] of this.silent) {
      const hasSpoken = socket.bytesRead + socket.bytesWritten > 0
      if (socket.destroyed || hasSpoken || realNowMs() - sinceMs > GREETING_MS) this.silent.delete(socket)
    }
    if (this.handshakes.size + this.silent.size > 0) return true
    for (const link of this.links) {
      if (link.isClosed) this.forget(link)
      else if (link.sendOneWay()) this.locks.stir()
    }
    const { links, outstanding } = this
    if (links.some((link) => link.isChanging) || !this.locks.allWait(outstanding, links)) return true
    for (const operation of outstanding) this.noteWait(operation)
    const operations = links.flatMap((link) => link.operations).sort((a, b) => a.ticket - b.ticket)
    for (const operation of operations.filter(({ state }) => state === 'answered')) {
      if (!operation.isSetUp) this.scheduleAnswer(operation)
      else {
        this.isOpening = true
        withScope(operation.task, () => operation.link.deliver(operation))
        return true
      }
    }
    for (const operation of operations.filter(({ state }) => state === 'written')) {
      const { link } = operation
      if (!link.awaitsReply(operation)) continue
      if (operation.isSetUp) link.send(operation)
      else if (link.dialect === 'postgres' && link.pid === undefined) this.identify(link)
      else this.scheduleEffect(operation)
      if (operation.state !== 'scheduled') return true
    }
    return false
  }

  /** Ends the transactions that nothing will end any more, which frees their locks. Gives whether there were any. */
  rollBack(): boolean {
    const open = this.links.filter((link) => this.isInTransaction(link) && !link.outstanding)
    for (const link of open) link.rollBack()
    this.locks.stir()
    return open.length > 0
  }

  /** Closes each connection that the next run could not use. */
  close(): void {
    for (const link of this.links) {
      if (link.operations.splice(0).length > 0 || this.isInTransaction(link)) link.socket.destroy()
    }
    this.members.clear()
  }

  private get links(): Link[] {
    return [...this.members.keys()]
  }

  private get outstanding(): LinkOperation[] {
    return this.links.flatMap((link) => link.outstanding ?? [])
  }

  private isInTransaction(link: Link): boolean {
    if (link.dialect === 'mysql') return link.status !== 'I' && link.isOwnTransaction
    return typeof link.pid === 'number' && link.status !== 'I' && !this.members.get(link)?.wasInTransaction
  }

  private identify(link: Link): void {
    link.ask(PID_QUERY, ([pid]) => {
      link.pid = /^\d+$/.test(pid ?? '') ? Number(pid) : null
      const member = this.members.get(link)
      if (member) member.wasInTransaction = link.status !== 'I'
    })
    // It stays so if the connection ends instead.
    link.pid = null
  }

  private forget(link: Link): void {
    for (const operation of link.operations.splice(0)) this.settle(operation)
    this.members.delete(link)
    this.locks.stir()
  }

  private settle(operation: LinkOperation): void {
    if (this.scheduled.delete(operation)) this.inFlight.calls--
  }

  private scheduleEffect(operation: LinkOperation): void {
    const { scheduler, timing } = this
    const { link, task, place } = operation
    const { effects } = this.members.get(link) as ConnectionMember
    const name = operation.exchange.name ?? ''
    const effect = scheduler.create('effect', task, () => {
      if (this.members.has(link)) link.send(operation)
      else scheduler.journal?.amend(undefined)
      this.locks.stir()
      if (operation.state === 'sent') return
      this.settle(operation)
      effects.release()
    })
    effect.resource = SERVERS[link.dialect]
    if (scheduler.ledger.strategy)
      effect.use = scheduler.scheduling.contention.of(
        link.dialect,
        TARGET[link.dialect].exec(name)?.[1] ?? name,
      )
    scheduler.journal?.describe(effect, 'effect', name, undefined, place)
    const { elapsedMs } = scheduler
    const window = { earliestMs: elapsedMs + timing.minMs, latestMs: elapsedMs + timing.maxMs }
    operation.state = 'scheduled'
    this.scheduled.set(operation, { effect, ...window, hasWaited: false })
    this.inFlight.calls++
    effects.post(effect, elapsedMs, window.latestMs)
  }

  private scheduleAnswer(operation: LinkOperation): void {
    const { scheduler } = this
    const { link, task } = operation
    const { effects, answers } = this.members.get(link) as ConnectionMember
    const { effect, earliestMs, latestMs } = this.scheduled.get(operation) as Scheduled
    const name = operation.exchange.name ?? ''
    const arrive = (): void => {
      this.settle(operation)
      answers.release()
      withScope(task, () => link.deliver(operation))
    }
    const event = scheduler.create('callback', task, arrive, effect.strand)
    // Flows share one Redis connection, where the order of their commands is that of the replies before.
    event.isAnswer = !this.links.some(({ dialect }) => dialect === 'redis')
    event.use = effect.use
    // The end of a transaction names no table, and is what the others wait for.
    effect.use?.learn(name, /^(commit|end|rollback|exec)\b/i.test(name) ? 2 : 1, undefined)
    scheduler.journal?.answersWith(event, effect, `${name} ${outcomeOf(link.dialect, replyOf(operation))}`)
    operation.state = 'returning'
    answers.post(event, Math.max(earliestMs, scheduler.elapsedMs), latestMs)
    effects.release()
  }

  private noteWait(operation: LinkOperation): void {
    const scheduled = this.scheduled.get(operation)
    if (!scheduled || scheduled.hasWaited) return
    scheduled.hasWaited = true
    const what = operation.link.dialect === 'redis' ? 'data' : 'a lock'
    this.scheduler.journal?.note('io', `waits for ${what} in the server`, operation.task)
  }
}
