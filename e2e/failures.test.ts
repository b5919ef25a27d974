// One failure of each kind goes through every command that takes a saved one.
import { readdirSync } from 'node:fs'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { createProject } from './harness/project.ts'
import { openPage, printedLink } from './harness/studio.ts'

const code = (isFixed) => `import { open } from 'node:fs/promises'
import { buggify } from 'ordeal'

export async function firstLine(path: string) {
  const file = await open(path)
  ${isFixed ? "return file.readFile('utf8').finally(() => file.close())" : "const text = await file.readFile('utf8')\n  await file.close()\n  return text"}
}
export const pay = (): number => (buggify('retry') ? ${isFixed ? 1 : 2} : 1)
export const clamp = (n: number): number => Math.min(n, ${isFixed ? 9 : 10})
export const initial = (names: string[]): string => names[0]${isFixed ? '?' : '!'}.charAt(0) ?? ''
export const half = (n: number): number => Math.${isFixed ? 'trunc' : 'floor'}(n / 2)
export async function add(db: { get(): Promise<number>; set(n: number): Promise<void>; bump(): Promise<void> }) {
  // Before
  await ${isFixed ? 'db.bump()' : 'db.set((await db.get()) + 1)'}
}
`

const project = createProject({
  'src/shop.ts': code(false),
  'src/old.ts': 'export const half = (n: number): number => Math.trunc(n / 2)',
  'src/io.test.ts': `import { expect, test } from 'vitest'
    import { firstLine } from './shop.js'
    test('reads', async () => expect(await firstLine('package.json')).toContain('module'))`,
  'src/shop.test.ts': `import { nat } from 'fast-check'
    import { chaosTest, machine, property, simulate } from 'ordeal/test'
    import { expect, test } from 'vitest'
    import { add, clamp, pay } from './shop.js'
    test('pays once', () => expect(Array.from({ length: 50 }, pay)).not.toContain(2))
    property('one digit', [nat(20)], (n) => clamp(n) < 10)
    chaosTest(machine('counter').setup(() => ({ n: 0 })).rule('add', [nat(20)], (s, n) => void (s.n = clamp(s.n + n))).invariant('small', (s) => s.n < 10))
    simulate('adds twice', async (sim) => {
      let n = 0
      const db = sim.io({ get: async () => n, set: async (to: number) => void (n = to), bump: async () => void n++ })
      await Promise.all([sim.spawn('a', () => add(db)), sim.spawn('b', () => add(db))])
      expect(n).toBe(2)
    })`,
  'src/shop.properties.ts': `import { nat } from 'fast-check'
    import { defineProperties } from 'ordeal/core'
    export default defineProperties({ title: 'Shop', properties: [
      { id: 'digit', functionName: 'clamp', arbitrary: nat(20), run: ({ fn, input }) => ({ pass: fn(input) < 10 }) },
    ] })`,
})
const json = async (...args) => JSON.parse((await project.ordeal([...args, '--json'])).stdout)
const KINDS = ['diff', 'io', 'machine', 'property', 'scan', 'simulation', 'suite', 'test']
const ids = {}
const all = () => Object.values(ids)
const states = async () =>
  Object.values((await project.results(['regression'])).tests).map(({ status }) => status)

beforeAll(async () => {
  const [, scan, diff] = await Promise.all([
    project.vitest(['run', '--chaos-io', '--chaos-seed', '1']),
    project.ordeal(['scan', 'src/shop.ts:initial', '-n', '50']),
    project.ordeal(['diff', 'src/old.ts', 'src/shop.ts', '-n', '100']),
    project.ordeal(['run']),
  ])
  for (const { failure_kind, finding_id } of (await json('seeds')).findings) ids[failure_kind] = finding_id
  expect(Object.keys(ids).sort()).toEqual(KINDS)
  expect(scan.stdout).toContain(`ordeal replay ${ids.scan}`)
  expect(diff.stdout).toContain(`ordeal replay ${ids.diff}`)
})

// studio.test.ts replays a trace.
test('each record opens in the studio, and its Replay button reproduces it', async () => {
  const server = project.startOrdeal(['ui', '--port', '0'])
  onTestFinished(() => void server.child.kill())
  const link = await printedLink(server.child)
  const { browser, page, trouble } = await openPage([`${new URL(link).origin}/`])
  onTestFinished(() => browser.close())
  await page.goto(link)
  const shown = {
    ...{ io: [/^reads leak/, 'where the fault strikes'], test: [/^pays once/, 'a fault fires at'] },
    ...{ scan: [/^initial/, 'initial([])'], diff: [/^half/, 'half(-1)'], suite: [/^digit/, '10'] },
  }
  for (const [name, words] of Object.values(shown)) {
    await page.getByRole('navigation').getByRole('button', { name }).click()
    await page.getByText('as it was saved').waitFor()
    await page.getByRole('button', { name: 'Replay', exact: true }).click()
    await page.getByRole('status').getByText('1 failed').waitFor()
    await page.getByRole('button', { name: 'Copy test' }).waitFor()
    expect(await page.locator('.result').innerText()).toContain(words)
  }
  expect(trouble).toEqual([])
})

test('each is reproduced, explained, reported, and fails as a regression test', async () => {
  const replayed = await project.ordeal(['replay', ...all(), '--generate-tests', 'src/regression.test.ts'])
  expect(replayed.stdout.split('\n')).toContain('8 reproduced, 0 fixed, 0 stale.')
  expect(replayed.stdout.match(new RegExp(ids.io, 'g'))).toHaveLength(1)
  const explanations = {
    ...{ io: '<- EIO', diff: 'half(-1)', scan: 'initial([])', test: 'a fault fires at  retry' },
    ...{ property: '(10)', machine: 'add(10)', suite: '(10)', simulation: 'preemption: b: starts' },
  }
  await Promise.all(
    KINDS.map(async (kind) => {
      const { status, raw_details } = await json('explain', ids[kind])
      expect([status, raw_details.analysis]).toEqual(['failed', expect.stringContaining(explanations[kind])])
    }),
  )
  await project.ordeal(['report'])
  for (const kind of KINDS) expect(project.read('.ordeal/report/report.html')).toContain(`"kind":"${kind}"`)
  // An unrelated await moves the race to another schedule, and the types no longer generate an empty list.
  const edited = code(false).replace('// Before', 'await db.get()').replace('string[]', '[string]')
  project.write({ 'src/shop.ts': edited })
  expect(await states()).toEqual(KINDS.map(() => 'failed'))
  expect((await json('verify', `.ordeal/failures/${ids.scan}.json`)).summary).toContain('is still open')
})

test('once they are fixed, their tests pass, and only traces are pruned', async () => {
  project.write({ 'src/shop.ts': code(true) })
  expect(await states()).toEqual(KINDS.map(() => 'passed'))
  const report = await json('report', '--trace', ids.diff)
  expect([report.status, report.summary]).toEqual(['passed', expect.stringContaining('1 passed')])
  expect((await json('seeds', '--prune-fixed')).status).toBe('passed')
  expect(readdirSync(project.path('.ordeal/seeds'))).toEqual([])
  expect(readdirSync(project.path('.ordeal/failures'))).toHaveLength(5)
})

test('a replay that proves nothing is not called fixed', async () => {
  project.write({
    'src/shop.ts': 'export const pay = () => 1\nexport const firstLine = async () => "module"',
  })
  const { code, stdout } = await project.ordeal(['replay', ids.io, ids.test, ids.scan])
  expect(stdout).toContain('retry fired in the saved failure, but never fired in the replay')
  expect(stdout).toContain('initial is no longer exported')
  expect([code, stdout]).toEqual([2, expect.stringContaining('0 fixed, 1 stale, 2 inconclusive')])
})

test('a scan under --root, --config, --mode and --project replays from its values, with the same settings', async () => {
  const inProject = (name, to) =>
    `{ extends: true, resolve: { alias: { '#pick': import.meta.dirname + '/src/' + ${to} } }, test: { name: '${name}' } }`
  const projects = [
    inProject('safe', "'safe.ts'"),
    inProject('bare', "(mode === 'lax' ? 'bare.ts' : 'safe.ts')"),
  ]
  const other = createProject({
    'my app/package.json': '{ "type": "module" }',
    'my app/vitest.other.ts': `import { ordeal } from 'ordeal/vitest'
      export default ({ mode }) => ({ plugins: [ordeal()], test: { projects: [${projects}] } })`,
    'my app/ordeal.toml': '[[scan]]\nmodule = "src/names.ts"\nmax_examples = 20',
    'my app/src/safe.ts': "export const pick = (names: string[]) => names[0] ?? ''",
    'my app/src/bare.ts': 'export const pick = (names: string[]) => names[0]',
    'my app/src/names.ts': `import { pick } from '#pick'
      export const initial = (names: string[]): string => pick(names).charAt(0)`,
  })
  const flags = [
    '--root=my app',
    '--config=vitest.other.ts',
    '--mode=lax',
    '--project=bare',
    '--project=ordeal-scan',
  ]
  const { output } = await other.vitest(['run', '--chaos', ...flags])
  const command = /Replay: (.*replay .*fnd_.*)/.exec(output)?.[1]
  expect(command, output).toBeDefined()
  expect(await other.paste(command)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^REPRODUCED.*initial\(\[\]\)/s),
  })
})
