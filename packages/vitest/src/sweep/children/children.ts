import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Firing } from '@ordeal/core'
import {
  type Boundary,
  followLaunches,
  type Peers,
  type Pending,
  realNowMs,
  realSetImmediate,
  type Undo,
  type Watch,
} from '@ordeal/io'
import type { ChildOrder, LifeEvent, Remains, Said, TurnEvent } from '../child/messages.ts'
import type { ChildCrash, SweepSettings } from '../messages.ts'
import { Child, type ChildTimer } from './child.ts'
import { ChildSites } from './child-sites.ts'
import { Launches } from './launches.ts'
import { Post } from './post.ts'

/** How long a child that is blocked is waited for. */
const PATIENCE_MS = 2000
const MAX_CRASHES = 20
const MAX_UNSENT = 10_000
/** These events still matter to a worker that started after them. */
const LASTING: readonly string[] = ['listening', 'exit', 'thread-ended', 'secret']

/**
 * The processes and threads that one worker follows. Their operations join its recording, their timers join
 * its timers, and it is idle only when they are. Nothing is written until the first one starts.
 */
export class Children implements Peers {
  readonly sites: ChildSites = new ChildSites(this)
  readonly launches: Launches = new Launches()
  crashes: ChildCrash[] = []
  /** One has ended with an exit code that says that it failed. */
  hasFailed = false
  private readonly children = new Map<string, Child>()
  private own: Post | undefined
  private global: Post | undefined
  /** The orders since the last recording began or ended, for the first child to find. */
  private unsent: ChildOrder[] = []
  private epoch = ''
  private readonly flows = new Map<string, number>()
  private ping: { readonly id: string; readonly stirs: number } | undefined
  private wasIdle = false
  private readonly watch: Watch
  private readonly settings: SweepSettings
  private readonly boundaries: readonly Boundary[]

  constructor(watch: Watch, settings: SweepSettings, boundaries: readonly Boundary[]) {
    this.watch = watch
    this.settings = settings
    this.boundaries = boundaries
    this.global = settings.globalPost === undefined ? undefined : new Post(settings.globalPost)
  }

  private get living(): Child[] {
    return [...this.children.values()].filter(({ isAlive }) => isAlive)
  }

  get remains(): Remains {
    const all = [...this.children.values()].map(({ remains }) => remains)
    return { kept: all.flatMap(({ kept }) => kept), damaged: all.flatMap(({ damaged }) => damaged) }
  }

  install(): Undo {
    const { watch } = this
    const { root } = this.settings
    watch.peers = this
    watch.waits.add(() => this.areBusy())
    watch.timers.others = {
      pending: (): Pending[] => this.living.flatMap((child) => child.pending()),
      skip: (ms, timer): void => {
        const { child, id } = timer as Partial<ChildTimer>
        if (this.children.size > 0) this.send({ kind: 'skip', ms, child, timer: id })
      },
    }
    const undo = followLaunches({
      root,
      isOn: () => watch.isOn(),
      unseen: (work) => watch.unseen(work),
      ticket: (launch) => this.open().ticket(launch, root),
      launched: (launch) => {
        this.launches.add(launch)
        if (launch.started instanceof Worker) launch.started.once('exit', () => this.endThread(launch.id))
      },
    })
    return () => {
      undo()
      for (const post of [this.own, this.global]) post?.close()
      this.own = this.global = undefined
    }
  }

  serves(address: unknown): boolean {
    return this.living.some(({ addresses }) => addresses.has(address))
  }

  speaksFor(started: object): boolean {
    return this.living.some(({ launch }) => launch === this.launches.idOf(started))
  }

  /** Whether a timer is a child's, and was set before this try. */
  isEarlier(timer: object): boolean {
    return (timer as Partial<ChildTimer>).isEarlier === true
  }

  /** Is called just before the worker's own recording begins. */
  record(firings?: readonly Firing[], lockMs?: number): void {
    this.turn(randomUUID(), (taken) => ({ kind: 'record', epoch: this.epoch, firings, lockMs, taken }))
  }

  /** Is called just before the worker's own recording stops. */
  stop(): void {
    this.launches.noteSurvivors()
    this.turn('', (taken) => ({ kind: 'stop', taken }))
  }

  send(order: ChildOrder): void {
    this.global?.send(order)
    if (this.own) this.own.send(order)
    else if (this.unsent.length < MAX_UNSENT) this.unsent.push(order)
  }

  /** Takes in what the children have said. */
  listen(): void {
    for (const said of this.own?.read() ?? []) this.hear(said)
    for (const said of this.global?.read() ?? []) {
      const [id, epoch, event] = said
      // The rest is another worker's, or the main process's, to count.
      if (event.kind === 'hello') this.children.set(id, new Child(id, undefined, event))
      else if ((epoch !== '' && epoch === this.epoch) || LASTING.includes(event.kind)) this.hear(said)
    }
  }

  /** Waits until each child has said how it stands. */
  async ask(): Promise<void> {
    this.listen()
    if (this.living.length === 0) return
    const ping = this.sendPing()
    const late = (): Child[] =>
      this.living.filter(({ status, isSilent }) => !isSilent && status?.ping !== ping)
    await this.until(() => late().length === 0)
    for (const child of late()) child.isSilent = true
  }

  /** Ends the children that a failed try has started and never got to end, or with `all` each of its own. */
  async dismiss(which: 'new' | 'all'): Promise<void> {
    this.listen()
    const left = this.living.filter(({ bornIn }) =>
      which === 'all' ? bornIn !== undefined : bornIn === this.epoch,
    )
    if (left.length === 0) return
    this.send({ kind: 'quit', children: left.map(({ id }) => id) })
    await this.until(() => !left.some(({ isAlive }) => isAlive))
    for (const child of left) child.end()
  }

  private async until(isDone: () => boolean): Promise<void> {
    const { watch } = this
    const endMs = realNowMs() + PATIENCE_MS
    await new Promise<void>((resolve) => {
      const look = (): void => {
        this.listen()
        if (isDone() || realNowMs() > endMs) resolve()
        else watch.later(look, 1)
      }
      look()
    })
  }

  private open(): Post {
    if (this.own) return this.own
    const { settings, boundaries } = this
    this.own = new Post(join(settings.posts, randomUUID()), { watch: settings, boundaries, pid: process.pid })
    for (const order of this.unsent.splice(0)) this.own.send(order)
    return this.own
  }

  private turn(epoch: string, order: (taken: string[]) => ChildOrder): void {
    this.listen()
    for (const child of this.children.values()) {
      if (child.isAlive) child.reset()
      else this.children.delete(child.id)
    }
    this.epoch = epoch
    this.unsent = []
    this.flows.clear()
    this.crashes = []
    this.hasFailed = false
    this.ping = undefined
    this.send(order(this.living.map(({ name }) => name)))
  }

  private sendPing(): string {
    this.ping = { id: randomUUID(), stirs: this.watch.stirs }
    this.send({ kind: 'ping', ping: this.ping.id })
    return this.ping.id
  }

  /** A request may be on its way to a child, so only an answer to a ping sent since the last stir counts. */
  private areBusy(): boolean {
    this.listen()
    const { living, ping, watch } = this
    if (this.launches.isThreadStarting) return true
    if (living.length === 0) return false
    const isAnswered = living.every(({ status }) => ping && status?.ping === ping.id)
    if (ping?.stirs !== watch.stirs) this.wasIdle = false
    else if (isAnswered) this.wasIdle = !living.some(({ status }) => status?.isBusy)
    if (isAnswered || !ping) this.sendPing()
    return !this.wasIdle
  }

  private endThread(launch: string): void {
    this.listen()
    for (const child of this.children.values()) if (child.launch === launch) child.end()
  }

  private hear([id, epoch, event]: Said): void {
    const child = this.children.get(id)
    if (child) child.isSilent = false
    switch (event.kind) {
      case 'hello':
        this.children.set(id, new Child(id, epoch, event))
        this.launches.hear(event.launch, 'followed')
        break
      case 'tool':
        this.launches.hear(event.launch, 'tool')
        break
      case 'thread-ended':
        this.endThread(event.launch)
        break
      case 'listening':
      case 'status':
      case 'crash':
      case 'exit':
        if (child) this.hearOfLife(child, event, epoch === this.epoch)
        break
      case 'overlap':
      case 'turn':
      case 'at-rest':
        if (child && epoch === this.epoch) this.hearOfTurns(child, event)
        break
      case 'counts':
      case 'reached':
      case 'fired':
      case 'violation':
        if (epoch === this.epoch || event.kind === 'counts') this.sites.hear(event)
        break
      default:
        if (epoch === this.epoch || event.kind === 'note' || event.kind === 'secret')
          child?.mirror(event, this.watch)
    }
  }

  private hearOfTurns(child: Child, event: TurnEvent): void {
    const { watch, flows } = this
    if (event.kind === 'overlap') watch.sequencer.hasOverlap = true
    else if (event.kind === 'at-rest')
      this.sendAtRest({ kind: 'go', child: child.id, id: event.id }, this.epoch, -1)
    else {
      const key = `${child.id} ${event.release.flow}`
      if (!flows.has(key)) flows.set(key, flows.size + 1)
      child.mirrorTurn(event, flows.get(key) as number, watch)
    }
  }

  private sendAtRest(order: ChildOrder, epoch: string, stirsBefore: number): void {
    const { watch } = this
    const { stirs } = watch
    if (epoch !== this.epoch) return
    if (stirs === stirsBefore && !watch.hasWork(0)) this.send(order)
    else
      watch.later(() => watch.unseen(() => realSetImmediate(() => this.sendAtRest(order, epoch, stirs))), 1)
  }

  private hearOfLife(child: Child, event: LifeEvent, isOfThisTry: boolean): void {
    if (event.kind === 'listening') child.addresses.add(event.address)
    else if (event.kind === 'exit') {
      child.end(isOfThisTry ? event : undefined)
      this.hasFailed ||= isOfThisTry && event.code !== 0
    } else if (event.kind === 'status' && isOfThisTry) {
      child.noteStatus(event)
      if (event.hasStirred) this.watch.stir()
    } else if (event.kind === 'crash') {
      if (isOfThisTry && this.crashes.length < MAX_CRASHES) this.crashes.push(event.crash)
      this.hasFailed ||= isOfThisTry
      if (!this.settings.repeating) this.sites.crashed(event)
    }
  }
}
