import type { Exchange } from '../protocols/protocol.ts'
import { realNowMs } from '../real-time.ts'
import { Connection, withGaps } from './connection.ts'
import type { Part } from './conversation.ts'
import type { Arrival } from './inbox.ts'
import type { Operation } from './operation.ts'
import type { CapturedStack } from './origins.ts'

const NOTHING = Buffer.alloc(0)
const UNKNOWN_REPLY_MS = 250

/** A socket that this process opened. An operation runs from a request's first write to the end of its reply. */
export class OpenedConnection extends Connection {
  /** Whose the next request is, where a library says so and the stack would not. */
  nextTrace: CapturedStack | undefined
  /** Is asked whether a request may go on to a host behind a proxy. */
  mayReach: (host: string) => boolean = () => true
  /** The operations that began in what was last sent. */
  latest: Operation[] = []
  private readonly refused = new WeakSet<Exchange>()
  private spokeAtMs = realNowMs()
  private asking: Exchange | undefined
  private transaction: Exchange | undefined

  /** Whether the peer has yet to answer. In an unknown protocol it may never mean to, so that wait is short. */
  get isOwed(): boolean {
    if (!this.conversation.protocol && realNowMs() - this.spokeAtMs > UNKNOWN_REPLY_MS) return false
    return !this.isCut && !this.socket.destroyed && !this.socket.readableEnded && this.conversation.owed > 0
  }

  send(chunk: Buffer): Buffer {
    this.latest = []
    if (this.isCut) return NOTHING
    this.spokeAtMs = realNowMs()
    const wasOwed = this.conversation.protocol !== undefined && this.conversation.owed > 0
    const sent: Buffer[] = []
    for (const { exchange, start, end, isWhole } of this.requestsIn(chunk)) {
      const isNew = exchange.name !== undefined && !exchange.isOneWay && !this.begun.has(exchange)
      const operation = isNew ? this.beginRequest(exchange, isWhole, wasOwed) : undefined
      const refusal = this.conversation.protocol?.refusal
      const isRefused = operation?.fault === 'error-reply' && operation.faults.has('error-reply')
      if (isNew && exchange.proxiedHost !== undefined && !this.mayReach(exchange.proxiedHost)) {
        return this.end(['gap', 'reset'])
      }
      if (operation?.fault === 'drop') return this.end(this.cut(operation))
      if (isRefused && refusal) {
        operation.fire()
        if (refusal.request === undefined) return this.end(['gap', refusal.reply(), 'gap', null])
        this.refused.add(exchange)
        sent.push(refusal.request)
      } else sent.push(chunk.subarray(start, end))
    }
    return sent.length === 1 ? (sent[0] as Buffer) : Buffer.concat(sent)
  }

  protected arrivals(chunk: Buffer): Arrival[] {
    const arrivals: Arrival[] = []
    let places: number[] = []
    let from = 0
    const pass = (to: number): void => {
      arrivals.push(...withGaps(chunk, from, to, places))
      places = []
    }
    // All of the chunk is read first, even where it is cut: it shows what the server has done.
    const parts = this.conversation.reply(chunk)
    this.noteTransaction()
    for (const part of parts) {
      const begun = part.exchange && this.begun.get(part.exchange)
      if (!part.exchange || !begun) continue
      const { operation } = begun
      this.trace = operation.trace ?? this.trace
      if (part.exchange.status !== undefined) this.context.recording.noteStatus(part.exchange.status)
      const gate = this.context.sequencer.gate(operation)
      if (gate) {
        pass(part.start)
        from = part.start
        arrivals.push(gate)
      }
      if (part.isLast || part.exchange.endsAtClose) this.context.sequencer.answered(operation)
      if (this.refused.has(part.exchange)) {
        pass(part.start)
        from = part.end
        if (part.isLast) arrivals.push(this.conversation.protocol?.refusal.reply() ?? NOTHING)
        continue
      }
      const isCutBefore = operation.fault === 'close' || operation.fault === 'reset'
      const struck = isCutBefore ? part.start : this.strikeInside(chunk, part, begun)
      if (typeof struck === 'number') {
        pass(struck)
        return [...arrivals, ...this.cut(operation)]
      }
      places.push(...struck)
    }
    pass(chunk.length)
    return arrivals
  }

  private end(arrivals: readonly Arrival[]): Buffer {
    this.isCut = true
    this.inbox.add(arrivals, this.trace)
    return NOTHING
  }

  /** Joins the parts of each request. `isWhole` says that the request begins and ends in this chunk. */
  private requestsIn(chunk: Buffer): (Part & { exchange: Exchange; isWhole: boolean })[] {
    const requests: (Part & { exchange: Exchange; isWhole: boolean })[] = []
    const continued = this.asking
    for (const part of this.conversation.request(chunk)) {
      const exchange = part.exchange as Exchange
      const start = requests.at(-1)?.exchange === exchange ? (requests.pop() as Part).start : part.start
      requests.push({ ...part, exchange, start, isWhole: part.isLast && exchange !== continued })
      this.asking = exchange
    }
    return requests
  }

  private beginRequest(exchange: Exchange, isWhole: boolean, wasOwed: boolean): Operation {
    const { protocol } = this.conversation
    // A refusal either replaces a whole request on its way, or is the connection's last reply.
    const canBeRefused = exchange.canBeRefused && (protocol?.refusal.request ? isWhole : !wasOwed)
    const operation = this.context.recording.begin({
      boundary: 'net',
      site: `${protocol?.name ?? 'tcp'}: ${exchange.name}`,
      faults: ['close', ...(canBeRefused ? ['error-reply'] : []), 'reset', 'drop'],
      trace: this.nextTrace,
    })
    this.nextTrace = undefined
    this.latest.push(operation)
    this.trace = operation.trace ?? this.trace
    return this.begin(exchange, operation)
  }

  private noteTransaction(): void {
    const { protocol } = this.conversation
    const began = protocol?.transaction
    if (began && began !== this.transaction) {
      this.context.hold({
        kind: 'open transaction',
        name: protocol.name,
        trace: this.begun.get(began)?.operation.trace,
        // One that waits for a reply is in use.
        isHeld: () => protocol.transaction === began && !this.isOwed && !this.isCut && !this.socket.destroyed,
      })
    }
    this.transaction = began
  }
}
