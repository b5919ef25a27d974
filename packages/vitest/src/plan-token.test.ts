import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { callsBySite, decodePlan, encodePlan } from './plan-token.ts'

const firing = fc.record({
  site: fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a', '__proto__', '\ud800')),
  call: fc.integer({ min: 1 }),
})
const plans = fc.record({ seed: fc.maxSafeNat(), test: fc.maxSafeNat(), firings: fc.array(firing) })
const meaning = ({ seed, test, firings }) => [seed, test, callsBySite(firings)]

test('a plan is one shell word, and reads back the same', () => {
  const roundTrip = fc.property(plans, (plan) => {
    expect(encodePlan(plan)).toMatch(/^\w[\w-]*$/)
    expect(meaning(decodePlan(encodePlan(plan)))).toEqual(meaning(plan))
  })
  fc.assert(roundTrip, { seed: 1 })
})

test('a plan that was cut short is refused', () => {
  const cutShort = fc.property(plans, fc.nat(), (plan, at) => {
    const token = encodePlan(plan)
    expect(() => decodePlan(token.slice(0, at % token.length))).toThrow('Copy the whole plan')
  })
  fc.assert(cutShort, { seed: 1 })
})

test('a plan from the first release keeps its meaning, and one from a later format says so', () => {
  const token = 'p1_WzEsNzM3NTY5MTI2MTM4NzE1MixbInJlcGx5IGxvc3QgYWZ0ZXIgY29tbWl0IixbMV1dXQ'
  const plan = { seed: 1, test: 7375691261387152, firings: [{ site: 'reply lost after commit', call: 1 }] }
  expect(decodePlan(token)).toEqual(plan)
  expect(encodePlan(plan)).toBe(token)
  expect(() => decodePlan(token.replace('p1', 'p3'))).toThrow('newer ordeal')
  expect(() => decodePlan(token.replace('p1', 'p2'))).toThrow('Copy the whole plan')
})

test('a plan of the sweep keeps its meaning', () => {
  const token =
    'p2_Wzk0ODkwNDgwNSw5NTEyOTUxODczOTI1MjAsImNyYXNoIiwwLFsiaHR0cDogUE9TVCAvb3JkZXJzIiwxLCJyZXNldC1pbnNpZGUiLDBdXQ'
  const firings = [{ site: 'http: POST /orders', call: 1, fault: 'reset-inside', onward: false }]
  const plan = {
    seed: 948904805,
    test: 951295187392520,
    firings: [],
    io: { symptom: 'crash', isCold: false, firings },
  }
  expect(decodePlan(token)).toEqual(plan)
  expect(encodePlan(plan)).toBe(token)
})
