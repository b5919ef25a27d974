import { readdirSync, rmSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'
import { found, sweptProject } from './harness/sweep.ts'

const app = `import fs from 'node:fs/promises'
import { label } from './label.ts'
export async function size() {
  const file = await fs.open('package.json')
  const { length } = await file.readFile()
  await file.close()
  return label(length)
}
const nap = () => new Promise((resolve) => setTimeout(resolve, 60_000))
export const patient = () => fs.readFile('package.json').catch(() => nap().then(() => fs.readFile('package.json')))
let cached
export const lazy = () => (cached ??= fs.readFile('ordeal.toml', 'utf8').catch(() => ''))
export const unused = () => 1`
const header = "import { expect, test, vi } from 'vitest'; import * as app from './app.ts'\n"
const base = { 'app.ts': app, 'label.ts': 'export const label = (n) => n' }
const sizeTest = (title) =>
  `${header}test('${title}', async () => expect(await app.size()).toBeGreaterThan(0))`

test.for(['forks', 'threads'])(
  '%s: concurrent tests, fake timers, vi.mock, jsdom and coverage',
  async (pool) => {
    const project = sweptProject({
      ...base,
      'vitest.config.ts': vitestConfig(
        `{ pool: '${pool}', coverage: { enabled: true, reporter: 'json-summary', reportOnFailure: true } }`,
      ),
      'a.test.ts': `// @vitest-${'environment'} jsdom\n${header}
      vi.mock('./label.ts', () => ({ label: () => 'mocked' }))
      test.concurrent('one', async () => expect(await app.size()).toBe('mocked'))
      test.concurrent('two', async () => expect(await app.size()).toBe('mocked'))
      test('fake timers', async () => { vi.useFakeTimers(); await app.patient(); vi.useRealTimers() })`,
    })
    const run = await project.sweep()
    expect(found(run), run.output).toEqual(['one: evidence leak'])
    expect(run.output).toContain('through "one" and 1 more test')
    const outcomes = run.io.sites.filter(({ place }) => place === 'app.ts:10').map((site) => site.outcomes)
    expect(outcomes).toMatchObject([{ survived: 1 }, { survived: 1 }])
    // What only a fault reaches does not count as covered.
    const { functions } = JSON.parse(project.read('coverage/coverage-summary.json')).total
    expect(functions.covered).toBe(2)
  },
)

test('shards merge into one finding and one map, on a vm pool too', async () => {
  const project = sweptProject({
    ...base,
    'vitest.config.ts': vitestConfig("{ pool: 'vmThreads' }"),
    'a.test.ts': sizeTest('a'),
    'b.test.ts': sizeTest('b'),
  })
  for (const shard of ['1/2', '2/2'])
    await project.vitest(['run', '--chaos-io', '--reporter=blob', `--shard=${shard}`])
  const { tries } = project.report()
  const merged = await project.vitest(['run', '--merge-reports'])
  expect(merged.output).toMatch(/through "[ab]" and 1 more test/)
  expect(project.report()).toMatchObject({ tries: 2 * tries, findings: [{ symptom: 'leak' }] })
  expect(merged.code).toBe(1)
})

test('a test that needs those before it, and I/O that is done only once, are swept too', async () => {
  const project = sweptProject({
    ...base,
    'a.test.ts': `${header}let isReady = false
      test('prepares', () => { isReady = true })
      test('needs it', async () => { expect(isReady).toBe(true); await app.size() })`,
    'b.test.ts': `${header}test('lazy', async () => expect(await app.lazy()).toContain('report'))`,
    'c.test.ts': `${header}import fs from 'node:fs'
      test('only once', async () => { fs.mkdirSync('made'); await app.size() })`,
  })
  const run = await project.sweep()
  expect(found(run), run.output).toEqual(['lazy: candidate wrong-result', 'needs it: evidence leak'])
  expect(run.output).toContain('"only once", because it fails when it is run again with no fault')
})

test('the limits of [io] are kept, what is left is counted, and a huge test is sampled', async () => {
  const project = sweptProject(
    {
      'app.ts': `import fs from 'node:fs'; import http2 from 'node:http2'; import { execSync } from 'node:child_process'
        export function many() {
          const fd = fs.openSync('package.json')
          try { for (let i = 0; i < 100_000; i++) fs.readSync(fd, Buffer.alloc(1), 0, 1, 0) } finally { fs.closeSync(fd) }
        }
        export const others = () => new Promise((resolve) => {
          execSync('true')
          const server = http2.createServer().listen(0, '127.0.0.1', () => {
            const client = http2.connect('http://127.0.0.1:' + server.address().port)
            client.once('remoteSettings', () => resolve(client.destroy(), server.close()))
          })
        })`,
      'a.test.ts': `${header}test('many', { timeout: 60_000 }, app.many); test('others', app.others)`,
    },
    'max_tries = 2\nboundaries = ["fs"]',
  )
  const run = await project.sweep()
  expect(run.io, run.output).toMatchObject({
    tries: 2,
    untried: 1,
    uncovered: ['requests that an HTTP/2 server accepts'],
  })
  expect(run.io.sites.map(({ boundary }) => boundary)).toEqual(['fs', 'fs'])
  expect(run.output).toContain('only a sample was tried')
})

test('watch mode sweeps only what reran', async () => {
  const counting = (name) =>
    `${header}import fs from 'node:fs'; test('${name}', () => (fs.appendFileSync('log', '${name}'), app.patient()))`
  const project = sweptProject({ ...base, 'a.test.ts': counting('a'), 'b.test.ts': counting('b') })
  const { child, result, done } = project.startOrdeal(['vitest', '--watch', '--chaos-io'])
  const sweeps = (count) =>
    vi.waitUntil(() => result.output.split(' faults tried in ').length > count, { timeout: 80_000 })
  await sweeps(1)
  rmSync(project.path('log'))
  project.write({ 'b.test.ts': `${counting('b')}\n` })
  await sweeps(2)
  child.kill()
  await done
  expect(project.read('log')).toMatch(/^b{4,}$/)
})

test('a run that did nothing says so, with a next step that works', async () => {
  const project = createProject({ ...base, 'a.test.ts': sizeTest('a') })
  const [, command] = /reached no buggify\(\) call.*instead: (.*)/.exec(
    (await project.vitest(['run', '--chaos'])).output,
  )
  expect((await project.paste(command)).output).toContain('EVIDENCE  leak')

  project.write({
    'a.test.ts': `${header}import { buggify } from 'ordeal'; test('a', () => void buggify('rare'))`,
  })
  const { output } = await project.vitest(['run', '--chaos-io', '--buggify-prob=0.0000001'])
  expect(output).toContain('no test used a socket, fetch, a file or a child process')
  const [, more] = /No buggify\(\) call fired.*in turn: (.*)/.exec(output)
  expect((await project.paste(more)).output).toContain('1 of 1 sites fired')
})

test('the reruns of --chaos-runs do not fail the next test, and what they find is saved', async () => {
  const project = createProject({
    'a.test.ts': `import { expect, test } from 'vitest'; import { buggify } from 'ordeal'
      const cart = []
      test('adds', () => void cart.push(buggify('ignored')))
      test('has one', () => expect(cart).toHaveLength(1))
      test('needs both', () => expect(cart.length === 1 && !buggify('lost')).toBe(true))`,
  })
  const run = await project.results(['--chaos', '--chaos-runs=10', '--buggify-prob=0.0000001'])
  expect(
    Object.values(run.tests).map(({ status }) => status),
    run.output,
  ).toEqual(['passed', 'passed', 'failed'])
  const saved = readdirSync(project.path('.ordeal/failures')).map((name) =>
    project.read(`.ordeal/failures/${name}`),
  )
  expect(saved).toEqual([expect.stringContaining('"site": "lost"')])
})
