import type { Exchange, ServerFault } from '../protocols/protocol.ts'
import { realNowMs } from '../real-time.ts'
import { Connection, withGaps } from './connection.ts'
import type { Arrival } from './inbox.ts'
import { Locks } from './locks.ts'
import type { Operation } from './operation.ts'
import type { CapturedStack } from './origins.ts'
import type { Recording } from './recording.ts'
import { Refusals } from './refusals.ts'
import { faultsToTry, possibleFaults, refuses } from './server-faults.ts'

const NOTHING = Buffer.alloc(0)
const UNKNOWN_REPLY_MS = 250
const DATABASE = /^(postgres|mysql|redis)$/
/** These can wait for another connection although no transaction is open. */
const WAITS = /^(B[LRZ]\w*(POP|MOVE)|XREAD|WAIT)|advisory_lock|get_lock|^lock\b/i

/** A socket that this process opened. An operation runs from a request's first write to the end of its reply. */
export class OpenedConnection extends Connection {
  /** Whose the next request is, where a library says so and the stack would not. */
  nextTrace: CapturedStack | undefined
  /** Is asked whether a request may go on to a host behind a proxy. */
  mayReach: (host: string) => boolean = () => true
  /** The operations that began in what was last sent. */
  latest: Operation[] = []
  private readonly refused = new Refusals()
  /** The transactions that were still open when the connection was put to another use. */
  private readonly abandoned = new WeakSet<Exchange>()
  /** The try in which the server became read-only. It stays so for this connection until that try's body ends. */
  private readOnlyIn: Recording | undefined
  private spokeAtMs = realNowMs()
  private transaction: Exchange | undefined

  /** Whether the peer has yet to answer. In an unknown protocol it may never mean to, so that wait is short. */
  get isOwed(): boolean {
    if (!this.conversation.protocol && realNowMs() - this.spokeAtMs > UNKNOWN_REPLY_MS) return false
    return !this.isCut && !this.socket.destroyed && !this.socket.readableEnded && this.conversation.owed > 0
  }

  /** Whether it is open and waits for no reply. One that its client has ended counts as closed. */
  private get isIdle(): boolean {
    return !this.isOwed && !this.isCut && !this.socket.destroyed && !this.socket.writableEnded
  }

  /** Says that the connection is put to a new use, so no transaction should be open. */
  reuse(): void {
    if (this.transaction && this.conversation.owed === 0) this.abandoned.add(this.transaction)
  }

  send(chunk: Buffer): Buffer {
    this.latest = []
    if (this.isCut) return NOTHING
    this.spokeAtMs = realNowMs()
    const wasOwed = this.conversation.protocol !== undefined && this.conversation.owed > 0
    const sent: Buffer[] = []
    for (const { exchange, start, end, isWhole } of this.conversation.requests(chunk)) {
      const isNew = exchange.name !== undefined && !exchange.isOneWay && !this.begun.has(exchange)
      const { protocol } = this.conversation
      // HTTP's refusal is the connection's last reply, and so needs no whole request.
      const possible = possibleFaults(exchange, protocol?.name === 'http' ? !wasOwed : isWhole)
      const operation = isNew ? this.beginRequest(exchange, possible) : undefined
      const fault = operation && this.faultAt(operation)
      const refusal = refuses(fault, possible) ? protocol?.refuse(fault, exchange) : undefined
      if (operation && exchange.releases) Locks.of(this.context).release(exchange.releases, operation)
      if (isNew && exchange.beginsTransaction && !wasOwed && this.transaction)
        this.abandoned.add(this.transaction)
      if (isNew && exchange.proxiedHost !== undefined && !this.mayReach(exchange.proxiedHost)) {
        return this.end(['gap', 'reset'])
      }
      if (operation?.fault === 'drop') return this.end(this.cut(operation))
      if (operation && refusal) {
        if (fault === operation.fault) operation.fire()
        if (fault === 'read-only') this.readOnlyIn = this.context.recording
        if (refusal.request === undefined) return this.end(['gap', refusal.reply(NOTHING), 'gap', null])
        this.refused.add(exchange, refusal)
        sent.push(refusal.request(chunk.subarray(start, end)))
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
    for (const { exchange, isLast } of parts) if (exchange && isLast) this.noteLock(exchange)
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
        arrivals.push(...this.refused.take(part.exchange, chunk.subarray(part.start, part.end), part.isLast))
        continue
      }
      const isLost =
        operation.fault === 'lost-commit' && operation.faults.has('lost-commit') && !part.exchange.hasFailed
      const isCutBefore = isLost || operation.fault === 'close' || operation.fault === 'reset'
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

  private faultAt({ fault, origin }: Operation): string | undefined {
    const { recording } = this.context
    const isReadOnly = this.readOnlyIn === recording && recording.isOpen && origin?.isIncluded
    return fault ?? (isReadOnly ? 'read-only' : undefined)
  }

  private beginRequest(exchange: Exchange, possible: readonly ServerFault[]): Operation {
    const { protocol } = this.conversation
    const operation = this.context.recording.begin({
      boundary: 'net',
      site: `${protocol?.name ?? 'tcp'}: ${exchange.name}`,
      faults: exchange.isPreparation ? [] : faultsToTry(possible, exchange, protocol?.name ?? ''),
      trace: this.nextTrace,
    })
    if (DATABASE.test(protocol?.name ?? ''))
      operation.mayBeBlocked = (): boolean =>
        WAITS.test(exchange.name ?? '') || (protocol?.name !== 'redis' && this.hasRival())
    this.context.usesPostgres ||= protocol?.name === 'postgres'
    this.nextTrace = undefined
    this.latest.push(operation)
    this.trace = operation.trace ?? this.trace
    return this.begin(exchange, operation)
  }

  /** Whether another connection is inside a transaction, and so may hold locks. */
  private hasRival(): boolean {
    return [...this.context.inTransaction].some((socket) => socket !== this.socket && !socket.destroyed)
  }

  private noteLock(exchange: Exchange): void {
    const operation = this.begun.get(exchange)?.operation
    if (operation && exchange.releases) Locks.of(this.context).release(exchange.releases, operation)
    if (operation && exchange.lock !== undefined)
      Locks.of(this.context).take(this.context, exchange.lock, operation)
  }

  private noteTransaction(): void {
    const { protocol } = this.conversation
    const began = protocol?.transaction
    if (began && began !== this.transaction) {
      this.context.hold({
        kind: 'open transaction',
        name: protocol.name,
        trace: this.begun.get(began)?.operation.trace,
        isHeld: () => this.abandoned.has(began) || (protocol.transaction === began && this.isIdle),
      })
    }
    this.transaction = began
    const { inTransaction } = this.context
    for (const socket of inTransaction) if (socket.destroyed) inTransaction.delete(socket)
    if (began) inTransaction.add(this.socket)
    else inTransaction.delete(this.socket)
  }
}
