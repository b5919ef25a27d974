import { beforeAll, describe, expect, test } from 'vitest'
import { found, sweptProject } from './harness/sweep.ts'

/** Each function has a bug, unless `fixed` is true. */
const source = (fixed) => `
import { execFile, spawn } from 'node:child_process'
import fs from 'node:fs'
import fsp from 'node:fs/promises'
import http from 'node:http'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { always } from 'ordeal'
const fixed = ${fixed}
export const copy = (from, to) => fixed
  ? pipeline(fs.createReadStream(from), fs.createWriteStream(to))
  : new Promise((resolve, reject) => fs.createReadStream(from).pipe(fs.createWriteStream(to)).on('error', reject).on('close', resolve))
export function firstByte(path) {
  const fd = fs.openSync(path, 'r')
  const read = () => { const byte = Buffer.alloc(1); fs.readSync(fd, byte); return String(byte) }
  if (fixed) try { return read() } finally { fs.closeSync(fd) }
  const byte = read()
  fs.closeSync(fd)
  return byte
}
export async function save(path, content) {
  await fsp.writeFile(fixed ? path + '.new' : path, content)
  if (fixed) await fsp.rename(path + '.new', path)
}
export const load = (path) =>
  fsp.readFile(path, 'utf8').catch((error) => { if (fixed && error.code !== 'ENOENT') throw error; return '' })
export async function count(path) {
  const content = await fsp.readFile(path, 'utf8').catch((error) => { if (fixed) throw error })
  always(content !== undefined, 'the content is known')
  return content.length
}
export const download = (url) => new Promise((resolve, reject) => {
  http.get(url, { agent: false }, (response) => {
    if (response.statusCode !== 200) return reject(new Error('refused'))
    if (fixed) return resolve(text(response))
    const chunks = []
    response.on('data', (chunk) => chunks.push(chunk)).on('end', () => resolve(String(Buffer.concat(chunks))))
  }).on('error', reject)
})
export async function greeting(url) {
  const response = await fetch(url)
  if (!response.ok) throw new Error('refused')
  const decoder = new TextDecoder()
  let all = ''
  for await (const chunk of response.body) all += decoder.decode(chunk, { stream: fixed })
  return all
}
export async function pay(url) {
  const headers = fixed ? { 'idempotency-key': crypto.randomUUID() } : {}
  const post = () => fetch(url, { method: 'POST', headers }).then((response) => response.status)
  return post().catch(() => new Promise((resolve) => setTimeout(resolve, 300)).then(post))
}
export const echo = (input) => new Promise((resolve, reject) => {
  const child = execFile('cat', (error, output) => (error ? reject(error) : resolve(output)))
  if (fixed) child.stdin.on('error', reject)
  child.stdin.end(input)
})
export const serve = () => http.createServer(async (request, response) => {
  const body = await (fixed ? text(request).catch(() => '') : text(request))
  response.end(body.toUpperCase())
})`

const tests = `
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as app from './app.ts'
const listen = async (server) => (await once(server.listen(0, '127.0.0.1'), 'listening'), 'http://127.0.0.1:' + server.address().port)
const mock = http.createServer((request, response) => response.end('grüße'))
const url = await listen(mock)
afterAll(() => void mock.close())
let folder, file
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'swept é '))
  fs.writeFileSync((file = join(folder, 'data')), 'old')
})
afterEach(() => { fs.rmSync(folder, { recursive: true }); vi.unstubAllGlobals() })
test('copy', async () => { await app.copy(file, file + '.copy'); expect(fs.readFileSync(file + '.copy', 'utf8')).toBe('old') })
test('firstByte', () => expect(app.firstByte(file)).toBe('o'))
test('save', async () => { await app.save(file, 'new'); expect(fs.readFileSync(file, 'utf8')).toBe('new') })
test('load', async () => expect(await app.load(file)).toBe('old'))
test('count', async () => expect(await app.count(file)).toBe(3))
test('download', async () => expect(await app.download(url + '/a/123?token=abc')).toBe('grüße'))
test('greeting', async () => expect(await app.greeting(url)).toBe('grüße'))
test('pay', async () => {
  vi.stubGlobal('fetch', vi.fn(async () => new Response('', { status: 201 })))
  expect(await app.pay('https://payments.example/charges')).toBe(201)
  expect(fetch).toHaveBeenCalledOnce()
})
test('echo', async () => expect(await app.echo('hello')).toBe('hello'))
test('serve', async ({ onTestFinished }) => {
  const server = app.serve()
  onTestFinished(() => server.close().closeAllConnections())
  const response = await fetch(await listen(server), { method: 'POST', body: 'hello' })
  expect(await response.text()).toBe('HELLO')
})
test('no I/O', () => fs.appendFileSync('runs', 'x'))
test('left out', { tags: 'no-chaos' }, () => { app.firstByte(file); fs.appendFileSync('runs', 'y') })`

describe('a suite of happy tests', () => {
  const project = sweptProject({ 'app.ts': source(false), 'app.test.ts': tests })
  let run
  beforeAll(async () => {
    run = await project.sweep(['--reporter=junit', '--outputFile.junit=junit.xml'])
  })
  const finding = (title) => run.io.findings.find(({ test }) => test === title)

  test('shows each symptom once, through the test that reaches it', () => {
    expect(found(run), run.output).toEqual([
      'copy: evidence crash',
      'copy: evidence leak',
      'count: evidence property',
      'download: evidence hang',
      'echo: evidence crash',
      'firstByte: evidence leak',
      'greeting: evidence wrong-result',
      'load: candidate wrong-result',
      'pay: evidence repeated-effect',
      'save: candidate damaged-file',
      'serve: evidence crash',
    ])
    expect(finding('download')).toMatchObject({
      boundary: 'net',
      operation: 'http: GET /a/*',
      place: 'app.ts:33',
    })
    expect(finding('greeting').fault).toBe('split')
    expect(finding('pay')).toMatchObject({ boundary: 'fetch', fault: 'close' })
    expect(finding('echo')).toMatchObject({ boundary: 'process', fault: 'EPIPE' })
    expect(run.io.untried).toBe(0)
  })

  test('fails for evidence in every reporter, and not for a candidate', () => {
    expect(run.code).toBe(1)
    expect(run.tests.firstByte.failureMessages.join()).toContain('leak: a file descriptor')
    expect(run.tests.load.status).toBe('passed')
    expect(run.output).toMatch(/Tests +8 failed \| 4 passed/)
    expect(project.read('junit.xml')).toContain('failures="8"')
  })

  test('runs a test with no I/O, or with the tag no-chaos, once', () => {
    expect(project.read('runs')).toBe('xy')
  })

  test('saves its findings and its map', () => {
    const { id } = finding('pay')
    expect(project.read(`.ordeal/failures/${id}.json`)).toContain('fetch: POST /charges')
    expect(JSON.parse(project.read('.ordeal/io-map.json')).sites).toEqual(run.io.sites)
  })

  test('replays a finding, passes on its fix, and calls nothing fixed whose fault did not fire', async () => {
    const { replay } = finding('save')
    expect(await project.paste(replay)).toMatchObject({
      code: 1,
      output: expect.stringContaining('damaged-file'),
    })
    project.write({ 'app.ts': source(true) })
    expect(await project.paste(replay)).toMatchObject({
      code: 0,
      output: expect.stringContaining('no longer shows'),
    })
    project.write({ 'app.ts': source(true).replace("fs.openSync(path, 'r')", "0; return 'o'") })
    const gone = await project.paste(finding('firstByte').replay)
    expect(gone).toMatchObject({ code: 2, output: expect.stringContaining('inconclusive') })
  })
})

test('the same suite shows nothing in correct code', async () => {
  const run = await sweptProject({ 'app.ts': source(true), 'app.test.ts': tests }).sweep()
  expect(found(run), run.output).toEqual([])
  expect(run.io.tries).toBeGreaterThan(50)
  expect(run.code).toBe(0)
})

test('a second fault reaches clean-up code, and [io] expected lets its finding pass', async () => {
  const project = sweptProject({
    'app.ts': `import fs from 'node:fs'
      export async function read(path) {
        try { return fs.readFileSync(path, 'utf8') } catch (error) {
          void fs.promises.readFile(path + '.backup')
          throw error
        }
      }`,
    data: 'a',
    'data.backup': 'a',
    'app.test.ts': `import { test } from 'vitest'; import { read } from './app.ts'
      const deeper = () => read('data')
      test('read', async () => void (await deeper()))`,
  })
  const { io } = await project.sweep()
  expect(io.findings.map(({ faults }) => faults.map(({ site }) => site))).toEqual([
    ['fs: read data', 'fs: open data.backup'],
  ])
  project.write({ 'ordeal.toml': `${project.read('ordeal.toml')}expected = ["${io.findings[0].id}"]` })
  expect(await project.sweep()).toMatchObject({ code: 0, output: expect.stringContaining('EXPECTED') })
})

test("an error event that the test does not listen for is the test's own, thrown or as a rejection", async () => {
  const { io, output } = await sweptProject({
    'app.ts': `import { EventEmitter } from 'node:events'; import fs from 'node:fs'
      export class Poller extends EventEmitter {
        poll = async () => void (await fs.promises.readFile('package.json').catch((error) => this.emit('error', error)))
        later = () => new Promise((resolve) => setImmediate(() => void this.poll().finally(resolve)))
      }
      export const stream = () => fs.createReadStream('package.json')`,
    'app.test.ts': `import { test } from 'vitest'; import { Poller, stream } from './app.ts'
      test('rejection', async () => void (await new Poller().later()))
      test('thrown', () => new Promise((resolve) => stream().on('close', resolve).resume()))`,
  }).sweep()
  expect(io.findings, output).toEqual([])
  expect(io.sites.map(({ outcomes }) => outcomes)).toEqual(Array(4).fill({ reported: expect.any(Number) }))
})
