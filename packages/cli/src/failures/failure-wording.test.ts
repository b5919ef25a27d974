import { ordealCommand } from '@ordeal/project'
import { expect, test } from 'vitest'
import { searchCommand } from './failure-wording.ts'

const finding = { kind: 'scan', search: ['src/a.ts', '--target', 'first', '--seed', '7'] }

test.for([
  [undefined, 'scan src/a.ts --target first --seed 7'],
  [{ project: 'node' }, 'scan src/a.ts --target first --seed 7'],
  [
    { project: '', root: 'app', config: 'app/vitest.other.ts', mode: 'lax' },
    'vitest run src/a.ts.scan --root=app --config=vitest.other.ts --mode=lax --chaos --chaos-seed 7',
  ],
])('a finding with the origin %j is searched for under the same Vitest', ([origin, words]) => {
  expect(searchCommand({ ...finding, origin })).toBe(ordealCommand(words.split(' ')))
})
