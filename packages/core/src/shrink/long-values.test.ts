import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { explore } from '../explore/explore.ts'
import { propertyModel } from '../machine/machine.ts'
import { search } from '../search/search.ts'
import { show } from '../text/show.ts'
import { formatTrace } from '../trace/describe.ts'
import { traceFromText, traceToText } from '../trace/trace-text.ts'

const long = fc.array(fc.nat(1000), { minLength: 3000, maxLength: 3000 })

test('the one item that matters in a long list is found in few tries, and is printed', async () => {
  const subject = {
    run(choices) {
      choices.step()
      const list = choices.draw(long)
      return list.includes(1000) ? { key: 'fails', list } : undefined
    },
  }
  const [{ failure, isPartlyShrunk }] = (await search(subject, { seed: 1, runs: 50, maxShrinkTries: 80 }))
    .failures
  expect(failure.list.filter(Boolean)).toEqual([1000])
  expect(show(failure.list)).toMatch(/^\[.{0,60}1000.{0,60}\]$/)
  expect(isPartlyShrunk).toBe(true)
})

test('a trace says that shrinking ran out of time, also once it is saved, and only if it did', async () => {
  const { trace } = (await explore(propertyModel('small', [fc.nat()], (n) => n < 9))).failures[0]
  expect(formatTrace(trace)).not.toContain('ran out of time')
  const saved = traceFromText(traceToText({ ...trace, partlyShrunk: true }), 'a.json')
  expect(formatTrace(saved)).toContain('Shrinking ran out of time')
})

test.each([
  [[...Array(5000).fill(0), 7, ...Array(30).fill('a')]],
  [{ text: `x${'ab'.repeat(2000)}\n"`, rows: Array(900).fill({ at: [1, null] }) }],
  ['😀'.repeat(1500)],
])('a folded value is source for the same value', (value) => {
  expect(show(value).length).toBeLessThan(120)
  expect(new Function(`return ${show(value)}`)()).toEqual(value)
})
