import { expect, test } from 'vitest'
import { checked } from './checked.ts'

const FIELDS = { list: 'array', run: 'function', state: 'object', filter: 'declared' } as const
const OWNER = { list: [], run() {}, state: {}, filter: undefined }

test('an owner with every field is given back', () => {
  expect(checked(OWNER, 'vitest', FIELDS)).toBe(OWNER)
})

test.for([
  [undefined, 'vitest.list'],
  [{ ...OWNER, list: new Set() }, 'vitest.list'],
  [{ ...OWNER, state: null }, 'vitest.state'],
  [{ list: [], run() {}, state: {} }, 'vitest.filter'],
] as const)('%j is refused by the name %s', ([owner, name]) => {
  expect(() => checked(owner, 'vitest', FIELDS)).toThrow(`has changed ${name}.`)
})
