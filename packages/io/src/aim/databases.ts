import { Socket } from 'node:net'
import { patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import type { Undo } from '../intercept/replace.ts'
import { writeInstead, writtenBy } from '../intercept/socket-writes.ts'
import { databaseConversation } from '../watch/conversation.ts'
import { divertReads } from '../watch/onread.ts'
import { type Aim, AimedConnection } from './aimed-connection.ts'

type SocketPush = (chunk: Buffer | null) => boolean

/** On the class, since a vm pool evaluates this module for each file and shares the sockets. */
const AIMS = Symbol.for('ordeal.databaseAims')

/** Puts a connection between a socket and what it reads. Gives the function that delivers to the socket. */
function takeReads(socket: Socket, connection: AimedConnection): SocketPush {
  const deliver = divertReads(socket)
  // On the socket itself, so that it comes before the sweep's patch whichever was made first.
  socket.push = (chunk): boolean => connection.receive(chunk)
  return (chunk) => {
    if (socket.destroyed) return true
    const wantsMore = deliver && chunk ? deliver(chunk) : Socket.prototype.push.call(socket, chunk)
    if (chunk === null) socket.read(0)
    return wantsMore
  }
}

function install(aims: ReadonlySet<Aim>): void {
  const connections = new WeakMap<object, AimedConnection | undefined>()
  /** A socket's first write shows whether it leads to a database. */
  const start = (socket: Socket & { server?: unknown }, chunk: Buffer): void => {
    const database = socket.server ? undefined : databaseConversation(chunk, socket.bytesRead > 0)
    const connection =
      database && new AimedConnection(aims, database.conversation, (bytes) => push?.(bytes) ?? true)
    const push: SocketPush | undefined = connection && takeReads(socket, connection)
    connections.set(socket, connection)
  }
  const write = (call: Call, key: string): unknown => {
    const socket = call.self as Socket
    if (!connections.has(socket)) start(socket, writtenBy(call, key))
    const connection = connections.get(socket)
    if (!connection) return call.proceed()
    const chunk = writtenBy(call, key)
    const sent = connection.send(chunk)
    const done = call.args.at(-1) as () => void
    return sent.length === 0 && chunk.length > 0 ? done() : writeInstead(call, key, sent, done)
  }
  const connect = (call: Call): unknown => {
    if (connections.get(call.self as object)) Reflect.deleteProperty(call.self as object, 'push')
    connections.delete(call.self as object)
    return call.proceed()
  }
  const always = { isOn: () => true }
  patchMethods(Socket.prototype, ['_write', '_writev'], always, write)
  patchMethods(Socket.prototype, ['connect'], always, connect)
}

/**
 * Follows the process's connections to databases from now on, and changes nothing. It is never undone: a
 * pooled connection's prepared statements and transaction must be known before a fault is aimed at them.
 */
export function followDatabases(): Set<Aim> {
  const known: Set<Aim> | undefined = Reflect.get(Socket, AIMS)
  if (known) return known
  const aims = new Set<Aim>()
  Reflect.defineProperty(Socket, AIMS, { value: aims })
  install(aims)
  return aims
}

/** Puts a fault on every connection to PostgreSQL, MySQL and Redis. */
export function aimAtDatabases(aim: Aim): Undo {
  const aims = followDatabases().add(aim)
  return () => void aims.delete(aim)
}
