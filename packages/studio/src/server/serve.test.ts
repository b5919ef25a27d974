import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { findConfig } from '@ordeal/config'
import { afterAll, beforeEach, expect, test, vi } from 'vitest'
import { readCatalog } from '../catalog.ts'
import { excerptAt } from '../results/sources.ts'
import { serve } from './serve.ts'

const outside = mkdtempSync(join(tmpdir(), 'ordeal studio é '))
const root = join(outside, 'project')
mkdirSync(join(root, '.ordeal/seeds'), { recursive: true })
for (const dir of [root, outside]) {
  writeFileSync(join(dir, 'a.ts'), 'export const a = 1')
  writeFileSync(join(dir, 'a.properties.ts'), 'export default defineProperties({})')
}
writeFileSync(join(outside, 'trace.json'), 'not for the page')
writeFileSync(join(root, '.ordeal/seeds/damaged.json'), '{')
symlinkSync(outside, join(root, 'up'))
symlinkSync(join(outside, 'a.properties.ts'), join(root, 'linked.properties.ts'))
symlinkSync(join(outside, 'trace.json'), join(root, '.ordeal/seeds/linked.json'))

/** Its runs go on until they are stopped. */
const backend = {
  root,
  page: 'the page',
  catalog: () => readCatalog(findConfig(root)),
  open: vi.fn(),
  run: vi.fn(async ({ seed }, tell, signal) => {
    tell({ type: 'progress', text: 'going', share: 0 })
    if (!signal.aborted) await once(signal, 'abort')
    tell({ type: 'done', section: { title: `stopped ${seed}`, results: [] } })
  }),
}
const studio = await serve(backend, 0)
const { hostname, port, searchParams } = new URL(studio.url)
const token = searchParams.get('token')
beforeEach(() => void vi.clearAllMocks())
afterAll(() => studio.close().then(() => rmSync(outside, { recursive: true })))

async function begin(path, body, headers = {}) {
  const method = body === undefined ? 'GET' : 'POST'
  const sent = request({
    hostname,
    port,
    path,
    method,
    headers: { authorization: `Bearer ${token}`, ...headers },
  })
  sent.end(typeof body === 'object' ? JSON.stringify(body) : body)
  return (await once(sent, 'response'))[0]
}

async function ask(...args) {
  const response = await begin(...args)
  return [response.statusCode, await text(response)]
}

const subject = { kind: 'suite', file: 'a.properties.ts', module: 'a.ts' }

test('it is on loopback, and each launch has a token of its own', async () => {
  expect(hostname).toBe('127.0.0.1')
  expect(await (await fetch(studio.url)).text()).toBe('the page')
  const other = await serve(backend, 0)
  const { status } = await fetch(other.url.replace(/token=.*/, `token=${token}`))
  await other.close()
  expect(status).toBe(401)
})

test.for([
  ['no token', { authorization: '' }, 401],
  ['half a token', { authorization: `Bearer ${token.slice(0, 16)}` }, 401],
  ['another name as Host', { host: `studio.invalid:${port}` }, 403],
  ['another port as Host', { host: '127.0.0.1:1' }, 403],
  ['another Origin', { origin: 'http://studio.invalid' }, 403],
  ['an opaque Origin', { origin: 'null' }, 403],
])('a request with %s is turned away on every route', async ([, headers, status]) => {
  for (const path of ['/', '/api/catalog', '/api/runs', '/api/results'])
    expect((await ask(path, undefined, headers))[0]).toBe(status)
  for (const route of ['run', 'open', 'cancel'])
    expect((await ask(`/api/${route}`, { subject }, headers))[0]).toBe(status)
  expect(backend.run).not.toHaveBeenCalled()
})

test.for([
  { ...subject, file: '../a.properties.ts' },
  { ...subject, file: 'linked.properties.ts' },
  { ...subject, module: join(outside, 'a.ts') },
  { kind: 'models', file: 'up/a.ts' },
  { kind: 'scan', module: 'up' },
  { kind: 'trace', file: '.ordeal/seeds/linked.json' },
])('nothing outside the project is run or opened: %j', async (subject) => {
  for (const path of ['/api/run', '/api/open'])
    expect(await ask(path, { subject })).toEqual([403, expect.stringContaining('outside the project')])
  expect([...backend.run.mock.calls, ...backend.open.mock.calls]).toEqual([])
})

test('nor is it listed, served or quoted', async () => {
  const { entries, problems } = JSON.parse((await ask('/api/catalog'))[1])
  expect(entries.map((entry) => entry.subject)).toEqual([subject])
  expect(problems).toEqual([expect.stringMatching(/^\.ordeal\/seeds\/damaged\.json: /)])
  for (const path of ['/a.ts', '/../a.ts']) expect((await ask(path))[0]).toBe(404)
  expect(excerptAt(root, 'a.ts:1').lines).toEqual(['export const a = 1'])
  expect(['../a.ts:1', 'up/a.ts:1'].map((place) => excerptAt(root, place))).toEqual([undefined, undefined])
})

test.for([
  ['not JSON', '{', 400, /not JSON/],
  ['a bad seed', { subject, seed: 1.5 }, 400, /The seed must be a whole number/],
  ['no runs', { subject, runs: 0 }, 400, /at least 1/],
  ['a NUL', { subject: { ...subject, file: 'a\0' } }, 400, /NUL/],
  ['too long', ' '.repeat(70_000), 413, /64 KiB/],
])('a request that is %s is refused', async ([, body, status, message]) => {
  expect(await ask('/api/run', body)).toEqual([status, expect.stringMatching(message)])
})

const answerOf = async (path) => JSON.parse((await ask(path))[1])

test('a run outlives its page, and is stopped by a cancel or by another run of its subject', async () => {
  ;(await begin('/api/run', { subject, seed: 1 })).destroy()
  const [{ key, status, progress }] = await answerOf('/api/runs')
  expect([status, progress.text]).toEqual(['running', 'going'])
  const second = await begin('/api/run', { subject, seed: 2 })
  expect(backend.run.mock.calls[0][2].aborted).toBe(true)
  await ask(`/api/cancel?key=${key}`, {})
  expect(await text(second)).toMatch(/"going".*\n.*"stopped 2".*\n$/)
  expect((await answerOf(`/api/results?key=${key}`)).title).toBe('stopped 2')
})

test('a taken port is named, with the way out', async () => {
  await expect(serve(backend, Number(port))).rejects.toThrow(new RegExp(`Port ${port} is taken.*--port 0`))
})
