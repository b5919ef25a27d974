import { UsageError } from '../../machine/definition.ts'
import { withScope } from '../../sites/scope.ts'
import { show } from '../../text/show.ts'
import type { Mounts } from '../mount/mounts.ts'
import { copyData } from '../plain-data.ts'
import type { TaskScope } from '../task-scope.ts'
import { CrashPoints } from './crash-points.ts'
import { Device, type InFlight } from './device.ts'
import { Disk } from './disk.ts'
import { type SimFs, scheduledFs } from './fs.ts'
import type { FetchHandler, Life } from './life.ts'
import { Mailbox, type Receive } from './mailbox.ts'
import { scheduledStore } from './memory-store.ts'
import type { NodeName, SimulatedNetwork } from './network.ts'
import type { Store } from './store.ts'
import type { SpawnOptions, Task, Tasks } from './task.ts'
import type { Timing } from './timing.ts'

/** A message, and the name of the node that sent it. */
export interface NodeMessage<M = unknown> {
  readonly from: string
  readonly body: M
}

/** A process on a machine of its own, which exchanges messages of type `M`. */
export interface SimNode<M = unknown> {
  readonly name: string
  readonly isUp: boolean
  /** Keeps what was put in it through a crash. */
  readonly store: Store
  /** Keeps what was synced through a crash, and may lose or tear the rest. */
  readonly fs: SimFs
  /** Sends a copy of `body` over the network. A node that is down misses it. */
  send(to: NodeName, body: M): void
  readonly receive: Receive<NodeMessage<M>>
  /** Answers `fetch('http://<name>/…')` until the next crash. */
  serve(handler: FetchHandler): void
  /** Starts a task that a crash of this node ends. */
  spawn<T, N = unknown>(
    name: string,
    fn: (self: Task<unknown, N>) => T,
    options?: SpawnOptions,
  ): Task<Awaited<T>, N>
  /** Ends its tasks and timers where they are, with no `finally` run, and empties its mailbox. */
  crash(): void
  /**
   * Runs `work` as a task of this node, and crashes the node before one of the writes, syncs or renames
   * on its disk, or else when `work` has ended. Runs differ in which. It resolves after the crash.
   *
   * @example
   * await node.crashDuring(() => store.save('new'))
   * node.restart()
   */
  crashDuring(work: () => unknown): Promise<void>
  /** Runs its main function again, after a crash if it is up. */
  restart(): void
}

/** What nodes share. */
export interface Cluster {
  readonly tasks: Tasks
  readonly network: SimulatedNetwork<SimulatedNode>
  readonly inFlight: InFlight
  readonly mounts: Mounts | undefined
}

const DISK_TIMING: Timing = { isFifo: false, minMs: 0, maxMs: 10 }

/** A node of a simulation. */
export class SimulatedNode implements SimNode {
  readonly name: string
  life: Life
  /** The scope of its main task. */
  scope: TaskScope
  private readonly cluster: Cluster
  private readonly main: (node: SimNode) => unknown
  private readonly mailbox: Mailbox<NodeMessage>
  private ownStore: Store | undefined
  private ownFiles: { disk: Disk; device: Device } | undefined
  private ownFs: SimFs | undefined
  private plannedCrashes = 0

  constructor(cluster: Cluster, name: string, main: (node: SimNode) => unknown = () => {}) {
    this.cluster = cluster
    this.name = name
    this.main = main
    this.mailbox = new Mailbox(cluster.tasks.scheduler)
    this.scope = cluster.tasks.scheduler.main
    this.life = { node: this, isOver: false, handler: undefined, watchers: new Set() }
  }

  get isUp(): boolean {
    return !this.life.isOver
  }

  get store(): Store {
    this.ownStore ??= scheduledStore(this.device('store'))
    return this.ownStore
  }

  get files(): { disk: Disk; device: Device } {
    const { tasks, mounts } = this.cluster
    this.ownFiles ??= { disk: new Disk(tasks.scheduler, this.name, mounts), device: this.device('fs') }
    return this.ownFiles
  }

  get fs(): SimFs {
    this.ownFs ??= scheduledFs(this.files.device, this.files.disk)
    return this.ownFs
  }

  get receive(): Receive<NodeMessage> {
    return this.mailbox.receive
  }

  send(name: NodeName, body: unknown): void {
    const { network, tasks } = this.cluster
    const to = network.find(name)
    if (!this.isUp || tasks.scheduler.task.isDead) return
    const sent = copyData(body)
    const arrive = (): void => void (to.isUp && to.mailbox.put({ from: this.name, body: copyData(sent) }))
    network.send({ from: this, to, text: tasks.scheduler.journal?.brief(body), mayDuplicate: true, arrive })
  }

  serve(handler: FetchHandler): void {
    if (typeof handler !== 'function')
      throw new UsageError(`serve takes a function, and got ${show(handler)}.`)
    if (!this.cluster.tasks.scheduler.task.isDead) this.life.handler = handler
  }

  spawn<T, N>(name: string, fn: (self: Task<unknown, N>) => T, options?: SpawnOptions): Task<Awaited<T>, N> {
    return this.cluster.tasks.spawn(`${this.name}/${name}`, fn, this.life, options)
  }

  crash(): void {
    const { life } = this
    const { tasks } = this.cluster
    if (life.isOver) return
    tasks.scheduler.journal?.note('node', `crashes ${this.name}`)
    life.isOver = true
    const reason = new Error(`The node ${show(this.name)} crashed.`)
    for (const task of tasks.running) if (task.scope.life === life) task.kill(reason)
    for (const watcher of life.watchers) watcher()
    this.mailbox.clear()
    this.ownFiles?.disk.crash()
  }

  async crashDuring(work: () => unknown): Promise<void> {
    const { life, name } = this
    const { scheduler } = this.cluster.tasks
    const { disk } = this.files
    if (life.isOver || disk.beforeChange || scheduler.task.life === life)
      throw new UsageError(
        `crashDuring needs the node ${show(name)} to be up. Call it from outside that node, once at a time, and restart the node in between.`,
      )
    const points = new CrashPoints(scheduler, `${name} ${this.plannedCrashes++}`)
    disk.beforeChange = (change): void => {
      if (!points.strikes()) return
      scheduler.journal?.fault(`${name} crashes before it ${change}`)
      // The call that is about to take effect never does.
      if (scheduler.task === scheduler.outside) scheduler.journal?.amend(undefined)
      withScope(this.scope, () => this.crash())
      // Nothing else can stop synchronous code in the middle.
      throw new Error(`The node ${show(name)} crashed.`)
    }
    try {
      await this.spawn('work', work)
    } catch (error) {
      if (life.isOver) return
      disk.beforeChange = undefined
      throw error
    }
    if (life.isOver) return
    points.finish()
    this.crash()
  }

  restart(): void {
    this.crash()
    this.cluster.tasks.scheduler.journal?.note('node', `restarts ${this.name}`)
    this.life = { node: this, isOver: false, handler: undefined, watchers: new Set() }
    this.boot()
  }

  /** Runs the main function up to its first `await`, so that the node serves before anyone calls it. */
  boot(): void {
    const task = this.cluster.tasks.create(this.name, this.main, this.life)
    this.scope = task.scope
    task.start(() => this.main(this))
  }

  private device(name: string): Device {
    const { tasks, inFlight } = this.cluster
    return new Device(tasks.scheduler, inFlight, name, DISK_TIMING, true)
  }
}
