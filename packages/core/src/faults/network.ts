import { types } from 'node:util'
import { dnsError, systemError, undoAll } from '@ordeal/io'
import * as v from 'valibot'
import { type Allowed, FLAG, TEXT, whole } from '../options/allowed.ts'
import { defineFault, type Fault } from './fault.ts'
import type { FaultHost } from './fault-host.ts'
import { catchHttpRequests, type UnsentRequest } from './http-requests.ts'
import { attachToMethod } from './method-target.ts'
import { checkAndName, type OptionRules } from './options.ts'
import { cutShort, type RefusingResponse, refusal } from './responses.ts'
import type { FaultOptions } from './schedule.ts'

/** What every fault on `fetch` accepts. */
export interface FetchOptions extends FaultOptions {
  /** Limits it to the URLs that start with this URL or this `/path`, or that pass this test. */
  readonly url?: string | URL | RegExp | ((url: URL) => boolean)
  /** Also hits requests of `node:http` and `node:https`, and so of axios, got and most SDKs. Default false. */
  readonly nodeHttp?: boolean
}

/** A request that a fault has caught. */
interface Caught {
  readonly url: URL
  readonly method: string
  send(): Promise<Response>
}

const URL_FILTER: Allowed = {
  wanted: 'a whole URL, a path that starts with /, a regular expression or a function',
  // As text, so that a `URL` passes too.
  schema: v.union([
    v.function(),
    v.custom(types.isRegExp),
    v.custom((value) => /^(\/|https?:\/\/)/i.test(String(value))),
  ]),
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

/** What a fault does to a request, for each way of making one. */
interface RequestEffect {
  onFetch(request: Caught, host: FaultHost): Promise<Response>
  onHttp(request: UnsentRequest, host: FaultHost): void
}

function fetchFault<Options extends FetchOptions>(
  kind: string,
  options: Options,
  rules: Omit<OptionRules<Options>, 'url' | 'nodeHttp'>,
  effect: RequestEffect,
): Fault {
  const allRules = { ...rules, url: URL_FILTER, nodeHttp: FLAG } as OptionRules<Options>
  const name = checkAndName(kind, undefined, options, allRules)
  return defineFault({
    name,
    options,
    install(host) {
      const onFetch = attachToMethod(name, globalThis, 'fetch', {
        host,
        hit(call) {
          const [input, init] = call.args as [Partial<Request> | undefined, RequestInit | undefined]
          const text = input?.url ?? String(input)
          const url = URL.canParse(text, BASE) ? new URL(text, BASE) : undefined
          const isSent = url?.protocol.startsWith('http') && !(init?.signal ?? input?.signal)?.aborted
          const acting = url && isSent && matches(options.url, url) && host.admit()
          if (!acting) return call.proceed()
          const method = init?.method ?? input?.method ?? 'GET'
          return effect.onFetch(
            { url, method, send: async () => call.proceed() as Promise<Response> },
            acting,
          )
        },
      })
      if (!options.nodeHttp) return onFetch
      const onHttp = catchHttpRequests(host, (request) => {
        const acting = matches(options.url, request.url) && host.admit()
        if (acting) effect.onHttp(request, acting)
        return Boolean(acting)
      })
      return undoAll([onFetch, onHttp])
    },
  })
}

/** The server refuses the request without acting on it. */
function refusing(answer: (host: FaultHost) => RefusingResponse): RequestEffect {
  return {
    async onFetch({ url, method }, host) {
      host.fired()
      return refusal(url, method, answer(host))
    },
    onHttp(request, host) {
      host.fired()
      request.refuse(answer(host))
    },
  }
}

/** The request fails before it reaches the server. */
function failing(cause: (url: URL) => Error): RequestEffect {
  return {
    async onFetch({ url }, host) {
      host.fired()
      throw new TypeError('fetch failed', { cause: cause(url) })
    },
    onHttp(request, host) {
      host.fired()
      request.fail(cause(request.url))
    },
  }
}

const reset = (): Error => systemError('ECONNRESET', 'read')

/** The server acts on the request, and its answer is lost. */
const LOSING_ANSWER: RequestEffect = {
  async onFetch({ send }, host) {
    ;(await send()).body?.cancel().catch(() => undefined)
    host.fired()
    throw new TypeError('fetch failed', { cause: reset() })
  },
  onHttp: (request, host) => request.loseAnswer(() => host.fired()),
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
  const headers: Allowed = { wanted: 'an object', schema: v.custom((value) => Object(value) === value) }
  const rules = { status: whole(400, 599), body: TEXT, headers }
  const answer = (host: FaultHost): RefusingResponse => ({
    ...options,
    status: options.status ?? (SERVER_ERRORS[host.choose(0, SERVER_ERRORS.length - 1)] as number),
  })
  return fetchFault('httpError', options, rules, refusing(answer))
}

/** Options of `faults.rateLimited`. */
export interface RateLimitOptions extends FetchOptions {
  /** The `Retry-After` header. Default 1. */
  readonly retryAfterSeconds?: number
}

/** `fetch` resolves to 429 with a `Retry-After` header, and the request is not sent. */
export function rateLimited(options: RateLimitOptions = {}): Fault {
  const rules = { retryAfterSeconds: whole(0, 2 ** 31 - 1) }
  const answer = (): RefusingResponse => ({
    status: 429,
    headers: { 'retry-after': `${options.retryAfterSeconds ?? 1}` },
  })
  return fetchFault('rateLimited', options, rules, refusing(answer))
}

/** Options of `faults.authFailure`. */
export interface AuthFailureOptions extends FetchOptions {
  /** Default 401. */
  readonly status?: 401 | 403
}

/** `fetch` resolves to 401 or 403, and the request is not sent. */
export function authFailure(options: AuthFailureOptions = {}): Fault {
  const status: Allowed = { wanted: '401 or 403', schema: v.picklist([401, 403]) }
  const challenge = { status: 401, headers: { 'www-authenticate': 'Bearer error="invalid_token"' } }
  const answer = (): RefusingResponse => (options.status === 403 ? { status: 403 } : challenge)
  return fetchFault('authFailure', options, { status }, refusing(answer))
}

/** Options of `faults.connectionReset`. */
export interface ResetOptions extends FetchOptions {
  /** The server gets the request and acts on it, and only its answer is lost. Default false. */
  readonly delivered?: boolean
}

/** `fetch` rejects with a `TypeError` whose cause is `ECONNRESET`. */
export function connectionReset(options: ResetOptions = {}): Fault {
  return fetchFault(
    'connectionReset',
    options,
    { delivered: FLAG },
    options?.delivered ? LOSING_ANSWER : failing(reset),
  )
}

/** `fetch` rejects with a `TypeError` whose cause is `ENOTFOUND`, and the request is not sent. */
export function dnsFailure(options: FetchOptions = {}): Fault {
  return fetchFault(
    'dnsFailure',
    options,
    {},
    failing((url) => dnsError(url.hostname)),
  )
}

/** Options of `faults.partialResponse`. */
export interface PartialResponseOptions extends FetchOptions {
  /** How many bytes of the body arrive. By default any number short of all. */
  readonly keep?: number
}

/** The request is sent and the headers arrive, but reading the body fails part of the way through. */
export function partialResponse(options: PartialResponseOptions = {}): Fault {
  const rules = { keep: whole(0, Number.MAX_SAFE_INTEGER) }
  const keptBytes = (declared: number, host: FaultHost): number | undefined => {
    if (declared <= (options.keep ?? 0)) return undefined
    host.fired()
    return options.keep ?? host.choose(0, (declared || UNKNOWN_LENGTH) - 1)
  }
  return fetchFault('partialResponse', options, rules, {
    async onFetch({ send }, host) {
      const response = await send()
      const { body, headers } = response
      const kept = body && keptBytes(Number.parseInt(headers.get('content-length') ?? '', 10), host)
      return body && typeof kept === 'number' ? cutShort(response, body, kept) : response
    },
    onHttp: (request, host) => request.cutBody((declared) => keptBytes(declared, host)),
  })
}
