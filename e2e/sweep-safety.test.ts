import { readdirSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { vitestConfig } from './harness/project.ts'
import { skipsServers } from './harness/servers.ts'
import { found, sweptProject } from './harness/sweep.ts'
import { useServers } from './harness/use-servers.ts'

const allSaved = (project) =>
  [
    'ordeal-report.json',
    ...readdirSync(project.path('.ordeal'), { recursive: true }).map((file) => `.ordeal/${file}`),
  ]
    .filter((file) => statSync(project.path(file)).isFile())
    .map(project.read)
    .join()

test("tries begin after the user's own run, and files take turns where Vitest's do", async () => {
  const file = (name) => `import { appendFileSync } from 'node:fs'
    import { afterAll, test } from 'vitest'; import { read } from './app.ts'
    appendFileSync('log', '<${name}')
    test('reads', () => { appendFileSync('log', '.'); read() })
    afterAll(() => appendFileSync('log', '>'))`
  const project = sweptProject({
    'vitest.config.ts': vitestConfig('{ fileParallelism: false }'),
    'app.ts': "import fs from 'node:fs'; export const read = () => fs.readFileSync('package.json', 'utf8')",
    'a.test.ts': file('a'),
    'b.test.ts': file('b'),
  })
  expect((await project.sweep()).io.tries).toBe(2)
  expect(project.read('log')).toMatch(/^(<[ab]\.>){2}(<[ab]\.{3,}>){2}$/)
})

test('a test that talks to another host is repeated only once that host is listed', async () => {
  const asked = []
  const server = createServer((request, response) => response.end(String(asked.push(request.url))))
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => server.close())
  const project = sweptProject({
    // Every name leads to the server above, so nothing leaves the machine.
    'app.ts': `import http from 'node:http'
      const lookup = (name, { all }, done) => (all ? done(null, [{ address: '127.0.0.1', family: 4 }]) : done(null, '127.0.0.1', 4))
      export const get = (host, path) => new Promise((resolve, reject) =>
        http.get({ host, path, lookup, port: ${server.address().port}, agent: false }, (response) => resolve(response.resume().statusCode)).on('error', reject))
      export const withSpare = () => get('127.0.0.1', '/first').catch(() => get('spare.example.test', '/spare'))`,
    'app.test.ts': `import { test } from 'vitest'; import { get, withSpare } from './app.ts'
      test('remote', () => get('db.example.test', '/remote'))
      test('local', withSpare)`,
  })
  const run = await project.sweep()
  expect(run.output).toContain('not fully swept: "remote", because it talks to db.example.test')
  expect(asked.filter((path) => path !== '/first')).toEqual(['/remote'])
  expect(run.io.tries).toBeGreaterThan(3)

  project.write({ 'ordeal.toml': `${project.read('ordeal.toml')}hosts = ["db.example.test"]` })
  expect((await project.sweep(['-t', 'remote'])).io.skipped).toEqual([])
  expect(asked.filter((path) => path === '/remote').length).toBeGreaterThan(3)
})

describe('a file that was there before the run', () => {
  const files = (whenFull) => ({
    'app.ts': `import fs from 'node:fs'
      export function save(content) {
        try { fs.writeFileSync('settings.json', content) } catch (error) { ${whenFull}; throw error }
      }
      export const swap = (content) => { fs.writeFileSync('next', content); fs.renameSync('next', 'notes.txt') }`,
    'settings.json': 'precious',
    'notes.txt': 'dear',
    'app.test.ts': `import fs from 'node:fs'; import { expect, test } from 'vitest'; import { save, swap } from './app.ts'
      test('swap', () => { swap('changed'); expect(fs.readFileSync('notes.txt', 'utf8')).toBe('changed'); swap('dear') })
      test('save', () => { save('changed'); expect(fs.readFileSync('settings.json', 'utf8')).toBe('changed'); save('precious') })`,
  })

  test('is left whole, though a fault damages it for the test and the test never puts it back', async () => {
    const project = sweptProject(files(''))
    expect(found(await project.sweep())).toEqual(['save: candidate damaged-file'])
    expect([project.read('settings.json'), project.read('notes.txt')]).toEqual(['precious', 'dear'])
  })

  test('is left whole by a kill -9 in the middle of a fault', async () => {
    const tell = "fs.writeFileSync('seen', process.pid + ' ' + fs.statSync('settings.json').size); for (;;);"
    const project = sweptProject(files(tell))
    const { child, done } = project.startOrdeal(['vitest', 'run', '--chaos-io'])
    await vi.waitUntil(() => project.exists('seen') && project.read('seen'), { timeout: 120_000 })
    const [worker, size] = project.read('seen').split(' ').map(Number)
    for (const pid of [child.pid, worker]) process.kill(pid, 'SIGKILL')
    await done
    expect(size).toBe(0)
    expect([project.read('settings.json'), project.read('notes.txt')]).toEqual(['precious', 'dear'])
  })
})

test('a child that the test did not start is spared, and the real program is never cut short', async () => {
  const project = sweptProject({
    'app.ts': `import { execSync, spawn } from 'node:child_process'
      export const start = () => spawn('sleep', ['100'])
      export const work = () => execSync('printf "(" >> log; sleep 0.05; printf ")" >> log')`,
    'app.test.ts': `import { appendFileSync } from 'node:fs'; import { afterAll, test } from 'vitest'; import { start, work } from './app.ts'
      const helper = start()
      afterAll(() => { appendFileSync('alive', String(helper.signalCode)); helper.kill() })
      test('work', () => void work())`,
  })
  const { io } = await project.sweep()
  expect(io.sites).toMatchObject([{ operation: 'process: printf', outcomes: { reported: 2 } }])
  expect(project.read('log')).toMatch(/^(\(\))+$/)
  expect(project.read('alive')).toBe('nullnull')
})

test('tokens and cookies reach no message or saved file', async () => {
  const project = sweptProject({
    'app.ts': `export async function call(url, [token, cookie, query]) {
        const headers = { authorization: 'Bearer ' + token, cookie: 'sid=' + cookie }
        await fetch(url + '/hooks/' + token + '?api_key=' + query, { headers }).catch(() => {
          setImmediate(() => { throw new Error(['no luck with', token, cookie, query].join(' ')) })
        })
      }`,
    'app.test.ts': `import http from 'node:http'; import { once } from 'node:events'
      import { test } from 'vitest'; import { call } from './app.ts'
      const server = http.createServer((request, response) => response.end()).listen(0, '127.0.0.1').unref()
      await once(server, 'listening')
      test('call', () => call('http://127.0.0.1:' + server.address().port, process.env.HIDDEN.split(' ')))`,
  })
  const run = await project.sweep([], { HIDDEN: 'hushtoken hushcookie hushquery' })
  expect(run.output).toContain('no luck with *** *** ***')
  const tokens = run.io.findings.map(({ replay }) => Buffer.from(replay.split('p2_')[1], 'base64url'))
  expect(run.output + allSaved(project) + tokens).not.toContain('hush')
})

describe.skipIf(skipsServers)('over real PostgreSQL and Redis', () => {
  const env = useServers(
    { redisPassword: 'hushpassword' },
    { HIDDEN: 'hushpassword hushparameter hushliteral hushsession' },
  )

  const files = (fixed) => ({
    'app.ts': `import { Redis } from 'ioredis'
      import pg from 'pg'
      const fixed = ${fixed}
      const [password, parameter, literal, session] = process.env.HIDDEN.split(' ')
      export const pool = new pg.Pool({ host: '127.0.0.1', port: process.env.PG_PORT, user: 'app', database: 'postgres' })
      pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}))
      export const redis = new Redis(+process.env.REDIS_PORT, '127.0.0.1', { password, autoResendUnfulfilledCommands: !fixed, commandTimeout: 500 })
      redis.on('error', () => {})
      export async function transfer() {
        const client = await pool.connect()
        try {
          await client.query('begin')
          await client.query("update counters set n = 1 where name in ($1, '" + literal + "')", [parameter])
          await client.query('commit')
          client.release()
        } catch (error) {
          client.release(fixed)
          throw error
        }
      }
      const add = () => pool.query(fixed ? 'update counters set n = 5' : 'update counters set n = n + 5')
      export const bump = () => add().catch(add)
      export const visit = () => redis.incr('visits:' + session)`,
    'app.test.ts': `import { afterAll, beforeEach, test } from 'vitest'; import * as app from './app.ts'
      beforeEach(() => app.pool.query("drop table if exists counters; create table counters as select 'a' as name, 0 as n"))
      afterAll(async () => { app.redis.disconnect(); await app.pool.end() })
      for (const name of ['transfer', 'bump', 'visit']) test(name, async () => void (await app[name]()))`,
  })

  test('an open transaction and a write that took effect twice are found, and no value is shown', async () => {
    const project = sweptProject(files(false))
    const run = await project.sweep([], env)
    expect(found(run), run.output).toEqual([
      'bump: evidence repeated-effect',
      'transfer: evidence leak',
      'visit: evidence repeated-effect',
    ])
    expect(run.output).toContain('postgres: update counters set n = ? where name in ($1, ?)')
    expect(run.output + allSaved(project)).not.toContain('hush')
  })

  test('their correct twins show nothing', async () => {
    const run = await sweptProject(files(true)).sweep([], env)
    expect(found(run), run.output).toEqual([])
    expect(run.io.tries).toBeGreaterThan(30)
  })
})
