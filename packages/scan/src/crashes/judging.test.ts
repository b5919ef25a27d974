import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defaultScan, loadConfig } from '@ordeal/config'
import { readSignatures } from '@ordeal/signatures'
import { constant } from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { mergeFindings } from '../findings/merge.ts'
import { isStrong } from '../findings/rank.ts'
import { settle } from '../findings/settle.ts'
import { scanTarget } from '../scan-target.ts'

const TYPES = `
export declare function pick(items: number[], count: number): number
export declare function range(end: number, step: number): void
export declare function dot(left: number[], right: number[]): number
/** @param share A number between 0 and 1. */
export declare function bucket(share: number): string
export declare function isPlain(value: any): boolean
export declare function isExpired(token: any): boolean
export declare function flatten(data: any, isShort: boolean): string
export declare function fails(message: string): never
export declare function work(amount: number): number
export declare function read(text: string): unknown
export declare function ratio(a: number, b: number): number
export declare function ratio2(a: number, b: number): number
export declare function ratio3(a: number, b: number): number
export declare function ratio4(a: number, b: number): number
export declare class Shade { constructor(level: number | string); half(): number; twice(): number }
`
const root = mkdtempSync(join(tmpdir(), 'ordeal-judging-'))
let targets
let config
afterAll(() => rmSync(root, { recursive: true }))
beforeAll(async () => {
  const id = join(root, 'types.ts')
  writeFileSync(id, TYPES)
  writeFileSync(join(root, 'ordeal.toml'), '')
  targets = (await readSignatures([{ kind: 'file', id }], root))[id].targets
  config = loadConfig(join(root, 'ordeal.toml'))
}, 60_000)

/** Scans a function. `calls` are those that the project's tests make, through devalue. */
async function scan(name, fn, { examples = 200, calls = [], fixtures = new Map() } = {}) {
  const settings = { ...defaultScan(root), max_examples: examples }
  const outcome = await scanTarget({
    target: { ...targets.find((target) => target.name === name), usage: { calls, texts: [] } },
    siblings: [],
    exports: { [name.split('.')[0]]: fn },
    label: 'types.ts',
    config,
    scan: settings,
    seed: 1,
    fixtures,
    importFile: async () => ({}),
    onCall() {},
    provisional: false,
  })
  return settle(outcome, { module: 'types.ts', target: name }, settings)
}
const first = async (...args) => (await scan(...args)).findings[0]
/** What the probes of scanned code do in each pass of a loop. */
const turn = () => globalThis.__ordealEdge?.(1)
const crash = () => [][0].length

describe('an input that the type allows, and a name or a doc comment does not', () => {
  test('a crash that needs a fraction as a count is a weak candidate', async () => {
    const found = await first('pick', (_, count) => (count > 0 && count % 1 > 0 ? crash() : 0))
    expect(found.doubt).toBe('it takes a fraction for `count`')
    expect(isStrong(found)).toBe(false)
  })

  test('a crash that any count leads to is evidence, with a plain count', async () => {
    const found = await first('pick', (items) => (items.length === 0 ? crash() : 0))
    expect(found).toMatchObject({ strength: 'evidence', call: 'pick([], 1)' })
  })

  test('a negative count is meant if the tests pass one', async () => {
    const fn = (_, count) => (count === -2 ? crash() : 0)
    expect(await first('pick', fn, { examples: 800 })).toMatchObject({ strength: 'candidate' })
    expect(await first('pick', fn, { calls: ['[[1,2],[],-2]'] })).toMatchObject({ strength: 'evidence' })
  })

  test('lists that must go in pairs are doubted, and a documented range is kept to', async () => {
    const dot = (left, right) => left.reduce((sum, _, at) => sum + right[at].valueOf() * 0, 0) || 0
    expect((await first('dot', dot)).doubt).toBe('it takes lists of different lengths')
    expect(await first('bucket', (share) => ['low', 'high'][Math.round(share)].trim())).toBeUndefined()
  })

  test('a function that is declared never to return is not blocked', async () => {
    const fails = (message) => {
      throw new Error(message)
    }
    expect((await scan('fails', fails)).blocked).toBeUndefined()
  })
})

describe('a parameter of type any', () => {
  test('null is evidence against a test of types, and not against a function that expects an object', async () => {
    const isPlain = (value) => typeof value === 'object' && !value.buffer
    expect(await first('isPlain', isPlain)).toMatchObject({ strength: 'evidence', call: 'isPlain(null)' })
    expect(isStrong(await first('isExpired', (token) => token.expires < 0))).toBe(false)
  })

  test('a rare crash on values that other calls take is a strong candidate', async () => {
    const flatten = (data, isShort) => (isShort && Array.isArray(data) && data.length === 3 ? crash() : '')
    const found = await first('flatten', flatten, { examples: 800 })
    expect(found.doubt).toContain('other calls with such values succeed')
    expect(isStrong(found)).toBe(true)
  })
})

describe('a call that runs away', () => {
  const spin = (turns) => {
    for (let at = 0; at < turns; at++) turn()
    return 0
  }

  test('is evidence at a cliff, however many digits its input has', async () => {
    const read = (text) => spin(/\d{3}/.test(text) ? Infinity : 0)
    const found = await first('read', read)
    expect(found).toMatchObject({ strength: 'evidence', what: 'does not return' })
  }, 60_000)

  test('is a candidate, and no more, for a step of zero', async () => {
    const found = await first('range', (_, step) => void spin(step === 0 ? Infinity : 0))
    expect(found).toMatchObject({ strength: 'candidate', doubt: 'it takes 0 for `step`' })
    expect(isStrong(found)).toBe(true)
  }, 60_000)

  test.each([
    ['in step with', (amount) => amount * 5000],
    ['with the cube of', (amount) => amount ** 3],
    ['exponentially with', (amount) => 2 ** amount],
  ])(
    'is weak if its cost grows %s a number',
    async (rate, cost) => {
      const found = await first('work', (amount) => spin(cost(amount)), { examples: 40 })
      expect(found.doubt).toContain(`it grows ${rate} \`amount\``)
      expect(isStrong(found)).toBe(false)
    },
    60_000,
  )

  test('is sought and measured with no other value than a fixture gives', async () => {
    const seen = new Set()
    const fixtures = new Map([['text', constant('aaaaaaaa')]])
    await scan('read', (text) => void seen.add(text), { fixtures, examples: 15 })
    await scan('read', (text) => seen.add(text) && spin(3e6), { fixtures, examples: 15 })
    expect([...seen]).toEqual(['aaaaaaaa'])
  }, 60_000)

  test('is put down to the length of a text, and not to a number, if the value of its digits is idle', async () => {
    const found = await first('read', (text) => spin(2 ** (/\d+/.exec(text)?.[0].length ?? 0)))
    expect(found.what).toBe('takes time that grows exponentially with the length of `text`')
  }, 60_000)

  test('is strong if its cost grows exponentially with the length of a text', async () => {
    const found = await first('read', (text) => spin(2 ** text.length))
    expect(found.what).toBe('takes time that grows exponentially with the length of `text`')
    expect(isStrong(found)).toBe(true)
  }, 60_000)
})

describe('one cause is one finding', () => {
  test('for a number that a constructor has read from junk', async () => {
    class Shade {
      constructor(level) {
        this.level = Number(level)
      }
      half = () => this.level / 2
      twice = () => this.level * 2
    }
    const found = []
    for (const name of ['Shade.half', 'Shade.twice'])
      found.push(...(await scan(name, Shade, { examples: 15 })).findings)
    expect(new Set(found.map(({ id }) => id)).size).toBe(2)
    expect(mergeFindings(found).map((one) => [one.also.length, isStrong(one)])).toEqual([[1, false]])
  })

  test('0/0 is a strong candidate in one function, and a convention in four', async () => {
    const found = []
    for (const name of ['ratio', 'ratio2', 'ratio3', 'ratio4'])
      found.push(await first(name, (a, b) => (b === 0 ? a / b : 1), { examples: 400 }))
    expect(mergeFindings(found.slice(0, 3)).map(isStrong)).toEqual([true, true, true])
    expect(mergeFindings(found).map(isStrong)).toEqual([false, false, false, false])
  })
})
