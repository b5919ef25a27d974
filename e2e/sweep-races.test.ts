import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { anomalies } from './harness/anomalies.ts'
import { skipsServers, startPostgres, startRedis } from './harness/servers.ts'
import { found, sweptProject } from './harness/sweep.ts'

const races = (run) => found(run).filter((line) => line.endsWith('race'))

describe.skipIf(skipsServers)('over real PostgreSQL and Redis', () => {
  const env = { RETRIES: '50' }
  const servers = []
  beforeAll(async () => {
    servers.push(await startPostgres(), await startRedis('password'))
    Object.assign(env, { PG_PORT: servers[0].port, REDIS_PORT: servers[1].port })
  })
  afterAll(() => Promise.all(servers.map((server) => server.stop())))

  test('five classic anomalies are found, each with one delay, and one is shown in lanes and replayed', async () => {
    const project = sweptProject(anomalies(false), 'max_tries = 10')
    const run = await project.sweep([], env)
    expect(races(run), run.output).toEqual(
      ['check then insert', 'deadlock', 'lost update', 'stale cache fill', 'write skew'].map(
        (title) => `${title}: evidence race`,
      ),
    )
    const findings = run.io.findings.filter(({ symptom }) => symptom === 'race')
    expect(findings.map(({ faults }) => faults.length)).toEqual([1, 1, 1, 1, 1])
    expect(run.output).toMatch(
      /1\| postgres: select name from users.*\n +2\| postgres: select name from users/,
    )
    const { replay } = findings.find(({ test }) => test === 'check then insert')
    const replayed = await project.paste(
      `${Object.entries(env)
        .map((pair) => pair.join('='))
        .join(' ')} ${replay}`,
    )
    expect(replayed).toMatchObject({ code: 1, output: expect.stringContaining('race: in another order') })
  })

  test('their correct twins pass in every order, and a row lock is no hang', async () => {
    const run = await sweptProject(anomalies(true), 'max_tries = 10').sweep([], env)
    expect(found(run), run.output).toEqual([])
    expect(run.io.skipped).toEqual([])
  })
})

test('a write that nobody awaits is a race, and a test that expects one call to win is not', async () => {
  const run = await sweptProject(
    {
      'app.ts': `import fs from 'node:fs/promises'
        export const put = (text) => void fs.writeFile('late', text).catch(() => {})
        export const get = () => fs.readFile('late', 'utf8')
        export const add = (text) => fs.appendFile('log', text)`,
      'app.test.ts': `import fs from 'node:fs'; import { expect, test } from 'vitest'; import * as app from './app.ts'
        test('unawaited', { retry: 50 }, async () => {
          fs.writeFileSync('late', 'old')
          app.put('new')
          expect(await app.get()).toBe('new')
        })
        test('first wins', { retry: 50 }, async () => {
          fs.writeFileSync('log', '')
          await Promise.all([app.add('a'), app.add('b')])
          expect([...fs.readFileSync('log', 'utf8')]).toEqual(['a', 'b'])
        })`,
    },
    'max_tries = 8',
  ).sweep()
  expect(races(run), run.output).toEqual(['unawaited: evidence race'])
})
