import { readdirSync } from 'node:fs'
import { createServer } from 'node:net'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createProject } from './harness/project.ts'

const crashing = (name) => `export const ${name} = (rows: { id: string }[]): string => rows[0].id`
const SAVING = ['-n', '10', '--save-artifacts']

test('two scans at once keep both tests, and both findings', async () => {
  const project = createProject({ 'src/one.ts': crashing('one'), 'src/two.ts': crashing('two') })
  await Promise.all(['one', 'two'].map((name) => project.ordeal(['scan', `src/${name}.ts`, ...SAVING])))
  const ids = Object.keys(JSON.parse(project.read('.ordeal/findings/index.json')).findings)
  expect(ids).toHaveLength(2)
  for (const id of ids) expect(project.read('tests/ordeal-regressions.test.ts')).toContain(id)
  expect(readdirSync(project.path('tests'))).toHaveLength(1)
})

test('a killed scan leaves no worker', async () => {
  const sockets = []
  const server = createServer((socket) => sockets.push(socket.on('error', () => {}).resume()))
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  onTestFinished(() => void server.close())
  // The worker holds a connection until it dies, and is too busy to notice that its parent is gone.
  const project = createProject({
    'vitest.config.ts': `export default { test: { execArgv: ['--import=./busy.mjs'] } }`,
    'busy.mjs': `import { connect } from 'node:net'
      await new Promise((sent) => connect(${server.address().port}, '127.0.0.1').write('.', sent))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120000)
      process.exit()`,
    'src/one.ts': crashing('one'),
  })
  const { child } = project.startOrdeal(['scan', 'src'])
  await vi.waitUntil(() => sockets.length > 0, 60_000)
  child.kill('SIGKILL')
  await vi.waitUntil(() => sockets.every(({ destroyed }) => destroyed), 30_000)
})

// A file in place of a folder refuses every user, where permissions do not stop root.
test('where nothing can be written, findings are printed all the same', async () => {
  const project = createProject({
    '.ordeal/findings': '',
    tests: '',
    'src/one.ts': crashing('one'),
    'src/count.test.ts': `import { chaosTest, machine } from 'ordeal/test'
      chaosTest(machine('count').setup(() => ({ n: 0 })).rule('add', [], (s) => { s.n++ }).invariant('small', (s) => s.n < 2))`,
  })
  const [scan, explore] = await Promise.all([
    project.ordeal(['scan', 'src/one.ts', ...SAVING]),
    project.ordeal(['explore', '--max-runs', '20', '--generate-tests', 'tests/new.test.ts']),
  ])
  expect(scan.stdout).toMatch(
    /one\(\[\]\)[\s\S]*Could not write .*regressions.test.ts: E.*\nCould not write .*index.json/,
  )
  expect(explore.stdout).toMatch(/small[\s\S]*Could not write .*new.test.ts/)
  expect(scan.stdout + explore.stdout).not.toContain('Wrote')
  expect([scan.code, explore.code]).toEqual([1, 1])
})

test('an index from a later version asks for an update', async () => {
  const index = '{ "schema_version": 2, "findings": [] }'
  const project = createProject({ '.ordeal/findings/index.json': index, 'src/one.ts': crashing('one') })
  const { code, stderr } = await project.ordeal(['scan', 'src', '--save-artifacts'])
  expect([code, stderr]).toEqual([2, expect.stringMatching(/is from a newer ordeal.* Update ordeal\.\n$/)])
  expect(project.read('.ordeal/findings/index.json')).toBe(index)
})

test('a report names what it left out, and a broken suite replaces the last one', async () => {
  const project = createProject({
    'lone.properties.ts': 'export default defineProperties(',
    '.ordeal/seeds/torn.json': '{',
  })
  const partial = await project.ordeal(['report'])
  expect([partial.code, partial.stdout]).toEqual([2, expect.stringContaining('\n2 blocked.')])
  expect(project.read('.ordeal/report/report.md')).toMatch(
    /No module with a matching name was found beside this suite[\s\S]*torn/,
  )
  project.write({ 'lone.ts': '' })
  expect((await project.ordeal(['report', '--properties', 'lone.properties.ts'])).code).toBe(2)
  expect(project.read('.ordeal/report/report.md')).toContain('Nothing could be run')
})
