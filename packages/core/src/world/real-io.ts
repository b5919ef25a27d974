import { createHook } from 'node:async_hooks'
import type { Socket } from 'node:net'
import { realNowMs } from '@ordeal/io'

/** What we read of Node's async resources. */
interface AsyncResourceFields {
  readonly _destroyed?: boolean
  readonly buffer?: unknown
  readonly ondone?: unknown
  hasRef?(): boolean
}

interface Work {
  readonly type: string
  readonly resource: AsyncResourceFields
  readonly owner: Map<number, Work>
}

interface Talk {
  /** `bytesRead` at the last write, and when last looked at. */
  readAtWrite: number
  read: number
  heardAtMs: number
}

/** Resources that call back many times, and say themselves whether they are at work. */
const LASTING = /^(?:Timeout|ZLIB|PROCESSWRAP|WORKER)$/
/** Work whose result depends on what is outside the process. */
const OUTWARD = /^(?:FSREQ|FILEHANDLE|(?:TCP|PIPE)CONNECT|GETADDR|QUERY|UDPSEND|PROCESSWRAP)/
const MAX_WATCHED = 10_000

let lastOwnId = 0
const requests = new Map<number, Work>()
/** The far ends of connections to servers that a run started, by the port of the near end. */
export const accepted: Map<number, Socket> = new Map()

function isAtWork({ type, resource }: Work): boolean {
  if (type === 'Immediate') return !resource._destroyed
  if (type === 'Timeout') return !resource._destroyed && resource.hasRef?.() === true
  if (type === 'ZLIB') return resource.buffer != null
  if (type === 'PROCESSWRAP' || type === 'WORKER') return resource.hasRef?.() === true
  // The synchronous form of a crypto function makes a request too, which has no callback.
  return !type.endsWith('REQUEST') || resource.ondone !== undefined
}

/** On only while a request is out, since it slows every promise. */
const completions = createHook({
  before(id: number): void {
    requests.get(id)?.owner.delete(id)
    if (requests.delete(id) && requests.size === 0) completions.disable()
  },
})

/** The real work that a run has started and that has not finished. */
export class RealIo {
  /** Called as each piece of work starts, with Node's name for its kind. */
  onStart: ((type: string) => void) | undefined
  private outward = 0
  private readonly work = new Map<number, Work>()
  private readonly sockets = new Map<Socket, Talk>()
  private isWatching = true
  private isUsed = false

  /** Whether the run has reached outside the process. A reset does not clear it, as it is read afterwards. */
  get hasReachedOut(): boolean {
    return this.outward > 0
  }

  forgetReachingOut(): void {
    this.outward = 0
  }

  started(id: number, type: string, resource: AsyncResourceFields): void {
    if (!this.isWatching || this.work.size >= MAX_WATCHED) return
    const work = { type, resource, owner: this.work }
    this.isUsed = true
    if (OUTWARD.test(type)) this.outward++
    this.work.set(id, work)
    this.onStart?.(type)
    if (type === 'Immediate' || LASTING.test(type)) return
    if (requests.set(id, work).size === 1) completions.enable()
  }

  /** The run uses something outside the process in a way that a simulation orders. */
  noteReachedOut(): void {
    this.outward++
  }

  /** Forgets a request that was made and will never be sent, as a simulation has taken it over. */
  abandon(resource: object): void {
    for (const [id, work] of this.work) {
      if (work.resource !== resource) continue
      if (OUTWARD.test(work.type)) this.outward--
      this.drop(id)
    }
  }

  /** Work that only a promise tells of. */
  awaits(type: string, promise: Promise<unknown>): void {
    const id = --lastOwnId
    const done = (): void => this.drop(id)
    this.started(id, type, {})
    promise.then(done, done)
  }

  wrote(socket: Socket): void {
    if (this.sockets.size >= MAX_WATCHED) return
    this.isUsed = true
    this.outward++
    this.sockets.set(socket, {
      readAtWrite: socket.bytesRead,
      read: socket.bytesRead,
      heardAtMs: realNowMs(),
    })
    this.onStart?.('socket')
  }

  /** Starts work of our own. */
  unwatched(start: () => void): void {
    this.isWatching = false
    start()
    this.isWatching = true
  }

  /** The kind of some work that is still under way. */
  pending(withTimers = true): string | undefined {
    if (!this.isUsed) return undefined
    for (const [id, work] of this.work) {
      if (work.type === 'Timeout' && !withTimers && isAtWork(work)) continue
      if (isAtWork(work)) return work.type
      if (work.type !== 'ZLIB') this.drop(id)
    }
    for (const [socket, talk] of this.sockets) {
      if (socket.destroyed) continue
      const peer = accepted.get(socket.localPort ?? 0)
      const isWaiting = peer
        ? peer.destroyed || peer.bytesRead < socket.bytesWritten || socket.bytesRead < peer.bytesWritten
        : socket.bytesRead === talk.readAtWrite
      if (isWaiting) return 'socket'
    }
    return undefined
  }

  /** Whether some of the work needs no more than a turn of the event loop. */
  isImminent(): boolean {
    for (const work of this.work.values()) if (work.type === 'Immediate') return true
    return false
  }

  /** How long since another process last sent something. Nothing tells whether its reply is whole. */
  silenceMs(): number {
    let silence = Number.POSITIVE_INFINITY
    for (const [socket, talk] of this.sockets) {
      if (socket.destroyed || accepted.has(socket.localPort ?? 0)) continue
      if (socket.bytesRead !== talk.read)
        Object.assign(talk, { read: socket.bytesRead, heardAtMs: realNowMs() })
      silence = Math.min(silence, realNowMs() - talk.heardAtMs)
    }
    return silence
  }

  /** Forgets what outlives a step, such as a child process that serves the whole run. */
  forget(): void {
    if (!this.isUsed) return
    for (const [id, work] of this.work) if (LASTING.test(work.type) || !isAtWork(work)) this.drop(id)
    this.sockets.clear()
    this.isUsed = this.work.size > 0
  }

  reset(): void {
    if (!this.isUsed) return
    for (const id of this.work.keys()) this.drop(id)
    this.forget()
  }

  private drop(id: number): void {
    this.work.delete(id)
    if (requests.delete(id) && requests.size === 0) completions.disable()
  }
}
