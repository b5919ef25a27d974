import { expect, test } from 'vitest'
import { readBuilders } from './builders.ts'

const SUPPORT = `
export const makeShop = (rate = 1) => new Shop(rate)
export async function emptyShop() { const shop = await Shop.create(); return shop }
export const shopAt = (rate: number) => new Shop(rate)
export function closeShop(shop: Shop) { shop.close() }
export function seedShop(shop: Shop, rows: string[]) {}
export const describeShop = (shop: Shop) => String(shop)`
const TESTS = `
const local = () => new Shop(3)
test('a', () => { makeShop(); emptyShop(); emptyShop(); closeShop(local()) })
test('b', () => { new Shop(2); new Shop(2); new   Shop(2); new Other(); other.makeShop() })`

test('ways to build a class are ranked by use, and only those that a config can call have a hook', () => {
  const sources = [
    { file: 'test/support.ts', code: SUPPORT },
    { file: 'test/shop.test.ts', code: TESTS },
    { file: 'test/broken.test.ts', code: 'new Shop(' },
  ]
  const builders = readBuilders(sources, new Set(['Shop'])).get('Shop')
  expect(builders.map(({ role, code, hook, uses }) => [role, code, hook, uses])).toEqual([
    ['factory', 'new Shop(2)', undefined, 3],
    ['factory', 'emptyShop', 'test/support.ts:emptyShop', 2],
    ['factory', 'makeShop', 'test/support.ts:makeShop', 1],
    ['teardown', 'closeShop', 'test/support.ts:closeShop', 1],
    ['factory', 'local', undefined, 1],
    ['factory', 'shopAt', undefined, 0],
    ['setup', 'seedShop', undefined, 0],
  ])
  expect(builders[0].place).toBe('test/shop.test.ts:4')
})
