import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { ConfigError } from '@ordeal/config'
import type { Catalog, RunRequest, StudioSubject } from '../protocol.ts'
import type { Section } from '../result.ts'
import { admit, RefusedRequest } from './guard.ts'
import { readRequest } from './requests.ts'
import { type Runner, Runs } from './runs.ts'

/** What the server offers. */
export interface Backend {
  readonly root: string
  readonly page: string
  catalog(): Catalog
  /** Reads what the project has saved, and runs nothing. */
  open(subject: StudioSubject): Section
  readonly run: Runner
}

/** A server that is listening. */
export interface Studio {
  /** With the token of this launch. */
  readonly url: string
  close(): Promise<void>
}

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body)
}

/** Answers with the events of a run, a line each. The run goes on if nobody reads them. */
async function streamRun(runs: Runs, request: RunRequest, response: ServerResponse): Promise<void> {
  response.writeHead(200, { ...HEADERS, 'content-type': 'application/x-ndjson; charset=utf-8' })
  const over = runs.start(request, (event) => {
    if (event.type !== 'result' && event.type !== 'partial') response.write(`${JSON.stringify(event)}\n`)
  })
  response.flushHeaders()
  await over
  response.end()
}

async function answer(
  backend: Backend,
  runs: Runs,
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  query: URLSearchParams,
): Promise<void> {
  const json = (value: unknown): void => send(response, 200, 'application/json', JSON.stringify(value))
  switch (`${request.method} ${path}`) {
    case 'GET /':
      return send(response, 200, 'text/html', backend.page)
    case 'GET /api/catalog':
      return json(backend.catalog())
    case 'GET /api/runs':
      return json(runs.states())
    case 'GET /api/results':
      return json(runs.section(query.get('key') ?? '') ?? null)
    case 'POST /api/run':
      return streamRun(runs, await readRequest(request, backend.root), response)
    case 'POST /api/cancel':
      runs.cancel(query.get('key') ?? undefined)
      return json({})
    case 'POST /api/open':
      return json(backend.open((await readRequest(request, backend.root)).subject))
    default:
      throw new RefusedRequest(404, 'There is no such page.')
  }
}

function listenError(error: NodeJS.ErrnoException, port: number): Error {
  const why = { EADDRINUSE: 'is taken, perhaps by another ordeal ui', EACCES: 'is not open to this user' }[
    error.code ?? ''
  ]
  return why
    ? new ConfigError(`Port ${port} ${why}. Choose another with --port, or any free one with --port 0.`)
    : error
}

/** Starts the studio's server, on the loopback address only. */
export async function serve(backend: Backend, port: number): Promise<Studio> {
  const token = randomBytes(24).toString('base64url')
  const runs = new Runs(backend.run)
  const server = createServer(async (request, response) => {
    try {
      const [path = '', search] = (request.url ?? '').split('?')
      const query = new URLSearchParams(search)
      admit(request, query, token)
      await answer(backend, runs, request, response, path, query)
    } catch (error) {
      const isUsers = ['ConfigError', 'TraceError'].includes(Object(error).name)
      const status = error instanceof RefusedRequest ? error.status : isUsers ? 422 : 500
      send(response, status, 'text/plain', String(Object(error).message))
    }
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    throw listenError(error, port)
  })
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close()
      await runs.close()
      server.closeAllConnections()
    },
  }
}
