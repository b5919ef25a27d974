import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { array, assert, constantFrom, property, string } from 'fast-check'
import { expect, test, vi } from 'vitest'
import { scratch } from '../fixtures/scratch.ts'
import { apiError, message, useMockApi } from '../llm/fixtures/mock-api.ts'
import { fromCsv, marked, toCsv, unmarked } from './csv.ts'
import { scoreReports } from './score.ts'
import { readSheet } from './score-sheet.ts'

const points = (each) => message(JSON.stringify({ reasoning: 'So.', claim: each, input: each, harm: each }))
const titleIn = (body) => /# (\w+)/.exec(body.messages[0].content[0].text)[1]

function results() {
  const reports = ['initial', 'again', 'wrong'].map((name) => [`words/bug_reports/${name}.md`, `# ${name}`])
  const dir = scratch({
    ...Object.fromEntries(reports),
    'words/call_mappings.jsonl': readFileSync(
      new URL('../reports/fixtures/call_mappings.jsonl', import.meta.url),
    ),
    'bug_reports/loose.md': '# loose',
  })
  const csvPath = join(dir, 'scores.csv')
  const plan = { dir, csvPath, llm: {}, workers: 1, signal: new AbortController().signal, onRow() {} }
  const sheet = () => readSheet(csvPath).map((row) => `${row.title} ${row.verification} ${row.model_score}`)
  return { dir, csvPath, sheet, score: (more) => scoreReports({ ...plan, ...more }) }
}

test('each cause is scored once, and an unverified report is last whatever its score', async () => {
  const { requests } = await useMockApi((body) => points({ initial: 1, loose: 3, wrong: 5 }[titleIn(body)]))
  const { score, sheet } = results()
  const { rows } = await score({ workers: 3 })
  expect(sheet()).toEqual(['initial verified 3', 'loose not run 9', 'wrong unverified 15'])
  expect(rows[0].also).toBe('words/bug_reports/again.md')
  expect(requests).toHaveLength(3)
  expect(requests[0].body.output_config.format.type).toBe('json_schema')
})

test('a run that is stopped keeps its rows, and later ones ask only for what is missing, changed or to retry', async () => {
  const { requests } = await useMockApi((_, index) => points(index === 1 ? 9 : 2))
  const { dir, score, sheet } = results()
  const controller = new AbortController()
  expect(await score({ signal: controller.signal, onRow: () => controller.abort() })).toMatchObject({
    left: 2,
  })
  expect((await score()).rows.at(-1).error).toContain('does not follow the rubric')
  expect(await score()).toMatchObject({ asked: 0 })
  writeFileSync(join(dir, 'bug_reports/loose.md'), '# edited')
  await score({ retriesFailures: true })
  expect(requests.map(({ body }) => titleIn(body))).toEqual(['initial', 'wrong', 'loose', 'wrong', 'edited'])
  expect(sheet()).toEqual(['initial verified 6', 'edited not run 6', 'wrong unverified 6'])
})

test("a wrong key stops at once, and neither no key nor someone's own file gets a request", async () => {
  const { requests } = await useMockApi(() => apiError(401, 'authentication_error', 'invalid'))
  const { score, csvPath } = results()
  await expect(score()).rejects.toThrow('Check ANTHROPIC_API_KEY')
  writeFileSync(csvPath, 'my,own\n')
  await expect(score()).rejects.toThrow('Name another file')
  expect(readFileSync(csvPath, 'utf8')).toBe('my,own\n')
  vi.stubEnv('ANTHROPIC_API_KEY', '')
  await expect(results().score()).rejects.toThrow('Scoring needs a model')
  expect(requests).toHaveLength(1)
})

test('a sheet of version 1 opens', () => {
  expect(readSheet(fileURLToPath(new URL('fixtures/scores.csv', import.meta.url)))).toMatchObject([
    { report: '@a+b/bug_reports/one.md', title: 'Says "no"', model_score: '12' },
  ])
})

test.for([',', ';', '\t'])(
  'a sheet saved with %j, and rearranged, keeps its scores and all that the user added',
  async (delimiter) => {
    const { requests } = await useMockApi(() => points(2))
    const { csvPath, score, sheet } = results()
    const { rows } = await score()
    const edited = [
      ['Triage'],
      ['Owner', 'Digest', 'Model Score', 'report'],
      ['-ann', rows[0].digest, '7.0', rows[0].report],
      ['', '', '', ''],
      [],
      ['bo', rows[1].digest, '', rows[1].report],
      ['', rows[2].digest, ' 6.0E+00 ', rows[2].report],
      ['Total', '', '13'],
    ]
    writeFileSync(csvPath, edited.map((row) => row.join(delimiter)).join('\n'))
    await score()
    expect(requests.slice(3).map(({ body }) => titleIn(body))).toEqual(['loose'])
    expect(sheet()).toEqual(['initial verified 7', 'loose not run 6', 'wrong unverified 6'])
    const saved = fromCsv(readFileSync(csvPath, 'utf8').slice(1), delimiter)
    expect(saved.map(({ cells }) => cells[0])).toEqual(['Triage', 'Owner', '-ann', 'bo', '', 'Total'])
  },
)

test.for([
  ['a.md,n/a,sha256:0,1', ':2: model_score must be a number from 0 to 15, not "n/a"'],
  ['a.md,16,sha256:0,1', 'not "16"'],
  ['a.md,3,sha256:0,2', ':2: a newer ordeal wrote this'],
  ['a.md,3,sha256:0,1,note', 'more cells than the header'],
  ['a.md,3,sha256:0,1\na.md,4,sha256:0,1', ':3: a.md has two rows'],
  ['a.md,3,"sha256:0', 'is not valid CSV'],
])('the row %j is refused with its cause', ([row, cause]) => {
  const dir = scratch({ 'scores.csv': `report,model_score,digest,schema_version\n${row}` })
  expect(() => readSheet(join(dir, 'scores.csv'))).toThrow(cause)
})

test("two runs on one sheet keep each other's rows", async () => {
  await useMockApi(() => points(1))
  const { dir, score, sheet } = results()
  const other = scratch({ 'bug_reports/other.md': '# other' })
  await Promise.all([dir, other].map((each) => score({ dir: each })))
  expect(sheet()).toHaveLength(4)
})

test.for([
  [apiError(400, 'invalid_request_error', 'Your credit balance is too low to access the API.'), 'Add credit'],
  [apiError(429, 'rate_limit_error', 'Wait', { 'retry-after': '3000' }), 'a wait of 3000 s'],
])('what would fail every report stops the run, and marks none (%#)', async ([reply, reason]) => {
  const { requests } = await useMockApi(() => reply)
  const { score, sheet } = results()
  await expect(score()).rejects.toThrow(reason)
  expect([requests.length, sheet()]).toEqual([1, []])
})

test('any cells come back from CSV, and none starts as a formula does', () => {
  const cell = string({ unit: constantFrom(...'=+-@\'",\t\r\n a') })
  const holds = (rows) => {
    const text = toCsv(
      rows.map((row) => ['a', ...row.map(marked)]),
      ',',
    ).slice(1)
    expect(fromCsv(text, ',').map(({ cells }) => cells.slice(1).map(unmarked))).toEqual(rows)
    for (const [, inner] of text.matchAll(/"((?:[^"]|"")*)"/g))
      expect(inner).not.toMatch(/^\s*[=+@-]|^[\t\r]/)
  }
  assert(property(array(array(cell, { minLength: 1 })), holds), { seed: 1 })
})
