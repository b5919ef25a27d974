import { Http } from './http.ts'
import { Postgres } from './postgres.ts'
import type { Listener, Protocol } from './protocol.ts'
import { Redis } from './redis.ts'

const PROTOCOLS = [Http, Postgres, Redis]

/** The protocol that a client's first bytes begin, if it is one that we understand. */
export function detectProtocol(bytes: Buffer, listener: Listener): Protocol | undefined {
  const Found = PROTOCOLS.find((protocol) => protocol.begins(bytes))
  return Found && new Found(listener)
}
