import { expect, test } from 'vitest'
import { reportMarkdown } from '../report/markdown.ts'
import { reportOf } from '../report/report-files.ts'
import { recordResult } from './record-result.ts'

const facts = { id: 'fnd_1', strength: 'evidence', message: 'it broke', place: 'src/a.ts:3' }
const through = { test: { title: 'saves', file: 'a.test.ts', project: '' }, otherTests: 0, symptom: 'crash' }
const write = (call, fault) => ({ site: 'fs: write a.txt', call, fault })
const trace = {
  ...{ kind: 'property', name: 'sorted', seed: 1, events: [] },
  failure: { kind: 'rule', name: 'sorted', message: 'It returned false.' },
  steps: [
    { type: 'setup', args: [] },
    { type: 'rule', name: 'sorted', args: ['a  a'], fired: [] },
  ],
}

function linesOf(record) {
  const result = recordResult('.', { failure: { ...facts, ...record } }, (id) => `ordeal replay ${id}`)
  return reportMarkdown(reportOf([{ title: 'Saved', results: [result] }]))
    .split('\n')
    .map((line) => line.trim())
}

test.for([
  [
    { kind: 'test', ...through, faults: [{ site: 'stale', call: 2 }] },
    'when a fault fires at  stale (call 2)',
  ],
  [{ kind: 'io', ...through, faults: [], timeline: [write(1, 'EIO')] }, '1. fs: write a.txt  // fault: EIO'],
  [
    { kind: 'io', ...through, faults: [], timeline: [{ ...write(1), flow: 2, isReply: true }] },
    '1. flow 1: the reply to fs: write a.txt',
  ],
  [{ kind: 'suite', suite: { module: 'a.ts' }, trace }, "Counterexample  'a  a'"],
  [{ kind: 'scan', target: 'first', call: 'first([])' }, 'Counterexample  first([])'],
  [
    {
      kind: 'diff',
      target: 'f',
      call: 'f(0)',
      sides: [
        { label: 'old', does: 'returns 1' },
        { label: 'new', does: 'returns 2' },
      ],
    },
    'new   returns 2',
  ],
])('a report has the smallest case and the command of a saved failure: %#', ([record, line]) => {
  expect(linesOf(record)).toEqual(expect.arrayContaining([line, 'ordeal replay fnd_1']))
})

test('a long timeline keeps its fault', () => {
  const timeline = Array.from({ length: 200 }, (_, at) => write(at + 1, at === 99 ? 'EIO' : undefined))
  const shown = linesOf({ kind: 'io', ...through, faults: [], timeline }).filter((line) =>
    /^(\d+\.|…)/.test(line),
  )
  expect([shown.length, shown[0], shown[11], shown.at(-1)]).toEqual([
    23,
    '…',
    '100. fs: write a.txt  // fault: EIO',
    '…',
  ])
})
