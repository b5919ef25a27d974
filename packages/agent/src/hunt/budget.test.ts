import { setImmediate } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Budget } from './budget.ts'

async function allowances(totalUsd, share) {
  const budget = new Budget(totalUsd)
  const given = []
  const work = async (usd) => {
    given.push(usd)
    await setImmediate()
    return usd * share
  }
  await Promise.all(Array.from({ length: 5 }, () => budget.spend(2, work)))
  return given
}

test('workers together are never allowed more than there is', async () => {
  expect(await allowances(5, 1)).toEqual([2, 2, 1])
})

test('what one worker does not spend goes to the next', async () => {
  expect(await allowances(5, 0.25)).toEqual([2, 2, 2, 2, 2])
  expect(await allowances(Infinity, 1)).toEqual([2, 2, 2, 2, 2])
})

test('room is kept for work that overruns its allowance, and grows with what is seen', async () => {
  const budget = new Budget(6, 0.25)
  const given = []
  for (let call = 0; call < 5; call++) await budget.spend(2, async (usd) => given.push(usd) && usd + 0.5)
  expect(given).toEqual([2, 2, 0.5])
})
