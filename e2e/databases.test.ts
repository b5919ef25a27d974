import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { toolchain } from './harness/project.ts'
import { skipsServers, startMariadb, startPostgres, startRedis } from './harness/servers.ts'
import { found, sweptProject } from './harness/sweep.ts'

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')

describe.skipIf(skipsServers)('over real PostgreSQL, MariaDB and Redis', () => {
  const env = {}
  let servers = []
  beforeAll(async () => {
    servers = await Promise.all([startPostgres(), startMariadb(), startRedis('hushpassword')])
    for (const [index, name] of ['PG', 'MYSQL', 'REDIS'].entries()) env[`${name}_PORT`] = servers[index].port
  })
  afterAll(() => Promise.all(servers.map((server) => server.stop())))

  test('aimed faults have the real errors and effects through each driver', async () => {
    const project = sweptProject({ 'faults.test.ts': fixture('database-faults.ts') })
    const { output } = await project.results([], env)
    expect(output).toMatch(/Tests +1 failed \| 24 passed \| 2 skipped/)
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
