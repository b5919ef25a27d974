import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { findLean, skipsC, skipsLean } from '../scripts/lean.js'
import { generatedC } from './harness/c-programs.ts'
import { createProject } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const example = (name) => readFileSync(join(checkout, 'examples/gcd/src', name), 'utf8')

const FAULTS = `#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#include <unistd.h>
int64_t millis(int64_t seconds) { return seconds * 1000; }
int sum(const uint8_t *xs, size_t n) {
  int total = 0;
  for (size_t i = 0; i <= n; i++) total += xs[i];
  return total;
}
int parity(int x) { int odd = 0; while (x) { odd ^= x & 1; x >>= 1; } return odd; }
int width(const char *s) { return s[0] == 'G' && s[1] == 'I' && s[2] == 'F' && s[3] == '8' ? s[6] : 0; }
int discard(const char *path) { return unlink(path); }
double half(double x) { return x / 2; }
unsigned ticket(unsigned step) { assert(step != 0); static unsigned last; return last += 100 / step; }
`
const HEX = `#include "digits.h"
int hex(char *out, const byte *in, unsigned n, int base) {
  char *start = out;
  while (n--) { *out++ = digit(*in / base); *out++ = digit(*in++ % base); }
  *out = 0;
  return out - start;
}
`
const MANIFEST = {
  sources: ['hex.c', 'digit.c', 'broken.c'],
  include: ['my include'],
  flags: ['-DLAST=15'],
  functions: {
    hex: {
      parameters: { out: { output: true, string: true, length: '2 * n + 1' }, base: { range: [1, 16] } },
      requires: 'base * base > 255',
    },
  },
}
const PORTS = `
export function hex(bytes: Uint8Array, base: number): [number, string] {
  return [2 * bytes.length, Buffer.from(bytes).toString(base === 16 ? 'hex' : 'utf8')]
}
export const isEven = (n: bigint): boolean => n % 2n === 0n
export function reverse(xs: number[]): void { xs.reverse() }
export const size = (text: string): number => text.length
`
const PORTED = `#include <stdint.h>
#include <string.h>
int isEven(uint64_t n) { return !(n & 1); }
void reverse(int *xs, size_t n) {
  for (size_t i = 0; i < n / 2; i++) { int kept = xs[i]; xs[i] = xs[n - 1 - i]; xs[n - 1 - i] = kept; }
}
size_t size(const char *text) { return strlen(text); }
`

function projectOfC() {
  const project = createProject({
    ...Object.fromEntries(['gcd.ts', 'gcd.c', 'naive-gcd.c'].map((name) => [name, example(name)])),
    'faults.c': FAULTS,
    'lib/hex.c': HEX,
    'lib/digit.c':
      'char digit(int n) { static const char all[] = "0123456789abcdef"; return all[n & LAST]; }\n',
    'lib/broken.c': 'int broken(void) {\n  return missing;\n}\n',
    'lib/my include/digits.h': 'typedef unsigned char byte;\nchar digit(int);\n',
    'lib/all.json': JSON.stringify(MANIFEST),
    'lib/sound.json': JSON.stringify({ ...MANIFEST, sources: ['hex.c', 'digit.c'] }),
    'generated.c': generatedC(Number(process.env.E2E_C_SEED ?? 1), Number(process.env.E2E_C_PROGRAMS ?? 3)),
    'ports.ts': PORTS,
    'ported.c': PORTED,
  })
  const json = async (args, env = {}) => {
    const run = await project.ordeal([...args, '--json'], { ORDEAL_LEAN: findLean() ?? 'nowhere', ...env })
    return { ...run, ...JSON.parse(run.stdout || `{"summary": ${JSON.stringify(run.output)}}`) }
  }
  return { project, json }
}

describe.skipIf(skipsC())('ordeal diff, with a C compiler', () => {
  const { project, json } = projectOfC()
  const statuses = ({ raw_details }) =>
    Object.fromEntries(raw_details.functions.map(({ name, status }) => [name, status]))

  test('sets TypeScript against C, each value in the form of its own side', async () => {
    const [gcd, hex, ports] = await Promise.all([
      json(['diff', 'gcd.ts:gcd', 'gcd.c:gcd', '-n', '300']),
      json(['diff', 'lib/sound.json:hex', 'ports.ts:hex', '-n', '600']),
      json(['diff', 'ports.ts', 'ported.c', '-n', '300']),
    ])
    expect([gcd.code, statuses(gcd), statuses(hex)]).toEqual([0, { gcd: 'agree' }, { hex: 'agree' }])
    expect(statuses(ports)).toEqual({ hex: 'missing', isEven: 'agree', reverse: 'agree', size: 'differ' })
    expect(ports.findings).toMatchObject([{ function: 'size', replay: null }])
  })

  test('sets C against C, and says why the difference does not replay', async () => {
    writeFileSync(
      project.path('wide.c'),
      Buffer.from(`\uFEFF${example('gcd.c').replaceAll('\n', '\r\n')}`, 'utf16le'),
    )
    const run = await json(['diff', 'wide.c', 'naive-gcd.c'])
    expect(run.code).toBe(1)
    expect(run.findings).toMatchObject([
      {
        call: expect.stringContaining('-9223372036854775808'),
        b: expect.stringMatching(/undefined behaviour.*naive-gcd\.c:\d+$/),
      },
    ])
    const listed = await project.ordeal(['seeds'])
    const replays = await project.ordeal(['replay', ...new Set(listed.output.match(/fnd_\w+/g))])
    expect(replays.output).toContain('one side is a program or C')
  })

  test('names what is missing from the machine', async () => {
    const none = await project.ordeal(['diff', 'gcd.c', 'gcd.c'], { CC: 'no-such-compiler' })
    expect([none.code, none.output]).toEqual([
      2,
      expect.stringContaining('There is no C compiler: "no-such-compiler"'),
    ])
    project.write({
      'plain-cc':
        '#!/bin/sh\ncase "$*" in *-fsanitize*) echo "cannot find -lasan" >&2; exit 1;; esac\nexec cc "$@"\n',
    })
    chmodSync(project.path('plain-cc'), 0o755)
    const plain = await project.ordeal(['diff', 'gcd.c', 'gcd.c'], { CC: project.path('plain-cc') })
    expect([plain.code, plain.output]).toEqual([
      2,
      expect.stringMatching(/lacks the address and .* cannot find -lasan/),
    ])
  })
})

describe.skipIf(skipsC() || skipsLean)('ordeal formalize, with a C compiler and Lean', () => {
  const { project, json } = projectOfC()

  test('reports faults with their smallest inputs, and models the rest', { timeout: 600_000 }, async () => {
    const run = await json([
      'formalize',
      'gcd.c',
      'faults.c',
      'lib/all.json',
      'generated.c',
      '--no-proofs',
      '--time-limit=500',
      '--inputs',
      '200',
    ])
    const byName = Object.fromEntries(run.raw_details.records.map((one) => [one.function.split(':')[1], one]))
    const fault = (call, original) => ({
      status: 'ub_in_strategy_domain',
      counterexample: { call, original: expect.stringMatching(original) },
    })
    expect(run.code).toBe(1)
    expect(byName).toMatchObject({
      millis: fault(
        expect.stringMatching(/^millis\(-?9223372036854776\)$/),
        /signed integer overflow.*faults\.c:5$/,
      ),
      sum: fault('sum({}, 0)', /^reads past the end of xs, which has 0 items, at faults\.c:8$/),
      parity: fault('parity(-1)', /^does not finish.*faults\.c:11$/),
      width: fault('width("GIF8")', /^reads past the end of s.*faults\.c:12$/),
      discard: {
        status: 'translation_hole',
        holes: [{ line: 13, reason: expect.stringContaining('unlink') }],
      },
      half: { status: 'non_json_input_domain' },
      ticket: { status: 'translation_hole', holes: [{ line: 15, topic: 'global state' }] },
      gcd: { status: 'formalized', language: 'c', source: expect.stringMatching(/^uint64_t gcd\(.*\}$/s) },
      hex: {
        status: expect.stringMatching(/formalized|all_theorems_hole/),
        domain: expect.stringContaining('base is from 1 to 16'),
      },
    })
    expect(byName.gcd.theorems.map(({ law }) => law)).toContain('commutative')
    expect(byName.generated).toMatchObject({ status: expect.stringMatching(/formalized|all_theorems_hole/) })
    expect(byName.generated.inputs_checked).toBeGreaterThanOrEqual(200)
    expect(byName.hex.inputs_checked).toBeGreaterThanOrEqual(200)
    expect(run.stdout).toMatch(/lib\/broken\.c does not compile: .*broken\.c:2/)

    const [program, ...args] = byName.gcd.runner
    const input = '{"function":"gcd","args":["-9223372036854775808","0"]}\n'
    const { stdout } = spawnSync(program, args, { cwd: project.path('formal'), input, encoding: 'utf8' })
    expect(JSON.parse(stdout)).toEqual({ result: '9223372036854775808' })
  })
})
