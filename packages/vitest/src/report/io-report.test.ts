import { PLAIN_OUTCOMES } from '@ordeal/failures'
import { expect, test } from 'vitest'
import { mergeIo, renderIo } from './io-report.ts'

const colors = { bold: String, dim: String }
const site = (operation, outcomes) => ({ place: 'a.ts:1', boundary: 'fs', operation, outcomes, evidence: 0 })
const mapOf = (...sites) =>
  renderIo({ ...mergeIo([]), sites }, colors)
    .trimEnd()
    .split('\n')
    .slice(1)

test('the map says what its rows are, and explains only the outcomes that it shows', () => {
  expect(mapOf(site('fs: open a', { survived: 9 }), site('fs: read a', { reported: 3 }))).toEqual([
    '  Each place that does I/O, its operations, and how the faults there ended:',
    '  a.ts:1  fs: open a (+1 more)  9 survived, 3 reported',
    '    survived: the test still passed',
    '    reported: the error came back to the caller',
  ])
})

test.for(PLAIN_OUTCOMES)('the legend explains "%s"', (outcome) => {
  expect(mapOf(site('fs: open a', { [outcome]: 1 })).at(-1)).toMatch(new RegExp(`^ +${outcome}: (the|a) `))
})
