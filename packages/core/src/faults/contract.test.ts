import { ChildProcess, execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect, createServer as createTcpServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, describe, expect, test } from 'vitest'
import { faults } from '../index.ts'
import { TestHost } from './fixtures/host.ts'

const dir = mkdtempSync(join(tmpdir(), 'ordeal-contract-'))
const server = createServer((_, response) => response.end('hello'))
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
const pg = (type, body) => `${type}\0\0\0${String.fromCharCode(body.length + 4)}${body}`
const postgres = createTcpServer((socket) =>
  socket.on('data', (asked) => {
    const answer = asked.includes('refused') ? pg('E', `M${asked.subarray(5)}\0`) : pg('C', 'UPDATE 1\0')
    socket.write(answer + pg('Z', 'I'))
  }),
)
await new Promise((resolve) => postgres.listen(0, '127.0.0.1', resolve))
afterAll(() => {
  postgres.close()
  server.closeAllConnections()
  server.close()
  rmSync(dir, { recursive: true })
})

class Db {
  #rows = [1.5, 2.5]
  async read() {
    return this.#rows
  }
}
const db = new Db()
const onDb = (...rest) => ({ args: [db, 'read', ...rest], owners: [db, Db.prototype], use: () => db.read() })
const onFiles = {
  args: [dir],
  owners: [process.binding('fs')],
  use: () => {
    writeFileSync(join(dir, 'a'), 'hello')
    return readFileSync(join(dir, 'a'), 'utf8')
  },
}
const onFetch = {
  args: [],
  owners: [globalThis],
  use: async () => (await fetch(`http://127.0.0.1:${server.address().port}/`)).text(),
}
const onDatabase = {
  args: [],
  owners: [],
  use: async () => {
    const socket = connect(postgres.address().port, '127.0.0.1')
    const replies = socket[Symbol.asyncIterator]()
    const ask = async (text) => socket.write(text) && String((await replies.next()).value)
    const started = await ask(pg('', '\0\x03\0\0default_transaction_isolation\0serializable\0\0'))
    const reply = started.startsWith('E') ? started : await ask(pg('Q', 'update t set n = 1\0'))
    socket.destroy()
    return reply
  },
}
const run = promisify(execFile)
const onProcesses = {
  args: [],
  owners: [ChildProcess.prototype, process.binding('spawn_sync')],
  use: () => {
    const running = run('echo', ['hello'])
    if (running.child.pid > 2 ** 30) setImmediate(() => running.child.kill())
    return running
  },
}

const CASES = {
  throws: onDb(),
  throwsAfter: onDb(),
  returnsEmpty: onDb(),
  corrupts: onDb(),
  truncates: onDb(),
  custom: onDb(async () => [0]),
  timeout: onDb(),
  slow: onDb(),
  jitter: onDb(),
  intermittent: onDb(),
  nan: onDb(),
  infinity: onDb(),
  wrongShape: onDb(),
  clockJump: { args: [], owners: [Date], use: () => db.read() },
  diskFull: onFiles,
  permissionDenied: onFiles,
  partialWrite: onFiles,
  httpError: onFetch,
  connectionReset: onFetch,
  rateLimited: onFetch,
  authFailure: onFetch,
  dnsFailure: onFetch,
  partialResponse: onFetch,
  processFails: onProcesses,
  processHangs: onProcesses,
  deadlock: onDatabase,
  serializationFailure: onDatabase,
  lostCommit: onDatabase,
  readOnlyServer: onDatabase,
  tooManyConnections: onDatabase,
}

const outcome = (use) =>
  Promise.resolve()
    .then(use)
    .catch((error) => `failed: ${error.message}`)

test('every fault is under the contract', () => {
  expect(Object.keys(CASES).sort()).toEqual(Object.keys(faults).sort())
})

describe.each(Object.entries(CASES))('%s', (kind, { args, owners, use }) => {
  const make = (...options) => faults[kind](...args, ...options)

  test('changes nothing while it is off', async () => {
    const host = Object.assign(new TestHost([999]), { on: false })
    expect(await host.under(make(), () => outcome(use))).toEqual(await use())
    expect(host.firings).toBe(0)
  })

  test('acts while it is on, tells the host, and does the same for the same choices', async () => {
    const once = async () => {
      const host = new TestHost([999])
      const fault = make()
      const result = await host.under(fault, () => {
        fault.switchedOn?.(host)
        return outcome(use)
      })
      expect(host.firings).toBeGreaterThan(0)
      return [result, host.slept, host.shiftedMs]
    }
    const first = await once()
    expect(first).not.toEqual([await use(), [], 0])
    expect(await once()).toEqual(first)
  })

  test.each([
    [{ times: 1, probability: 1 }, [true, false, false]],
    [{ calls: [2], probability: 1 }, [false, true, false]],
    [{ calls: [2, 3], times: 1, probability: 1 }, [false, true, false]],
    [{ probability: 0 }, [false, false, false]],
  ])('with %j acts on the calls %j', async (options, expected) => {
    const host = new TestHost(new Array(20).fill(999))
    const fault = make(options)
    // One call of a file fault is one operation, and `use` makes two.
    const once = args[0] === dir ? () => writeFileSync(join(dir, 'a'), 'hello') : use
    const acted = await host.under(fault, async () => {
      const acted = []
      for (const _ of expected) {
        const before = host.firings
        fault.switchedOn?.(host)
        await outcome(once)
        acted.push(host.firings > before)
      }
      return acted
    })
    expect(acted).toEqual(expected)
  })

  test('leaves other async contexts alone', async () => {
    const healthy = await use()
    const host = new TestHost([999])
    const undo = make().install(host)
    const meanwhile = await outcome(use)
    undo()
    expect([meanwhile, host.firings]).toEqual([healthy, 0])
  })

  test('is undone exactly, in any order', async () => {
    await use()
    const before = owners.map(Object.getOwnPropertyDescriptors)
    const host = new TestHost([999])
    const undos = [make(), make(), make()].map((fault) => fault.install(host))
    for (const index of [1, 0, 2]) undos[index]()
    for (const [index, owner] of owners.entries()) {
      expect(Reflect.ownKeys(owner)).toEqual(Reflect.ownKeys(before[index]))
      for (const key of Reflect.ownKeys(owner)) {
        const now = Object.entries(Object.getOwnPropertyDescriptor(owner, key))
        expect(now.filter(([field, value]) => !Object.is(value, before[index][key][field]))).toEqual([])
      }
    }
    expect(await host.within(use)).toEqual(await use())
  })

  test('has a steady name, takes another, and refuses an unknown option', () => {
    expect(make().name).toMatch(new RegExp(`^${kind}(\\(Db\\.read\\))?$`))
    expect(make({ name: 'mine' }).name).toBe('mine')
    expect(make({ times: 2, calls: [1, 3] }).name).toContain('calls: 1 3, times: 2)')
    for (const bad of [
      { times: 0 },
      { times: 1.5 },
      { calls: [] },
      { calls: [0] },
      { calls: 1 },
      { probability: 2 },
    ])
      expect(() => make(bad)).toThrow(`for ${Object.keys(bad)}. Give a`)
    expect(() => make({ nmae: 'mine' })).toThrow(/has no option nmae.*Did you mean name\?/)
  })
})
