import { STATUS_CODES } from 'node:http'

/** A constructed response has no URL, and says that it was not fetched. */
function asFetched(response: Response, origin: Pick<Response, 'url' | 'type' | 'redirected'>): Response {
  const { clone } = response
  return Object.defineProperties(response, {
    url: { value: origin.url },
    type: { value: origin.type },
    redirected: { value: origin.redirected },
    clone: { value: () => asFetched(clone.call(response), origin) },
  })
}

/** What a server says when it refuses a request. */
export interface RefusingResponse {
  readonly status: number
  readonly body?: string | undefined
  readonly headers?: Readonly<Record<string, string>> | undefined
}

/** The response of a server that refuses a request. */
export function refusal(url: URL, method: string, { status, body, headers }: RefusingResponse): Response {
  const statusText = STATUS_CODES[status] ?? ''
  const text = method.toUpperCase() === 'HEAD' ? null : (body ?? statusText)
  const response = new Response(text, { status, statusText, headers })
  return asFetched(response, { url: url.href.replace(/#.*/s, ''), type: 'basic', redirected: false })
}

/** What reading a body gives when the server hangs up before its end. */
function terminated(): TypeError {
  const fields = {
    name: 'SocketError',
    code: 'UND_ERR_SOCKET',
    socket: {},
    // By these, undici's classes answer `instanceof`.
    [Symbol.for('undici.error.UND_ERR')]: true,
    [Symbol.for('undici.error.UND_ERR_SOCKET')]: true,
  }
  return new TypeError('terminated', { cause: Object.assign(new Error('other side closed'), fields) })
}

/** The same response, whose body breaks off after `keptBytes`, or at its end if that comes first. */
export function cutShort(response: Response, body: ReadableStream<Uint8Array>, keptBytes: number): Response {
  const reader = body.getReader()
  let left = keptBytes
  const source = {
    async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      const chunk = left > 0 ? (await reader.read()).value?.subarray(0, left) : undefined
      if (chunk === undefined) {
        // Not awaited: the cancelling of a cloned body waits for its twin.
        reader.cancel().catch(() => undefined)
        throw terminated()
      }
      left -= chunk.length
      controller.enqueue(chunk)
    },
    cancel: (reason: unknown) => reader.cancel(reason),
  }
  // With no reading ahead, as an error would drop the bytes that wait in the queue.
  return asFetched(new Response(new ReadableStream(source, { highWaterMark: 0 }), response), response)
}
