import { describe, expect, test } from 'vitest'
import { anomalies } from './harness/anomalies.ts'
import { skipsServers } from './harness/servers.ts'
import { found, sweptProject } from './harness/sweep.ts'
import { useServers } from './harness/use-servers.ts'

const races = (run) => found(run).filter((line) => line.endsWith('race'))

describe.skipIf(skipsServers)('over real PostgreSQL and Redis', () => {
  const env = useServers({ redisPassword: 'password' }, { RETRIES: '50' })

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

test('calls that begin a little apart are raced, unless the test relies on the head start or on a winner', async () => {
  const run = await sweptProject(
    {
      'app.ts': `import fs from 'node:fs/promises'
        export const add = async () => fs.writeFile('count', String(Number(await fs.readFile('count', 'utf8')) + 1))
        export const addLikewise = async () => fs.writeFile('count', String(1 + Number(await fs.readFile('count', 'utf8'))))
        export const read = () => fs.readFile('count', 'utf8')
        export const claim = () => read().then(() => fs.writeFile('claim', '', { flag: 'wx' })).then(() => true, () => false)`,
      'app.test.ts': `import fs from 'node:fs'; import { setTimeout as sleep } from 'node:timers/promises'
        import { beforeEach, expect, test } from 'vitest'; import * as app from './app.ts'
        beforeEach(() => { fs.writeFileSync('count', '0'); fs.rmSync('claim', { force: true }) })
        test('staggered', { retry: 50 }, async () => {
          await Promise.all([app.add(), sleep(200).then(app.add)])
          expect(fs.readFileSync('count', 'utf8')).toBe('2')
        })
        test('head start', { retry: 50 }, async () => {
          const [, count] = await Promise.all([app.add(), sleep(200).then(app.read)])
          expect(count).toBe('1')
        })
        test('fails by itself', async () => {
          await Promise.all([app.addLikewise(), app.addLikewise()])
          const isFirstRun = !fs.existsSync('has run')
          fs.writeFileSync('has run', '')
          expect(isFirstRun ? '1' : fs.readFileSync('count', 'utf8')).toBe('2')
        })
        test('winner', { retry: 50 }, async () => {
          const [first] = await Promise.all([app.claim(), app.claim()])
          expect(first).toBe(true)
        })`,
    },
    'max_tries = 3',
  ).sweep()
  expect(races(run), run.output).toEqual(['fails by itself: evidence race', 'staggered: evidence race'])
})
