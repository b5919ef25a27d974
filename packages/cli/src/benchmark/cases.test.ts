import { expect, test } from 'vitest'
import { judgeCase } from './cases.ts'
import { median } from './timed-command.ts'

const measured = (score) => ({ seconds: [2], median: 2, phases: {}, score })

test.each([
  [{ max_seconds: 2 }, undefined, undefined, undefined],
  [{ max_seconds: 1.9 }, undefined, undefined, 'max_seconds'],
  [{ min_score: 0.8 }, 0.8, undefined, undefined],
  [{ min_score: 0.8 }, 0.79, undefined, 'min_score'],
  [{ min_score: 0.8 }, undefined, undefined, 'has a budget for its mutation score, but gave no score'],
  [{ max_score_gap: 0.1 }, 0.7, 0.8, undefined],
  [{ max_score_gap: 0.1 }, 0.9, 0.5, undefined],
  [{ max_score_gap: 0.1 }, 0.69, 0.8, 'max_score_gap'],
])('%j with the scores %s and %s breaches: %s', (budget, score, compared, breach) => {
  expect(judgeCase({ name: 'a', ...budget }, measured(score), measured(compared))).toMatchObject({
    passed: !breach,
    breaches: breach ? [expect.stringContaining(breach)] : [],
  })
})

test('a case that could not be run does not pass', () => {
  expect(judgeCase({ name: 'a' }, measured(1), { error: 'no' })).toMatchObject({ passed: false, error: 'no' })
})

test('the median of an even count lies between the middle two', () => {
  expect([median([10, 9, 1]), median([10, 9, 1, 2])]).toEqual([9, 5.5])
})
