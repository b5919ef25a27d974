// The guard against what this Node really does. CI runs it on each version that ordeal supports.
import childProcess from 'node:child_process'
import dgram from 'node:dgram'
import fs, { writeFileSync } from 'node:fs'
import http from 'node:http'
import net from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, describe, expect, test } from 'vitest'
import { installGuard, takeRefusal, unguarded } from './guard.ts'

const dir = fs.mkdtempSync(join(tmpdir(), 'ordeal-guard-'))
const [kept, made] = [join(dir, 'kept'), join(dir, 'made')]
fs.writeFileSync(kept, 'kept')
let connections = 0
const server = http.createServer((_, response) => response.end()).on('connection', () => connections++)
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
const { port } = server.address()
afterAll(() => {
  server.close()
  fs.rmSync(dir, { recursive: true })
})

const sqlite = process.getBuiltinModule('node:sqlite')
const ffi = process.getBuiltinModule('node:ffi')
const touch = ['-e', `require('fs').writeFileSync(${JSON.stringify(made)}, '')`]

async function guarded(use, allow = []) {
  const dispose = await installGuard(allow)
  try {
    await Promise.resolve()
      .then(use)
      .catch(() => undefined)
    return takeRefusal()?.effect
  } finally {
    dispose()
  }
}

/** For each effect, ways to have it. A way that this Node lacks is falsy. */
const WAYS = {
  fs: {
    'a named import': () => writeFileSync(made, ''),
    'writeFile with a callback': () => promisify(fs.writeFile)(made, ''),
    'appendFile with a promise': () => fs.promises.appendFile(kept, 'more'),
    'readFile that empties': () => fs.promises.readFile(kept, { flag: 'w+' }),
    cp: () => fs.promises.cp(kept, made),
    rm: () => fs.rmSync(kept),
    mkstemp: fs.mkstempSync && (() => fs.mkstempSync(made)),
    Utf8Stream: fs.Utf8Stream && (() => new fs.Utf8Stream({ dest: made, sync: true })),
    'sqlite.DatabaseSync': sqlite && (() => new sqlite.DatabaseSync(made)),
    'sqlite.Database': sqlite?.Database && (() => new sqlite.Database(made)),
    'VACUUM INTO': sqlite && (() => new sqlite.DatabaseSync(':memory:').exec(`VACUUM INTO '${made}'`)),
    ATTACH: sqlite && (() => new sqlite.DatabaseSync(':memory:').exec(`ATTACH '${made}' AS other`)),
  },
  process: {
    spawnSync: () => childProcess.spawnSync(process.execPath, touch),
    'promisified execFile': () => promisify(childProcess.execFile)(process.execPath, touch),
  },
  net: {
    fetch: () => fetch(`http://127.0.0.1:${port}`),
    'http.get': () =>
      new Promise((resolve) => http.get({ host: '127.0.0.1', port }, resolve).on('error', resolve)),
    listen: () => net.createServer().listen(0, '127.0.0.1'),
    BoundSocket: net.BoundSocket && (() => new net.BoundSocket({ host: '127.0.0.1' })),
    'a UDP socket': () => dgram.createSocket('udp4').bind(0, '127.0.0.1'),
  },
  native: {
    dlopen: () => process.dlopen({}, kept),
    'ffi.dlopen': ffi && (() => ffi.dlopen(kept)),
    'ffi.DynamicLibrary': ffi && (() => new ffi.DynamicLibrary(kept)),
  },
}

describe.each(Object.entries(WAYS))('%s is refused', (effect, ways) => {
  test.each(Object.entries(ways).filter(([, use]) => use))('through %s', async (_, use) => {
    expect(await guarded(use)).toBe(effect)
    expect([fs.readdirSync(dir), fs.readFileSync(kept, 'utf8'), connections]).toEqual([['kept'], 'kept', 0])
  })
})

test('reading, a database in memory, what is allowed and our own effects go through', async () => {
  let text
  const harmless = async () => {
    if (sqlite) new sqlite.DatabaseSync(':memory:').exec('CREATE TABLE attach (a); VACUUM')
    unguarded(() => fs.writeFileSync(made, 'own'))
    text = await fs.promises.readFile(made, 'utf8')
  }
  expect([await guarded(harmless), text]).toEqual([undefined, 'own'])
  expect([await guarded(() => fs.rmSync(made), ['fs']), fs.existsSync(made)]).toEqual([undefined, false])
})
