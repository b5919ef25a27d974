import { expect, test } from 'vitest'
import { seedsAnswer } from './seeds-answer.ts'

const scan = {
  id: 'fnd_1',
  kind: 'scan',
  strength: 'evidence',
  message: 'f throws',
  target: 'f',
  module: 'a.ts',
  frames: [],
  search: [],
}
const damaged = { path: 'torn.json', reason: 'it is cut off' }
const empty = { dir: 'seeds', traces: [], isPruned: false, unreadable: [], others: [], othersUnreadable: [] }
const others = [{ failure: scan, path: 'fnd_1.json' }]

test.for([
  [{}, /^0 saved failures in seeds\.$/],
  [{ others }, /^1 saved failure\.$/],
  [
    { others, unreadable: [damaged], othersUnreadable: [damaged] },
    /^3 saved failures, 2 of them unreadable\.$/,
  ],
  [
    { others, isPruned: true },
    /^0 saved failures in seeds: 0 reproduced.* --prune-fixed does not check the 1 saved failure outside that folder\. To check one: .* verify <id>$/,
  ],
])('the summary counts every failure that is listed (%#)', ([listing, summary]) => {
  expect(seedsAnswer({ ...empty, ...listing }).summary).toMatch(summary)
})
