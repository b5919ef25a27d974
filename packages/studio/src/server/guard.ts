import { createHash, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** A request that is turned away, with the status that says so. */
export class RefusedRequest extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

/**
 * Lets in only the page of this launch, since the server runs the project's code. `Host` stops a name
 * that was rebound to this machine, `Origin` another site's page, and the token any other program.
 */
export function admit({ headers, socket }: IncomingMessage, query: URLSearchParams, token: string): void {
  // A browser leaves the default port out.
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`
  if (![`127.0.0.1${port}`, `localhost${port}`].includes(headers.host ?? ''))
    throw new RefusedRequest(403, `The studio answers only as 127.0.0.1${port} or localhost${port}.`)
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new RefusedRequest(403, 'The studio takes no request from another site.')
  const given = headers.authorization?.replace(/^Bearer /, '') ?? query.get('token') ?? ''
  if (!timingSafeEqual(digest(given), digest(token)))
    throw new RefusedRequest(
      401,
      'The token is missing, or from an earlier launch. Open the link that ordeal ui printed.',
    )
}
