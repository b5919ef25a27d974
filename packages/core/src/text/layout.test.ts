import { expect, test } from 'vitest'
import { layOutFailure } from './layout.ts'

const parts = {
  broke: 'It broke.',
  smallestCase: ['add(1)', 'add(2)'],
  place: 'src/a\nb.ts:3',
  sections: [
    ['Shrink path', []],
    ['Test', ['one', '', 'two']],
  ],
  notes: ['It is saved.'],
  search: 'find',
  replay: 'again',
}
const smallest = '  add(1)\n  add(2)\n  at src/a\\u000ab.ts:3'

test.for([
  [
    'page',
    `It broke.\n\n${smallest}\n\nTest:\n  one\n\n  two\n\nIt is saved.\nSearch again: find\nReplay: again`,
  ],
  [
    'paragraph',
    `It broke.\n${smallest}\nTest:\n  one\n\n  two\nIt is saved.\nSearch again: find\nReplay: again`,
  ],
  [
    'entry',
    `It broke.\n${smallest}\n  Test:\n    one\n\n    two\n  It is saved.\n  Search again: find\n  Replay: again`,
  ],
])('a %s says what broke, the case, the place and last the replay', ([layout, text]) => {
  expect(layOutFailure(parts, layout)).toBe(text)
  expect(layOutFailure({ broke: 'It broke.', smallestCase: [] }, layout)).toBe('It broke.')
})
