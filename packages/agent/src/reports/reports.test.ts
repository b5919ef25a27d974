import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { scratch } from '../fixtures/scratch.ts'
import { huntInstructions } from '../skill/skill-text.ts'
import { readCalls } from './call-map.ts'
import { causesOf } from './causes.ts'
import { mergeReports } from './merge-reports.ts'
import { findingReport, readReport } from './report-form.ts'

test('a call map of version 1 opens', () => {
  const [call] = readCalls(fileURLToPath(new URL('fixtures', import.meta.url)))
  expect(mergeReports(call.bug_reports)).toMatchObject([
    { file: 'initial.md', also: ['again.md'] },
    { file: 'wrong.md' },
  ])
})

test('a damaged or newer call map is refused with its line', () => {
  const read = (text) => () => readCalls(scratch({ 'call_mappings.jsonl': text }))
  expect(read('\n{"schema_version":1,')).toThrow(
    'call_mappings.jsonl:2: this line is not a record that ordeal hunt wrote',
  )
  expect(read('{"schema_version":2}')).toThrow('a newer ordeal')
})

test('the form that the agent is given can be read, with any line ends', () => {
  const [, form] = /````md\n([\s\S]*?)````/.exec(huntInstructions())
  expect(readReport(form.replaceAll('\n', '\r\n'))).toEqual({
    title: expect.stringContaining('One line'),
    cause: '<file:line of the mistake>',
    reproduction: expect.stringMatching(/^import \{ expect[\s\S]*\}\)\n$/),
  })
  expect(readReport('## Reproduction\n\nNone.\n\n## Fix\n\n```ts\nfix()\n```').reproduction).toBeUndefined()
})

test("a finding's text cannot pass for the report's own", () => {
  const hostile = '```\n## Reproduction\n\n```ts\nother()\n```\n<img src=x>'
  const proof = {
    witness: hostile,
    legitimacy: '',
    impact: '',
    reproduce: '',
    failure_path: ['f (a_b.js:1:2)'],
  }
  const report = findingReport(
    { summary: '<img src=x> *f*', module: 'a', target: 'f', proof },
    `// ${hostile}`,
  )
  expect(readReport(report)).toEqual({
    title: '<img src=x> *f*',
    cause: 'f (a_b.js:1:2)',
    reproduction: `// ${hostile}\n`,
  })
  expect(report).toMatch(/^# \\<img/)
})

test('a cause is one real line, however it is spelled', () => {
  const root = scratch({ 'node_modules/a/i.js': `short\n${'minified;'.repeat(99)}` })
  const causes = (cause) => causesOf({ cause }, root, 'a')
  for (const cause of [
    'i.js:1',
    '`./i.js:1`',
    'f (node_modules/a/i.js:1:7)',
    '/x/node_modules/a/i.js:1, in f',
  ])
    expect(causes(cause)).toEqual(['a/i.js:1'])
  for (const cause of ['i.js:2', 'i.js:3', 'unknown', 'other.js:1']) expect(causes(cause)).toEqual([])
})

test('reports merge through a third, under the most trusted', () => {
  const report = (file, verified, strength, ...causes) => ({ file, verified, strength, causes })
  const merged = mergeReports([
    report('a', false, 'evidence', 'x'),
    report('b', true, 'candidate', 'x', 'y'),
    report('c', true, 'claim', 'y'),
    report('d', true, 'evidence'),
  ])
  expect(merged.map(({ file, also }) => [file, ...also].join())).toEqual(['d', 'c,b,a'])
})
