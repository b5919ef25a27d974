import { effectOf, type HttpRequest, nameRequest, REFUSAL_TEXT, secretsOf } from '../protocols/http.ts'
import { nextTurn } from '../real-time.ts'
import { systemError } from '../system-error.ts'
import type { Context } from './context.ts'
import type { Operation } from './operation.ts'
import { SPLITS, splitPlaces } from './splits.ts'

type Fetch = typeof fetch

const WHOLE_READS = ['text', 'json', 'arrayBuffer', 'blob', 'formData'] as const

/** The cause that undici gives when the server closes the connection. */
function closedByPeer(): Error {
  return Object.assign(new Error('other side closed'), { name: 'SocketError', code: 'UND_ERR_SOCKET' })
}

function requestOf([input, init]: Parameters<Fetch>): HttpRequest {
  const request = typeof input === 'object' && 'url' in input ? input : undefined
  const url = new URL(String(request?.url ?? input), 'http://localhost')
  return {
    method: (init?.method ?? request?.method ?? 'GET').toUpperCase(),
    target: url.pathname + url.search,
    headers: new Map(new Headers(init?.headers ?? request?.headers)),
  }
}

async function* struck(body: ReadableStream<Uint8Array>, operation: Operation): AsyncGenerator<Uint8Array> {
  // Cancelling one branch of a cloned response waits for the other, which nobody may ever read.
  for await (const chunk of body.values({ preventCancel: true })) {
    if (operation.fault === 'close-inside') {
      operation.fire()
      yield chunk.subarray(0, chunk.length >> 1)
      throw new TypeError('terminated', { cause: closedByPeer() })
    }
    let from = 0
    for (const place of splitPlaces(operation.fault ?? '', chunk)) {
      operation.fire()
      yield chunk.subarray(from, place)
      await nextTurn()
      from = place
    }
    yield chunk.subarray(from)
  }
}

function streamOf(chunks: AsyncGenerator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller): Promise<void> {
        const next = await chunks.next()
        if (next.done) controller.close()
        else controller.enqueue(next.value)
      },
      cancel: async (): Promise<void> => void (await chunks.return(undefined)),
    },
    { highWaterMark: 0 },
  )
}

/** A response that is read whole cannot tell a split, so splits are offered until the code reads it so. */
function offerSplits(response: Response, operation: Operation): void {
  for (const split of SPLITS) operation.faults.add(split)
  for (const key of WHOLE_READS) {
    const read = response[key] as () => unknown
    const value = (): unknown => {
      for (const split of SPLITS) operation.faults.delete(split)
      return read.call(response)
    }
    Reflect.defineProperty(response, key, { value, configurable: true, writable: true })
  }
}

function answer(response: Response, operation: Operation): Response {
  if (operation.fault === 'close') {
    operation.fire()
    throw new TypeError('fetch failed', { cause: closedByPeer() })
  }
  // A stub may give any object in place of a response.
  if (!(response instanceof Response) || response.body === null || response.body.locked) return response
  operation.faults.add('close-inside')
  if (operation.fault === undefined) {
    offerSplits(response, operation)
    return response
  }
  const changed = new Response(streamOf(struck(response.body, operation)), response)
  return Object.defineProperties(changed, {
    url: { value: response.url },
    redirected: { value: response.redirected },
  })
}

/**
 * A `fetch` that msw or a stub has put in place of the real one. No socket is behind it, so its faults
 * strike at the call. Tests still get the very function that they put there, and may spy on it.
 */
export class ReplacedFetch {
  private readonly real: unknown = globalThis.fetch
  private getter: unknown
  private readonly context: Context

  constructor(context: Context) {
    this.context = context
  }

  /** Stubs redefine the global, which takes our getter off. This puts it back, and is cheap to call. */
  follow(): void {
    const { get, value, configurable, enumerable } =
      Object.getOwnPropertyDescriptor(globalThis, 'fetch') ?? {}
    if (get || typeof value !== 'function' || value === this.real || !configurable) return
    const { origins } = this.context
    const watched = new Proxy(value as Fetch, {
      apply: (stub, self, args) =>
        this.call(() => Reflect.apply(stub, self, args), args as Parameters<Fetch>),
    })
    const getter = (): Fetch => {
      const reader = origins.callers(origins.capture(8)).find(({ role }) => role !== 'node')
      const isTests = reader?.role === 'test' || /\/(@?vitest|tinyspy|@mswjs|msw)\//.test(reader?.file ?? '')
      return isTests ? value : watched
    }
    this.getter = getter
    Object.defineProperty(globalThis, 'fetch', { configurable, enumerable, get: getter, set: put })
  }

  /** Leaves the global as a plain value again. */
  release(): void {
    const { get } = Object.getOwnPropertyDescriptor(globalThis, 'fetch') ?? {}
    if (get !== undefined && get === this.getter) put(globalThis.fetch)
  }

  private call(proceed: () => Promise<Response>, args: Parameters<Fetch>): Promise<Response> {
    const { recording, secrets } = this.context
    let request: HttpRequest
    try {
      request = requestOf(args)
    } catch {
      // It is the stub's business to refuse a bad request.
      return proceed()
    }
    for (const secret of secretsOf(request)) secrets.add(secret)
    const site = `fetch: ${nameRequest(request)}`
    const operation = recording.begin({ boundary: 'fetch', site, faults: ['close', 'error-reply', 'drop'] })
    if (!operation.origin?.isIncluded || !this.context.options.repeating) return proceed()
    if (operation.fault === 'drop' || operation.fault === 'error-reply') {
      operation.fire()
      return nextTurn().then(() => {
        if (operation.fault === 'drop')
          throw new TypeError('fetch failed', { cause: systemError('ECONNRESET', 'read') })
        return this.context.unseen(
          () => new Response(REFUSAL_TEXT, { status: 503, statusText: REFUSAL_TEXT }),
        )
      })
    }
    const body = args[1]?.body
    const effect = effectOf(request, typeof body === 'string' ? body : '')
    const { requestsSent } = this.context
    return Promise.resolve(proceed()).then((response) => {
      // A spy that passes the call on has a socket behind it, and the faults strike there.
      if (this.context.requestsSent > requestsSent && !operation.fault) {
        operation.faults.clear()
        return response
      }
      const status = Number(response?.status ?? 200)
      recording.noteStatus(status)
      if (effect && status < 400) recording.apply(operation, effect)
      return answer(response, operation)
    })
  }
}

function put(value: unknown): void {
  Object.defineProperty(globalThis, 'fetch', { value, writable: true, configurable: true, enumerable: true })
}
