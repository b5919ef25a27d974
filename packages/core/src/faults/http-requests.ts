// The faults on `fetch`, as a client of `node:http` meets them.
import { Agent, type ClientRequest, type IncomingMessage, STATUS_CODES } from 'node:http'
import { Socket } from 'node:net'
import { onLaterTurn, patchMethods, type Switch, systemError, type Undo } from '@ordeal/io'
import type { RefusingResponse } from './responses.ts'

/** A request of `node:http` or `node:https` that has no socket yet. */
export interface UnsentRequest {
  readonly url: URL
  /** Answers it as a server would, and sends nothing. */
  refuse(refusal: RefusingResponse): void
  /** Fails it, and sends nothing. */
  fail(error: Error): void
  /** Sends it, and resets the connection as the answer arrives. */
  loseAnswer(onLost: () => void): void
  /** Sends it. `keep` is told the length that the body declares, and says how many of its bytes arrive. */
  cutBody(keep: (declaredBytes: number) => number | undefined): void
}

/** A socket that is connected to nothing, and takes whatever is written to it. */
function deadEnd(): Socket {
  const done = (...args: unknown[]): void => (args.at(-1) as () => void)()
  return Object.assign(new Socket(), { _read: () => {}, _write: done, _writev: done, _final: done })
}

function rawResponse(method: string, { status, body, headers }: RefusingResponse): Buffer {
  const text = STATUS_CODES[status] ?? ''
  const content = Buffer.from(body ?? text)
  // `Headers` refuses a name or a value that would break out of its line.
  const fields = new Headers(headers)
  if (!fields.has('content-type')) fields.set('content-type', 'text/plain;charset=UTF-8')
  fields.set('content-length', String(content.length))
  fields.set('connection', 'close')
  const lines = [`HTTP/1.1 ${status} ${text}`, ...[...fields].map(([name, value]) => `${name}: ${value}`)]
  const head = Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1')
  return method === 'HEAD' ? head : Buffer.concat([head, content])
}

function cutShort(response: IncomingMessage, keptBytes: number): void {
  const { push } = response
  let left = keptBytes
  let isCut = false
  const cut = (): void => {
    // What has arrived is the reader's to see first.
    if (response.readableLength > 0 && response.readableFlowing !== null && !response.destroyed) {
      response.once('data', () => onLaterTurn(cut))
      return
    }
    // Node then fails the response as it does any that is incomplete.
    response.socket.destroy()
  }
  response.push = (chunk: Buffer | null): boolean => {
    // The parser sets this before it pushes the end.
    response.complete = false
    if (chunk !== null && left > 0) push.call(response, chunk.subarray(0, left))
    left = chunk === null ? 0 : Math.max(0, left - chunk.length)
    if (left === 0 && !isCut) onLaterTurn(cut)
    isCut ||= left === 0
    return true
  }
  // A server may send the head and then wait.
  if (left === 0) response.push(Buffer.alloc(0))
}

function caught(request: ClientRequest, url: URL, send: () => void): UnsentRequest {
  const unsent = (answer: (socket: Socket) => void): void => {
    const socket = deadEnd()
    request.onSocket(socket)
    answer(socket)
  }
  return {
    url,
    refuse(refusal) {
      const response = rawResponse(request.method, refusal)
      // A client that expects `100 Continue` does not finish before it has heard something.
      const moment = request.hasHeader('expect') ? 'socket' : 'finish'
      unsent((socket) => request.once(moment, () => onLaterTurn(() => socket.push(response))))
    },
    fail: (error) => unsent((socket) => onLaterTurn(() => socket.destroy(error))),
    loseAnswer(onLost) {
      request.once('socket', (socket) => {
        const { push } = socket
        socket.push = (chunk: Buffer | null): boolean => {
          if (chunk === null) return push.call(socket, chunk)
          if (!socket.destroyed) onLost()
          socket.destroy(systemError('ECONNRESET', 'read'))
          return false
        }
      })
      send()
    },
    cutBody(keep) {
      // As a listener, it would keep Node from discarding a response that nobody else listens for.
      const emit = request.emit as (event: string | symbol, ...args: unknown[]) => boolean
      request.emit = (event: string | symbol, ...args: unknown[]): boolean => {
        const response = event === 'response' ? (args[0] as IncomingMessage) : undefined
        if (response && request.method !== 'HEAD' && ![204, 205, 304].includes(response.statusCode ?? 0)) {
          const keptBytes = keep(Number.parseInt(response.headers['content-length'] ?? '', 10))
          if (keptBytes !== undefined) cutShort(response, keptBytes)
        }
        return emit.call(request, event, ...args)
      }
      send()
    },
  }
}

function urlOf({ protocol, host, path }: ClientRequest, port: unknown): URL | undefined {
  const origin = `${protocol}//${host.includes(':') ? `[${host}]` : host}${port ? `:${port}` : ''}`
  // A request to a proxy has the whole URL for its path.
  const text = path.startsWith('/') ? origin + path : path
  return URL.canParse(text) ? new URL(text) : undefined
}

/** Offers each request to `take` as its agent gets it. Where that gives false, the request goes on. */
export function catchHttpRequests(host: Switch, take: (request: UnsentRequest) => boolean): Undo {
  return patchMethods(Agent.prototype, ['addRequest'], host, (call) => {
    const [request, options] = call.args as [ClientRequest, { port?: unknown } | undefined]
    const url = request.destroyed ? undefined : urlOf(request, options?.port)
    return url && take(caught(request, url, () => call.proceed())) ? undefined : call.proceed()
  })
}
