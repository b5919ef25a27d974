import { readdirSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'

const files = {
  'src/classic-bugs.js': readFileSync(
    new URL('../packages/core/src/sim/fixtures/classic-bugs.mjs', import.meta.url),
    'utf8',
  ),
  'src/bank.ts': `import { Mutex } from './classic-bugs.js'
const load = async (value: number): Promise<number> => value
export const locks = () => ({ a: new Mutex(), b: new Mutex() })
export async function transfer(db: { get(key: string): Promise<unknown> }, first: Mutex, second: Mutex) {
  await db.get('limit')
  await first.lock()
  await db.get('balance')
  await second.lock()
  second.unlock()
  first.unlock()
}
export async function byAwait(log: number[], value: number) {
  log.push(await load(value))
}
export async function byLoop(log: number[], value: number) {
  for await (const item of [value]) log.push(item)
}
export async function byUsing(log: number[], value: number) {
  {
    await using _ = { async [Symbol.asyncDispose]() {} }
  }
  log.push(value)
}
export function spin(): void {
  for (;;);
}
`,
  'classic.test.ts': `import { simulate } from 'ordeal/test'
import { classicBugs } from './src/classic-bugs.js'
for (const [name, program] of Object.entries(classicBugs)) simulate(name, program(false), { stepTimeoutMs: 600 })
`,
  'node_modules/notes/index.js': `const { readFile, writeFile } = require('fs')
exports.save = require('util').promisify(writeFile)
exports.load = require('util').promisify(readFile)
`,
  'src/name.ts': `export const NAME: string = 'notes.txt'`,
  'disk.test.ts': `import { simulate } from 'ordeal/test'
import { load, save } from 'notes'
import { expect } from 'vitest'
simulate('notes survive a crash', async (sim) => {
  const node = sim.node('app')
  const { NAME } = await node.spawn('import', () => import('./src/name.ts'))
  await node.crashDuring(() => save(NAME, 'note', { flush: true }))
  node.restart()
  expect(await node.spawn('load', () => load(NAME, 'utf8').catch(() => 'note'))).toBe('note')
}, { mount: ['/'] })
`,
  'bank.test.ts': `import { readFile } from 'node:fs/promises'
import { simulate } from 'ordeal/test'
import { expect, vi } from 'vitest'
import * as bank from './src/bank.ts'
import { Db } from './src/classic-bugs.js'
simulate('transfers', async (sim) => {
  const [db, { a, b }] = [sim.io(new Db()), bank.locks()]
  await Promise.all([sim.spawn('left', () => bank.transfer(db, a, b)), sim.spawn('right', () => bank.transfer(db, b, a))])
})
for (const form of ['byAwait', 'byLoop', 'byUsing'] as const) {
  const body = async () => {
    const log: number[] = []
    await Promise.all([bank[form](log, 1), bank[form](log, 2)])
    expect(log).toEqual([1, 2])
  }
  simulate(form, body, { awaits: ['src/**'] })
  simulate(form + ' as it is', body)
}
simulate('two calls', (sim) => Promise.all([1, 2].map(sim.io(vi.fn(async () => {})))), { strategy: 'exhaustive' })
let runs = 0
simulate('reads a file', async () => {
  await readFile('package.json')
  expect(runs++).toBeGreaterThan(0)
})
simulate('spins', (sim) => sim.clock.sleep(1).then(bank.spin), { stepTimeoutMs: 200 })
simulate('imports', async () => expect((await import('./src/late.ts')).late).toBe(1))
`,
  'src/late.ts': 'export const late = 1\n',
}

describe('simulate', () => {
  let project
  let run
  const message = (name) => run.tests[name].failureMessages.join('\n')
  beforeAll(async () => {
    project = createProject(files)
    run = await project.results(['--reporter=verbose'])
  })

  test('prints a race as columns with source lines, and its one preemption', () => {
    expect(message('lost update')).toMatch(
      /ms {2}main {6}main #2\n.*takes effect {2}src\/classic-bugs\.js:\d+\n \*> +0 {2}│ +Db\.get/,
    )
    expect(message('lost update')).toMatch(/The failure needs:\n {2}preemption: [^\n]*\n\nFound with seed/)
  })

  test('says who waits for what in a deadlock, and where', () => {
    const waits = message('transfers').match(/^ {2}\w+ waits .*/gm)
    for (const task of ['left', 'right']) {
      const line = `^  ${task} waits at src/bank.ts:8 .*for a promise made by Mutex.lock at src/classic-bugs.js:\\d+$`
      expect(waits).toContainEqual(expect.stringMatching(line))
    }
    // One task races the lock and its signal. The races that are over are left out.
    expect(message('lock leaked on abort').match(/ waits /g)).toHaveLength(2)
  })

  test.each([
    ['byAwait', 13],
    ['byLoop', 16],
    ['byUsing', 20],
  ])('names the await that had to be slow, only if asked to: %s', (form, line) => {
    expect(message(form)).toContain(
      `The failure needs:\n  fault: the await at src/bank.ts:${line} is slow\n\n`,
    )
    expect(run.tests[`${form} as it is`].status).toBe('passed')
  })

  test('crashes an installed package on a mounted disk, while modules load from the real one', () => {
    expect(message('notes survive a crash')).toMatch(
      /The failure needs:\n {2}fault: app crashes before it (writes to|syncs) notes\.txt\n/,
    )
    expect(project.exists('notes.txt')).toBe(false)
  })

  test('says when it has covered everything', () => expect(run.output).toContain('Covered all 6 schedules.'))

  test('names real I/O as the reason why a run does not replay', () =>
    expect(message('reads a file')).toContain(
      'real I/O escaped the simulation (a call of node:fs at bank.test.ts:22)',
    ))

  test('stops a loop without end, and waits for an import', () => {
    expect(message('spins')).toContain('"spins" hung')
    expect(run.tests.imports.status).toBe('passed')
  })

  test('saves each failure, which replays alike every time in a fresh process', async () => {
    // `E2E_REPLAYS=100` is the full check.
    const times = Number(process.env.E2E_REPLAYS ?? 20)
    const seeds = readdirSync(project.path('.ordeal/seeds')).filter((name) => !name.startsWith('spins'))
    expect(seeds).toHaveLength(15)
    const paths = seeds.flatMap((name) => Array(times).fill(`.ordeal/seeds/${name}`))
    const { replays } = JSON.parse((await project.ordeal(['replay', ...paths, '--json'])).stdout).raw_details
    expect(replays.filter(({ status }) => status === 'reproduced')).toHaveLength(15 * times)
    expect(new Set(replays.map((each) => JSON.stringify(each))).size).toBe(15)
  })
})

test('the replicated store is linearizable, and without read repair is not', async () => {
  const read = (file) =>
    readFileSync(new URL(`../examples/replicated-store/${file}`, import.meta.url), 'utf8')
  const project = createProject({
    'src/store.ts': read('src/store.ts'),
    'src/store.test.ts': read('src/store.test.ts'),
    'src/broken.test.ts': read('src/store.test.ts').replace('!process.env.NO_REPAIR', 'false'),
  })
  const { output } = await project.vitest(['run'])
  expect(output).toMatch(/FAIL {2}src\/broken.test.ts.*\n.*The history is not linearizable/)
  expect(output).toContain('Tests  1 failed | 1 passed')
})

test('time is virtual on every pool and in jsdom, and real for a neighbour', async () => {
  const variants = ['threads', 'vmThreads', 'forks'].flatMap((pool) =>
    ['node', 'jsdom'].map((environment) => ({
      extends: true,
      test: { name: `${pool} ${environment}`, pool, environment },
    })),
  )
  const project = createProject({
    'vitest.config.ts': vitestConfig(JSON.stringify({ projects: variants })),
    'time.test.ts': `import { setTimeout as sleep } from 'node:timers/promises'
import { chaosTest, describe, machine, simulate, test } from 'ordeal/test'
import { expect } from 'vitest'
const kept = { setTimeout, now: Date.now }
async function waitHours() {
  const [date, now] = [Date.now(), performance.now()]
  await new Promise((resolve) => kept.setTimeout(resolve, 3_600_000))
  await sleep(3_600_000)
  await new Promise((resolve) => AbortSignal.timeout(3_600_000).addEventListener('abort', resolve))
  expect([kept.now() - date, +new Date() - date, performance.now() - now].map((ms) => Math.floor(ms / 3_600_000))).toEqual([3, 3, 3])
  expect(new Date()).toBeInstanceOf(Date)
}
describe.concurrent('time', () => {
  simulate('simulation', waitHours, { runs: 20, stepTimeoutMs: 2000 })
  chaosTest(machine('machine').setup(() => ({})).rule('wait', waitHours), { runs: 5, stepTimeoutMs: 2000 })
  test('neighbour', async () => {
    await new Promise((resolve) => setTimeout(resolve, 5))
    expect(new Date().getFullYear()).toBeGreaterThan(2025)
  })
})
`,
  })
  const { output, code } = await project.vitest(['run', '--chaos'])
  expect(output).toContain('Tests  18 passed')
  expect(code).toBe(0)
})
