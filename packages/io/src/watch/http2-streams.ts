import { EventEmitter } from 'node:events'
import type { ClientHttp2Stream, IncomingHttpHeaders } from 'node:http2'
import { onLaterTurn, patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import { writtenBy } from '../intercept/socket-writes.ts'
import { effectOf, type HttpRequest, nameRequest, secretsOf } from '../protocols/http.ts'
import type { Context } from './context.ts'
import type { Operation } from './operation.ts'

const INTERNAL_ERROR = 2
const CANCEL = 8
/** gRPC and its kin send every call as a POST, reads too. */
const REMOTE_CALL = /^\/[\w.]+\/[A-Z]\w*$/
const MAX_BODY_BYTES = 16_384

/** The headers of a request, which Node takes as an object or as a flat list. */
function headersOf(given: unknown): Map<string, string> {
  const pairs: unknown[][] = Array.isArray(given)
    ? given.flatMap((name, index) => (index % 2 === 0 ? [[name, given[index + 1]]] : []))
    : Object.entries(given ?? {})
  return new Map(
    pairs.flatMap(([name, value]) =>
      value === undefined ? [] : [[String(name).toLowerCase(), String(value)]],
    ),
  )
}

/** Fails a stream as the server's RST_STREAM does. The real server gets a CANCEL, which is no error for it. */
function reset(stream: ClientHttp2Stream): void {
  if (stream.destroyed) return
  const error = new Error('Stream closed with error code NGHTTP2_INTERNAL_ERROR')
  stream.close(CANCEL)
  Object.defineProperty(stream, 'rstCode', { value: INTERNAL_ERROR })
  stream.destroy(Object.assign(error, { code: 'ERR_HTTP2_STREAM_ERROR' }))
}

function follow(
  context: Context,
  stream: ClientHttp2Stream,
  request: HttpRequest,
  operation: Operation,
): void {
  const { recording } = context
  let body: string | undefined
  let isCut = operation.fault === 'reset-stream'
  const cut = (): void => {
    isCut = true
    operation.fire()
    onLaterTurn(() => reset(stream))
  }
  const isOwed = (): boolean => !stream.closed && !stream.destroyed
  context.waits.add(isOwed)
  patchMethods(stream, ['_write', '_writev'], context, (call, key) => {
    body ??= writtenBy(call, key).toString('utf8', 0, MAX_BODY_BYTES)
    return call.proceed()
  })
  patchMethods(stream, ['push'], context, (call) => {
    const [chunk] = call.args
    context.stir()
    if (isCut) return true
    if (!Buffer.isBuffer(chunk)) return call.proceed()
    operation.faults.add('reset-stream-inside')
    if (operation.fault !== 'reset-stream-inside') return call.proceed()
    cut()
    return call.proceed([chunk.subarray(0, chunk.length >> 1)])
  })
  patchMethods(stream, ['emit'], context, (call) => {
    const [event, headers] = call.args
    if (event === 'close') context.waits.delete(isOwed)
    if (event !== 'response') return event === 'trailers' && isCut ? false : call.proceed()
    const status = Number((headers as IncomingHttpHeaders)[':status'])
    const effect = REMOTE_CALL.test(request.target) ? undefined : effectOf(request, body ?? '')
    recording.noteStatus(status)
    if (effect && status < 400 && status !== 307 && status !== 308) recording.apply(operation, effect)
    return operation.fault === 'reset-stream' ? cut() : call.proceed()
  })
}

function request(context: Context, call: Call, onUse: (session: object) => void): unknown {
  const stream = call.proceed() as ClientHttp2Stream
  const headers = headersOf(call.args[0])
  const asked = { method: headers.get(':method') ?? 'GET', target: headers.get(':path') ?? '/', headers }
  // `:authority` names the host, and is no credential.
  for (const name of [...headers.keys()]) if (name.startsWith(':')) headers.delete(name)
  for (const secret of secretsOf(asked)) context.secrets.add(secret)
  const site = `http2: ${nameRequest(asked)}`
  const operation = context.recording.begin({ boundary: 'net', site, faults: ['reset-stream'] })
  onUse(call.self as object)
  if (context.options.repeating) follow(context, stream, asked, operation)
  return stream
}

/**
 * The requests of HTTP/2 clients. Node reads their sockets natively, so faults strike each stream. `onUse`
 * hears of each request's session.
 */
export function watchHttp2(context: Context, onUse: (session: object) => void): Undo {
  let undoRequests: Undo | undefined
  return undoAll([
    () => undoRequests?.(),
    // Node does not export the class of a session, so it is found when the first one is made.
    patchMethods(EventEmitter, ['init'], context, (call) => {
      const name = Object(call.self).constructor?.name
      if (name === 'ClientHttp2Session')
        undoRequests ??= patchMethods(Object.getPrototypeOf(call.self), ['request'], context, (each) =>
          request(context, each, onUse),
        )
      else if (name === 'ServerHttp2Session' && context.origins.resolve(context.origins.capture()).isIncluded)
        context.recording.uncovered.add('requests that an HTTP/2 server accepts')
      return call.proceed()
    }),
  ])
}
