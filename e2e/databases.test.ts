import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { toolchain } from './harness/project.ts'
import { skipsServers } from './harness/servers.ts'
import { found, sweptProject } from './harness/sweep.ts'
import { useServers } from './harness/use-servers.ts'

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')

describe.skipIf(skipsServers)('over real PostgreSQL, MariaDB and Redis', () => {
  const env = useServers({ redisPassword: 'hushpassword', withMysql: true })

  test('aimed faults have the real errors and effects through each driver', async () => {
    const project = sweptProject({ 'faults.test.ts': fixture('database-faults.ts') })
    const { output } = await project.results([], env)
    expect(output).toMatch(/Tests +1 failed \| 25 passed \| 2 skipped/)
    expect(output).toMatch(/FAIL .*a machine that does not retry[\s\S]*deadlock detected/)
  })

  const sweep = (isFixed) =>
    sweptProject({
      'app.ts': fixture('database-app.ts'),
      'app.test.ts': `import { afterAll, beforeAll, beforeEach, test } from 'vitest'
        import { Redis } from 'ioredis'
        import * as app from './app.ts'
        const redis = new Redis(+process.env.REDIS_PORT, '127.0.0.1', { password: 'hushpassword' })
        beforeAll(app.start)
        beforeEach(() => redis.flushall())
        afterAll(() => (redis.disconnect(), app.stop()))
        for (const [name, run] of Object.entries(app.cases)) test(name, async () => void (await run()))`,
    }).sweep([], { ...env, FIXED: isFixed ? '1' : '' })

  test('the sweep finds the bugs that only these faults and checks show, and shows no value', async () => {
    const run = await sweep(false)
    const faults = Object.fromEntries(run.io.findings.map(({ test, fault }) => [test, fault]))
    expect(found(run), run.output).toEqual([
      'deadlock: evidence repeated-effect',
      'lock: evidence leak',
      'order: evidence repeated-effect',
      'pooled: evidence leak',
      'reserved: evidence leak',
      'serializable: evidence leak',
    ])
    expect(faults).toMatchObject({
      deadlock: 'deadlock',
      order: 'lost-commit',
      serializable: 'serialization-failure',
    })
    expect(run.output).toContain('mysql: insert into `orders` values (?, ?)')
    expect(JSON.stringify(run.io)).not.toContain('hush')
  })

  test("a child's statements get these faults too, show no value, and replay", async () => {
    const project = sweptProject({
      'server.mjs': `import http from 'node:http'; import pg from 'pg'
        const pool = new pg.Pool({ host: '127.0.0.1', port: process.env.PG_PORT, user: 'app', database: 'postgres' })
        const parameter = process.env.HIDDEN
        const failed = (error) => error.code === '25006' && setImmediate(() => { throw new Error('no luck with ' + parameter) })
        pool.on('error', () => {})
        await pool.query('create table if not exists notes (text text)')
        const server = http.createServer((request, response) =>
          pool.query('insert into notes values ($1)', [parameter]).catch(failed).then(() => response.end()),
        ).listen(0, '127.0.0.1', () => console.log(String(server.address().port)))`,
      'app.test.ts': `import { spawn } from 'node:child_process'; import { once } from 'node:events'; import { afterAll, test } from 'vitest'
        const child = spawn(process.execPath, ['server.mjs'])
        const port = parseInt(await once(child.stdout, 'data'))
        afterAll(() => child.kill())
        test('notes', async () => void (await fetch('http://127.0.0.1:' + port)))`,
    })
    const hidden = { ...env, HIDDEN: 'hushparameter' }
    const run = await project.sweep([], hidden)
    expect(run.io.findings, run.output).toMatchObject([
      { symptom: 'crash', strength: 'evidence', fault: 'read-only' },
    ])
    expect(run.output).toContain('no luck with ***')
    expect(run.output + JSON.stringify(run.io)).not.toContain('hush')
    const variables = Object.entries(hidden).map((pair) => pair.join('='))
    expect(await project.paste([...variables, run.io.findings[0].replay].join(' '))).toMatchObject({
      code: 1,
      output: expect.stringContaining('uncaught exception in server.mjs'),
    })
  })

  test('their correct twins show nothing', async () => {
    const run = await sweep(true)
    expect(found(run), run.output).toEqual([])
    expect(run.io.tries).toBeGreaterThan(80)
  })
})

test.skipIf(toolchain.name === 'vitest4')(
  'the sweep makes a SQLite file busy and full, and spares memory',
  async () => {
    const run = await sweptProject({
      'app.ts': fixture('sqlite-app.ts'),
      'app.test.ts': `import { test } from 'vitest'; import * as app from './app.ts'
      for (const name of ['careless', 'careful']) test(name, () => app[name](crypto.randomUUID() + '.db'))
      test('in memory', () => app.careless(':memory:'))`,
    }).sweep()
    expect(found(run), run.output).toEqual(['careless: evidence leak'])
    expect(run.io).toMatchObject({ tries: 12, uncovered: [], findings: [{ fault: 'SQLITE_BUSY' }] })
    expect(run.output).not.toContain('ExperimentalWarning')
  },
)

test.skipIf(toolchain.name === 'vitest4')(
  'tries write only to a copy of a SQLite file from before the run',
  async () => {
    const open = "import { DatabaseSync } from 'node:sqlite'; const open = (name) => new DatabaseSync(name)"
    const project = sweptProject({
      'kept.db': '',
      'reopened.db': '',
      'app.ts': `${open}
      const add = (database) => database.exec('pragma journal_mode = wal') ?? database.exec('create table if not exists notes (text)') ?? database.exec('insert into notes values (1)')
      let kept
      export const keep = () => add((kept ??= open('kept.db')))
      export const reopen = () => { const database = open('file:reopened.db?mode=rw'); try { add(database) } finally { database.close() } }`,
      'app.test.ts': `import { test } from 'vitest'; import { keep, reopen } from './app.ts'
      test('keep', keep); test('reopen', reopen)`,
      'count.test.ts': `${open}; import { expect, test } from 'vitest'
      test.for(['kept.db', 'reopened.db'])('%s', (name) => expect(open(name).prepare('select * from notes').all()).toHaveLength(1))`,
    })
    expect((await project.sweep(['app.test'])).io).toMatchObject({ tries: 8, skipped: [], findings: [] })
    const { output } = await project.results(['count.test'])
    expect(output).toMatch(/Tests +2 passed/)
  },
)
