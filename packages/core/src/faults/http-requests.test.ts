import { Agent, createServer, request } from 'node:http'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { faults } from '../index.ts'
import { under } from './fixtures/host.ts'

let served = 0
const server = createServer((incoming, response) => {
  served++
  const { socket, url } = incoming
  if (url === '/reset') socket.resetAndDestroy()
  else if (url === '/cut') response.writeHead(200, { 'content-length': 5 }).write('he', () => socket.end())
  else response.end('hello')
})
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
const origin = `http://127.0.0.1:${server.address().port}`
const agent = new Agent({ keepAlive: true, maxSockets: 1 })
beforeEach(() => {
  served = 0
})
afterAll(() => {
  agent.destroy()
  server.close()
})

/** All that a client sees of a request. */
function send(path, body?, headers = {}) {
  const seen = { body: '' }
  const plain = (error) => ({ ...error, message: error.message })
  return new Promise((resolve) => {
    const outgoing = request(origin + path, { agent, headers, method: body ? 'POST' : 'GET' }, (response) => {
      Object.assign(seen, { status: response.statusCode, retryAfter: response.headers['retry-after'] })
      response.on('data', (chunk) => Object.assign(seen, { body: seen.body + chunk }))
      response.on('error', (error) => Object.assign(seen, { bodyError: plain(error) }))
      response.on('close', () => resolve({ ...seen, complete: response.complete }))
    })
    outgoing.on('error', (error) => resolve({ error: plain(error) }))
    if (headers.expect) outgoing.on('continue', () => outgoing.end(body))
    else outgoing.end(body)
  })
}
const nodeHttp = true

test('node:http is left alone without the option, and outside the url', async () => {
  for (const options of [{}, { nodeHttp, url: '/other' }])
    expect(await under(faults.httpError(options), () => send('/'))).toMatchObject({ body: 'hello' })
})

test.each([
  [
    faults.httpError({ nodeHttp, status: 503, body: 'büsy', url: `${origin}/a` }),
    { status: 503, body: 'büsy' },
  ],
  [faults.rateLimited({ nodeHttp }), { status: 429, retryAfter: '1', complete: true }],
  [faults.authFailure({ nodeHttp }), { status: 401 }],
  [faults.dnsFailure({ nodeHttp }), { error: { code: 'ENOTFOUND', hostname: '127.0.0.1' } }],
  [faults.connectionReset({ nodeHttp }), { error: { code: 'ECONNRESET' } }],
])('$name answers without the server', async (fault, expected) => {
  expect(await under(fault, () => send('/a'))).toMatchObject(expected)
  expect(await under(fault, () => send('/a', Buffer.alloc(1e6)))).toMatchObject(expected)
  expect(await under(fault, () => send('/a', 'x', { expect: '100-continue' }))).toMatchObject(expected)
  expect(served).toBe(0)
})

test.each([
  [faults.connectionReset({ nodeHttp, delivered: true, times: 1 }), '/reset'],
  [faults.partialResponse({ nodeHttp, keep: 2, times: 1 }), '/cut'],
])('$name is what a client sees of a server that does so, and a retry succeeds', async (fault, path) => {
  const [first, second] = await under(fault, async () => [await send('/'), await send('/')])
  expect(served).toBe(2)
  expect(first).toEqual(await send(path))
  expect(second).toMatchObject({ body: 'hello', complete: true })
})
