import type { Grammar } from './framer.ts'

/** One request and its reply. The grammars fill it in as they read. */
export interface Exchange {
  /** What is asked, with ids and values masked. It is set as early as it is known. */
  name?: string
  /** No reply follows. */
  isOneWay?: boolean
  /** The server may answer it with the protocol's error. */
  canBeRefused?: boolean
  /** The reply ends only when the connection closes, so nobody can tell a cut from its end. */
  endsAtClose?: boolean
  /** What follows the reply is no longer this protocol, as after an upgrade to WebSocket. */
  switchesProtocol?: boolean
  /** The host that a proxy is asked to reach. */
  proxiedHost?: string
  /** The HTTP status of the reply. */
  status?: number
  /** Set where doing it twice differs from doing it once. Equal requests have equal values. */
  effect?: ServerEffect
}

/** A change that a request makes on the server. */
export interface ServerEffect {
  readonly digest: string
  /** The server applies requests with equal keys once. */
  readonly idempotencyKey?: string | undefined
}

/** What a protocol tells its connection. */
export interface Listener {
  /** The server has shown that the exchange's effect is done for good. */
  applied(exchange: Exchange): void
  /** A value that must never be printed. */
  secret(value: string): void
}

/** How a request is refused. */
export interface ProtocolRefusal {
  /** Is sent in place of the request, so that the server fails the transaction too. Without it, nothing is. */
  readonly request?: Buffer
  /** The bytes that the client gets. It is asked once the server has answered `request`. */
  reply(): Buffer
}

/**
 * One connection's conversation. `request` is called for each message of the client in turn, and
 * `reply` for each exchange that has one, in the same order and after its request has a name.
 */
export interface Protocol {
  readonly name: string
  /** Splits are aimed at the content alone, since clients are not asked to survive a split header. */
  readonly splitsBodyOnly: boolean
  readonly refusal: ProtocolRefusal
  /** The exchange that began the transaction which the server says is open. */
  readonly transaction?: Exchange | undefined
  request(exchange: Exchange): Grammar
  reply(exchange: Exchange): Grammar
}
