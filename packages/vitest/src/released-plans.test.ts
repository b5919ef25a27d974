import { Decider, exactPlan } from '@ordeal/core'
import { expect, test } from 'vitest'
import { decodePlan } from './plan-token.ts'

test('a token that the first release printed fires what it fired then', () => {
  const plan = decodePlan('p1_WzcsMTIzLFsiYSIsWzIsNV1dLFsiw6kiLFsxXV1d')
  const decider = new Decider(exactPlan(plan.firings))
  const fired = (site) => [1, 2, 3, 4, 5, 6].filter(() => decider.next(site).firing)
  expect([plan.seed, plan.test, fired('a'), fired('é')]).toEqual([7, 123, [2, 5], [1]])
})
