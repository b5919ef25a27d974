import { parse } from 'devalue'
import { sample } from 'fast-check'
import { expect, test } from 'vitest'
import { CallListener } from './listener.ts'
import { readUsages } from './literal-calls.ts'
import { matcherOf } from './patterns.ts'

test.each([/^v\d+\.\d+$/, /^(?=.*\d)(?<unit>[a-f]{2})\b-\d$/i, /^\$[(|)]{3}$/, /^[^\0-~]+$/, /^[^\w/]{2}$/u])(
  'strings are made to match %s',
  (pattern) => {
    for (const text of sample(matcherOf(pattern).strings, { seed: 1, numRuns: 20 }))
      expect(text).toMatch(pattern)
  },
)

test('a pattern whose matches are too long to draw is not used', () => {
  expect(matcherOf(/((([a-z]{64}){64}){64}){64}/)).toBeUndefined()
})

test('what recurs in calls is heard, and what comes from one input is not', () => {
  const listener = new CallListener()
  const { exec } = RegExp.prototype
  for (const input of ['a', 'b'])
    listener.around(() => [input.startsWith('id:'), 'x'.includes(input), input.replace(/\s+/g, '')])
  expect([listener.values(), listener.patterns(), RegExp.prototype.exec]).toEqual([['id:'], [/\s+/], exec])
})

test('arguments are taken from tests, unless the test passes them as wrong', () => {
  const usage = { calls: [], texts: [] }
  const gap = `// ${'-'.repeat(150)}`
  const lines = [
    "f('a', { n: -1 })",
    'expect(() => f(null)).toThrow()',
    '// @ts-expect-error\nf(1)',
    "describe('f', () => { for (const x of ['row']) f(x) })",
  ]
  readUsages(lines.join(`\n${gap}\n`), 'a.test.ts', new Map([['f', usage]]))
  expect([usage.calls.map((call) => parse(call)), usage.texts]).toEqual([[['a', { n: -1 }]], ['row']])
})
