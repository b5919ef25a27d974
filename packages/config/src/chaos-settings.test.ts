import * as v from 'valibot'
import { expect, test } from 'vitest'
import { fileSchema, findConfig, resolveChaos } from './index.ts'

const defaults = findConfig(import.meta.dirname)
const config = { ...defaults, chaos: { ...defaults.chaos, seed: 1, runs: 2, buggify_prob: 0.3 } }

test('a variable beats an option, which beats the file', () => {
  const env = { ORDEAL_SEED: '0', ORDEAL_CHAOS: '0', ORDEAL_RUNS: '' }
  expect(resolveChaos({ env, options: { chaos: true, seed: 5, runs: 6 }, config })).toEqual({
    chaos: false,
    seed: 0,
    runs: 6,
    buggifyProb: 0.3,
    plan: undefined,
    include: [],
    onEscape: 'fail',
    failOnUnmet: true,
    io: { enabled: false, boundaries: ['net', 'fetch', 'fs', 'process'], hosts: [], expected: [] },
  })
})

test('a plan implies chaos, and no seed is made up', () => {
  const settings = resolveChaos({ env: { ORDEAL_PLAN: 'p' }, config: defaults })
  expect(settings).toMatchObject({ chaos: true, plan: 'p', seed: undefined })
})

test.for([
  [{ ORDEAL_SEED: 'abc' }, {}, 'ORDEAL_SEED must be a whole number from 0 to 9007199254740991, not "abc".'],
  [{ ORDEAL_SEED: '9007199254740993' }, {}, 'not "9007199254740993".'],
  [{ ORDEAL_BUGGIFY_PROB: '0,5' }, {}, 'ORDEAL_BUGGIFY_PROB must be a number from 0 to 1, not "0,5".'],
  [{ ORDEAL_CHAOS: 'maybe' }, {}, 'ORDEAL_CHAOS must be 1 or 0'],
  [
    {},
    { buggify_prob: 1 },
    'ordeal() options: buggify_prob is not a known option. Did you mean buggifyProb?',
  ],
  [{}, { runs: 1.5 }, 'ordeal() options: runs must be a whole number'],
])('refuses %j %j', ([env, options, message]) => {
  expect(() => resolveChaos({ env, options, config })).toThrow(message)
})

const withIo = (io: object) => ({ ...defaults, ...v.parse(fileSchema('.'), { io }), scan: [] })

test.for([
  [{ ORDEAL_IO: '1' }, {}, false, [true, true]],
  [{}, { io: true }, false, [true, true]],
  [{}, {}, true, [false, false]],
  [{ ORDEAL_CHAOS: '1' }, {}, true, [true, true]],
  [{ ORDEAL_CHAOS: '1' }, {}, false, [true, false]],
  [{ ORDEAL_CHAOS: '1' }, { io: false }, true, [true, false]],
  [{ ORDEAL_CHAOS: '1', ORDEAL_IO: '0' }, { io: true }, true, [true, false]],
  [{ ORDEAL_CHAOS: '0' }, { io: true }, true, [false, false]],
  [{ ORDEAL_IO: '0' }, {}, true, [false, false]],
] as const)('%j, %j and [io] enabled = %j give chaos and sweep %j', ([env, options, enabled, expected]) => {
  const { chaos, io } = resolveChaos({ env, options, config: withIo({ enabled }) })
  expect([chaos, io.enabled]).toEqual(expected)
})

test('the keys of [io] reach the settings', () => {
  const keys = { include: ['**'], boundaries: ['fs'], expected: ['fnd_3c1f09a2be'] }
  const config = withIo({ ...keys, hosts: ['DB.test', 'fd00::1'], max_tries: 3, max_time: 1.5 })
  expect(resolveChaos({ env: {}, config }).io).toEqual({
    ...keys,
    enabled: false,
    hosts: ['db.test', 'fd00::1'],
    maxTries: 3,
    maxTimeMs: 1500,
  })
})

test.for([
  [{ hosts: ['db.test:5432'] }, 'with no scheme, port, path or wildcard'],
  [{ boundaries: ['fetc'] }, 'Did you mean "fetch"?'],
  [{ boundaries: [] }, 'nothing would be swept'],
  [{ expected: ['crash'] }, 'must be the id of a finding'],
  [{ max_tries: 0 }, 'must be a whole number from 1'],
] as const)('[io] refuses %j', ([io, message]) => {
  expect(() => withIo(io)).toThrow(message)
})
