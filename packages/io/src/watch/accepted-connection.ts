import { realSetImmediate } from '../real-time.ts'
import { Connection, withGaps } from './connection.ts'
import type { Arrival } from './inbox.ts'
import type { Operation } from './operation.ts'

const NOTHING = Buffer.alloc(0)

/** A socket that a server in this process accepted. Its faults are a client that goes away, and splits. */
export class AcceptedConnection extends Connection {
  send(chunk: Buffer): Buffer {
    if (this.isCut) return NOTHING
    for (const { exchange, isBody, start, end } of this.conversation.reply(chunk)) {
      const operation = exchange && this.begun.get(exchange)?.operation
      if (exchange?.status !== undefined) this.context.recording.noteStatus(exchange.status)
      if (!operation || !isBody) continue
      operation.faults.add('reset-during-reply')
      if (operation.fault !== 'reset-during-reply') continue
      this.inbox.add(this.cut(operation), this.trace)
      return chunk.subarray(0, (start + end) >> 1)
    }
    return chunk
  }

  protected arrivals(chunk: Buffer): Arrival[] {
    const places: number[] = []
    for (const part of this.conversation.request(chunk)) {
      const { exchange } = part
      if (exchange?.name === undefined || exchange.isOneWay) continue
      const { protocol } = this.conversation
      if (!this.begun.has(exchange)) {
        const site = `${protocol?.name ?? 'tcp'} server: ${exchange.name}`
        const { recording } = this.context
        const faults = ['reset', 'close']
        this.begin(
          exchange,
          recording.begin({ boundary: 'net', site, faults, isAccepted: true, trace: this.trace }),
        )
      }
      const begun = this.begun.get(exchange)
      if (!begun) continue
      const { operation } = begun
      const isLeaving = operation.fault === 'close' || operation.fault === 'reset'
      const struck =
        isLeaving && (part.isLast || !protocol) ? part.end : this.strikeInside(chunk, part, begun)
      if (typeof struck === 'number') return [...withGaps(chunk, 0, struck, places), ...this.cut(operation)]
      places.push(...struck)
    }
    return withGaps(chunk, 0, chunk.length, places)
  }

  /** The real client is still there, and would wait for ever on a socket that the server leaves half open. */
  protected override cut(operation: Operation): Arrival[] {
    this.socket.once('end', () => realSetImmediate(() => this.socket.end()))
    return super.cut(operation)
  }
}
