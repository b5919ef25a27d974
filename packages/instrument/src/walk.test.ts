import { expect, test } from 'vitest'
import { parse } from './parse.ts'
import { walk } from './walk.ts'

test('walks a generated sum that is nested too deep for a recursive walker', () => {
  const terms = 8000
  let seen = 0
  walk(parse(Array(terms).fill('a').join('+'), 'sum.js'), {
    enter({ node }) {
      if (node.type === 'Identifier') seen++
    },
  })
  expect(seen).toBe(terms)
})
