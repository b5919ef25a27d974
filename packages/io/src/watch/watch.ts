import { createHook } from 'node:async_hooks'
import { patchMethods } from '../intercept/node-binding.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import { stepwiseFiles } from '../intercept/stepwise-files.ts'
import { realSetTimeout } from '../real-time.ts'
import { watchChildren } from './children.ts'
import type { Context, Peers, WatchOptions } from './context.ts'
import { Emitters } from './emitters.ts'
import { Files } from './files.ts'
import { Holdings } from './holdings.ts'
import { watchHttp2 } from './http2-streams.ts'
import type { Boundary, Resource } from './operation.ts'
import { type CapturedStack, Origins, type ProjectFiles } from './origins.ts'
import { Overlay } from './overlay.ts'
import { Pauses } from './pauses.ts'
import { type Chooser, Recording } from './recording.ts'
import { ReplacedFetch } from './replaced-fetch.ts'
import { followReservation } from './reservations.ts'
import { Secrets } from './secrets.ts'
import { Sequencer } from './sequencer.ts'
import { Sockets } from './sockets.ts'
import { Sqlite } from './sqlite.ts'
import { openCopies } from './sqlite-copies.ts'
import { betterSqlite, nodeSqlite, type SqliteDriver } from './sqlite-drivers.ts'
import { watchStatuses } from './statuses.ts'
import { Timers } from './timers.ts'

/** In each try, this many promises and as many other resources get a stack. Later ones inherit. */
const MAX_STACKS = 5000
const UNCOVERED: Record<string, string> = {
  UDPWRAP: 'UDP',
  WORKER: 'worker threads',
}
/** Work in libuv's thread pool that `getActiveResourcesInfo` does not list. */
const JOB = /^(PBKDF2|SCRYPT|RANDOM|KEY|CIPHER|DERIVEBITS|HASH|SIGN|CHECKPRIME|ARGON2)\w*REQUEST$/
const REQUEST = /Req|ConnectWrap|Immediate/

/**
 * Watches all the I/O of one worker. Between `record` and `stop` it goes to that recording, and at
 * other times to `outside`. There is one watch in a process, and it is installed before the tests load.
 */
export class Watch implements Context {
  readonly options: WatchOptions
  readonly origins: Origins
  readonly secrets = new Secrets()
  readonly waits = new Set<() => boolean>()
  readonly inTransaction: Context['inTransaction'] = new Set()
  readonly emitters: Emitters = new Emitters(this)
  readonly holdings = new Holdings()
  readonly timers: Timers
  readonly outside: Recording
  recording: Recording
  sequencer: Sequencer = new Sequencer(this)
  pauses: Pauses
  peers: Peers | undefined
  usesPostgres = false
  /** Grows with every sign of life. */
  stirs = 0
  requestsSent = 0
  /** The promises of this try that have a stack. */
  promises: { promise: object; trace: CapturedStack }[] = []
  private stacks = 0
  private hidden = 0
  private readonly jobs = new Set<number>()
  private readonly overlay: Overlay
  private readonly files: Files
  private readonly fetch: ReplacedFetch = new ReplacedFetch(this)
  private readonly boundaries: readonly Boundary[]

  constructor(options: WatchOptions, files: ProjectFiles, boundaries: readonly Boundary[]) {
    this.options = options
    this.boundaries = boundaries
    this.origins = new Origins(files)
    this.timers = new Timers(this)
    this.pauses = new Pauses(this.origins)
    this.outside = new Recording(this.origins, [])
    this.recording = this.outside
    this.overlay = new Overlay(this)
    this.files = new Files(this, this.overlay)
  }

  isOn(): boolean {
    return this.hidden === 0
  }

  hold(resource: Resource): void {
    if (this.options.repeating) this.holdings.add(resource)
  }

  stir(): void {
    this.stirs++
  }

  unseen<T>(work: () => T): T {
    this.hidden++
    try {
      return work()
    } finally {
      this.hidden--
    }
  }

  install(): Undo {
    const isRepeating = this.options.repeating !== undefined
    const sockets = new Sockets(this)
    this.emitters.onHandOut = (socket) => sockets.reuse(socket)
    const drivers: Undo[] = []
    const follow = (driver: SqliteDriver | undefined): void => {
      if (driver) drivers.push(new Sqlite(this, driver).install(), openCopies(this, this.overlay, driver))
    }
    follow(nodeSqlite())
    const hook = createHook({
      init: (id, type, _trigger, resource) => this.init(id, type, resource),
    }).enable()
    return undoAll([
      () => void hook.disable(),
      () => this.fetch.release(),
      stepwiseFiles(this),
      // Later patches are met first, so a fault sees the path that the code gave.
      this.overlay.install(),
      this.files.install(),
      sockets.install(),
      watchHttp2(this, (session) => sockets.noteSession(session)),
      () => undoAll(drivers)(),
      watchChildren(this),
      patchMethods(process, ['dlopen'], this, (call) => {
        const name = /node_modules\/((?:@[^/]+\/)?[^/]+)(?!.*node_modules)/.exec(
          String(call.args[1]).replaceAll('\\', '/'),
        )
        const result = call.proceed()
        const driver = betterSqlite(Object(call.args[0]).exports)
        follow(driver)
        if (!driver && !/rolldown|rollup|oxc|swc|fsevents|lightningcss/.test(name?.[1] ?? '')) {
          this.recording.uncovered.add(name ? `the native addon ${name[1]}` : 'a native addon')
        }
        return result
      }),
      ...(isRepeating ? [this.emitters.install(), watchStatuses(this)] : []),
    ])
  }

  record(chooser?: Chooser): Recording {
    this.recording = new Recording(this.origins, this.boundaries, chooser)
    this.sequencer = new Sequencer(this)
    this.pauses = new Pauses(this.origins)
    this.stacks = 0
    this.emitters.hasToldTest = false
    this.holdings.mark()
    this.overlay.keep()
    this.fetch.follow()
    return this.recording
  }

  /** Has the operations of the try that is being recorded take turns. */
  order(chooser: Chooser, lockMs: number): void {
    this.sequencer = new Sequencer(this, chooser, lockMs)
  }

  stop(): void {
    this.sequencer.flush()
    this.recording = this.outside
    this.promises = []
    this.origins.forgetEnded(this.timers.pending().map(({ timer }) => timer))
    this.overlay.forget(this.files.openPaths)
    this.timers.reset()
  }

  /** Whether anything but a timer is still to come. */
  isBusy(): boolean {
    return this.sequencer.isHolding || this.hasWork(0) || [...this.waits].some((isWaiting) => isWaiting())
  }

  hasWork(heldRequests: number): boolean {
    const requests = process.getActiveResourcesInfo().filter((name) => REQUEST.test(name))
    return this.jobs.size > 0 || requests.length > heldRequests || this.pauses.isWaiting
  }

  /** Calls back after a while, without stirring anything or being a timer of the tests. */
  later(callback: () => void, delayMs: number): NodeJS.Timeout {
    return this.unseen(() => realSetTimeout(callback, delayMs))
  }

  private init(id: number, type: string, resource: object): void {
    if (this.hidden > 0) return
    const { origins, recording } = this
    const isRepeating = this.options.repeating !== undefined
    const isInTry = recording !== this.outside
    this.stirs++
    if (type === 'PROMISE') {
      if (!isInTry) return
      this.fetch.follow()
      const hasStack = recording.wantsTraces && this.promises.length < MAX_STACKS
      const trace = hasStack ? origins.capture() : origins.inherited()
      if (hasStack && trace) this.promises.push({ promise: resource, trace })
      if (hasStack && trace && this.usesPostgres) followReservation(this, resource, trace)
      origins.tagPassing(resource, trace)
      return
    }
    const hasStack = type === 'Timeout' || !isInTry || this.stacks++ < MAX_STACKS
    const trace = hasStack && (isRepeating || recording.wantsTraces) ? origins.capture() : origins.inherited()
    if (isInTry && type === 'Timeout') origins.tagPassing(resource, trace)
    else origins.tag(resource, trace)
    if (UNCOVERED[type] && origins.resolve(origins.traceOf(resource)).place)
      recording.uncovered.add(UNCOVERED[type])
    if (isRepeating && type === 'Timeout') this.timers.add(resource)
    if (isRepeating && isInTry && type === 'Timeout') this.pauses.note(resource, trace)
    if (isRepeating && JOB.test(type)) this.followJob(id, resource as { ondone?: unknown })
  }

  /** An asynchronous job is given `ondone` as soon as it is made. A synchronous one never is. */
  private followJob(id: number, job: { ondone?: unknown }): void {
    this.unseen(() =>
      process.nextTick(() => {
        const { ondone } = job
        if (typeof ondone !== 'function') return
        this.jobs.add(id)
        job.ondone = (...args: unknown[]): unknown => {
          this.jobs.delete(id)
          return ondone.apply(job, args)
        }
      }),
    )
  }
}
