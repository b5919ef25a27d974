// A live bug is never called fixed, and correct code is never given a counterexample.
import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'

const seedsOf = (project) => readdirSync(project.path('.ordeal/seeds')).map((name) => `.ordeal/seeds/${name}`)
const traceAt = (project, path) => JSON.parse(project.read(path))
const counter = (limit) => `
import { chaosTest, machine } from 'ordeal/test'
chaosTest(machine('m').setup(() => ({ n: 0 })).rule('add', (s) => { s.n++ }).invariant('small', (s) => s.n < (${limit})))
`
/** Writes a trace again as ordeal 0.1 wrote it. */
const forgetOrigin = (project, path) =>
  project.node([
    '--input-type=module',
    '-e',
    `import { loadTrace, saveTrace } from 'ordeal/core'
     const { origin, confirmed, ...trace } = loadTrace('${path}')
     saveTrace(trace, '.ordeal/seeds', { filename: '${path.split('/').at(-1)}', overwrite: true })`,
  ])

describe('a failure of one project, config or mode', () => {
  test('is replayed, searched and reported in its project, and an old trace in all', async () => {
    const projects = (second) =>
      vitestConfig(`{ projects: [{ test: { name: 'big' } }, { test: ${second} }] }`)
    const project = createProject({
      'vitest.config.ts': projects(`{ name: 'small', env: { LIMIT: '3' } }`),
      'm.test.ts': counter('Number(process.env.LIMIT ?? Infinity)'),
    })
    const explored = await project.ordeal(['explore', '--max-runs', '50'])
    expect(explored).toMatchObject({ code: 1, stdout: expect.stringContaining('m.test.ts [small]') })
    const [seed] = seedsOf(project)
    expect(traceAt(project, seed)).toMatchObject({ origin: { project: 'small' }, confirmed: true })
    expect((await project.ordeal(['report', '--explore', 'm.test.ts', '--trace', seed])).stdout).toMatch(
      /PASS {2}m \[big\].*FAIL {2}m \[small\].*FAIL {2}m /s,
    )

    project.write({ 'vitest.config.ts': projects(`{ name: 'renamed' }`) })
    expect(await project.ordeal(['replay', seed])).toMatchObject({
      code: 2,
      stdout: expect.stringMatching(/INCONCLUSIVE.*project "small" is gone/),
    })

    project.write({ 'vitest.config.ts': projects(`{ name: 'small', env: { LIMIT: '3' } }`) })
    await forgetOrigin(project, seed)
    expect((await project.ordeal(['seeds', '--prune-fixed'])).code).toBe(1)
    expect(seedsOf(project)).toEqual([seed])
  })

  test('is replayed with its config and mode, and an old trace with every config', async () => {
    const project = createProject({
      'vitest.int.config.ts': vitestConfig(`{ env: { LIMIT: '3' } }`),
      '.env.tight': 'VITE_LIMIT=2',
      'm.test.ts': counter('Number(process.env.LIMIT ?? import.meta.env.VITE_LIMIT ?? Infinity)'),
    })
    await project.vitest(['run', '-c', 'vitest.int.config.ts'])
    const [first] = seedsOf(project)
    // The saved failure fails in this mode too, where it gets a trace of its own.
    const { output } = await project.vitest(['run', '--mode', 'tight'])
    const second = seedsOf(project).find((path) => path !== first)
    expect(output).toContain(`replay ${second}`)
    expect([first, second].map((path) => traceAt(project, path).origin)).toEqual([
      { project: '', config: 'vitest.int.config.ts' },
      { project: '', mode: 'tight' },
    ])
    await forgetOrigin(project, first)
    expect((await project.ordeal(['seeds', '--prune-fixed'])).stdout).toContain('2 reproduced, 0 fixed')
    project.write({ '.env.tight': '' })
    expect((await project.ordeal(['seeds', '--prune-fixed'])).stdout).toContain('1 reproduced, 1 fixed')
    expect(seedsOf(project)).toEqual([first])
  })
})

test('a failure that needs what another test left is inconclusive, and one with real I/O is not', async () => {
  const project = createProject({
    'vitest.config.ts': vitestConfig(`{ globalSetup: './global.ts' }`),
    'global.ts': `import { appendFileSync } from 'node:fs'
      export default ({ provide }) => { appendFileSync('setups', '.'); provide('file', 'data.txt') }`,
    'data.txt': 'bad',
    'a.test.ts': `
      import { readFile } from 'node:fs/promises'
      import { property } from 'ordeal/test'
      import { inject, test } from 'vitest'
      let isDirty = false
      test('dirties', () => { isDirty = true })
      property('clean', [], () => !isDirty)
      property('reads', [], async () => (await readFile(inject('file'), 'utf8')) === 'good')`,
  })
  const { tests } = await project.results()
  expect(tests.clean.failureMessages[0]).toMatch(
    /The failing case passes alone in a fresh process.*\nReplay: .*vitest run/,
  )
  expect(project.read('setups')).toBe('.')
  const [clean] = seedsOf(project)
  project.write({ 'data.txt': 'good' })
  expect(await project.ordeal(['seeds', '--prune-fixed'])).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('0 reproduced, 1 fixed, 0 stale, 1 inconclusive'),
  })
  expect(seedsOf(project)).toEqual([clean])
  expect(await project.ordeal(['explain', clean])).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('The replay is inconclusive'),
  })
})

test('state that leaks between runs is named and not saved, and hooksPerRun mends it', async () => {
  const project = createProject({
    'a.test.ts': `
      import * as fc from 'fast-check'
      import { chaosTest, machine, property, simulate } from 'ordeal/test'
      import { afterEach, beforeEach, describe, expect, test } from 'vitest'
      let rows: string[]
      const log: string[] = []
      const save = (name: string) => { expect(rows.push(name)).toBe(1) }
      beforeEach(() => { rows = [] })
      property('leaks', [fc.string()], save)
      property('constant', [fc.constant([] as number[])], (list) => list.push(0) < 3)
      chaosTest(machine('bare').setup(() => ({})).rule('none', () => {}).invariant('never', () => false))
      property('hooked', [fc.string()], save, { hooksPerRun: true })
      simulate('hooked simulation', (sim) => sim.io(async () => save('a'))(), { hooksPerRun: true })
      property('hooked and wrong', [fc.nat()], (n) => { save('a'); return n < 7 }, { hooksPerRun: true })
      describe('order', () => {
        property('two runs', [fc.nat()], () => { log.push('run') }, { runs: 2, hooksPerRun: true })
        test('plain', () => { log.push('test') })
        beforeEach(async ({ task }) => { log.push(task.name); return () => { log.push('cleanup') } })
        afterEach(() => { log.push('after') })
      })
      test('in pairs', () => {
        const run = ['two runs', 'run', 'after', 'cleanup']
        expect(log).toEqual([...run, ...run, 'plain', 'test', 'after', 'cleanup'])
      })`,
  })
  const { tests } = await project.results()
  const failed = Object.values(tests).filter(({ status }) => status === 'failed')
  expect(Object.fromEntries(failed.map((each) => [each.title, each.failureMessages.join()]))).toEqual({
    leaks: expect.stringMatching(/^Error: State leaks from one run into the next.*hooksPerRun/s),
    constant: expect.stringMatching(/changed argument 1 in place.*structuredClone/s),
    bare: expect.stringContaining('nothing to save'),
    'hooked and wrong': expect.stringContaining('(7)'),
  })
  expect(seedsOf(project).map((path) => traceAt(project, path))).toMatchObject([
    { name: 'hooked and wrong', confirmed: true },
  ])
})

test('a finding is open while its regression test fails in any project', async () => {
  const project = createProject({
    'src/first.ts': `export const first = (words: string[]): number => (words[0] ?? (process.env.MENDED as string)).length`,
  })
  const scan = await project.ordeal(['scan', 'src/first.ts', '--save-artifacts', '--json'])
  const [{ finding_id: id }] = JSON.parse(scan.stdout).findings
  project.write({
    'vitest.config.ts': vitestConfig(
      `{ projects: [{ test: { name: 'a', env: { MENDED: 'yes' } } }, { test: { name: 'b' } }] }`,
    ),
  })
  expect(await project.ordeal(['verify', id])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('still open'),
  })
})
