import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { createProject, STRICT_OPTIONS } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const stack = (limit) => `
export class Stack {
  items: number[] = []
  push(n: number) { if (this.items.length < ${limit}) this.items.push(n) }
  pop() { return this.items.pop() }
}
export const clip = (n: number) => Math.min(n, ${limit} * 10)
`
const machines = `
import { integer } from 'fast-check'
import { machine } from 'ordeal/core'
import { Stack } from './src/stack.js'
export const stack = machine('stack keeps all')
  .setup(() => ({ real: new Stack(), size: 0 }))
  .rule('push', [integer()], (s, n) => { s.real.push(n); s.size++ })
  .rule('pop', (s) => { s.real.pop(); s.size-- }, { when: (s) => s.size > 0 })
  .invariant('size agrees', (s) => s.real.items.length === s.size)
`
const tests = `
import { appendFileSync } from 'node:fs'
import { nat } from 'fast-check'
import { describe, property, test } from 'ordeal/test'
import { beforeAll, expect } from 'vitest'
import { clip } from './src/stack.js'
test('ordinary', () => appendFileSync('ordinary-ran', '.'))
describe('inner', () => {
  let same: (n: number) => number
  beforeAll(() => { same = (n) => n })
  describe('namesake', () => property('clip keeps', [nat()], (n) => same(n) === n))
  property('clip keeps', [nat(1000)], (n) => { expect(clip(n)).toBe(same(n)) })
})
`
const compilerOptions = { ...STRICT_OPTIONS, target: 'es2022' }
const seedsOf = (project) => readdirSync(project.path('.ordeal/seeds')).map((name) => `.ordeal/seeds/${name}`)
const json = async (run) => {
  const { stdout, code, stderr } = await run
  return { code, stderr, ...JSON.parse(stdout) }
}

describe('from a failure to its regression test', () => {
  let project
  let found
  let seeds
  beforeAll(async () => {
    project = createProject({
      // No plugin, and something that prints.
      'vitest.config.ts': `console.log('noise'); export default {}`,
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['gen/found.test.ts'] }),
      'src/stack.ts': stack(3),
      'machines.ts': machines,
      'clip.test.ts': tests,
    })
    const args = [
      'machines.ts:stack',
      'clip.test.ts',
      '-w',
      '2',
      '--max-runs',
      '301',
      '--generate-tests',
      'gen/found.test.ts',
    ]
    found = await json(project.ordeal(['explore', ...args, '--json']))
    seeds = seedsOf(project)
  })

  test('explore gives one envelope, with each failure once and saved', () => {
    expect(found).toMatchObject({ code: 1, schema_version: 1, tool: 'explore', status: 'failed' })
    expect(found.findings.map(({ name, steps }) => [name, steps.length])).toEqual([
      ['stack keeps all', 5],
      ['inner > clip keeps', 1],
    ])
    expect(found.findings.map(({ path }) => path).sort()).toEqual(seeds)
    expect(found.stderr).toContain('noise')
  })

  test('the runs are split between the workers, and probes guide them though the config lacks the plugin', () => {
    expect(found.raw_details.models.map(({ coverage }) => coverage.runs)).toEqual([301, 301, 301])
    expect(found.raw_details.models[0].edges).toBeGreaterThan(0)
  })

  test("the file's other tests do not run", () => {
    expect(project.exists('ordinary-ran')).toBe(false)
  })

  test('each saved failure replays 100 times of 100 in a fresh process, exported or not', async () => {
    const run = await json(project.ordeal(['replay', ...Array(100).fill(seeds).flat(), '--json']))
    expect(run).toMatchObject({ code: 1, summary: '200 reproduced, 0 fixed, 0 stale.' })
    expect(new Set(run.raw_details.replays.map((each) => JSON.stringify(each))).size).toBe(2)
  })

  test('replay explains a failure', async () => {
    const { stdout } = await project.ordeal(['replay', seeds[0], '--explain'])
    expect(stdout).toContain('step 1: argument 1 is 30, not 31')
    expect(stdout).toMatch(/at .*clip\.test\.ts:12/)
  })

  test('a failure that cannot be written as a test says why, and the others are written', async () => {
    const { stderr } = await project.ordeal([
      'replay',
      ...seeds,
      '--generate-tests',
      'run.mjs',
      '--format',
      'script',
    ])
    expect(stderr).toMatch(/clip keeps.* got no test\. A script runs without Vitest/)
    expect(project.read('run.mjs')).toContain("run.rule('push', 0)")
  })

  test('the generated tests are well typed, and fail', async () => {
    expect(project.read('gen/found.test.ts')).toContain('    run.check(31)\n')
    expect((await project.node([join(checkout, 'node_modules/typescript/bin/tsc')])).output).toBe('')
    const { tests } = await project.results(['gen/'])
    expect(Object.values(tests).map(({ failureMessages }) => failureMessages[0])).toEqual([
      expect.stringContaining('size agrees'),
      expect.stringContaining('expected 30 to be 31'),
    ])
  })

  test('after the fix they pass', async () => {
    project.write({ 'src/stack.ts': stack(1e9) })
    expect((await project.results(['gen/'])).json).toMatchObject({ numPassedTests: 2, numTotalTests: 2 })
  })

  test('corrupt, newer and stale files are named and left alone, and only the fixed one is pruned', async () => {
    const text = project.read(seeds[1])
    const bad = {
      '.ordeal/seeds/corrupt.json': text.replace('"push"', '"pop"'),
      '.ordeal/seeds/newer.json': text.replace('"version": 1', '"version": 2'),
    }
    project.write({ ...bad, 'machines.ts': machines.replace("'push'", "'add'") })
    for (const [path, message] of [
      ['.ordeal/seeds/corrupt.json', 'its checksum does not match'],
      ['.ordeal/seeds/newer.json', 'a newer ordeal wrote it'],
    ]) {
      expect(await project.ordeal(['replay', path])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(`${path}: ${message}`),
      })
    }
    expect((await project.ordeal(['seeds'])).stdout).toContain(
      '4 saved failures in .ordeal/seeds, 2 of them unreadable.',
    )
    const { code, stdout } = await project.ordeal(['seeds', '--prune-fixed'])
    expect(stdout).toContain(`STALE  ${seeds[1]}: its rule "push" is gone.`)
    expect(stdout).toContain('0 reproduced, 1 fixed, 3 stale.')
    expect(code).toBe(0)
    expect(Object.fromEntries(seedsOf(project).map((path) => [path, project.read(path)]))).toEqual({
      ...bad,
      [seeds[1]]: text,
    })
  })
})

describe('shards', () => {
  const toml = `
[explorer]
max_runs = 101
[[tests]]
class = "machines.ts:stack"
steps_per_run = 20
[report]
format = "both"
output = "report.json"
traces = true
`
  let project
  let reports
  beforeAll(async () => {
    project = createProject({ 'src/stack.ts': stack(3), 'machines.ts': machines, 'ci.toml': toml })
    const first = await project.ordeal(['explore', '-c', 'ci.toml', '--shard', '1/2', '--no-shrink'])
    project.write({ '1.json': project.read('report.json'), 'ci.toml': `${toml}corpus_dir = "second"` })
    const second = await project.ordeal(['explore', '-c', 'ci.toml', '--shard=2/2', '--json'])
    project.write({ '2.json': second.stdout, 'ci.toml': `${toml}corpus_dir = "merged"` })
    reports = [first, second]
  })

  test('the text says what broke and how to replay it', () => {
    expect(reports[0].stdout).toMatch(
      /FAIL {2}The invariant "size agrees" broke.*Replay: npx ordeal replay \.ordeal\/seeds\/stack-keeps-all-/s,
    )
    expect(readdirSync(project.path('.ordeal/traces')).length).toBeGreaterThan(0)
  })

  test('their reports merge in any order, and bring the smallest failure with them', async () => {
    const merged = await json(
      project.ordeal(['explore', '-c', 'ci.toml', '--merge', '2.json', '1.json', '--json']),
    )
    expect(merged).toMatchObject({ code: 1, summary: '1 failure in 101 runs of 1 model, with seed 42.' })
    expect(merged.raw_details.models[0].coverage.steps).toBeLessThanOrEqual(101 * 20)
    expect(readdirSync(project.path('merged'))).toEqual(readdirSync(project.path('second')))
    expect(
      await json(project.ordeal(['explore', '-c', 'ci.toml', '--merge', '1.json', '2.json', '--json'])),
    ).toEqual(merged)
  })

  test('replay shrinks a trace into another file', async () => {
    const [long] = seedsOf(project)
    expect((await project.ordeal(['replay', '--shrink', long, '-o', 'small.json'])).code).toBe(1)
    const steps = (path) => JSON.parse(project.read(path)).steps.map(({ args }) => args)
    expect(steps('small.json')).toEqual([[], [0], [0], [0], [0]])
    expect(steps(long)).not.toEqual(steps('small.json'))
  })

  test.for([
    [['explore', '--merge', '1.json', '1.json'], 'both hold shard 1/2'],
    [['explore', '--merge', 'package.json'], 'package.json is not a report'],
    [['explore', '--shard', '3/2'], '--shard must be like 2/4'],
    [['explore', '--generate-tests', 'machines.ts'], 'machines.ts exists'],
    [['explore', 'machines.ts:stak'], 'Did you mean stack?'],
    [['replay', 'none.json'], 'none.json: there is no such file'],
  ])('%j is wrong usage, in an envelope', async ([args, message]) => {
    const answer = await json(project.ordeal([...args, '--json']))
    expect(answer).toMatchObject({ code: 2, status: 'error' })
    expect(JSON.stringify(answer)).toContain(message)
  })
})

describe('a search that is cut short', () => {
  const dying = `
import { existsSync, writeFileSync } from 'node:fs'
import { chaosTest } from 'ordeal/test'
import { stack } from './machines.js'
const started = process.uptime()
chaosTest(stack.teardown(() => {
  if (process.uptime() - started < 2) return
  if (existsSync('died')) return void (existsSync('replaced') || writeFileSync('replaced', ''))
  writeFileSync('died', '')
  process.kill(process.pid, 'SIGKILL')
}))
`
  test('a dead worker is replaced, and Ctrl-C keeps what was found', async () => {
    const project = createProject({ 'src/stack.ts': stack(3), 'machines.ts': machines, 'a.test.ts': dying })
    const { child, done } = project.startOrdeal([
      'explore',
      '--max-time',
      '150',
      '--no-shrink',
      '-v',
      '--json',
    ])
    await vi.waitUntil(() => project.exists('replaced'), 120_000)
    child.kill('SIGINT')
    const answer = await json(done)
    expect(answer).toMatchObject({ code: 1, raw_details: { interrupted: true } })
    expect(answer.findings).toMatchObject([
      { kind: 'failure', path: seedsOf(project)[0] },
      { kind: 'warning', summary: expect.stringContaining('A worker was replaced') },
    ])
    expect(seedsOf(project)).toHaveLength(1)
    expect(answer.stderr).toMatch(/^stack keeps all: [\d.]+ s, [\d,]+ runs/m)
  })
})
