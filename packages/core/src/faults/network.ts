import { types } from 'node:util'
import { dnsError, systemError } from '@ordeal/io'
import { defineFault, type Fault, type FaultHost, type FaultOptions } from './fault.ts'
import { attachToMethod } from './method-target.ts'
import { type Allowed, checkAndName, FLAG, type OptionRules, TEXT, whole } from './options.ts'
import { cutShort, refusal } from './responses.ts'

/** What every fault on `fetch` accepts. */
export interface FetchOptions extends FaultOptions {
  /** Limits it to the URLs that start with this URL or this `/path`, or that pass this test. */
  readonly url?: string | URL | RegExp | ((url: URL) => boolean)
}

/** A request that a fault has caught. */
interface Caught {
  readonly url: URL
  readonly method: string
  send(): Promise<Response>
}

const URL_FILTER: Allowed = {
  wanted: 'a whole URL, a path that starts with /, a regular expression or a function',
  test: (value) =>
    typeof value === 'function' || types.isRegExp(value) || /^(\/|https?:\/\/)/i.test(String(value)),
}
/** For a mock of `fetch` that takes relative URLs. */
const BASE = 'http://localhost'
const SERVER_ERRORS = [500, 502, 503, 504]
/** Where a body does not declare its length, it breaks off within this many bytes. */
const UNKNOWN_LENGTH = 1024

function matches(filter: FetchOptions['url'], url: URL): boolean {
  if (filter === undefined) return true
  if (typeof filter === 'function') return filter(url)
  if (types.isRegExp(filter)) return url.href.search(filter) >= 0
  return url.href.startsWith(new URL(filter, url).href)
}

function fetchFault<Options extends FetchOptions>(
  kind: string,
  options: Options,
  rules: Omit<OptionRules<Options>, 'url'>,
  answer: (request: Caught, host: FaultHost) => Promise<Response>,
): Fault {
  const name = checkAndName(kind, undefined, options, { ...rules, url: URL_FILTER } as OptionRules<Options>)
  return defineFault({
    name,
    install: (host) =>
      attachToMethod(name, globalThis, 'fetch', {
        host,
        hit(call) {
          const [input, init] = call.args as [Partial<Request> | undefined, RequestInit | undefined]
          const text = input?.url ?? String(input)
          const url = URL.canParse(text, BASE) ? new URL(text, BASE) : undefined
          const isSent = url?.protocol.startsWith('http') && !(init?.signal ?? input?.signal)?.aborted
          if (!url || !isSent || !matches(options.url, url)) return call.proceed()
          const method = init?.method ?? input?.method ?? 'GET'
          return answer({ url, method, send: async () => call.proceed() as Promise<Response> }, host)
        },
      }),
  })
}

/** Options of `faults.httpError`. */
export interface HttpErrorOptions extends FetchOptions {
  /** By default one of 500, 502, 503 and 504. */
  readonly status?: number
  /** By default the status's text. */
  readonly body?: string
  readonly headers?: Readonly<Record<string, string>>
}

/** `fetch` resolves to an error status, and the request is not sent. */
export function httpError(options: HttpErrorOptions = {}): Fault {
  const headers: Allowed = { wanted: 'an object', test: (value) => Object(value) === value }
  const rules = { status: whole(400, 599), body: TEXT, headers }
  return fetchFault('httpError', options, rules, async ({ url, method }, host) => {
    host.fired()
    const status = options.status ?? (SERVER_ERRORS[host.choose(0, SERVER_ERRORS.length - 1)] as number)
    return refusal(url, method, { ...options, status })
  })
}

/** Options of `faults.rateLimited`. */
export interface RateLimitOptions extends FetchOptions {
  /** The `Retry-After` header. Default 1. */
  readonly retryAfterSeconds?: number
}

/** `fetch` resolves to 429 with a `Retry-After` header, and the request is not sent. */
export function rateLimited(options: RateLimitOptions = {}): Fault {
  const rules = { retryAfterSeconds: whole(0, 2 ** 31 - 1) }
  return fetchFault('rateLimited', options, rules, async ({ url, method }, host) => {
    host.fired()
    return refusal(url, method, {
      status: 429,
      headers: { 'retry-after': `${options.retryAfterSeconds ?? 1}` },
    })
  })
}

/** Options of `faults.authFailure`. */
export interface AuthFailureOptions extends FetchOptions {
  /** Default 401. */
  readonly status?: 401 | 403
}

/** `fetch` resolves to 401 or 403, and the request is not sent. */
export function authFailure(options: AuthFailureOptions = {}): Fault {
  const status: Allowed = { wanted: '401 or 403', test: (value) => value === 401 || value === 403 }
  return fetchFault('authFailure', options, { status }, async ({ url, method }, host) => {
    host.fired()
    const challenge = { status: 401, headers: { 'www-authenticate': 'Bearer error="invalid_token"' } }
    return refusal(url, method, options.status === 403 ? { status: 403 } : challenge)
  })
}

/** Options of `faults.connectionReset`. */
export interface ResetOptions extends FetchOptions {
  /** The server gets the request and acts on it, and only its answer is lost. Default false. */
  readonly delivered?: boolean
}

/** `fetch` rejects with a `TypeError` whose cause is `ECONNRESET`. */
export function connectionReset(options: ResetOptions = {}): Fault {
  return fetchFault('connectionReset', options, { delivered: FLAG }, async ({ send }, host) => {
    if (options.delivered) (await send()).body?.cancel().catch(() => undefined)
    host.fired()
    throw new TypeError('fetch failed', { cause: systemError('ECONNRESET', 'read') })
  })
}

/** `fetch` rejects with a `TypeError` whose cause is `ENOTFOUND`, and the request is not sent. */
export function dnsFailure(options: FetchOptions = {}): Fault {
  return fetchFault('dnsFailure', options, {}, async ({ url }, host) => {
    host.fired()
    throw new TypeError('fetch failed', { cause: dnsError(url.hostname) })
  })
}

/** Options of `faults.partialResponse`. */
export interface PartialResponseOptions extends FetchOptions {
  /** How many bytes of the body arrive. By default any number short of all. */
  readonly keep?: number
}

/** The request is sent and the headers arrive, but reading the body fails part of the way through. */
export function partialResponse(options: PartialResponseOptions = {}): Fault {
  const rules = { keep: whole(0, Number.MAX_SAFE_INTEGER) }
  return fetchFault('partialResponse', options, rules, async ({ send }, host) => {
    const response = await send()
    const declared = Number.parseInt(response.headers.get('content-length') ?? '', 10)
    if (!response.body || declared <= (options.keep ?? 0)) return response
    host.fired()
    return cutShort(response, response.body, options.keep ?? host.choose(0, (declared || UNKNOWN_LENGTH) - 1))
  })
}
