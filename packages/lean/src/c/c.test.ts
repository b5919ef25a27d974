// What needs no compiler. e2e/formalize-c.test.ts holds the translation to gcc and Lean.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '@ordeal/io'
import { describe, expect, onTestFinished, test } from 'vitest'
import { callText, exactArguments } from './arguments.ts'
import { readCManifest } from './manifest.ts'
import { signatureOf } from './signature.ts'
import { loadParser } from './source/parser.ts'
import { reachOf } from './source/reach.ts'
import { tokensOf } from './source/tokens.ts'
import { type CDeclaration, CUnit } from './source/unit.ts'
import { translateC } from './translate/c-model.ts'
import { CFrame } from './translate/frame.ts'
import { CTranslator } from './translate/translator.ts'

const parser = await loadParser()
const HEAD = 'typedef unsigned long size_t; typedef unsigned char u8; enum { TWO = 2, THREE }; '

function read(source: string, order = {}) {
  const unit = new CUnit('/a.c', tokensOf(HEAD + source, '/a.c'), parser)
  const frame = new CFrame(new CTranslator([unit]), unit)
  const declaration = unit.declarations.get('f') as CDeclaration
  const signature = () => signatureOf(declaration, frame, order, 'c.json')
  const translate = () => translateC(declaration, { signature: signature(), units: [unit] }, 'N').translation
  return { unit, frame, declaration, signature, translate }
}

test.each([
  ['-1 < 1u', 0n],
  ['-1L < 1u', 1n],
  ['(u8)200 + (u8)100', 300n],
  ['~(u8)0', -1n],
  ['0u - 1', 4294967295n],
  ['-2147483648 > 0', 0n],
  ['-0x80000000 > 0', 1n],
  ['-7 / 2 * 10 + -7 % 2', -31n],
  ['-8 >> 1', -4n],
  ["'\\377' + 010", 7n],
  ['(_Bool)(256) + (u8)256', 1n],
  ['1 ? -1 : 0u', 4294967295n],
  ['sizeof(u8) * 3 + sizeof "ab"', 6n],
  ['sizeof "ab" - 1 * 2', 1n],
  // Only the names of the types tell these two apart.
  ['(THREE) - 1 * TWO', 1n],
  ['(u8) - 1 * TWO', 510n],
  ['2147483647 + 1', undefined],
  ['1 << 32', undefined],
  ['1 / 0', undefined],
  ['(-2147483647 - 1) % -1', undefined],
])('the constant %s is %s', (text, value) => {
  const { unit, frame } = read('')
  const node = unit.expression(text, { file: '/a.c', line: 1 })
  expect(node).toBeDefined()
  expect(node && frame.constantOf(node)).toBe(value)
})

test.each([
  ['return a * 0.5;', 'floating-point'],
  ['struct { int x; } s; return 0;', 'struct'],
  ['again: if (a--) goto again; return a;', 'goto'],
  ['int x[1], y[1]; int *p = a ? x : y; return *p;', 'pointer into two objects'],
  ['return *(u8 *)&a;', 'pointer cast'],
  ['return (long)&a;', 'pointer as integer'],
  ['static int calls; return calls;', 'global state'],
  ['int x[a]; return 0;', 'variable-length array'],
  ['return isdigit(a);', 'unspecified value'],
  ['return rand();', 'call of rand'],
  ['return a +* ;', 'syntax'],
])('%s is a hole', (body, topic) => {
  expect(read(`int f(int a) {\n\n${body}\n}`).translate()).toMatchObject({
    kind: 'holes',
    holes: [{ topic, line: 3 }],
  })
})

test('a model gives the arrays that may change, and names what C leaves undefined', () => {
  const source =
    'static void add(int *to, int by) { *to += by; } int f(int *xs, size_t n, int *unchanged) { add(xs + n / 2, *unchanged); return 0; }'
  expect(read(source).translate()).toMatchObject({
    parameters: [{ leanType: 'List Int32' }, { leanType: 'Int32' }],
    result: { leanType: 'Int32 × List Int32' },
    domain: { text: expect.stringContaining('no signed arithmetic overflows') },
  })
})

test.each([
  ['!a--', '!(a--)'],
  ['-(u8)a++ + 1', '(-((u8)(a++))) + 1'],
  ['!*p++', '!(*(p++))'],
  ['++*p++', '++(*(p++))'],
])('%s is read as %s', (plain, bracketed) => {
  const [one, other] = [plain, bracketed].map((text) =>
    read(`int f(int a, int p[2]) { int b = ${text}; return b ^ a ^ *p; }`).translate(),
  )
  expect(one).toMatchObject({ kind: 'model' })
  expect({ ...one, origin: undefined }).toEqual({ ...other, origin: undefined })
})

describe('a signature', () => {
  test.each([
    ['const int *xs, size_t n, int key', ['xs has n items']],
    ['const void *a, const void *b, size_t len', ['a has len items', 'b has len items']],
    ['const char *s, int n', ['s is a string']],
    ['const char *needle, const char *hay, size_t hay_len', ['needle is a string', 'hay has hay_len items']],
    ['size_t n, int xs[n], u8 key[16]', []],
  ])('of (%s) follows the conventions', (parameters, guesses) => {
    expect(read(`void f(${parameters}) {}`).signature().guesses).toEqual(guesses)
  })

  test.each([
    'char *out, const u8 *in, size_t n',
    'int n, char *s',
    'const char *start, const char *end',
    'const u8 *key, size_t text_len, const char *text',
    'const int *xs',
  ])('of (%s) is not guessed', (parameters) => {
    expect(read(`void f(${parameters}) {}`).signature).toThrow('Give its length in a C manifest')
  })

  test.each([
    [{ parameters: { xz: {} } }, 'xz is no parameter'],
    [{ parameters: { xs: { range: [0n, 256n] } } }, 'beyond its type, which holds 0 to 255'],
    [{ parameters: { xs: { length: 'n + 1' } } }, "Only an output's length may be an expression"],
    [{ parameters: { n: { output: true } } }, 'takes only a range'],
    [{ requires: 'n >' }, '"n >", which is no C expression'],
  ])('refuses a wrong order (%#)', (order, message) => {
    expect(read('void f(const u8 *xs, size_t n) {}', order).signature).toThrow(message)
  })

  test('takes exact values within its ranges', () => {
    const signature = read(
      'void f(const char *s, unsigned long big, const int *a, const int *b, int n) {}',
    ).signature()
    const exact = (...values: unknown[]) => exactArguments(signature, values, 'utf8')
    expect(callText(signature, exact('é"', 2n ** 64n - 1n, [1], [-2]) ?? [])).toBe(
      'f("\\303\\251\\"", 18446744073709551615, {1}, {-2}, 1)',
    )
    expect([
      exact('\0', 0, [], []),
      exact('', -1, [], []),
      exact('', 0.5, [], []),
      exact('', 0, [1], []),
    ]).toEqual(Array(4).fill(undefined))
  })
})

test.each([
  [
    'int unlink(const char *); static int g(void) { return unlink("x"); } int f(void) { return g(); }',
    'uses unlink',
  ],
  [
    'int system(const char *); static int (*const hook)(const char *) = system; int f(void) { return hook("x"); }',
    'uses system',
  ],
  ['int f(void) { __asm__("nop"); return 0; }', 'inline assembly'],
  ['int link(void); int f(int link) { __asm__ volatile("" ::: "memory"); return abs(link); }', undefined],
])('what a function can reach outside the sources (%#)', (source, what) => {
  const { declaration, unit } = read(source)
  expect(reachOf(declaration, [unit]).foreign?.what).toEqual(what && expect.stringContaining(what))
})

test.each([
  ['{', 'is not JSON'],
  ['{"ufo": {}}', 'is no C manifest'],
  ['{"sources": []}', 'sources is empty'],
  ['{"sources": ["b.c"]}', 'sources names b.c, but there is no such file'],
  ['{"sources": ["c.json"], "flag": []}', 'flag is not a known key. Did you mean flags?'],
  ['{"sources": ["c.json"], "functions": ["f"]}', 'functions must be an object with a key for each name'],
  [
    '{"sources": ["c.json"], "functions": {"f": {"parameters": {"n": {"range": [2, 1]}}}}}',
    'functions.f.parameters.n.range must have its least value first',
  ],
  [
    '{"sources": ["c.json"], "functions": {"f": {"parameters": {"n": {"range": [0, 1e19]}}}}}',
    'digits in quotes',
  ],
])('the manifest %s is refused', (text, message) => {
  const scratch = scratchFolder('test')
  onTestFinished(scratch.remove)
  writeFileSync(join(scratch.path, 'c.json'), text)
  expect(() => readCManifest(join(scratch.path, 'c.json'))).toThrow(message)
})
