import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import { scratchFolder } from '@ordeal/io'
import { expect, onTestFinished, test } from 'vitest'
import { runSuiteHere } from './suite-run.ts'

const config = (settings = {}) => `export default { test: ${JSON.stringify({ globals: true, ...settings })} }`

function project(files) {
  const { path, remove } = scratchFolder('é suite')
  onTestFinished(remove)
  for (const [name, text] of Object.entries({ 'vitest.config.mjs': config(), ...files }))
    writeFileAtomic(join(path, name), text)
  return path
}

const run = (order) => runSuiteHere(order, () => {})
const byFile = ({ files }) => Object.fromEntries(files.map((one) => [one.file, one]))

test('tells of each test, of files that fail to load, of what they import and of stray errors', async () => {
  const root = project({
    'vitest.config.mjs': config({ bail: 1 }),
    'src/inner.js': 'export const one = 1',
    'src/outer.js': "export { one } from './inner.js'",
    'a.test.js': `import { one } from './src/outer.js'
      describe('sums', () => {
        test('wrong', () => { throw new Error('off by one') })
        test('right', () => expect(one).toBe(1))
      })
      test.skip('later', () => {})
      test('snapshot', () => expect(one).toMatchSnapshot())`,
    'b.test.js': "throw new Error('no import')",
    'c.test.js': `test('stray', async () => {
      Promise.reject(new Error('dropped'))
      await new Promise((done) => setTimeout(done, 10))
    })`,
  })
  const result = await run({ root, candidates: ['new.test.js', 'src/new.js'] })
  const files = byFile(result)
  expect(files['a.test.js'].loads).toEqual(['a.test.js', 'src/outer.js', 'src/inner.js'])
  expect(files['a.test.js'].tests.slice(0, 3)).toEqual([
    { name: 'sums > wrong', state: 'failed', message: 'off by one' },
    { name: 'sums > right', state: 'passed', message: '' },
    { name: 'later', state: 'skipped', message: '' },
  ])
  expect(files['b.test.js'].error).toBe('no import')
  expect(result).toMatchObject({ unhandled: ['dropped'], included: ['new.test.js'], hasPlugin: false })
  expect(existsSync(join(root, '__snapshots__'))).toBe(false)
})

test('runs only the tests below some paths, on replaced sources', async () => {
  const body = "import { n } from '../n.js'; test('n', () => expect(n).toBe(2))"
  const root = project({ 'n.js': 'export const n = 1', 'app/a.test.js': body, 'apple/a.test.js': body })
  const { files } = await run({ root, within: ['app'], replaced: { 'n.js': 'export const n = 2' } })
  expect(files).toMatchObject([{ file: 'app/a.test.js', tests: [{ state: 'passed' }] }])
  expect(readFileSync(join(root, 'n.js'), 'utf8')).toBe('export const n = 1')
})

const twoProjects = {
  'vitest.config.mjs': config({
    projects: ['left', 'right'].map((name) => ({
      test: { name, globals: true, include: [`${name}/*.test.js`, 'both.test.js'], env: { SIDE: name } },
    })),
  }),
}

test('runs a forced file in the project of the path that it stands for', async () => {
  const root = project({ ...twoProjects, '.draft.js': 'test(process.env.SIDE, () => {})' })
  const forced = [{ path: join(root, '.draft.js'), as: join(root, 'right/new.test.js') }]
  expect((await run({ root, forced })).files).toMatchObject([{ tests: [{ name: 'right' }] }])
})

test('runs a named file in each project that has it, and tells of each as it starts and ends', async () => {
  const both = "test('wanted ' + process.env.SIDE, () => {}); test('other', () => {})"
  const root = project({ ...twoProjects, 'both.test.js': both })
  const events = []
  const order = { root, files: [join(root, 'both.test.js')], namePattern: 'wanted' }
  const { files } = await runSuiteHere(order, ({ kind, file }) => events.push(`${kind} ${file}`))
  const passed = files.flatMap(({ tests }) => tests.filter(({ state }) => state === 'passed'))
  expect(passed.map(({ name }) => name).sort()).toEqual(['wanted left', 'wanted right'])
  expect(events.sort()).toEqual(
    ['ended', 'ended', 'started', 'started'].map((kind) => `${kind} both.test.js`),
  )
})
