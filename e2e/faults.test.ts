import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject, STRICT_OPTIONS, vitestConfig } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const POOLS = ['forks', 'threads', 'vmThreads']

const db = `
import { execSync } from 'node:child_process'
import { writeFile } from 'node:fs'
import { promisify } from 'node:util'
export const table = { query }
export async function query(id: number): Promise<number> {
  return id
}
export const twice = async (id: number) => (await query(id)) * 2
export const double = (n: number) => n * 2
export class Store {
  read(): string {
    throw new Error('from line 13')
  }
}
const writeAtLoad = promisify(writeFile)
export const save = (file: string) => writeAtLoad(file, 'abcdef')
export const shell = () => execSync('echo hi', { stdio: 'pipe' }).toString().trim()
`

const suite = `
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chaosTest, describe, faults, machine, test } from 'ordeal/test'
import { afterAll, expect, vi } from 'vitest'
import { double, save, shell, Store, table, twice } from './src/db.ts'

const server = createServer((_, response) => response.end('ok'))
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
const get = () => fetch('http://127.0.0.1:' + server.address().port)
const dir = mkdtempSync(join(tmpdir(), 'ordeal-faults-'))
const file = join(dir, 'a')
afterAll(() => {
  server.closeAllConnections()
  server.close()
  rmSync(dir, { recursive: true })
})
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const shared = { get: () => 1 }
const originals = () => [fetch, shared.get, double, Date, Date.now]
const before = originals()
const breaks = (name, use, list, options) =>
  chaosTest(machine(name).setup(() => ({})).rule('use', use).faults(list), { runs: 30, steps: 6, ...options })

breaks('module', () => twice(1), () => [faults.timeout('src/db.ts:query')])
breaks('file', () => save(file), () => [faults.diskFull(dir)])
breaks('fetch', async () => (await get()).text(), () => [faults.connectionReset()])
breaks('misspelt', () => twice(1), () => [faults.timeout('src/db.ts:qeury')])
breaks('hang', () => (shared.get() === 1 ? 1 : new Promise(() => {})), () => [faults.nan(shared, 'get')], { stepTimeoutMs: 200 })

describe('together', { concurrent: true }, () => {
  let isInjected = false
  let isChecked = false
  test('injects', async ({ chaosEnabled }) => {
    for (const fault of [faults.httpError({ status: 503 }), faults.partialWrite(dir), faults.processFails(), faults.nan(shared, 'get')]) chaosEnabled.inject(fault)
    chaosEnabled.inject(faults.clockJump({ ms: 1e12 }))
    isInjected = true
    while (!isChecked) await pause(2)
    expect([(await get()).status, shared.get(), new Date().getTime() > 2.5e12]).toEqual([503, NaN, true])
    await expect(save(file)).rejects.toThrow('ENOSPC')
    expect(shell).toThrow('Command failed: echo hi')
  })
  chaosTest(
    machine('tolerates').setup(() => ({})).rule('use', () => shared.get(), { tolerates: 'faults' }).faults(() => [faults.throws(shared, 'get')]),
  )
  test('neighbour', async () => {
    while (!isInjected) await pause(2)
    try {
      await save(file + 'b')
      expect([(await get()).status, shared.get(), shell(), readFileSync(file + 'b', 'utf8')]).toEqual([200, 1, 'hi', 'abcdef'])
      expect(Date.now()).toBeLessThan(2.5e12)
    } finally {
      isChecked = true
    }
  })
})

test('exports', async ({ chaosEnabled }) => {
  const remove = chaosEnabled.inject(faults.corrupts('src/db.ts:query', (id) => id + 1))
  chaosEnabled.inject(faults.nan(['src/db.ts', 'double'].join(':')))
  expect([await twice(1), await table.query(1), double(1)]).toEqual([4, 2, NaN])
  remove()
  expect(await twice(1)).toBe(2)
  expect(chaosEnabled.fired.map(({ site, call }) => site + call)).toEqual([
    'corrupts(src/db.ts:query)1', 'corrupts(src/db.ts:query)2', 'nan(src/db.ts:double)1',
  ])
})
test('fake timers', async ({ chaosEnabled, onTestFinished }) => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  chaosEnabled.inject(faults.slow('src/db.ts:query', { ms: 60_000 }))
  const done = vi.fn()
  twice(1).then(done)
  await vi.advanceTimersByTimeAsync(59_999)
  expect(done).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(done).toHaveBeenCalledWith(2)
})
test('throws', ({ chaosEnabled }) => {
  chaosEnabled.inject(faults.dnsFailure())
  chaosEnabled.inject(faults.infinity(shared, 'get'))
  shared.get()
  new Store().read()
})
test('times out', { timeout: 30 }, async ({ chaosEnabled }) => {
  chaosEnabled.inject(faults.nan(shared, 'get'))
  await pause(60)
  chaosEnabled.inject(faults.httpError())
})
test('restored', async () => {
  await pause(100)
  expect(originals().map((each, index) => each === before[index])).not.toContain(false)
  await save(file)
})
`

describe('on each pool', () => {
  let run
  beforeAll(async () => {
    const projects = POOLS.map((pool) => ({ test: { name: pool, pool, include: [`${pool}.test.ts`] } }))
    run = await createProject({
      'vitest.config.ts': vitestConfig(JSON.stringify({ projects })),
      'src/db.ts': db,
      ...Object.fromEntries(POOLS.map((pool) => [`${pool}.test.ts`, suite])),
    }).results(['--chaos-seed', '1'])
  })

  describe.each(POOLS)('%s', (pool) => {
    const find = (title) =>
      run.json.testResults
        .find(({ name }) => name.endsWith(`/${pool}.test.ts`))
        .assertionResults.find((each) => each.title === title)

    test.each(['injects', 'tolerates', 'neighbour', 'exports', 'fake timers', 'restored'])(
      '%s passes',
      (title) => {
        expect(find(title)).toMatchObject({ status: 'passed', failureMessages: [] })
      },
    )

    test.each([
      ['module', ['timeout(src/db.ts:query)', 'ETIMEDOUT']],
      ['file', ['diskFull', 'ENOSPC']],
      ['fetch', ['connectionReset', 'fetch failed']],
      ['misspelt', ['Did you mean query?']],
      ['hang', ['nan(get)']],
      [
        'throws',
        [
          'dnsFailure: never fired',
          'infinity(get): fired once',
          'A rerun without the injected faults fails',
          '--chaos-plan p1_',
          'db.ts:13:11',
        ],
      ],
      ['times out', ['nan(get): never fired']],
    ])('%s fails, and says why', (title, parts) => {
      for (const part of parts) expect(find(title).failureMessages.join()).toContain(part)
    })
  })

  test('a fault that never fired is a warning', () => {
    expect(run.output).toContain('The fault dnsFailure was injected and never fired')
  })
})

test('targets and callbacks are typed from the method', async () => {
  const sdk = createRequire(import.meta.url)
    .resolve('@opentelemetry/sdk-trace-base')
    .replace(/js$/, 'd.ts')
  const compilerOptions = { ...STRICT_OPTIONS, paths: { sdk: [sdk] } }
  const project = createProject({
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['a.ts'] }),
    'a.ts': `
import { type Fault, faults, spanEvents } from 'ordeal/core'
import { BasicTracerProvider } from 'sdk'
class Db { size = 0; async query(id: number) { return [id] } }
const db = new Db()
new BasicTracerProvider({ spanProcessors: [spanEvents()] })
const fault: Fault = faults.corrupts(db, 'query', (rows, id) => [...rows, id])
faults.custom(db, 'query', (real, id) => real(id + 1))
faults.corrupts<Db['query']>('src/db.ts:query', (rows) => rows.slice(1))
faults.returnsEmpty(db, 'query', { value: [] })
faults.timeout(globalThis, 'fetch', { ms: 5 })
// @ts-expect-error: not a method
faults.throws(db, 'size')
// @ts-expect-error: not what the method returns
faults.corrupts(db, 'query', () => 'text')
// @ts-expect-error: not published
fault.install
// @ts-expect-error: only faults.* makes one
const fake: Fault = { name: 'x' }
`,
  })
  expect((await project.node([join(checkout, 'node_modules/typescript/bin/tsc')])).output).toBe('')
})

test('a failure under an injected fault is blamed, and its command replays it', async () => {
  const source = (attempts) => `
    export async function save(db) {
      for (let attempt = 1; ; attempt++) {
        try { return await db.put() } catch (error) { if (attempt === ${attempts}) throw error }
      }
    }`
  const project = createProject({
    'save.ts': source(2),
    'a.test.ts': `
      import { buggify } from 'ordeal'
      import { faults, test } from 'ordeal/test'
      import { expect } from 'vitest'
      import { save } from './save.ts'
      const newDb = () => ({ put: async () => 'saved', read: () => 5 })
      test('retries', async ({ chaosEnabled }) => {
        const db = newDb()
        chaosEnabled.inject(faults.corrupts(db, 'read'))
        chaosEnabled.inject(faults.throws(db, 'put', { times: 2 }))
        db.read()
        buggify('noise')
        expect(await save(db)).toBe('saved')
      })
      test('forgets', async ({ chaosEnabled }) => {
        const db = newDb()
        chaosEnabled.inject(faults.throws(db, 'put'))
        void db.put()
      })
      test('needs its fault', ({ chaosEnabled }) => {
        const db = newDb()
        chaosEnabled.inject(faults.nan(db, 'read'))
        expect([db.read(), buggify('culprit')]).toEqual([NaN, false])
      })`,
  })
  const run = await project.results(['--chaos-seed=1', '--buggify-prob=1'])
  const message = (name) => run.tests[name].failureMessages.join()
  expect(message('retries')).toContain(
    'Caused by 2 injected faults:\n  throws(put, times: 2) (calls 1, 2)  a.test.ts:10\n',
  )
  expect(message('forgets')).toMatch(/Unhandled: Injected by[\s\S]*Caused by 1 injected fault:/)
  expect(message('needs its fault')).toContain('Caused by 1 injected fault:\n  culprit (call 1)')
  expect(run.output).not.toContain('Unhandled Errors')

  const replay = async (name) => {
    const [token] = /p1_[\w-]+/.exec(message(name))
    return (await project.results(['--chaos-plan', token])).tests[name]
  }
  expect((await replay('retries')).failureMessages.join()).toMatch(
    /corrupts\(read\): never fired[\s\S]*Replayed with 2/,
  )
  // A plan that names only sites, as those of the first release do, leaves injected faults as written.
  expect((await replay('needs its fault')).failureMessages.join()).toContain('expected [ NaN, true ]')
  project.write({ 'save.ts': source(3) })
  expect((await replay('retries')).status).toBe('passed')
})
