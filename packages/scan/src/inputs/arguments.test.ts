import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { search, show } from '@ordeal/core'
import { readSignatures } from '@ordeal/signatures'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { inputsFor } from './arguments.ts'
import { extremeIn, isTiny } from './extremes.ts'

const isString = (value) => typeof value === 'string'
const isNumber = (value) => typeof value === 'number'
const isTree = (tree) => isNumber(tree.value) && tree.children.every(isTree)
const depthOf = (tree) => 1 + Math.max(0, ...tree.children.map(depthOf))

/** Parameters in TypeScript, what every input must satisfy, and what some input must. */
const CASES = {
  text: ['(a: string)', isString, (a) => /\p{Cc}/u.test(a), (a) => a.includes('😀'), (a) => a.length > 100],
  number: ['(a: number)', Number.isFinite, (a) => a === 0, (a) => a < 0, (a) => !Number.isInteger(a)],
  others: [
    '(a: bigint, b: boolean, c: symbol)',
    (...all) => `${all.map((a) => typeof a)}` === 'bigint,boolean,symbol',
  ],
  literals: ["(a: 'x' | -2 | 3n | null)", (a) => ['x', -2, 3n, null].includes(a), (a) => a === 3n],
  template: ['(a: `id-${number}`)', (a) => /^id--?[\d.]+$/.test(a)],
  enums: ['(a: Colour)', (a) => a === 'red' || a === 7, (a) => a === 7],
  discriminated: [
    "(a: { kind: 'n'; n: number } | { kind: 's'; s: string })",
    (a) => (a.kind === 'n' ? isNumber(a.n) : isString(a.s)),
    (a) => a.kind === 's',
  ],
  intersection: ['(a: { x: number } & { readonly y: string })', (a) => isNumber(a.x) && isString(a.y)],
  tuples: [
    '(a: readonly [string, number?, ...boolean[]])',
    (a) => isString(a[0]) && a.slice(2).every((b) => typeof b === 'boolean'),
    (a) => a.length === 1,
    (a) => a.length > 3,
  ],
  records: [
    '(a: Record<string, number>)',
    (a) => Object.values(a).every(isNumber),
    (a) => Object.keys(a).length > 1,
  ],
  path: [
    '(a: { first: { second: { third: number } } }, b: string)',
    (_, b) => isString(b),
    (_, b) => b === 'first.second.third',
  ],
  needle: [
    '(a: string, b: string)',
    (a, b) => isString(a) && isString(b),
    (a, b) => b.length === 3 && a.length > 8 && a.slice(1).includes(b),
  ],
  mapped: [
    "(a: Partial<Record<'p' | 'q', number>>)",
    (a) => Object.values(a).every(isNumber),
    (a) => 'q' in a,
  ],
  optional: [
    '(a?: string, b = 1)',
    (...all) => all.length <= 2,
    (...all) => all.length === 0,
    (_, b) => isNumber(b),
  ],
  rest: [
    '(a: string, ...b: number[])',
    (a, ...b) => isString(a) && b.every(isNumber),
    (...all) => all.length > 3,
  ],
  recursive: ['(a: Tree)', isTree, (a) => depthOf(a) >= 3],
  json: [
    '(a: Json)',
    (a) => JSON.stringify(a) !== undefined,
    (a) => Array.isArray(a) && a.some(Array.isArray),
  ],
  constraint: [
    '<T extends { id: number }>(a: T[])',
    (a) => a.every(({ id }) => isNumber(id)),
    (a) => a.length > 0,
  ],
  keyed: ['<T extends object, K extends keyof T>(a: T, b: K)', (a, b) => b in a],
  branded: ["(a: string & { __brand: 'id' })", isString],
  builtins: [
    '(a: Date, b: RegExp, c: URL, d: Uint8Array, e: BigInt64Array)',
    (...all) => `${all.map((a) => a.constructor.name)}` === 'Date,RegExp,URL,Uint8Array,BigInt64Array',
  ],
  collections: [
    '(a: ReadonlyMap<string, number>, b: Set<string>, c: Iterable<number>)',
    (a, b, c) => [...a.values(), ...c].every(isNumber) && [...a.keys(), ...b].every(isString),
    (a, b) => a.size > 0 && b.size > 0,
  ],
  callback: [
    '(a: (n: number) => string)',
    (a) => isString(a(1)) && new Set([1, 1].map((n) => a(n))).size === 1,
    (a) => a(1) !== a(2),
  ],
  promise: [
    '(a: Promise<string>)',
    (a) => a instanceof Promise && /^Promise\.resolve\(".*"\)$/.test(show(a)),
  ],
  optionalClass: ['(a: { db?: Db; n: number })', (a) => !('db' in a) && isNumber(a.n)],
}

const BLOCKED = {
  instance: ['(a: { db: Db })', 'Db is a class'],
  platform: ['(a: WebSocket)', 'WebSocket is a class'],
  endless: ['(a: Endless)', 'must hold itself without end'],
  expanding: ['(a: Expanding<number>)', 'nests deeper than 24 levels'],
  unresolved: ['(a: Missing)', 'Missing could not be resolved'],
  untyped: ['(a)', 'it has no type'],
}

const FILES = {
  'types.ts': `
    enum Colour { Red = 'red', Green = 7 }
    interface Tree { value: number; children: Tree[] }
    type Json = null | number | string | Json[] | { [key: string]: Json }
    class Db { query(): void {} }
    interface Endless { next: Endless }
    interface Expanding<T> { left: Expanding<T[]>; right: Expanding<[T]> }
    export class Box<Item = string> { put(a: Item): void {} }
    export function overloaded(a: string): string
    export function overloaded(a: number, b: number): number
    export function overloaded(...all: any[]) { return all[0] }
    ${Object.entries({ ...CASES, ...BLOCKED })
      .map(([name, [parameters]]) => `export function ${name}${parameters} {}`)
      .join('\n')}`,
  'documented.js': `
    /**
     * @param {string[]} a
     * @param {number} [b]
     */
    export const documented = (a, b) => {}`,
  'node_modules/old/package.json': '{ "name": "old", "main": "index.js" }',
  'node_modules/old/index.d.ts': 'declare function old(a: string): string\nexport = old',
  'borrowed.d.ts': `
    import absent from 'absent'
    export declare const borrowed: typeof absent.join
    export declare const settings: absent.Settings`,
}

const root = mkdtempSync(join(tmpdir(), 'ordeal-types-'))
let targets = new Map()
afterAll(() => rmSync(root, { recursive: true }))
beforeAll(async () => {
  for (const [file, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text)
  }
  const files = ['types.ts', 'documented.js', 'borrowed.d.ts'].map((file) => ({
    kind: 'file',
    id: join(root, file),
  }))
  const modules = await readSignatures([...files, { kind: 'package', id: 'old' }], root)
  targets = new Map(Object.values(modules).flatMap((module) => module.targets.map((one) => [one.name, one])))
}, 60_000)

async function sample(name, reach = 'ordinary') {
  const inputs = inputsFor(targets.get(name), new Map(), reach)
  const all = []
  const run = (choices) => {
    choices.step()
    all.push(inputs.draw(choices).args)
  }
  await search({ run }, { seed: 1, runs: 500 })
  return all
}

test.each(Object.entries(CASES))('generates %s', async (name, [, holds, ...reached]) => {
  const all = await sample(name)
  // Inherited keys are drawn on purpose, though a failure that needs this one is only a candidate.
  const isExtreme = (args) => /^(?!.*key named toString)./.test(extremeIn(args) ?? '')
  expect(all.filter((args) => !holds(...args) || isExtreme(args))).toEqual([])
  expect(reached.filter((wanted) => !all.some((args) => wanted(...args))).map(String)).toEqual([])
})

test.each(Object.entries(BLOCKED))('says why it cannot generate %s', (name, [, why]) => {
  const inputs = inputsFor(targets.get(name), new Map(), 'ordinary')
  expect(inputs).toEqual({ kind: 'blocked', parameter: 'a', why: expect.stringContaining(why) })
})

test('a function whose whole type is not installed is blocked, and not left out', () => {
  expect(inputsFor(targets.get('borrowed'), new Map(), 'ordinary').why).toContain('typeof absent.join')
  expect(targets.has('settings')).toBe(false)
})

test.each([
  [[[1], 0], true],
  [['', 'ab'], true],
  [['9e99'], false],
  [[{ start: '0', end: 0 }], false],
  [[new Date(0)], false],
])('%j is too small to explain a hang: %s', (args, expected) => {
  expect(isTiny(args)).toBe(expected)
})

const kinds = (all) => [...new Set(all.map((args) => `${args.map((arg) => arg.constructor.name)}`))].sort()

test("a method gets the default of its class's type parameter", async () => {
  expect(kinds(await sample('Box.put'))).toEqual(['String'])
})

test('calls each overload, and not the implementation', async () => {
  expect(kinds(await sample('overloaded'))).toEqual(['Number,Number', 'String'])
})

test('reads JSDoc, and the declarations of a CommonJS package', async () => {
  expect(kinds(await sample('documented'))).toEqual(['Array', 'Array,Number'])
  expect(kinds(await sample('default'))).toEqual(['String'])
})

test('wide inputs reach the extremes', async () => {
  const all = [...(await sample('number', 'wide')), ...(await sample('text', 'wide'))]
  const wanted = ['NaN', 'Infinity', 'a huge number', 'a lone surrogate', 'a very long string']
  expect(all.map(extremeIn)).toEqual(expect.arrayContaining(wanted))
})
