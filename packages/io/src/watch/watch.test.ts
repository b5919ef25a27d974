import { execFile, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import * as fsp from 'node:fs/promises'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import tls from 'node:tls'
import { promisify } from 'node:util'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { nodeSqlite } from './sqlite-drivers.ts'
import { Watch } from './watch.ts'

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ordeal watch é-')))
const file = join(root, 'data')
const files = {
  roleOf: (path) =>
    path.endsWith('.test.ts') ? 'source' : /node_modules.*vite/.test(path) ? 'runner' : 'node',
  isIncluded: () => true,
  nameOf: () => 'here',
}
const options = { root, hosts: [], startedAtMs: 0, repeating: { scratch: root, changedFiles: [] } }
const watch = new Watch(options, files, ['net', 'fetch', 'fs', 'process'])
const { close: unwatchedClose } = process.binding('fs')
const undo = watch.install()
afterAll(() => {
  undo()
  fs.rmSync(root, { recursive: true })
})

/** Gives the result or the error of `work`, with a fault at the first operation whose name matches. */
async function under(pattern, fault, work) {
  let isUsed = false
  const recording = watch.record({
    next(site) {
      const isHit = !isUsed && pattern.test(site)
      isUsed ||= isHit
      return { call: 1, fault: isHit ? fault : undefined }
    },
  })
  const result = await (async () => work())().catch((error) => error)
  const held = watch.holdings.gained().map(({ kind }) => kind)
  watch.stop()
  expect(recording.fired.map((operation) => operation.fault)).toEqual([fault])
  return { result, held }
}

describe.each(
  Object.entries({
    'sync text': [() => fs.writeFileSync(file, 'né €'), () => fs.readFileSync(file, 'utf8')],
    'sync bytes': [() => fs.writeFileSync(file, Buffer.from('né €')), () => fs.readFileSync(file)],
    callback: [() => promisify(fs.writeFile)(file, 'né €'), () => promisify(fs.readFile)(file)],
    promises: [() => fsp.writeFile(file, 'né €'), () => fsp.readFile(file)],
    stream: [() => pipeline(['né €'], fs.createWriteStream(file)), () => text(fs.createReadStream(file))],
  }),
)('files: %s', (form, [write, read]) => {
  test('a write and a read fail with the fields of a real error', async () => {
    const { result } = await under(/^fs: write data/, 'ENOSPC', write)
    expect(result).toMatchObject({
      code: 'ENOSPC',
      syscall: 'write',
      message: 'ENOSPC: no space left on device, write',
    })
    expect(fs.readFileSync(file, 'utf8')).toBe('')
    await write()
    expect((await under(/^fs: read data/, 'EIO', read)).result).toMatchObject({
      code: 'EIO',
      syscall: 'read',
    })
  })

  test.skipIf(form === 'sync text')(
    'Node finishes a short write, and a close that fails frees the file',
    async () => {
      await under(/^fs: write/, 'short-write', write)
      expect(fs.readFileSync(file, 'utf8')).toBe('né €')
      expect(await under(/^fs: close/, 'EIO', write)).toMatchObject({ result: { code: 'EIO' }, held: [] })
      expect((await under(/^fs: open/, 'EMFILE', write)).result).toMatchObject({ code: 'EMFILE', path: file })
    },
  )
})

test.for([
  (fd) => fs.writeSync(fd, 'né €'),
  (fd) => fs.writevSync(fd, [Buffer.from('n'), Buffer.from('é €')]),
  async (fd) => (await promisify(fs.write)(fd, 'né €')).bytesWritten,
])('a bare short write stops inside a character, and its open file is held: %#', async (write) => {
  let fd
  const work = () => {
    fd = fs.openSync(file, 'w')
    return write(fd)
  }
  expect(await under(/^fs: write/, 'short-write', work)).toEqual({ result: 2, held: ['file descriptor'] })
  fs.closeSync(fd)
})

async function listening(server, ...where) {
  await once(server.listen(...where), 'listening')
  onTestFinished(() => void server.close())
  return server.address()
}

test.for([
  ['close', 1, { message: 'fetch failed', cause: { code: 'UND_ERR_SOCKET' } }],
  ['reset', 1, { cause: { code: 'ECONNRESET', syscall: 'read' } }],
  ['drop', 0, { cause: { code: 'ECONNRESET' } }],
  ['close-inside', 1, { message: 'terminated' }],
  ['error-reply', 0, { status: 503 }],
  ['split:characters', 1, { status: 200, sizes: [2, 3] }],
] as const)('fetch: under %s the server gets %i requests', async ([fault, count, expected]) => {
  let asked = 0
  const server = http.createServer((_, response) => response.end(`né ${++asked}`))
  const { port } = await listening(server, 0, '127.0.0.1')
  const { result } = await under(/^http: GET/, fault, async () => {
    const { status, body } = await fetch(`http://127.0.0.1:${port}/`)
    const sizes = []
    for await (const chunk of body) sizes.push(chunk.length)
    return { status, sizes }
  })
  expect(result).toMatchObject(expected)
  expect(asked).toBe(count)
})

const PSK = { ciphers: 'PSK', maxVersion: 'TLSv1.2' }
const psk = Buffer.alloc(16)
const secure = { ...PSK, pskCallback: () => ({ psk, identity: 'a' }), checkServerIdentity: () => undefined }
const answer = (socket) => socket.on('error', () => undefined).once('data', () => socket.end('abcd'))

test.for(['local', 'tls', 'tls over a socket'])(
  'the clear text of a %s connection is split',
  async (kind) => {
    const server =
      kind === 'local'
        ? net.createServer(answer)
        : tls.createServer({ ...PSK, pskCallback: () => psk }, answer)
    const where = await listening(server, ...(kind === 'local' ? [join(root, 'socket')] : [0, '127.0.0.1']))
    const { result } = await under(/^tcp: message/, 'split:middle', async () => {
      const target = { port: where.port, host: '127.0.0.1' }
      const under = kind === 'tls over a socket' ? { socket: net.connect(target) } : target
      const socket = kind === 'local' ? net.connect(where) : tls.connect({ ...under, ...secure })
      const chunks = []
      socket.on('data', (chunk) => chunks.push(String(chunk))).write('hello')
      await once(socket, 'close')
      return chunks
    })
    expect(result).toEqual(['ab', 'cd'])
  },
)

test('a refused connection has the fields of a real one', async () => {
  const server = net.createServer()
  const { port } = await listening(server, 0, '127.0.0.1')
  await once(server.close(), 'close')
  const connect = async () => (await once(net.connect(port, '127.0.0.1'), 'error'))[0]
  const [real, { result }] = [await connect(), await under(/connect/, 'refuse', connect)]
  expect({ ...result, message: result.message }).toEqual({ ...real, message: real.message })
})

test('a child is killed or cannot start, and the program itself never runs', async () => {
  const args = ['-e', `require('fs').writeFileSync(${JSON.stringify(join(root, 'ran'))}, '')`]
  const run = () => promisify(execFile)(process.execPath, args)
  const runSync = () => spawnSync(process.execPath, args, { input: 'x' })
  expect((await under(/node/, 'kill', run)).result).toMatchObject({ signal: 'SIGKILL' })
  expect((await under(/node/, 'EAGAIN', run)).result).toMatchObject({
    code: 'EAGAIN',
    path: process.execPath,
  })
  expect((await under(/node/, 'kill', runSync)).result).toMatchObject({ signal: 'SIGKILL', status: null })
  expect((await under(/node/, 'EAGAIN', runSync)).result).toMatchObject({ error: { code: 'EAGAIN' } })
  expect(fs.existsSync(join(root, 'ran'))).toBe(false)
})

test('a socket that reads into its own buffer is faulted too', async () => {
  const { port } = await listening(net.createServer(answer), 0, '127.0.0.1')
  const { result } = await under(/^tcp: message/, 'split:middle', async () => {
    const [chunks, buffer] = [[], Buffer.alloc(3)]
    const onread = { buffer, callback: (count) => void chunks.push(buffer.toString('utf8', 0, count)) }
    const socket = net.connect({ port, host: '127.0.0.1', onread })
    socket.write('hello')
    await once(socket, 'close')
    return chunks
  })
  expect(result).toEqual(['ab', 'cd'])
})

describe('HTTP/2', () => {
  async function post() {
    const server = http2.createServer((_, response) => response.end('made'))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`)
    onTestFinished(() => session.close(() => server.close()))
    const ask = async () => {
      const stream = session.request({ ':method': 'POST', ':path': '/orders?token=hush' }).end('{}')
      const seen = []
      stream
        .on('response', (headers) => seen.push(headers[':status']))
        .on('data', (chunk) => seen.push(`${chunk}`))
      stream.on('end', () => seen.push('end')).on('error', ({ code }) => seen.push(code))
      await new Promise((resolve) => stream.on('close', resolve))
      return [...seen, stream.rstCode]
    }
    return [await ask(), await ask(), watch.recording.effects.get('http2: POST /orders').count]
  }

  test.for([
    ['reset-stream', []],
    ['reset-stream-inside', [200, 'ma']],
  ])('%s fails one stream after its request took effect, and spares the session', async ([fault, before]) => {
    const { result } = await under(/^http2: POST/, fault, post)
    expect(result).toEqual([[...before, 'ERR_HTTP2_STREAM_ERROR', 2], [200, 'made', 'end', 0], 2])
  })
})

test.skipIf(!nodeSqlite()).for([
  [/insert/, 'SQLITE_BUSY', 5, ['open transaction']],
  [/commit/, 'SQLITE_BUSY', 5, ['open transaction']],
  [/commit/, 'SQLITE_FULL', 13, []],
])('node:sqlite at %s under %s', async ([pattern, fault, errcode, held]) => {
  const { DatabaseSync } = process.getBuiltinModule('node:sqlite')
  const database = new DatabaseSync(join(root, 'notes.db'))
  onTestFinished(() => database.close())
  database.exec('create table if not exists notes (text)')
  const outcome = await under(pattern, fault, () => {
    database.exec('begin')
    database.prepare('insert into notes values (?)').run('a')
    database.exec('commit')
  })
  expect(outcome).toMatchObject({ result: { code: 'ERR_SQLITE_ERROR', errcode }, held })
  expect(database.isTransaction).toBe(held.length > 0)
})

test('a file that is closed beneath the watch is not held', async () => {
  const work = () => {
    const fd = fs.openSync(file, 'w')
    fs.writeSync(fd, 'ab')
    unwatchedClose(fd)
  }
  expect(await under(/^fs: write/, 'short-write', work)).toEqual({ result: undefined, held: [] })
})

test('a reply that no socket carries has a status too', () => {
  const recording = watch.record()
  new http.ServerResponse(new http.IncomingMessage(new net.Socket())).writeHead(502)
  watch.stop()
  expect(recording.highestStatus).toBe(502)
})

test('after a try the date is real again, and the steady clock has not run backwards', () => {
  const date = Date.now()
  watch.timers.skip(3_600_000)
  const steady = performance.now()
  expect(Date.now() - date).toBeGreaterThanOrEqual(3_600_000)
  watch.stop()
  expect(Date.now() - date).toBeLessThan(3_600_000)
  expect(performance.now()).toBeGreaterThanOrEqual(steady)
})
