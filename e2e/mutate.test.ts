import { readdirSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { expect, test, vi } from 'vitest'
import { createProject } from './harness/project.ts'

// With a byte-order mark and CRLF, which shift every offset.
const PRICE = `\ufeffimport { always, buggify } from 'ordeal'

const isBulk = (count: number) => count >= 137

export function free(count: number): number {
  always(count !== 123456, 'count is sane')
  return isBulk(count) ? 1 : 0
}

export const larger = (a: number, b: number): number => (a > b ? a : b)

export function save(log: string[], line: string): void {
  if (buggify('disk is full')) return
  log.push(line)
}

export const later = (delay: number): number => new Date().getUTCFullYear() + delay

export class Ledger {
  number(lines: number[]): void {
    lines.push(lines.length + 1)
  }
}
`.replaceAll('\n', '\r\n')

const TESTS = `
import { describe } from 'ordeal/test'
import { expect, test } from 'vitest'
import { free, larger } from './prïce (v2).js'
test('free', () => expect(free(3)).toBe(0))
describe.chaos('only under chaos', () => {
  test('larger', () => expect([larger(1, 2), larger(2, 1)]).toEqual([2, 2]))
})
`
const FILE = 'src/prïce (v2).ts'
const files = { [FILE]: PRICE, 'src/price.test.ts': TESTS }
const leftovers = (project) => readdirSync(project.root).filter((name) => name.includes('stryker'))

test('scores the tests under chaos, and writes proven tests for the survivors', async () => {
  const project = createProject(files)
  const flags = ['--generate-stubs', 'src/gaps.test.ts', '--equivalence-samples', '400', '--threshold', '0.9']
  const run = await project.ordeal([
    'mutate',
    FILE,
    '--preset',
    'essential',
    ...flags,
    '--html',
    'm.html',
    '--json',
  ])
  const { summary, findings, artifacts, raw_details: details } = JSON.parse(run.stdout)
  expect(
    findings.map((one) => [one.line, one.original, one.replacement, one.verdict, one.witness?.call]),
  ).toEqual([
    [3, 'count >= 137', 'false', 'closed', expect.stringMatching(/^free\(\d{3}\)/)],
    [3, 'count >= 137', 'count > 137', 'closed', 'free(137)'],
    [10, 'a > b', 'a >= b', 'possibly_equivalent', undefined],
    [
      17,
      'new Date().getUTCFullYear() + delay',
      'new Date().getUTCFullYear() - delay',
      'differs',
      expect.stringMatching(/^later/),
    ],
    [21, 'lines.length + 1', 'lines.length - 1', 'closed', 'new Ledger().number([])'],
  ])
  expect(findings[2].inputs).toBeGreaterThan(100)
  expect(findings[3].reason).toBe('later reads the clock')
  expect(summary).toBe('Score: 5/10 (50%)')
  expect(details.score_without_equivalent).toEqual({ caught: 5, total: 9 })
  expect(details.score_with_new_tests).toEqual({ caught: 8, total: 10 })
  expect(run.code).toBe(1)
  expect(artifacts.map(({ path }) => path)).toEqual(['src/gaps.test.ts', 'm.html'])
  expect(project.read('m.html')).toContain('<mutation-test-report-app')
  const written = project.read('src/gaps.test.ts')
  expect(written).toContain('expect(free(137)).toBe(1)')
  expect(written).toContain('expect(argument).toEqual([1])')
  expect(written).not.toContain('@ts-ignore')
  expect(written).toContain('// REVIEW')
  expect(project.read(FILE)).toBe(PRICE)
  expect(leftovers(project)).toEqual([])
})

test('mutates one function, and leaves alone what only chaos runs', async () => {
  const project = createProject(files)
  const flags = ['--preset', 'thorough', '--no-filter', '--threshold', '0']
  const { stdout, code } = await project.ordeal(['mutate', `${FILE}:save`, ...flags])
  expect(stdout).toContain(`GAP    ${FILE}:12:57 [BlockStatement]`)
  expect(stdout).toContain('Fix: Assert an effect of this block')
  expect(stdout).not.toContain(':13:')
  expect(stdout).toMatch(/Threshold: 0% — PASS\n\nScore: 0\/[12] \(0%\)\n$/)
  expect(code).toBe(0)
})

test('gives no score if a test fails beforehand, or none runs', async () => {
  const project = createProject({ ...files, 'src/price.test.ts': TESTS.replace('toBe(0)', 'toBe(5)') })
  const failing = await project.ordeal(['mutate', FILE, '-w', '1'])
  expect(failing.stderr).toMatch(/The tests fail before anything is mutated[\s\S]*expected \+0 to be 5/)
  const none = await project.ordeal(['mutate', FILE, '-w', '1', '--test-filter', 'no such name'])
  expect(none.stderr).toContain('No test ran')
  expect([failing.code, none.code, failing.stdout + none.stdout]).toEqual([2, 2, ''])
})

test('leaves the project as it was after Ctrl-C', async () => {
  const project = createProject(files)
  const { child, done } = project.startOrdeal(['mutate', FILE])
  await vi.waitUntil(() => leftovers(project).length > 0, { timeout: 60_000 })
  child.kill('SIGINT')
  const { stdout, code } = await done
  expect([code, stdout]).toEqual([2, expect.stringContaining('so there is no score')])
  expect([project.read(FILE), leftovers(project)]).toEqual([PRICE, []])
})

test('a mutant that fails a file outside its tests is caught', async () => {
  const project = createProject({
    'src/rules.ts': `export const isName = (name: string) => name.length > 0
      export const isClosed = (open: number) => open === 0`,
    'src/rules.test.ts': `import { afterAll, describe, expect, test } from 'vitest'
      import { isClosed, isName } from './rules.ts'
      expect([isName('a'), isName('')]).toEqual([true, false])
      describe('pool', () => {
        afterAll(() => expect([isClosed(0), isClosed(1)]).toEqual([true, false]))
        test('opens', () => {})
      })`,
  })
  const { stdout } = await project.ordeal([
    'mutate',
    'src/rules.ts',
    '--preset',
    'essential',
    '--no-filter',
    '-w',
    '1',
  ])
  expect(stdout).toMatch(/Score: (\d+)\/\1 \(100%\)/)
})

test("a killed run's copy is removed, and Vitest runs no test in one that remains", async () => {
  const remains = '.stryker-tmp-other'
  const project = createProject({ ...files, [`${remains}/sandbox-1/copy.test.ts`]: 'throw new Error()' })
  const { child } = project.startOrdeal(['mutate', FILE, '-w', '1'])
  const copies = () =>
    globSync('.stryker-tmp-*/sandbox-*/src/price.test.ts', { cwd: project.root, dot: true })
  await vi.waitUntil(() => copies().length > 0, 60_000)
  expect(project.exists(copies()[0].replace('src/price.test.ts', remains))).toBe(false)
  child.kill('SIGKILL')
  await vi.waitFor(() => expect(leftovers(project)).toEqual([remains]), 30_000)
  expect((await project.stockVitest(['list', '--filesOnly'])).stdout.trim()).toBe('src/price.test.ts')
})

test.each([
  [[`${FILE}:fre`], 'no function named fre. Did you mean'],
  [[FILE, '--threshold', '80'], 'a number from 0 to 1'],
  [[FILE, '--generate-stubs', 'src/price.test.ts'], 'src/price.test.ts exists'],
  [[FILE, '--generate-stubs', 'tests', '--no-filter'], 'Leave one of them out'],
  [[FILE, '--html', 'package.json'], 'is not a Stryker report'],
])('refuses %j', async (args, words) => {
  const { code, stderr } = await createProject(files).ordeal(['mutate', ...args])
  expect([code, stderr]).toEqual([2, expect.stringContaining(words)])
})
