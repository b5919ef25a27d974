import { type Grammar, LINE, type Need } from './framer.ts'
import { digestOf, maskIds, shorten } from './mask.ts'
import type { Exchange, Listener, Protocol, ProtocolRefusal, ServerEffect } from './protocol.ts'

/** A request, from a socket or from a call of `fetch`. */
export interface HttpRequest {
  readonly method: string
  /** The path and the query. */
  readonly target: string
  /** By their names in lower case. */
  readonly headers: ReadonlyMap<string, string>
}

const MAX_HEADERS = 2000
const SENSITIVE = /auth|cookie|token|secret|passw|key|sig|session|credential/i
/** A POST is often only a way to ask a long question. */
const READS = /[/:_.](search|query|queries|lookup|list|get|find|count|token|validate|verify|embeddings?)\b/i
const KEY_IN_BODY = /idempoten|client_?(request_?)?token|dedup/i

export const REFUSAL_TEXT = 'Service Unavailable'

function pathOf(target: string): string {
  return target.replace(/^\w+:\/\/[^/]*|[?#].*/gs, '') || '/'
}

/** The name of a request. The query is left out, as it often holds a token. */
export function nameRequest(request: HttpRequest): string {
  const secrets = secretsOf(request)
  const segments = pathOf(request.target).split('/')
  const path = segments
    .map((segment) => (segment && secrets.includes(segment) ? '*' : maskIds(segment)))
    .join('/')
  return shorten(`${request.method} ${path}`)
}

/** The credentials in a request's headers and query, and what looks like one in its path. */
export function secretsOf({ target, headers }: Omit<HttpRequest, 'method'>): string[] {
  const query = new URLSearchParams(target.split('?')[1])
  const inPath = pathOf(target)
    .split('/')
    .filter((segment) => segment.length > 20 && maskIds(segment) !== segment)
  return [...headers, ...query]
    .filter(([name]) => SENSITIVE.test(name))
    .flatMap(([, value]) => [value, ...value.split(/[ ;]+/).map((part) => part.replace(/^[^=]*=(?=.)/, ''))])
    .concat(inPath)
}

/** What a request changes, where sending it twice would change it twice. */
export function effectOf(request: HttpRequest, body: string): ServerEffect | undefined {
  const { method, target, headers } = request
  if (method !== 'POST' && method !== 'PATCH') return undefined
  if (READS.test(target.replace(/\?.*/s, '')) || headers.has('if-match')) return undefined
  if (/graphql/i.test(target) && !body.includes('mutation')) return undefined
  const digest = digestOf(target, body)
  const header = [...headers].find(([name]) => /idempoten|repeatability-request-id/.test(name))
  return { digest, idempotencyKey: header?.[1] ?? (KEY_IN_BODY.test(body) ? digest : undefined) }
}

function* readHeaders(): Generator<Need, Map<string, string>, Buffer> {
  const headers = new Map<string, string>()
  for (let count = 0; count < MAX_HEADERS; count++) {
    const line = (yield LINE).toString('latin1').trim()
    if (line === '') return headers
    const colon = line.indexOf(':')
    headers.set(line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim())
  }
  throw new Error('A message has too many headers.')
}

function isChunked(headers: ReadonlyMap<string, string>): boolean {
  return /chunked/i.test(headers.get('transfer-encoding') ?? '')
}

/** Gives the start of the body. */
function* readBody(headers: ReadonlyMap<string, string>): Generator<Need, string, Buffer> {
  if (!isChunked(headers)) {
    const count = Number(headers.get('content-length') ?? 0)
    return (yield { kind: 'bytes', count, isBody: true }).toString()
  }
  let start: string | undefined
  for (;;) {
    const count = Number.parseInt((yield LINE).toString(), 16)
    if (count === 0) break
    const bytes = yield { kind: 'bytes', count, isBody: true }
    start ??= bytes.toString()
    yield LINE
  }
  yield* readHeaders()
  return start ?? ''
}

/** HTTP/1. */
export class Http implements Protocol {
  readonly name = 'http'
  readonly splitsBodyOnly = true
  private readonly listener: Listener

  constructor(listener: Listener) {
    this.listener = listener
  }

  /** Whether a client's first bytes are a request. */
  static begins(bytes: Buffer): boolean {
    return /^[A-Z-]{3,12} \S+ HTTP\/1\.\d\r\n/.test(bytes.toString('latin1', 0, 16_384))
  }

  refuse(): ProtocolRefusal {
    const head = `HTTP/1.1 503 ${REFUSAL_TEXT}\r\ncontent-type: text/plain\r\nconnection: close\r\n`
    return {
      reply: () => Buffer.from(`${head}content-length: ${REFUSAL_TEXT.length}\r\n\r\n${REFUSAL_TEXT}`),
    }
  }

  *request(exchange: Exchange): Grammar {
    const [method = '', target = '', version] = (yield LINE).toString('latin1').split(' ')
    if (!version?.startsWith('HTTP/1')) throw new Error('This is not an HTTP request.')
    const headers = yield* readHeaders()
    const request = { method, target, headers }
    exchange.name = nameRequest(request)
    if (method !== 'HEAD') exchange.faults = ['error-reply']
    if (!/^[/*]/.test(target)) exchange.proxiedHost = /^(?:\w+:\/\/)?(?:.*@)?([^/]*)/.exec(target)?.[1]
    for (const secret of secretsOf(request)) this.listener.secret(secret)
    exchange.effect = effectOf(request, yield* readBody(headers))
  }

  *reply(exchange: Exchange): Grammar {
    let status: number
    let headers: Map<string, string>
    do {
      status = Number(/^HTTP\/1\.\d (\d{3})/.exec((yield LINE).toString('latin1'))?.[1])
      if (Number.isNaN(status)) throw new Error('This is not an HTTP reply.')
      headers = yield* readHeaders()
    } while (status < 200 && status !== 101)
    exchange.status = status
    for (const secret of secretsOf({ target: '', headers })) this.listener.secret(secret)
    if (status < 400 && status !== 307 && status !== 308) this.listener.applied(exchange)
    const method = exchange.name?.split(' ')[0]
    exchange.switchesProtocol = status === 101 || (method === 'CONNECT' && status < 300)
    if (exchange.switchesProtocol || method === 'HEAD' || status === 204 || status === 304) return
    exchange.endsAtClose = !isChunked(headers) && !headers.has('content-length')
    if (exchange.endsAtClose) yield { kind: 'bytes', count: Infinity, isBody: true }
    else yield* readBody(headers)
  }
}
