import type { Grammar } from './framer.ts'

/** A way in which a server refuses a request. `error-reply` is the protocol's plainest error. */
export type RefusingFault =
  'error-reply' | 'deadlock' | 'serialization-failure' | 'read-only' | 'too-many-connections'

/** A fault that depends on what is asked. With `lost-commit`, a write takes effect and its reply is lost. */
export type ServerFault = RefusingFault | 'lost-commit'

/** One request and its reply. The grammars fill it in as they read. */
export interface Exchange {
  /** What is asked, with ids and values masked. It is set as early as it is known. */
  name?: string
  /** No reply follows. */
  isOneWay?: boolean
  /** The statement or command with its values, for faults to aim at. It must never be shown. */
  text?: string
  /** Set for a COMMIT or an EXEC: the texts of its transaction. */
  committed?: readonly string[]
  /** The faults that the real server could give it, in the state that the connection is in. */
  faults?: readonly ServerFault[]
  /** It only prepares a statement, and the next request runs that. */
  isPreparation?: boolean
  beginsTransaction?: boolean
  isInTransaction?: boolean
  /** Its transaction has written before. */
  followsWrite?: boolean
  /** The server has answered with an error. */
  hasFailed?: boolean
  /** The key that it has set as a lock with no expiry, once the reply says so. */
  lock?: string
  /** The keys that it deletes or may delete. An expiry counts once the reply confirms it. */
  releases?: readonly string[] | 'all'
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
  /**
   * Gives what is sent in place of the request, so that the server does to the transaction what it would
   * after the real error. Without it nothing is sent, and the connection closes after the reply.
   */
  readonly request?: (real: Buffer) => Buffer
  /** Gives the bytes that the client gets in place of the server's answer to `request`. */
  reply(real: Buffer): Buffer
}

/**
 * One connection's conversation. `request` is called for each message of the client in turn, and
 * `reply` for each exchange that has one, in the same order and after its request has a name.
 */
export interface Protocol {
  readonly name: string
  /** Splits are aimed at the content alone, since clients are not asked to survive a split header. */
  readonly splitsBodyOnly: boolean
  /** The exchange that began the transaction which the server says is open. */
  readonly transaction?: Exchange | undefined
  request(exchange: Exchange): Grammar
  reply(exchange: Exchange): Grammar
  /** Is called right after `request`, with one of the exchange's `faults`. */
  refuse(fault: RefusingFault, exchange: Exchange): ProtocolRefusal
}
