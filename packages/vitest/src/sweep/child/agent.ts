// Runs in a child process or a thread of the project, before its own code.
import { createHash, randomUUID } from 'node:crypto'
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs'
import { Server } from 'node:net'
import { join } from 'node:path'
import { isMainThread, Worker } from 'node:worker_threads'
import { projectPath, setAmbientScope, userFrames, userStack } from '@ordeal/core'
import {
  followLaunches,
  isRunning,
  Log,
  maskIds,
  patchMethods,
  type Recording,
  realNowMs,
  realSetImmediate,
  replace,
  type Ticket,
  unpatched,
  Watch,
} from '@ordeal/io'
import { chooserOf } from '../worker/chooser.ts'
import { describeCrash, type Stray } from '../worker/errors.ts'
import { projectFiles } from '../worker/project-files.ts'
import { ChildScope } from './child-scope.ts'
import { watchEndings } from './endings.ts'
import { type ChildEvent, type ChildOrder, type ChildSettings, FILES, type Said } from './messages.ts'
import { relay } from './relay.ts'
import { ChildRemains } from './remains.ts'
import { siteIn } from './site-names.ts'
import { ChildTurns } from './turns.ts'

const POLL_MS = 2
const POLLS_PER_LOOK = 100
/** A loader in another thread leaves a starting child looking idle, so for this long it is taken as busy. */
const START_MS = 2000
const MAX_TIMERS = 50
const MAX_FRAMES = 6
const MAX_NAMESAKES = 1000

/** Follows the worker's orders, and tells it what happens here. */
class Agent {
  readonly watch: Watch
  private name: string
  private readonly id = randomUUID().slice(0, 13)
  private readonly orders: Log<ChildOrder>
  private readonly events: Log<Said>
  private readonly scope = new ChildScope(this)
  private remains: ChildRemains
  private readonly turns: ChildTurns
  private epoch = ''
  private offset: number
  private taken: readonly string[] = []
  private isCatchingUp = false
  private hasStarted = false
  private readonly startMs = realNowMs()
  private hasWorked = false
  private hasListened = false
  /** An operation was faulted in this try, or between tries in the last one. */
  private wasFaulted = false
  /** It was there before the test that is running, or has outlived the one that started it. */
  private isShared = false
  private stirs = -1
  private readonly timerIds = new WeakMap<object, number>()
  private lastTimerId = 0
  private earlierTimers: ReadonlySet<object> = new Set()
  private readonly ticket: Ticket
  private readonly settings: ChildSettings

  constructor(ticket: Ticket, name: string) {
    const { folder, offset } = ticket
    this.ticket = ticket
    this.name = maskIds(name)
    this.offset = offset
    this.settings = JSON.parse(readFileSync(join(folder, FILES.settings), 'utf8'))
    this.orders = new Log(join(folder, FILES.orders), offset)
    this.events = new Log(join(folder, FILES.events))
    const { watch, boundaries } = this.settings
    const files = projectFiles(watch, () => undefined)
    this.watch = new Watch(watch, files, boundaries)
    this.remains = new ChildRemains(this.watch)
    this.turns = new ChildTurns(this.watch, (event) => this.say(event))
  }

  get isInTest(): boolean {
    return this.epoch !== ''
  }

  start(): void {
    const { watch, ticket } = this
    relay(watch.outside, this)
    this.catchUp()
    this.name = this.claimName()
    this.hasStarted = true
    this.isShared = this.epoch === ''
    this.say({ kind: 'hello', name: this.name, pid: process.pid, launch: ticket.launch })
    watch.install()
    setAmbientScope(this.scope)
    replace(watch.secrets, 'add', (add) => {
      const told = new Set<string>()
      return (value: string) => {
        if (told.size > 2000) told.clear()
        if (!told.has(value)) this.say({ kind: 'secret', value: value.slice(0, 2000) })
        told.add(value)
        add.call(watch.secrets, value)
      }
    })
    this.followServers()
    this.followOwnChildren()
    if (isMainThread) watchEndings(this)
    else process.on('exit', () => this.exiting(0))
    if (watch.options.repeating) this.poll(0)
  }

  say(event: ChildEvent): void {
    this.wasFaulted ||= event.kind === 'fire' || (event.kind === 'turn' && event.list === 'delayed')
    if (event.kind === 'operation') {
      this.hasWorked = true
      if (event.operation.isAccepted) this.remains.noteRequest()
    }
    try {
      this.events.append([this.id, this.epoch, event])
    } catch {
      // The program has closed our descriptor, or the disk is full. Neither is a reason for it to fail.
    }
  }

  /** An order is written before the request that it is meant for is sent, so a look at each call misses none. */
  catchUp(): Recording {
    if (this.isCatchingUp) return this.watch.recording
    this.isCatchingUp = true
    try {
      for (const { entry, offset } of this.orders.read()) this.obey(entry, offset)
    } catch {
      // As in `say`.
    } finally {
      this.isCatchingUp = false
    }
    return this.watch.recording
  }

  soon(callback: () => void): void {
    this.watch.unseen(() => realSetImmediate(callback))
  }

  isSpared(): boolean {
    this.catchUp()
    return this.isShared && (this.scope.isDisturbed || this.wasFaulted)
  }

  crashed(stray: Stray, isMeant = false): void {
    const { watch } = this
    const { kind, isTests, name, message, place } = watch.unseen(() => describeCrash(watch, stray, false))
    const frames = userFrames(stray.error).map(
      ({ file, line }) => `${projectPath(watch.options.root, file)}:${line}`,
    )
    const isService = this.hasListened || this.isShared
    const stack = frames.slice(0, MAX_FRAMES)
    this.say({
      kind: 'crash',
      crash: {
        kind,
        isExcused: isTests || isMeant,
        name,
        message,
        place,
        child: this.name,
        isService,
        stack,
      },
      error: { name, message, stack: userStack(stray.error) },
    })
  }

  exiting(code: number): void {
    this.scope.flush()
    const { kept, damaged } = this.remains.list()
    // The system takes back all else.
    this.say({ kind: 'exit', code, damaged, kept: kept.filter(({ kind }) => kind.startsWith('lock')) })
  }

  private obey(order: ChildOrder, offset: number): void {
    const { watch, scope } = this
    const { sequencer } = watch
    if (order.kind === 'record' || order.kind === 'stop') this.turn(order, offset)
    else if (order.kind === 'flush') this.soon(() => sequencer.flush())
    else if (order.kind === 'go' && order.child === this.id) this.soon(() => this.turns.grant(order.id))
    else if (order.kind === 'close') watch.recording.isOpen = false
    else if (order.kind === 'plan') scope.follow(order.plan)
    else if (order.kind === 'force' || order.kind === 'mute') scope.steer(order)
    // Data that came before the ping is read before an immediate runs.
    else if (order.kind === 'ping') this.soon(() => this.answer(order.ping))
    else if (order.kind === 'skip' && this.hasStarted) this.skip(order)
    else if (order.kind === 'quit' && order.children.includes(this.id)) this.quit()
  }

  private turn(order: ChildOrder & { kind: 'record' | 'stop' }, offset: number): void {
    const { watch } = this
    this.scope.follow(undefined)
    watch.stop()
    this.offset = offset
    this.taken = order.taken
    this.isShared = true
    this.epoch = order.kind === 'record' ? order.epoch : ''
    if (order.kind === 'stop') return
    this.wasFaulted = false
    this.remains = new ChildRemains(watch)
    this.earlierTimers = new Set(watch.options.repeating && watch.timers.pending().map(({ timer }) => timer))
    const { firings, lockMs } = order
    const chooser = firings && chooserOf(firings, (site) => siteIn(this.name, site))
    const idOf = relay(watch.record(lockMs === undefined ? chooser : chooserOf([])), this)
    if (firings) this.turns.begin(lockMs === undefined ? undefined : chooser, lockMs ?? 0, idOf)
  }

  /** The second child of one program is `server.js #2`, so that a fault strikes only one of them. */
  private claimName(): string {
    for (let count = 1; count < MAX_NAMESAKES; count++) {
      const name = count === 1 ? this.name : `${this.name} #${count}`
      const hash = createHash('sha256').update(name).digest('hex').slice(0, 16)
      if (this.taken.includes(name)) continue
      try {
        closeSync(openSync(join(this.ticket.folder, `${this.offset}-${hash}`), 'wx'))
        return name
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') break
      }
    }
    return this.name
  }

  private answer(ping: string): void {
    const { watch, timerIds } = this
    const hasStirred = watch.stirs !== this.stirs
    this.stirs = watch.stirs
    const isStarting = !this.hasWorked && !this.hasListened && realNowMs() - this.startMs < START_MS
    const pending = watch.timers.pending().filter(({ owner }) => owner === 'tests')
    const timers = pending.slice(0, MAX_TIMERS).map(({ timer, dueInMs }) => {
      const id = timerIds.get(timer) ?? ++this.lastTimerId
      timerIds.set(timer, id)
      return { id, dueInMs, isEarlier: this.earlierTimers.has(timer) }
    })
    const isBusy = isStarting || watch.isBusy()
    this.say({ kind: 'status', ping, hasStirred, isBusy, timers, ...this.remains.list() })
  }

  private skip({ ms, child, timer }: ChildOrder & { kind: 'skip' }): void {
    const { timers } = this.watch
    timers.skip(ms)
    const due = child === this.id && timers.pending().find((each) => this.timerIds.get(each.timer) === timer)
    if (!due) return
    this.watch.unseen(() => timers.fire({ ...due, dueInMs: 0 }))
    this.watch.stir()
  }

  /** Only a try starts a child that polls. It must not outlive a worker that was killed, and keep a port. */
  private poll(count: number): void {
    this.catchUp()
    const isWanted = (): boolean =>
      isRunning(this.settings.pid) && unpatched(() => existsSync(this.ticket.folder))
    if (count % POLLS_PER_LOOK === 0 && !isWanted()) this.quit()
    this.watch.later(() => this.poll(count + 1), POLL_MS).unref()
  }

  private quit(): void {
    if (isMainThread) process.kill(process.pid, 'SIGKILL')
    else process.exit()
  }

  private followServers(): void {
    patchMethods(Server.prototype, ['emit'], this.watch, (call) => {
      const address = call.args[0] === 'listening' ? (call.self as Server).address() : null
      this.hasListened ||= address !== null
      if (address !== null)
        this.say({ kind: 'listening', address: typeof address === 'string' ? address : address.port })
      return call.proceed()
    })
  }

  private followOwnChildren(): void {
    const { watch, ticket } = this
    followLaunches({
      root: ticket.root,
      isOn: () => watch.isOn(),
      unseen: (work) => watch.unseen(work),
      ticket: (launch) => {
        this.catchUp()
        return { ...ticket, offset: this.offset, launch }
      },
      launched: ({ id, started }) => {
        if (started instanceof Worker)
          started.once('exit', () => this.say({ kind: 'thread-ended', launch: id }))
      },
    })
  }
}

/** Starts to follow this process or thread, which runs the program with this name. */
export function start(ticket: Ticket, name: string): void {
  new Agent(ticket, name).start()
}
