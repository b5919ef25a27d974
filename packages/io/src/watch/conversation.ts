import { detectDatabase, detectProtocol } from '../protocols/detect.ts'
import { Framer, type Piece } from '../protocols/framer.ts'
import type { Exchange, Listener, Protocol } from '../protocols/protocol.ts'

/** A piece of a chunk, and the exchange that it is part of. */
export interface Part extends Piece {
  readonly exchange: Exchange | undefined
}

/** All of one request that a chunk holds. */
export interface RequestPart extends Part {
  readonly exchange: Exchange
  /** It begins and ends in this chunk. */
  readonly isWhole: boolean
}

const MAX_UNANSWERED = 100_000

/**
 * Divides the bytes of one connection into exchanges. Where the protocol is unknown, or stops making
 * sense, an exchange is all that the client sends until the server speaks, and all that the server sends
 * until the client speaks again.
 */
export class Conversation {
  protocol: Protocol | undefined
  private hasAsked = false
  private greeting: Buffer | undefined
  private asking: { exchange: Exchange; framer: Framer; isListed: boolean } | undefined
  private unanswered: Exchange[] = []
  private answering: Framer | undefined
  private turn: { exchange: Exchange; isAnswered: boolean } | undefined
  private readonly listener: Listener
  private readonly detect: typeof detectProtocol

  constructor(listener: Listener, detect: typeof detectProtocol = detectProtocol) {
    this.detect = detect
    this.listener = listener
  }

  /** How many requests wait for the rest of their reply. A server may be the first to speak. */
  get owed(): number {
    if (this.protocol) return this.unanswered.length
    return (this.turn ? !this.turn.isAnswered : !this.hasAsked && !this.greeting) ? 1 : 0
  }

  /** Reads bytes that go from the client to the server. */
  request(chunk: Buffer): Part[] {
    if (!this.hasAsked) this.protocol = this.detect(chunk, this.listener, this.greeting)
    this.hasAsked = true
    return this.divide(chunk, (protocol, start) => this.ask(protocol, chunk, start), 'request')
  }

  /** Does the same, and joins the parts of each request. */
  requests(chunk: Buffer): RequestPart[] {
    const requests: RequestPart[] = []
    const continued = this.asking?.exchange
    for (const part of this.request(chunk)) {
      const exchange = part.exchange as Exchange
      const start = requests.at(-1)?.exchange === exchange ? (requests.pop() as Part).start : part.start
      requests.push({ ...part, exchange, start, isWhole: part.isLast && exchange !== continued })
    }
    return requests
  }

  /** Reads bytes that go from the server to the client. */
  reply(chunk: Buffer): Part[] {
    if (!this.hasAsked) this.greeting ??= Buffer.from(chunk.subarray(0, 100))
    return this.divide(chunk, (protocol, start) => this.answer(protocol, chunk, start), 'reply')
  }

  private divide(
    chunk: Buffer,
    take: (protocol: Protocol, start: number) => Part,
    side: 'request' | 'reply',
  ): Part[] {
    const parts: Part[] = []
    for (let start = 0; start < chunk.length; start = parts.at(-1)?.end ?? start) {
      try {
        parts.push(this.protocol ? take(this.protocol, start) : this.takeTurn(side, start, chunk.length))
      } catch {
        this.protocol = undefined
      }
    }
    return parts
  }

  private ask(protocol: Protocol, chunk: Buffer, start: number): Part {
    if (this.asking === undefined) {
      const exchange: Exchange = {}
      this.asking = { exchange, framer: new Framer(protocol.request(exchange)), isListed: false }
    }
    const { asking } = this
    const { exchange } = asking
    const piece = asking.framer.take(chunk, start)
    if (!asking.isListed && exchange.name !== undefined && !exchange.isOneWay) {
      if (this.unanswered.push(exchange) > MAX_UNANSWERED) throw new Error('The server does not answer.')
      asking.isListed = true
    }
    if (piece.isLast) this.asking = undefined
    return { ...piece, exchange }
  }

  private answer(protocol: Protocol, chunk: Buffer, start: number): Part {
    const [exchange] = this.unanswered
    if (!exchange) return { start, end: chunk.length, isBody: false, isLast: false, exchange }
    this.answering ??= new Framer(protocol.reply(exchange))
    const piece = this.answering.take(chunk, start)
    if (piece.isLast) {
      this.answering = undefined
      this.unanswered.shift()
      if (exchange.switchesProtocol) this.protocol = undefined
    }
    return { ...piece, exchange }
  }

  private takeTurn(side: 'request' | 'reply', start: number, end: number): Part {
    if (side === 'request' && this.turn?.isAnswered !== false) {
      this.turn = { exchange: { name: 'message', endsAtClose: true }, isAnswered: false }
    }
    if (side === 'reply' && this.turn) this.turn.isAnswered = true
    return { start, end, isBody: true, isLast: false, exchange: this.turn?.exchange }
  }
}

/** A reader that only divides bytes has no use for effects or secrets. */
const UNHEARD: Listener = { applied(): void {}, secret(): void {} }

/**
 * The conversation of a socket that writes `chunk` as the first bytes that we see, if that is to a database.
 * `isMidway` says that the connection had been used before. The chunk has yet to be given to it.
 */
export function databaseConversation(
  chunk: Buffer,
  isMidway: boolean,
): { name: string; conversation: Conversation } | undefined {
  const protocol = detectDatabase(chunk, UNHEARD, isMidway)
  return protocol && { name: protocol.name, conversation: new Conversation(UNHEARD, () => protocol) }
}
