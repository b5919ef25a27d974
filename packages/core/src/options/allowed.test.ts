import { expect, test } from 'vitest'
import { FLAG, isAllowed, oneOf, PROBABILITY, whole } from './allowed.ts'

test.each([
  [whole(1, 3), [1, 3], [0, 4, 1.5, NaN, Infinity, '2', 2n, null]],
  [PROBABILITY, [0, 0.5, 1], [-0.1, 1.1, NaN, '0.5', true]],
  [oneOf(['pct', 'pos']), ['pos'], ['PCT', 'toString', ['pos']]],
  [FLAG, [true, false], [0, 'true']],
])('$wanted', (allowed, good, bad) => {
  expect([...good, ...bad].filter((value) => isAllowed(allowed, value))).toEqual(good)
})
