import { expect, test } from 'vitest'
import { pumpFor } from './pumps.ts'

test.each([
  [/^(a+)+$/, /^a{60}./s],
  [/(?:\W|\s)+(\w)/, /^ {60}/],
  [/^id=(\d+,?)*;/, /^id=0{60}/],
])('%s is pumped by a run that it can divide in many ways', (pattern, text) => {
  expect(pumpFor(pattern)).toMatch(text)
})

test('a pattern that can divide a run in only one way has no such text', () => {
  expect(pumpFor(/^(\d+,)*\d+$/)).toBeUndefined()
})
