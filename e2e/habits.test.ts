// The plugin beside the other things that people do with Vitest.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject, toolchain, vitestConfig } from './harness/project.ts'

const app = `import { always, buggify, reachable } from 'ordeal'
export const noise = () => [1, 2, 3].map(() => buggify('noise'))
export const first = () => buggify('first')
export const check = () => always(!buggify('negative'), 'not negative')
export const unused = () => reachable('unused')
`
const header = `import { expect, test, vi } from 'vitest'\nimport * as app from './app.ts'\n`
const count = (text, part) => text.split(part).length - 1

describe('in one run', () => {
  const project = createProject({
    'vitest.config.ts': vitestConfig(`{ includeSource: ['inside.ts'] }`),
    'app.ts': app,
    'lazy.ts': `import { buggify } from 'ordeal'
      export const pick = () => buggify('picked')
      const early = [buggify('direct'), pick(), ...[1].map(() => buggify('mapped'))]
      await new Promise((resolve) => setTimeout(resolve))
      export const atImport = [...early, pick()]`,
    'inside.ts': `import { buggify } from 'ordeal'
      import.meta.vitest?.test('in source', ({ expect }) => expect(buggify('first')).toBe(false))`,
    'a.test.ts': `${header}
      const fails = () => { app.noise(); expect(app.first()).toBe(false) }
      test('repeats', { repeats: 2 }, fails)
      let repeated = 0
      test('repeats and passes', { repeats: 2 }, ({ task }) => { app.noise(); task.meta.runs = ++repeated })
      test('retries', { retry: 1 }, fails)
      test('soft', () => { app.noise(); expect.soft(app.first()).toBe(false); expect.soft(1).toBe(1) })
      test('talks', async ({ annotate, onTestFinished }) => {
        const spy = vi.spyOn(console, 'error')
        onTestFinished(() => spy.mockRestore())
        console.log('LOG' + 'GED')
        console.error('WAR' + 'NED')
        expect(spy).toHaveBeenCalledOnce()
        await annotate('NO' + 'TED')
        fails()
      })
      test('violates', () => app.check())
      test('imports', async () => {
        const lazy = await import('./lazy.ts')
        expect([...lazy.atImport, lazy.pick()]).toEqual([false, false, false, false, true])
      })
      test('resets modules', async () => {
        vi.resetModules()
        const fresh = await import('./app.ts')
        fresh.noise()
        expect(fresh.first()).toBe(false)
      })
      test('leaves fake timers on', () => { vi.useFakeTimers(); fails() })
      test('follows fake timers', fails)`,
    'mock.test.ts': `${header}import { buggify } from 'ordeal'
      vi.mock('ordeal')
      test('mocks ordeal', () => {
        vi.mocked(buggify).mockReturnValueOnce(false)
        expect(app.first()).toBe(false)
        expect(buggify).toHaveBeenCalledWith('first')
      })`,
    'notes.js': `export default class { onTestCaseAnnotate(_, { message }) { console.log('heard ' + message) } }`,
  })
  let run
  beforeAll(async () => {
    run = await project.results(['--chaos', '--buggify-prob=1', '--reporter=./notes.js'])
  })

  test.for([
    'repeats',
    'retries',
    'soft',
    'talks',
    'resets modules',
    'leaves fake timers on',
    'follows fake timers',
    'in source',
  ])('a test that %s is blamed', (name) =>
    expect(run.tests[name].failureMessages.at(-1)).toContain('Caused by 1 injected fault:\n  first (call 1)'),
  )

  test.for(['imports', 'mocks ordeal', 'repeats and passes'])('a test that %s is left in peace', (name) => {
    expect(run.tests[name]).toMatchObject({ status: 'passed', failureMessages: [] })
  })

  test('reruns are not counted as retries or repeats', () => {
    expect(run.tests['repeats and passes'].meta.runs).toBe(3)
    expect(run.tests.retries.failureMessages).toHaveLength(2)
    expect(run.output).not.toMatch(/(2nd|3rd|\dth) retry|retry x[2-9]|flaky/i)
  })

  test('reruns neither log nor annotate', () => {
    expect(['LOGGED', 'WARNED', 'heard NOTED'].map((text) => count(run.output, text))).toEqual([1, 1, 1])
  })

  test("a violation's stack starts in the user's code", () => {
    expect(/^\s+at .*/m.exec(run.tests.violates.failureMessages[0])[0]).toContain('app.ts:4')
  })
})

test('a timeout is blamed, and replays from a subfolder of an awkward path', async () => {
  const project = createProject({
    'mon projé/ci.config.ts': vitestConfig(),
    'mon projé/src/app.ts': app,
    'mon projé/src/é a.test.ts': `${header}
      test('slow', () => new Promise((resolve) => setTimeout(resolve, app.noise() && app.first() ? 2500 : 0)))
      test('neighbour', ({ chaosEnabled }) => { chaosEnabled.force('first'); expect(app.first()).toBe(true) })`,
  })
  const cli = join(toolchain.root, 'node_modules/ordeal/dist/cli.js')
  const ordeal = (args) => project.start('sh', ['-c', `cd 'mon projé/src' && node "$0" ${args}`, cli]).done
  const run = await ordeal(
    'vitest run --root .. --config ci.config.ts --testTimeout 500 --chaos --buggify-prob 1',
  )
  expect(run.output).toContain('Caused by 1 injected fault:\n  first (call 1)  src/app.ts:3')
  const command = /Replay: \S+\/\.bin\/ordeal (.*)/.exec(run.output)[1]
  const replay = await ordeal(command)
  expect(replay.output).toMatch(/timed out in 500ms[\s\S]*Replayed with 1 injected fault/)
  expect(replay.output).toContain('1 failed | 1 passed')

  project.write({ 'mon projé/src/é a.test.ts': `${header}test('renamed', () => {})` })
  const stale = await ordeal(command)
  expect(stale.output).toContain('The test that --chaos-plan names did not run')
  expect(stale.code).toBe(1)
})

test('merged shards keep their own seeds and flags, and are not judged with one missing', async () => {
  const spec = `${header}test('x', () => expect(app.unused).toBeDefined())`
  const project = createProject({ 'app.ts': app, 'a.test.ts': spec, 'b.test.ts': spec })
  for (const n of [1, 2]) {
    const blob = ['--reporter=blob', `--outputFile=blobs/${n}.json`]
    await project.vitest(['run', '--chaos', `--chaos-seed=${n}`, '--chaos-runs=3', `--shard=${n}/2`, ...blob])
  }
  const both = await project.vitest(['run', '--merge-reports=blobs'])
  expect(both.output).toContain('FAIL  unused')
  for (const n of [1, 2])
    expect(both.output).toContain(`seed ${n}: npx ordeal vitest run --chaos --chaos-seed ${n} --chaos-runs 3`)
  rmSync(project.path('blobs/2.json'))
  const one = await project.vitest(['run', '--merge-reports=blobs'])
  expect(one.output).toMatch(/OPEN {2}unused[\s\S]*1 of 2 shards/)
  expect([both.code, one.code]).toEqual([1, 0])
})

test('the plugin in one project leaves the others alone', async () => {
  const spec = (fires) => `${header}test('${fires}', () => expect(app.first()).toBe(${fires}))`
  const run = await createProject({
    'vitest.config.ts': `import { ordeal } from 'ordeal/vitest'
      export default { test: { projects: [
        { plugins: [ordeal()], test: { name: 'with', include: ['with.test.ts'] } },
        { test: { name: 'without', include: ['without.test.ts'] } },
      ] } }`,
    'app.ts': app,
    'with.test.ts': spec(true),
    'without.test.ts': spec(false),
  }).vitest(['run', '--chaos', '--buggify-prob=1'])
  expect(run.output).toMatch(/Tests +1 failed \| 2 passed[\s\S]*1 of 3 sites fired/)
})

test('coverage is as without the plugin, and the printed command keeps a flag that overrules the config', async () => {
  const project = createProject({
    'stock.config.js': 'export default {}',
    'ordeal.toml': '[chaos]\nruns = 5\n',
    'app.ts': app,
    'a.test.ts': `${header}test('x', () => app.check())`,
  })
  const coverage = ['run', '--coverage', '--coverage.reporter=json-summary']
  const summary = () => JSON.parse(project.read('coverage/coverage-summary.json')).total
  await project.stockVitest([...coverage, '--config=stock.config.js'])
  const stock = summary()
  rmSync(project.path('coverage'), { recursive: true })
  const run = await project.vitest([...coverage, '--chaos', '--buggify-prob=0', '--chaos-runs=1'])
  expect(stock.functions).toMatchObject({ covered: 1, total: 5 })
  expect(summary()).toEqual(stock)
  expect(run.output).toContain('--buggify-prob 0 --chaos-runs 1')
})

test('benchmarks run without chaos, and are not judged', async () => {
  const run = await createProject({
    'app.ts': app,
    'a.bench.ts': `import * as vitest from 'vitest'\nimport { first } from './app.ts'
      const body = () => { if (first()) throw new Error('fired') }
      if (vitest.bench) vitest.bench('first', body, { time: 1, throws: true })
      else vitest.test('first', ({ bench }) => bench('first', body).run({ time: 1 }))`,
  }).vitest(['bench', '--run', '--chaos', '--buggify-prob=1'])
  expect(run.output).toContain('samples')
  expect(run.code, run.output).toBe(0)
})

test('a build and a dev server that share the config are as without the plugin', async () => {
  const run = await createProject({
    'app.ts': app,
    'compare.js': `import { ordeal } from 'ordeal/vitest'
      import { build, createServer } from 'vite'
      for (const plugins of [[], [ordeal()]]) {
        const config = { plugins, configFile: false, logLevel: 'warn' }
        const [{ output }] = await build({ ...config, build: { write: false, lib: { entry: 'app.ts', formats: ['es'] } } })
        const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } })
        const { code } = await server.transformRequest('/app.ts', { ssr: true })
        await server.close()
        console.log(JSON.stringify([output[0].code, code]))
      }`,
  }).node(['compare.js'], { ORDEAL_CHAOS: '1' })
  const [stock, withPlugin] = run.stdout.split('\n')
  expect(stock, run.output).toContain('not negative')
  expect(withPlugin).toBe(stock)
})
