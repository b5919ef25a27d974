import { expect, test } from 'vitest'
import { judgeRerun } from './judge-rerun.ts'
import { whyRefused } from './vet-rerun.ts'

const firing = { site: 'retry', call: 1 }
const plan = { seed: 1, test: 1, firings: [firing] }
const swept = { ...plan, firings: [], io: {} }
const ended = (state) => ({ tests: [{ title: 'pays', state, message: 'twice\nReplay: x\n' }], fired: [] })

test.each([
  ['reproduced', plan, { ...ended('failed'), planned: { failure: 'twice', fired: [firing] } }],
  ['fixed', plan, { ...ended('passed'), planned: { fired: [firing] } }],
  ['inconclusive', plan, { ...ended('passed'), planned: { fired: [] } }],
  ['inconclusive', plan, ended('skipped')],
  ['stale', plan, ended('passed')],
  ['stale', plan, { tests: [], fired: [], error: 'Cannot find module' }],
  ['reproduced', undefined, ended('failed')],
  ['fixed', undefined, { ...ended('passed'), fired: ['retry'] }],
  ['inconclusive', undefined, ended('passed')],
  ['reproduced', swept, { ...ended('failed'), finding: 'leak' }],
  ['fixed', swept, { ...ended('passed'), sweep: { isConclusive: true } }],
  ['inconclusive', swept, { ...ended('passed'), sweep: { isConclusive: false, text: 'it moved.' } }],
  ['inconclusive', swept, ended('failed')],
])('a rerun is %s: %#', (status, plan, file) => {
  expect(judgeRerun({ files: [file], unhandled: [] }, { title: 'pays', plan, sites: ['retry'] }).status).toBe(
    status,
  )
})

const refusal = (args, cwd = '') => whyRefused(import.meta.dirname, 'rerun.test.ts', { cwd, args })

test('a saved run may have only the flags that ordeal saves, and paths near the project', () => {
  const usual = ['--config', 'vitest.e2e.config.ts', '--project=a', '--globals', '--execArgv=--expose-gc']
  expect(refusal(usual, '..')).toBeUndefined()
  for (const args of [
    ['--reporter=./a.js'],
    ['other.test.ts'],
    ['--config=../beside/a.ts'],
    ['--environment', './a.js'],
    ['--execArgv=--import=./a.js'],
    ['--mode', '--reporter=./a.js'],
  ])
    expect(refusal(args), args.join(' ')).toContain('from a saved file')
  expect(refusal([], '../beside')).toContain('outside this project')
})
