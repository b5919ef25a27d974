import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readSignatures } from '@ordeal/signatures'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { enterSurroundings } from '../call/surroundings.ts'
import { inverseOf } from './inverses.ts'
import { LAWS } from './laws.ts'
import { alike } from './likeness.ts'
import { mine, minePair } from './mine.ts'
import { PAIR_LAWS } from './pair-laws.ts'
import { suspicionsOf } from './suspicions.ts'

const TYPES = {
  number: '(a: number): number',
  binary: '(a: number, b: number): number',
  list: '(a: number[]): number[]',
  text: '(a: string): string',
  none: '(): void',
}
const unique = (a) => [...new Set(a)]
const identity = (a) => a

/** For each law: a type, a function that keeps it, one that breaks it, and the smallest breach. */
const CASES = {
  'declared type': ['number', identity, (a) => (a < 3 ? a : `${a}`), 'f(3)'],
  'never nullish': ['number', identity, (a) => (a < 3 ? a : null), 'f(3)'],
  'no NaN': ['number', (a) => 1 / a, (a) => a / a, 'f(0)'],
  finite: ['number', identity, (a) => 1 / (a - 2), 'f(2)'],
  'non-negative': ['number', Math.abs, (a) => 4 - a, 'f(5)'],
  'within [0, 1]': ['number', (a) => Math.sin(a) ** 2, (a) => a / 2, 'f(3)'],
  'never empty': ['list', unique, (a) => a.slice(1), 'f([0])'],
  sorted: ['list', (a) => a.sort((x, y) => x - y), (a) => a.reverse(), 'f([0,1])'],
  constant: ['number', () => 1, (a) => Math.min(a, 1), /^f\([01]\)$/],
  deterministic: ['number', identity, (a) => (a > 1 ? Math.random() : a), 'f(2)'],
  'arguments unchanged': ['list', unique, (a) => a.splice(1), 'f([0,0])'],
  injective: ['number', (a) => a * 2, (a) => Math.min(a, 7), /^f\([78]\)$/],
  'same length': ['list', (a) => a.reverse(), unique, 'f([0,0])'],
  'never longer': ['list', unique, (a) => [...a, ...a], 'f([0])'],
  'never shorter': ['list', (a) => [...a, 0], unique, 'f([0,0])'],
  'subset of input': ['list', unique, (a) => a.map((x) => x * 2), 'f([1])'],
  'superset of input': ['list', unique, (a) => a.filter(Boolean), 'f([0])'],
  idempotent: ['number', Math.round, (a) => a * 2, 'f(f(1))'],
  involution: ['list', (a) => a.reverse(), (a) => a.sort(), /^f\(f\(\[1,0\]\)\)$/],
  'monotonic increasing': ['number', Math.floor, (a) => (a > 2 ? -a : a), 'f(0)'],
  'monotonic decreasing': ['number', (a) => -a, identity, 'f(0)'],
  commutative: ['binary', (a, b) => a + b, (a, b) => a - b, /^f\((0, 1|1, 0)\)$/],
  associative: ['binary', (a, b) => a + b, (a, b) => a - b, 'f(f(0, 0), 1)'],
  linear: ['number', (a) => a * 1.8 + 32, (a) => a * a, /^f\([01]\)$/],
}

const root = mkdtempSync(join(tmpdir(), 'ordeal-laws-'))
let targets
afterAll(() => rmSync(root, { recursive: true }))
beforeAll(async () => {
  const id = join(root, 'types.ts')
  const lines = Object.entries(TYPES).map(([name, type]) => `export declare function ${name}${type}`)
  writeFileSync(id, lines.join('\n'))
  targets = (await readSignatures([{ kind: 'file', id }], root))[id].targets
}, 60_000)

const mined = (type, fn, name = 'f') => ({
  target: { ...targets.find((target) => target.name === type), name },
  prepare: () => ({ invoke: (args) => fn(...args), callee: name }),
})
const options = { seed: 1, examples: 150, fixtures: new Map() }

describe.each(LAWS)('the law $name', (law) => {
  const [type, keeps, breaks, smallest] = CASES[law.name]

  test('holds, with a count, for a function that keeps it', async () => {
    const [property] = (await mine(mined(type, keeps), [law], options)).properties
    expect(property.checked).toBeGreaterThan(20)
    expect(property).toMatchObject({ held: property.checked, counterexample: undefined })
  })

  test('gives the smallest counterexample for one that breaks it', async () => {
    const [property] = (await mine(mined(type, breaks), [law], options)).properties
    expect(property.held).toBeLessThan(property.checked)
    if (smallest instanceof RegExp) expect(property.counterexample.call).toMatch(smallest)
    else expect(property.counterexample.call).toBe(smallest)
  })
})

test('what does not apply is listed with what it needs, and never as holding', async () => {
  const { properties, notChecked } = await mine(
    mined('none', () => {}),
    LAWS,
    options,
  )
  expect(properties.map(({ name }) => name)).toEqual(['never nullish', 'deterministic'])
  expect(notChecked).toHaveLength(LAWS.length - 2)
  expect(notChecked).toContainEqual({ name: 'commutative', needs: 'two parameters of one type' })
})

test('a function that rejects every input is blocked', async () => {
  const refuse = () => {
    throw new Error('no')
  }
  const { blocked } = await mine(mined('number', refuse), LAWS, options)
  expect(blocked).toMatchObject({ kind: 'all rejected', message: 'no' })
})

test('a pair has both round trips, commuting and equivalence', async () => {
  const pair = async (f, g) => {
    const { properties } = await minePair(mined('number', f), mined('number', g, 'g'), options)
    expect(properties).toHaveLength(PAIR_LAWS.length + 1)
    return properties.filter((one) => one.held === one.checked).map(({ name }) => name)
  }
  expect(
    await pair(
      (a) => a * 3,
      (a) => a / 3,
    ),
  ).toEqual(['round trip', 'reverse round trip', 'commuting'])
  expect(
    await pair(
      (a) => a * 2,
      (a) => a + a,
    ),
  ).toEqual(['commuting', 'equivalent'])
  expect(
    await pair(
      (a) => a * 1000 + 0.5,
      (a) => Math.floor(a + 0.1) / 1000,
    ),
  ).toEqual(['round trip'])
})

describe('a scan suspects', () => {
  const suspect = async (f, g, type = 'text') => {
    const world = enterSurroundings()
    try {
      return await suspicionsOf(mined(type, f), g && mined(type, g, 'g'), world, {
        ...options,
        examples: 200,
      })
    } finally {
      world.leave()
    }
  }
  const encode = (a) => `<${a}>`

  test('a round trip that a few inputs break', async () => {
    const found = await suspect(encode, (a) => a.slice(1, -1).replaceAll('\t', ' '))
    expect(found).toMatchObject([{ law: 'round trip', call: expect.stringMatching(/^g\(f\("\\ta?"\)\)$/) }])
  })

  test('nothing of a round trip that is sound, or plainly lossy', async () => {
    expect(await suspect(encode, (a) => a.slice(1, -1))).toEqual([])
    expect(await suspect(encode, (a) => a.slice(1, -1).toLowerCase())).toEqual([])
  })

  test('a lost sign, but not of a pair that is only for counts', async () => {
    const back = (a) => (Number.isInteger(a) ? Math.abs(a - 1) : a - 1)
    expect(await suspect((a) => a + 1, back, 'number')).toMatchObject([{ call: 'g(f(-1))' }])
    expect(await suspect((a) => (a >>> 0) + 1, back, 'number')).toEqual([])
  })

  test('any one sort of input that the reader loses, but none that the format has no room for', async () => {
    expect(
      await suspect(
        (a) => a + 1,
        (a) => Math.trunc(a - 1),
        'number',
      ),
    ).toMatchObject([{ doubt: expect.stringContaining('every input but those with a fraction') }])
    expect(
      await suspect(
        (a) => Math.trunc(a) + 1,
        (a) => a - 1,
        'number',
      ),
    ).toEqual([])
    const unsigned = (a) => (Number.isInteger(a) ? Math.abs(a) : a) + 1
    expect(await suspect(unsigned, (a) => a - 1, 'number')).toEqual([])
  })

  test('nothing of a function that is idempotent only where it does nothing', async () => {
    expect(await suspect((a) => a.replaceAll('\t', '\t\t'))).toEqual([])
  })
})

test.each([
  ['encodePath', 'decodePath'],
  ['toBase64', 'fromBase64'],
  ['rgbToHex', 'hexToRgb'],
  ['stringify', 'parse'],
  ['parse', undefined],
  ['encodeHost', undefined],
])('the inverse of %s is %s', (name, inverse) => {
  const others = ['decodePath', 'fromBase64', 'hexToRgb', 'parse', 'stringify'].map((name) => ({ name }))
  expect(inverseOf({ name }, others)?.name).toBe(inverse)
})

test.each([
  [{ a: 0, b: undefined }, Object.assign(Object.create(null), { a: -0 }), true],
  [0.1 + 0.2, 0.3, true],
  [[NaN], [NaN], true],
  [new Set([1, 2]), new Set([2, 1]), true],
  [[undefined], [], false],
  [2 ** 50, 2 ** 50 + 1, false],
  ['1', 1, false],
  [new WeakMap(), new WeakMap(), undefined],
])('%o beside %o is alike: %s', (a, b, verdict) => {
  expect(alike(a, b)).toBe(verdict)
})
