import { Http } from './http.ts'
import { Mysql } from './mysql.ts'
import { Postgres } from './postgres.ts'
import type { Listener, Protocol } from './protocol.ts'
import { Redis } from './redis.ts'

const PROTOCOLS = [Http, Postgres, Redis]

/**
 * The protocol that a client's first bytes begin, if it is one that we understand. `greeting` is what the
 * server has said before them.
 */
export function detectProtocol(bytes: Buffer, listener: Listener, greeting?: Buffer): Protocol | undefined {
  if (Mysql.begins(bytes)) return new Mysql(listener, greeting)
  const Found = greeting ? undefined : PROTOCOLS.find((protocol) => protocol.begins(bytes))
  return Found && new Found(listener)
}

/** The same for databases alone, where the bytes may also come from the middle of a connection. */
export function detectDatabase(bytes: Buffer, listener: Listener, isMidway: boolean): Protocol | undefined {
  if (Mysql.begins(bytes) || Mysql.continues(bytes)) return new Mysql(listener)
  if (Postgres.begins(bytes)) return new Postgres(listener)
  if (Postgres.continues(bytes)) return new Postgres(listener, true)
  return Redis.begins(bytes) ? new Redis(listener, isMidway) : undefined
}
