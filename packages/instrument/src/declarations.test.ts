import { expect, test } from 'vitest'
import { declarationLine, exportsModel, modelLine } from './declarations.ts'

const CODE = `function helper() { const slug = 1; return slug }
// function slug, and 'cart', in a comment
export function slug(text: string): string
export function slug(text: unknown) { return text }
export class Cart {
  size = 0
  add() {}
}
const inner = () => {}
export { inner as outer }
export default function () {}
const label = 'cart'
chaosTest(machine('cart').setup(() => ({})))
defineProperties({ properties: [{ label: 'sorted',
  id: 'sorted' }] })`

test.for([
  ['slug', 4],
  ['Cart', 5],
  ['Cart.add', 7],
  ['Cart.inherited', 5],
  ['outer', 9],
  ['default', 11],
  ['missing', undefined],
])('%s is declared on line %s', ([name, line]) => {
  expect(declarationLine(CODE, 'a.ts', name)).toBe(line)
})

test("a model's line is that of its call or id, and not of the same text elsewhere", () => {
  expect(['cart', 'sorted', 'other'].map((name) => modelLine(CODE, 'a.ts', name))).toEqual([
    13,
    15,
    undefined,
  ])
})

test.for([
  [`const m = machine('m').setup(f).rule('a', f)\nexport { m }`, true],
  [`const base = machine('m').setup(f)\nexport default base.rule('a', f)`, true],
  [`export const race =\n  simulation('race', f)`, true],
  [`export const make = () => machine('m')`, false],
  [`const m = machine('m')\nexport const n = n.next()`, false],
])('whether %j exports a model: %s', ([code, expected]) => {
  expect(exportsModel(code, 'a.ts')).toBe(expected)
})
