import { createRequire } from 'node:module'
import { Socket } from 'node:net'
import {
  type Call,
  deliveryTo,
  type Patches,
  patchMethods,
  type Undo,
  writeInstead,
  writtenBy,
} from '@ordeal/io'
import { currentScope } from '../../sites/scope.ts'
import { patchForSearch } from '../../world/enter.ts'
import { captureStack, ownFrames, placeOf } from '../record/places.ts'
import { TaskScope } from '../task-scope.ts'
import type { Connections } from './connections.ts'
import { Link } from './link.ts'

/** A pool keeps its sockets from one run and one search to the next. `null` marks one of another protocol. */
const links = new WeakMap<object, Link | null>()
/** Runs follow each other, so there is one at most. */
let active: { connections: Connections; root: string } | undefined

/** Loaded at first use, since every test of a machine would otherwise wait for it. */
const loadTls = (): typeof import('node:tls') => createRequire(import.meta.url)('node:tls')

const host = { isOn: (): boolean => active !== undefined }

/** The events of a pooled socket keep the scope of the run that opened it, so that of any run counts. */
const isSimulated = (): boolean => currentScope() instanceof TaskScope

/** A pool that writes on a later tick leaves no frame of the project. */
function placeInProject(root: string): string {
  const [frame] = ownFrames(captureStack())
  return (!frame?.file.includes('/node_modules/') && placeOf(root, frame)) || ''
}

function write(call: Call, key: string): unknown {
  const socket = call.self as Socket & { server?: unknown }
  const isNew = !links.has(socket)
  if (!active || links.get(socket) === null || (isNew && (socket.server || !isSimulated())))
    return call.proceed()
  const chunk = writtenBy(call, key)
  if (chunk.length === 0) return call.proceed()
  if (isNew) links.set(socket, Link.of(socket, chunk) ?? null)
  const link = links.get(socket)
  if (!link) return call.proceed()
  const sent = (error?: Error): void => void (error && socket.destroy(error))
  link.write = (bytes): void => void writeInstead(call, key, bytes, sent)
  if (isNew) link.push = deliveryOf(socket)
  const { connections, root } = active
  connections.wrote(link, chunk, connections.scheduler.journal && placeInProject(root))
  return (call.args.at(-1) as () => void)()
}

function heldLink(socket: unknown): Link | undefined {
  const link = links.get(socket as object)
  return link && active?.connections.has(link) ? link : undefined
}

function push(call: Call): unknown {
  const link = heldLink(call.self)
  if (!link) return call.proceed()
  link.receive(call.args[0] as Buffer | null)
  return true
}

/** Gives the function that hands a client what was held, beneath our patch. */
function deliveryOf(socket: Socket): Link['push'] {
  const deliver = deliveryTo(socket)
  return (chunk) => {
    deliver(chunk)
    // As Node does at the end of a stream: a socket that nobody reads emits 'end' only after this.
    if (chunk === null) socket.read(0)
  }
}

function secure(call: Call): unknown {
  if (isSimulated()) active?.connections.securing(call.self as Socket)
  return call.proceed()
}

function final(call: Call): unknown {
  const link = heldLink(call.self)
  if (!link) return call.proceed()
  link.finish = (): void => void call.proceed()
  return undefined
}

function connect(call: Call): unknown {
  // A socket may be connected again, and its conversation then starts anew.
  links.delete(call.self as object)
  if (isSimulated()) active?.connections.connecting(call.self as Socket)
  return call.proceed()
}

function patchSockets(patches: Patches): void {
  const on = (keys: string[], hit: (call: Call, key: string) => unknown): Undo =>
    patchMethods(Socket.prototype, keys, host, hit)
  patches.add(
    on(['connect'], connect),
    on(['_write', '_writev'], write),
    on(['push'], push),
    on(['_final'], final),
    patchMethods(loadTls().TLSSocket.prototype, ['_start'], host, secure),
  )
}

/** Hands the bytes of database connections to one run, until what it gives is called. */
export function tapSockets(connections: Connections, root: string): Undo {
  patchForSearch(patchSockets)
  active = { connections, root }
  return () => {
    if (active?.connections === connections) active = undefined
  }
}
