// Inputs are made for random types, written down as a regression test writes them, and shown to the checker.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Choices, Rng, Sampler } from '@ordeal/core'
import { HELPERS } from '@ordeal/failures'
import { readSignatures } from '@ordeal/signatures'
import ts from 'typescript-6'
import { afterAll, expect, test } from 'vitest'
import { inputsFor } from './arguments.ts'
import { sourceOf } from './value-source.ts'

const SEED = Number(process.env.TYPES_SEED ?? 1)
const CALLS = 12

const LEAVES = [
  ...['string', 'number', 'boolean', 'bigint', 'null', 'undefined', 'unknown', "'x'", '-2', 'Date', 'RegExp'],
  ...['Uint8Array', 'ArrayBuffer', 'URL', 'Error', 'Uppercase<string>', 'Capitalize<string>', 'object'],
  ...[
    '`${number}px`',
    '`${number}${string}`',
    '`${string}-${number}`',
    '`${number}.${number}`',
    '`${bigint}n`',
  ],
  ...[
    'Headers',
    'Request',
    'Response',
    'FormData',
    'Blob',
    'File',
    'ReadableStream<Uint8Array>',
    'typeof fetch',
  ],
  ...[
    'WritableStream<string>',
    'AbortController',
    'typeof Headers',
    'RequestInit',
    'Error & { code: number }',
    'Tree',
    'Rows',
  ],
  'string[] & { label: string; note?: number }',
]
const FORMS = [
  (a) => `(${a})[]`,
  (a) => `readonly (${a})[]`,
  (a, b) => `(${a}) | (${b})`,
  (a, b) => `[${a}, (${b})?]`,
  (a, b) => `[${a}, ...(${b})[]]`,
  (a, b) => `[...(${a})[], ${b}]`,
  (a, b) => `{ p: ${a}; q?: ${b} }`,
  (a, b) => `{ p?: ${a}; q?: ${b}; r?: 1; s?: string; t: number }`,
  (a, b) => `{ kind: 'l'; v: ${a} } | { kind: 'r'; v: ${b} }`,
  (a, b) => `{ p: ${a} } & { q: ${b} }`,
  (a) => `Record<string, ${a}>`,
  (a) => `Record<number, ${a}>`,
  (a) => `Partial<Record<'p' | 'q', ${a}>>`,
  (a) => `(${a})[] & { 0: ${a} }`,
  (a) => `(${a})[] & { length: 2 }`,
  (a) => `Promise<{ p: ${a} }>`,
  (a) => `() => ${a}`,
]

/** Signatures with type parameters, and containers whose type arguments the checker infers. */
const WRITTEN = [
  '<T>(a: T, b: T)',
  '<T>(a: T[], b: T)',
  '<T>(a: readonly T[], b: readonly T[], c?: T)',
  '<T>(...a: T[])',
  '<T>(a: { left: T; right: T })',
  '<T>(a: T, b: (before: T) => T)',
  '<T extends string | number>(a: T, b: T)',
  '<T extends object, K extends keyof T>(a: T, b: K)',
  '<const T extends readonly (readonly unknown[])[]>(...a: [...T])',
  '(a: Record<string, string | number> & { id: string })',
  '(a: Map<string, number>, b: Set<string>, c: Iterable<number>)',
  '(a: Reply, b: (request: Request) => Response, c: ReadableStream<string>)',
]

const PRELUDE = `
  interface Tree { value: number; children?: Tree[] & { 0: Tree } }
  interface Rows extends Array<number> { total: number }
  interface Reply extends Response { data?: string }
  export class Reader<Unit extends string = never> { read(a: \`\${number}\${'s' | Unit}\`): void {} }`

/** The real helper makes its results read-only. That is no fault of the values, so they are held to the type that is wanted. */
const ONE_OF = `
  declare function oneOf<T>(...results: NoInfer<T>[]): (...args: unknown[]) => T
  declare function oneOf<T extends unknown[]>(...results: T): (...args: unknown[]) => T[number]`

function typeOf(rng, depth) {
  if (depth === 0 || rng.chance(0.2)) return rng.pick(LEAVES)
  return rng.pick(FORMS)(typeOf(rng, depth - 1), typeOf(rng, depth - 1))
}

const root = mkdtempSync(join(tmpdir(), 'ordeal-checker-'))
afterAll(() => rmSync(root, { recursive: true }))

function callsOf(target, rng) {
  const choices = new Choices()
  const sampler = new Sampler(rng)
  const callee = target.member ? `new ${target.member.owner}().${target.member.name}` : target.name
  return ['ordinary', 'wide'].flatMap((reach) => {
    const inputs = inputsFor(target, new Map(), reach)
    if (inputs.kind === 'blocked') return [`blocked(${JSON.stringify(`${target.name}: ${inputs.why}`)})`]
    return Array.from({ length: CALLS / 2 }, () => {
      choices.reset(undefined, sampler)
      choices.step()
      const text = sourceOf(inputs.draw(choices).args)?.text
      // Under a key that every object inherits, the checker forgets which literal or callback a record wants.
      const plain = target.signatures[0].isGeneric
        ? text
        : text?.replace(/([{,] (constructor|toString|valueOf)):/g, '$1_:')
      return plain === undefined ? `unwritten(${callee})` : `${callee}(${plain.slice(1, -1)})`
    })
  })
}

test('the checker accepts every generated call', async () => {
  const rng = new Rng(SEED)
  const random = Array.from({ length: 40 }, () => typeOf(rng, 2)).map((type) => `(a: ${type}, b?: ${type})`)
  const signatures = [...WRITTEN, ...LEAVES.map((type) => `(a: ${type})`), ...random]
  const declarations = [PRELUDE, ...signatures.map((one, at) => `export function f${at}${one} {}`)].join('\n')
  const file = join(root, 'types.ts')
  writeFileSync(file, declarations)
  const { targets } = (await readSignatures([{ kind: 'file', id: file }], root))[file]
  const calls = targets.flatMap((target) => (target.isClass ? [] : callsOf(target, rng)))
  const helpers = [ONE_OF, ...['inTurn', 'formOf', 'streamOf'].map((name) => HELPERS[name])]
  writeFileSync(file, [declarations, ...helpers, ...calls].join('\n'))
  const program = ts.createProgram([file], { strict: true, target: ts.ScriptTarget.ESNext, types: [] })
  const source = program.getSourceFile(file)
  const refused = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const call = source.text.split('\n')[source.getLineAndCharacterOfPosition(start).line]
    const why = ts.flattenDiagnosticMessageText(messageText, ' ')
    return `${signatures[/\d+/.exec(call)?.[0]]} refuses ${call.slice(0, 200)}: ${why.slice(-200)}`
  })
  expect([calls.length, refused]).toEqual([CALLS * (signatures.length + 1), []])
}, 120_000)
