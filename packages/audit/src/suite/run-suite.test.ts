import { expect, test } from 'vitest'
import { problemOf } from './run-suite.ts'

const ran = (file, unhandled = []) => ({
  kind: 'ran',
  files: [{ file: 'a.test.ts', tests: [], ...file }],
  unhandled,
})
const failed = { name: 'adds', state: 'failed', message: 'off by one\nat line 2' }

test.for([
  [ran({ tests: [{ ...failed, state: 'skipped' }] }), undefined],
  [{ kind: 'broken', reason: 'It was interrupted.' }, 'It was interrupted.'],
  [ran({ error: 'no import\nat line 1', tests: [failed] }), 'a.test.ts fails: no import'],
  [ran({ tests: [failed] }, ['dropped']), 'a.test.ts > adds fails: off by one'],
  [ran({}, ['dropped\nat line 3']), 'An error was not handled: dropped'],
])('the first problem of a run, case %#', ([run, problem]) => {
  expect(problemOf(run)).toBe(problem)
})
