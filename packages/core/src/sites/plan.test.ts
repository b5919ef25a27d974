import { expect, test } from 'vitest'
import { hashSeed } from '../choice/rng.ts'
import { Decider } from './decider.ts'
import { exactPlan, furtherPlans, luck, seededPlan } from './plan.ts'

const range = (length) => Array.from({ length }, (_, index) => index + 1)

/** The calls that fire, once the plan has been through JSON. */
function fired(plan, site, own?, calls = 40) {
  const decider = new Decider(JSON.parse(JSON.stringify(plan)))
  return range(calls).filter(() => decider.next(site, own).firing)
}

// Users keep seeds in CI logs and bug reports. If this fails, fix the code and not the test.
test('a seed fires what it fired in the first release', () => {
  const seed = hashSeed(7, hashSeed(0, '', 'src/a.test.ts', 'suite > test', 0))
  const further = furtherPlans(seed, new Map(['a', 'é'].map((site) => [site, []])), true)
  const plans = [seededPlan(seed, 0.1), ...range(4).map(() => further.next().value)]
  expect(plans.map((plan) => `${fired(plan, 'a')} / ${fired(plan, 'é')}`)).toMatchInlineSnapshot(`
    [
      "21,25,26 / 18,19,30,31,38",
      "1 / ",
      " / 1",
      "1,2,3,5,6,7,8,9,12,13,14,15,16,18,19,20,21,23,24,27,28,30,31,32,33,34,35,37,38,39,40 / ",
      "1,2,3,4,5,6,7,8,9,10,12,14,15,16,18,19,21,22,23,24,26,27,28,29,30,31,32,33,34,35,36,37,39,40 / 1,2,4,5,7,8,9,10,11,13,14,15,16,17,18,19,20,23,24,25,26,27,28,29,31,32,33,34,35,36,37,38,39,40",
    ]
  `)
})

test.for([
  ['calls', (n) => luck(1, 'site', n)],
  ['sites', (n) => luck(1, `site ${n}`, 1)],
  ['seeds', (n) => luck(n, 'site', 1)],
  ['seeds that differ above 32 bits', (n) => luck(n * 2 ** 32, 'site', 1)],
])('luck is even, and independent between neighbouring %s', ([, draw]) => {
  const pairs = 20_000
  const cells = new Array(100).fill(0)
  for (const n of range(pairs)) cells[10 * Math.floor(10 * draw(2 * n)) + Math.floor(10 * draw(2 * n + 1))]++
  const chiSquared = cells.reduce((sum, seen) => sum + (seen - pairs / 100) ** 2 / (pairs / 100), 0)
  // With 99 degrees of freedom, chance alone leaves this range about once in a thousand.
  expect(chiSquared).toBeGreaterThan(59)
  expect(chiSquared).toBeLessThan(152)
})

test('a hash tells apart names that join to the same text', () => {
  expect(
    new Set([hashSeed(0, 'ab', 'c'), hashSeed(0, 'a', 'bc'), hashSeed(0, 'abc'), hashSeed(0, 'abc', '')])
      .size,
  ).toBe(4)
})

test('own probabilities and sites met late mean what they meant in the first release', () => {
  const reached = new Map([
    ['a', []],
    ['b', [{ site: 'a', call: 2 }]],
    ['c', []],
  ])
  const further = furtherPlans(99, reached, true)
  const plans = [seededPlan(99, 0.2), seededPlan(99, 0), ...range(7).map(() => further.next().value)]
  const sites = [['a'], ['b', 0.6], ['c', 0], ['new']]
  expect(plans.map((plan) => sites.map(([site, own]) => fired(plan, site, own, 20)).join(' / '))).toEqual([
    '1,3,10,11,18 / 1,9,10,12,13,15,16,17,18 /  / 5,10,12,16,17,18',
    ' /  /  / ',
    '1 /  /  / ',
    '2 / 1 /  / ',
    ' /  / 1 / ',
    '4,5,6,7,8,11,12,13,15,16,17,18,19,20 /  /  / 1,2,3,4,5,7,8,9,10,11,12,13,14,15,17,18,20',
    ' /  /  / 1,2,6,7,8,9,10,12,13,14,15,20',
    ' /  /  / 4,17',
    ' /  /  / 3,5,6,7,9,10,11,12,13,14,16,17,18,19,20',
  ])
})

test('an onward firing covers every later call, and is listed once', () => {
  const onward = { site: 'a', call: 3, fault: 'close', onward: true }
  const single = { site: 'a', call: 4, fault: 'reset' }
  const decider = new Decider(exactPlan([onward, single]))
  expect(range(5).map(() => decider.next('a').firing?.fault)).toEqual([
    undefined,
    undefined,
    'close',
    'reset',
    'close',
  ])
  expect(decider.fired).toEqual([onward, single])
})

test.for([
  [false, [2]],
  [true, [1]],
])('an exact plan with yieldsToTest %s fires a forced site at %j', ([yieldsToTest, calls]) => {
  const decider = new Decider({ ...exactPlan([{ site: 'a', call: 2 }]), yieldsToTest })
  decider.force('a', [1])
  expect(range(3).filter(() => decider.next('a').firing)).toEqual(calls)
})
