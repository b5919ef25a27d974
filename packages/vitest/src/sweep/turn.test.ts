import { realNowMs } from '@ordeal/io'
import { expect, test, vi } from 'vitest'
import { shareOf } from './turn.ts'
import { chooserOf } from './worker/chooser.ts'

const plan = (key, faults) => ({ key, firings: Array(faults).fill({ site: 'a', call: 1, fault: 'close' }) })
const turn = (leftMs) => ({
  endMs: realNowMs() + leftMs,
  isFrugal: true,
  isNew: ({ key }) => key.startsWith('new'),
  isCancelled: () => false,
})

test('single faults come before pairs, and new sites before known ones', () => {
  const choose = shareOf(turn(1e9), 1, () => {})
  const waiting = [plan('known pair', 2), plan('new pair', 2), plan('known', 1), plan('new', 1)]
  const order = [...waiting].map(() => waiting.splice(waiting.indexOf(choose(waiting)), 1)[0].key)
  expect(order).toEqual(['new', 'known', 'new pair', 'known pair'])
})

test('where many tests are left, one gets time only for what is new', () => {
  const onEnd = vi.fn()
  const choose = shareOf(turn(1e9), Infinity, onEnd)
  expect(choose([plan('new', 1)])).toBeDefined()
  expect(choose([plan('new pair', 2)])).toBeUndefined()
  expect(onEnd).toHaveBeenCalledOnce()
})

test.for([
  ['close', 21],
  ['ENOSPC', 98],
])('%s from the third call on strikes %i of 100 calls', ([fault, count]) => {
  const chooser = chooserOf([{ site: 'a', call: 3, fault, onward: true }])
  expect(Array.from({ length: 100 }, () => chooser.next('a')).filter((each) => each.fault)).toHaveLength(
    count,
  )
})
