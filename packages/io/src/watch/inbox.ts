import type { Socket } from 'node:net'
import { realSetImmediate } from '../real-time.ts'
import { systemError } from '../system-error.ts'
import type { Context } from './context.ts'
import type { CapturedStack } from './origins.ts'

/** What reaches a socket: bytes, the end of the stream, a reset, a gap between two reads, or a gate. */
export type Arrival = Buffer | null | 'reset' | 'gap' | Gate

/** Holds back all that follows it, until it calls `resume`. */
type Gate = (resume: () => void) => void

/** Hands a socket what it receives, in order, with turns of the event loop where a fault puts a gap. */
export class Inbox {
  private readonly queue: { arrival: Arrival; trace: CapturedStack | undefined }[] = []
  private isWaiting = false
  private readonly socket: Socket
  private readonly context: Context
  readonly push: (chunk: Buffer | null) => boolean

  constructor(socket: Socket, context: Context, push: (chunk: Buffer | null) => boolean) {
    this.socket = socket
    this.context = context
    this.push = push
  }

  /** Gives false where the socket wants no more for now. */
  add(arrivals: readonly Arrival[], trace: CapturedStack | undefined): boolean {
    for (const arrival of arrivals) this.queue.push({ arrival, trace })
    return this.isWaiting || this.drain(true)
  }

  /** Delivers at once what a gap has held back, as a real error is about to destroy the socket. */
  flush(): void {
    this.drain(false)
  }

  private drain(keepsGaps: boolean): boolean {
    let wantsMore = true
    for (let next = this.queue.shift(); next && !this.socket.destroyed; next = this.queue.shift()) {
      const { arrival, trace } = next
      if (typeof arrival === 'function') {
        if (!keepsGaps) continue
        this.isWaiting = true
        arrival(() => this.resume())
        break
      }
      if (arrival !== 'gap') wantsMore = this.context.origins.within(trace, () => this.deliver(arrival))
      else if (keepsGaps) {
        this.isWaiting = true
        // One turn is too few for a web stream to hand a chunk on, and it would join the next.
        realSetImmediate(() => realSetImmediate(() => this.resume()))
        break
      }
    }
    return wantsMore
  }

  private resume(): void {
    this.isWaiting = false
    this.drain(true)
  }

  private deliver(arrival: Buffer | null | 'reset'): boolean {
    if (arrival === 'reset') {
      this.queue.length = 0
      this.socket.destroy(systemError('ECONNRESET', 'read'))
      return true
    }
    const wantsMore = this.push(arrival)
    // As Node does at the end of a stream: a socket that nobody reads emits 'end' only after this.
    if (arrival === null) this.socket.read(0)
    return wantsMore
  }
}
