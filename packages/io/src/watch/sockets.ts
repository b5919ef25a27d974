import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { isIP, Server, Socket } from 'node:net'
import { Duplex } from 'node:stream'
import { Server as TlsServer } from 'node:tls'
import { onLaterTurn, patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import { writeInstead, writtenBy } from '../intercept/socket-writes.ts'
import { systemError } from '../system-error.ts'
import { AcceptedConnection } from './accepted-connection.ts'
import type { Connection } from './connection.ts'
import type { Context } from './context.ts'
import { hostName, isAllowedHost } from './hosts.ts'
import { deliveryTo } from './onread.ts'
import { OpenedConnection } from './opened-connection.ts'
import type { CapturedStack } from './origins.ts'

/** Where a socket connects. A local socket has a path, and no host. */
interface ConnectTarget {
  readonly host: string
  readonly port: number | undefined
  readonly path: string | undefined
}

type WrittenChunk = { chunk: Buffer | string; encoding: BufferEncoding }
type SocketInternals = { _parent?: Socket; _handle?: unknown; parser?: unknown; connecting: boolean }

function targetOf(args: unknown[]): ConnectTarget {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args
  if (typeof first === 'string' && Number.isNaN(Number(first)))
    return { host: '', port: undefined, path: first }
  const options = typeof first === 'object' ? (first ?? {}) : { port: first, host: second }
  const host = typeof options.host === 'string' ? options.host : 'localhost'
  if (options.path) return { host: '', port: undefined, path: options.path }
  return { host, port: Number(options.port), path: undefined }
}

function refusal({ host, port, path }: ConnectTarget): Error {
  const address = path ?? (isIP(host) ? host : '127.0.0.1')
  const error = systemError('ECONNREFUSED', 'connect')
  error.message += path === undefined ? ` ${address}:${port}` : ` ${path}`
  return Object.assign(error, path === undefined ? { address, port } : { address })
}

/** TCP, TLS and local sockets. Their own methods see the clear text of every client and server. */
export class Sockets {
  private readonly connections = new WeakMap<object, Connection>()
  private readonly targets = new WeakMap<object, ConnectTarget>()
  /** Whose each server is. */
  private readonly servers = new WeakMap<object, CapturedStack>()
  /** The ports and paths that servers in this process have accepted a connection on. */
  private readonly served = new Set<unknown>()
  private readonly context: Context

  constructor(context: Context) {
    this.context = context
  }

  install(): Undo {
    const { context } = this
    return undoAll([
      patchMethods(Socket.prototype, ['connect'], context, (call) => this.connect(call)),
      patchMethods(Socket.prototype, ['_write', '_writev'], context, (call, key) => this.write(call, key)),
      patchMethods(Socket.prototype, ['push'], context, (call) => this.push(call)),
      patchMethods(Socket.prototype, ['destroy', '_final'], context, (call) => {
        context.sequencer.flush(call.self as object)
        const error = call.args[0] as NodeJS.ErrnoException | undefined
        if (error?.syscall === 'read') this.connections.get(call.self as object)?.inbox.flush()
        return call.proceed()
      }),
      patchMethods(Server.prototype, ['on', 'listen'], context, (call) => this.noteServer(call)),
      patchMethods(Server.prototype, ['emit'], context, (call) => this.accept(call)),
      this.followUndici(),
    ])
  }

  /** Says that a pool has handed a socket out. */
  reuse(socket: object): void {
    const connection = this.connections.get(socket)
    if (connection instanceof OpenedConnection) connection.reuse()
  }

  /** Notes the host of an HTTP/2 session, whose writes no socket sees. */
  noteSession(session: object): void {
    const key = Object.getOwnPropertySymbols(session).find(({ description }) =>
      /^k?socket$/i.test(description ?? ''),
    )
    const socket: SocketInternals | undefined = key && Reflect.get(session, key)
    const target = socket && (this.targets.get(socket) ?? this.targets.get(Object(socket._parent)))
    if (target) this.mayReach(target.host)
  }

  /** Notes a host that is not allowed. While tests are repeated, nothing is sent to one. */
  private mayReach(host: string): boolean {
    const { options, recording } = this.context
    if (isAllowedHost(host, options.hosts)) return true
    if (recording.hosts.size < 20) recording.hosts.add(hostName(host))
    return options.repeating === undefined
  }

  private connect(call: Call): unknown {
    const socket = call.self as Socket
    const target = targetOf(call.args)
    this.targets.set(socket, target)
    const operation = this.context.recording.begin({
      boundary: 'net',
      site: 'tcp: connect',
      faults: ['refuse'],
    })
    if (!this.mayReach(target.host) || operation.fault === 'refuse') {
      if (operation.fault === 'refuse') operation.fire()
      if (socket.destroyed) (socket as unknown as { _undestroy(): void })._undestroy()
      ;(socket as SocketInternals).connecting = true
      onLaterTurn(() => socket.destroy(refusal(target)))
      return socket
    }
    this.open(socket, target, operation.trace)
    // A flow that waits for a connection is under way too, and the others may be done before it sends anything.
    const { sequencer } = this.context
    if (this.context.options.repeating) {
      sequencer.submit({ line: socket, operations: [operation], send: () => undefined })
      socket.once('connect', () => sequencer.answered(operation))
    }
    return call.proceed()
  }

  private open(socket: Socket, target: ConnectTarget, trace: CapturedStack | undefined): void {
    const { context } = this
    if (context.options.repeating === undefined) return
    const connection = new OpenedConnection(socket, context, trace, this.deliveryOf(socket))
    connection.mayReach = (host) => this.mayReach(host)
    this.connections.set(socket, connection)
    // A server in this process cannot answer while the process is idle.
    const isOwed = (): boolean =>
      this.connections.get(socket) === connection &&
      connection.isOwed &&
      !this.served.has(target.path ?? target.port) &&
      !context.peers?.serves(target.path ?? target.port)
    context.waits.add(isOwed)
    socket.once('close', () => context.waits.delete(isOwed))
  }

  /** A socket that connects again keeps the delivery that it has. */
  private deliveryOf(socket: Socket): (chunk: Buffer | null) => boolean {
    return this.connections.get(socket)?.inbox.push ?? deliveryTo(socket)
  }

  private write(call: Call, key: string): unknown {
    const socket = call.self as Socket
    const parent = (socket as SocketInternals)._parent
    // TLS that is laid over a connected socket takes that socket's place.
    const inherited = parent && !this.targets.has(socket) ? this.targets.get(parent) : undefined
    if (parent && inherited) {
      this.targets.set(socket, inherited)
      this.connections.delete(parent)
      this.open(socket, inherited, undefined)
    }
    const [first, encoding] = call.args
    const written =
      key === '_write' ? [{ chunk: first, encoding } as WrittenChunk] : (first as WrittenChunk[])
    const connection = this.connections.get(socket)
    if (connection === undefined) {
      this.lookAt(socket, written[0])
      return call.proceed()
    }
    const chunk = writtenBy(call, key)
    const sent = connection.send(chunk)
    const done = call.args.at(-1) as () => void
    if (sent.length === 0 && chunk.length > 0) return done()
    const send = (callback: () => void): unknown => writeInstead(call, key, sent, callback)
    if (!(connection instanceof OpenedConnection)) return send(done)
    const { path, port } = this.targets.get(socket) ?? {}
    for (const operation of connection.latest) operation.isAnsweredHere = this.served.has(path ?? port)
    // A write that is held has succeeded for its caller, as one in the system's buffer has.
    const outgoing = { line: socket, operations: connection.latest, send: () => void send(() => undefined) }
    return this.context.sequencer.submit(outgoing) ? done() : send(done)
  }

  /** In the user's own run, it is enough to know who writes, and to which host. */
  private lookAt(socket: Socket, written: WrittenChunk | undefined): void {
    const target = this.targets.get(socket)
    if (target === undefined || written === undefined) return
    this.mayReach(target.host)
    const start = String(written.chunk.slice(0, 300))
    const [, host] = /^(?:CONNECT |[A-Z]+ https?:\/\/)(?:\S*@)?([^\s/]+)/.exec(start) ?? []
    if (host !== undefined) this.mayReach(host)
    this.context.recording.begin({ boundary: 'net', site: 'tcp: message', faults: [] })
  }

  private push(call: Call): unknown {
    const socket = call.self as Socket
    const connection = this.connections.get(socket)
    const [chunk] = call.args
    if (connection && (chunk === null || Buffer.isBuffer(chunk))) {
      this.context.stir()
      return connection.receive(chunk)
    }
    if (chunk !== null && socket.constructor.name.includes('Mock')) {
      this.context.recording.uncovered.add('node:http requests that a mock answers')
    }
    return call.proceed()
  }

  /** A server is the project's if its code made it, gave it a listener or started it. */
  private noteServer(call: Call): unknown {
    const { origins } = this.context
    const known = this.servers.get(call.self as object)
    if (!known || !origins.resolve(known).isIncluded) this.servers.set(call.self as object, origins.capture())
    return call.proceed()
  }

  private accept(call: Call): unknown {
    const { context } = this
    const [event, socket] = call.args
    const server = call.self as Server
    const isAccepted = event === (server instanceof TlsServer ? 'secureConnection' : 'connection')
    if (event === 'listening') {
      const address = server.address()
      this.served.add(typeof address === 'string' ? address : address?.port)
      if (this.served.size > 1000) this.served.delete(this.served.values().next().value)
    }
    if (!isAccepted || !(socket instanceof Socket)) return call.proceed()
    const trace = this.servers.get(server)
    if (context.options.repeating === undefined) {
      context.recording.begin({ boundary: 'net', site: 'tcp server: message', faults: [], trace })
      return call.proceed()
    }
    this.connections.set(
      socket,
      new AcceptedConnection(socket, context, trace, Duplex.prototype.push.bind(socket)),
    )
    const result = context.origins.within(trace, () => call.proceed())
    // An HTTP server reads beneath the socket until someone has once listened for its data.
    const listener = (): void => undefined
    if ((socket as SocketInternals).parser) socket.on('data', listener).off('data', listener)
    return result
  }

  /** undici writes a request that has waited for a socket in the context of the request before it. */
  private followUndici(): Undo {
    const { origins } = this.context
    const onCreate = (message: unknown): void => {
      const { request } = message as { request: object }
      this.context.requestsSent++
      if (this.context.recording.wantsTraces) origins.tag(request, origins.capture())
    }
    const onSend = (message: unknown): void => {
      const { request, socket } = message as { request: object; socket: object }
      const connection = this.connections.get(socket)
      if (connection instanceof OpenedConnection) connection.nextTrace = origins.traceOf(request)
    }
    subscribe('undici:request:create', onCreate)
    subscribe('undici:client:sendHeaders', onSend)
    return () => {
      unsubscribe('undici:request:create', onCreate)
      unsubscribe('undici:client:sendHeaders', onSend)
    }
  }
}
