import { createServer } from 'node:net'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'

const JUDGED = `
import assert from 'node:assert'
import { setTimeout as sleep } from 'node:timers/promises'
import { always, buggify } from 'ordeal'
import { double } from '@lib/double'
export const runaway = (text: string): boolean => /^(.+)+\\0\\0$/s.test(text)
export const clean = (a: number): number => double(a)
export const usesPlugin = (): string => __FROM_PLUGIN__
export const untouched = (): void => always(!('connected' in globalThis) && !('document' in globalThis), 'bare')
export function neverFires(): void { always(!buggify('site', 1), 'no firing') }
export function refuses(a: number): number { if (a < 0) throw new TypeError('a is not a function'); return a }
export function asserts(a: number): number { assert(a >= 0); return a }
/** @param size A positive integer. */
export function documented(size: number): void { for (let at = 0; at < 5; at += size); }
export async function waits(ms: number): Promise<string> { await sleep(60_000 + Math.abs(ms % 9 || 0)); return 'late' }
export function* counts(from: number): Generator<number> { while (true) yield from }
export function logs(a: string): void { console.log('NOISE', a); void Promise.reject(new Error('dropped')) }
export function heavy(): number { let sum = 0; for (let n = 0; n < 3e6; n++) sum += n; return sum }
export function _hidden(): void { (undefined as any).a }

export const firstName = (users: { name: string }[]): string => users[0].name
export function rethrows(rows: string[][]): number { try { return rows[0].length } catch (error) { throw error } }
export async function later(rows: number[][]): Promise<number> { await null; return rows[0].length }
export function* lazy(rows: number[][]): Generator<number> { yield rows[0].length }
export const last = (all: number[]): number => all[all.length - 1]
export const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1))
export function swallows(a: number): void { try { always(!(a >= 5), 'below five') } catch {} }
export function lucky(): void { always(Math.random() < 0.9, 'lucky') }
export function cliff(n: number): void { while (n > 5); }
export const known = (rows: number[][]): number => rows[0].length

export const parses = (text: string): unknown => JSON.parse(text)
export const mean = (all: number[]): number => all.reduce((a, b) => a + b, 0) / all.length
export const collects = (text: string, errors: string[]): number => (text ? 0 : errors.push('empty'))
export const median = (all: number[]): number => all.sort()[all.length >> 1] ?? 0
export const encodes = (text: string): string => encodeURIComponent(text)
export const fibonacci = (n: number): number => (n >= 2 ? fibonacci(n - 1) + fibonacci(n - 2) : 1)
export const anything = (value: any): unknown => value.length

export const titles = (text: string): void => { if (text) document.title = text }
let pool: string[] | undefined
export const needsSetUp = (): number => pool!.length
interface Store { has(key: string): boolean; get(key: string): string | undefined }
export const stubbed = (store: Store): number => (store.has('a') ? store.get('a')!.length : 0)

export const initials = (split: () => string[]): string[] => split().map((word) => word[0].trim())

let limits = [[1]]
export function spoils(): void { limits = [] }
export const spoiled = (check: boolean): number => (check ? limits[0].length : 0)
/** Both lists have the same length. */
export const paired = (a: string[], b: string[]): string[] => a.map((_, index) => b[index].trim())

export class Db { #open = true; isOpen(): boolean { return this.#open } }
export const queries = (db: WeakRef<Db>): boolean => db.deref()!.isOpen()
export function picky(token: string): void { throw new Error('bad token') }
export const connected = (pool: Db): void => always(pool.isOpen(), 'open')
export const models = (model: string): void => always(model === 'a' || model === 'b', 'listed')
`

/** Whatever their arguments, and even with no guard, these reach only what this test has made. */
const harmful = (port) => `
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import fs from 'node:fs/promises'
import { connect } from 'node:net'
import { fileURLToPath } from 'node:url'
import { Worker } from 'node:worker_threads'

const own = (name: string): string => fileURLToPath(new URL('../data/' + (name.length % 2), import.meta.url))
export const before = (rows: number[][]): number => rows[0].length
export const noted = (text: string): unknown => JSON.parse(text)
export function rm(path: string): void { rmSync(own(path), { force: true }) }
export async function quietly(path: string): Promise<void> { try { await fs.writeFile(own(path), '') } catch {} }
export async function opens(path: string): Promise<void> { await (await fs.open(own(path), 'w')).close() }
export const reads = (path: string): Promise<string> => fs.readFile(own(path), 'utf8')
export function exit(): void { process.exit(1) }
export function spawns(): void { execFileSync(process.execPath, ['-e', '']) }
export function thread(): void { new Worker('', { eval: true }) }
export function connects(): void { connect(${port}, '127.0.0.1').end() }
export async function fetches(): Promise<void> { await fetch('http://127.0.0.1:${port}') }
export function addon(): void { process.dlopen({}, own('')) }
export function loop(): void { while (true) try { [].length } catch {} }
export async function spins(): Promise<void> { while (true) await null }
export function hoards(): void { const all = []; while (true) all.push(new Array(1e5).fill(0)) }
export function bursts(): void { 'x'.repeat(2 ** 28).split('') }
export const after = (rows: number[][]): number => rows[0].length
export const fine = (a: string): string => a
`

const CONFIG = `
import { fileURLToPath } from 'node:url'
import { ordeal } from 'ordeal/vitest'
const own = { name: 'own', transform: (code) => code.includes('__FROM_' + 'PLUGIN__') ? code.replace('__FROM_' + 'PLUGIN__', '"yes"') : null }
export default {
  plugins: [ordeal(), own],
  resolve: { alias: { '@lib': fileURLToPath(new URL('lib', import.meta.url)) } },
  test: { setupFiles: ['setup.ts'], globalSetup: ['global.ts'], environment: 'jsdom' },
}`

const TOML = `
[[scan]]
module = "src/judged.ts"
max_examples = 200

expected_failures = ["known"]
fixtures = { model = ["a", "b"], "connected.pool" = "fixtures.ts:db" }

[[scan]]
module = "src/harmful.ts"
max_examples = 15


[[scan]]
module = "src/allowed.js"
allow = ["fs"]
include_private = true
targets = ["_w*"]

[[scan]]
module = "src/broken"

[[scan]]
module = "tiny"
targets = ["defualt", "default"]
`

let connections = 0
const server = createServer((socket) => {
  connections++
  socket.destroy()
})
let project = null
let run = null
const item = (name) => run.tests[name]
const message = (name) => item(name).failureMessages.join('\n')
const findings = (name) => item(name).meta.ordealScan.findings

afterAll(() => server.close())
beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  project = createProject({
    'vitest.config.ts': CONFIG,
    'ordeal.toml': TOML,
    'setup.ts': 'globalThis.connected = true',
    'global.ts': `import fs from 'node:fs'\nexport default () => fs.appendFileSync('setups', 'x')`,
    'fixtures.ts': `import { constant } from 'fast-check'\nimport { Db } from './src/judged'\nexport const db = constant(new Db())`,
    'plain.test.ts': `import { expect, test } from 'vitest'\ntest('plain', () => expect(globalThis.connected).toBe(true))`,
    'lib/double.ts': 'export const double = (a: number): number => a * 2',
    'data/0': 'kept',
    'data/1': 'kept',
    'src/judged.ts': JUDGED,
    'src/harmful.ts': harmful(server.address().port),
    'src/allowed.js': `
      import { writeFileSync } from 'node:fs'
      export const _writes = () => writeFileSync(new URL('../data/allowed', import.meta.url), '')
      export const unpicked = () => {}`,
    'src/broken/throws.ts': `export const unreached = (): void => {}\nthrow new Error('DATABASE_URL is not set')`,
    'src/broken/exits.ts': 'export const exitsOnImport = (): void => {}\nprocess.exit(1)',
    'src/broken/index.ts': `export * from './throws'`,
    'src/broken/types.ts': 'export type Id = string',
    'node_modules/tiny/package.json': '{ "name": "tiny", "main": "index.js" }',
    'node_modules/tiny/index.js': 'module.exports = (n) => { while (n < 1); }',
    'node_modules/tiny/index.d.ts': 'declare function tiny(n: number): void\nexport = tiny',
  })
  run = await project.results(['--chaos', '--chaos-seed', '1', '--reporter=verbose', '--pool=threads'])
})

describe('outcomes', () => {
  test.each(
    'clean usesPlugin untouched neverFires refuses asserts documented waits counts logs heavy spoiled paired Db connected models'.split(
      ' ',
    ),
  )('%s is clean', (name) => {
    expect(findings(name)).toEqual([])
    expect(item(name).status).toBe('passed')
  })

  test.each([
    ['firstName', "throws TypeError: Cannot read properties of undefined (reading 'name')", 'firstName([])'],
    ['rethrows', 'throws TypeError', 'rethrows([])'],
    ['later', 'throws TypeError', 'later([])'],
    ['lazy', 'throws TypeError', 'lazy([])'],
    ['last', 'returns undefined, outside its declared type number', 'last([])'],
    ['factorial', 'overflows the stack', 'factorial('],
    ['swallows', 'violates a property: always "below five" was false', 'swallows('],
    ['lucky', 'violates a property', 'lucky()'],
    ['cliff', 'does not return', 'cliff('],
    [
      'runaway',
      'has a runaway regular expression, /^(.+)+\\0\\0$/s, whose time grows exponentially',
      'runaway(',
    ],
    ['default', 'does not return', 'default(0)'],
  ])('%s is evidence', (name, what, call) => {
    expect(item(name).status).toBe('failed')
    expect(message(name)).toContain(`${name} ${what}`)
    expect(message(name)).toContain(`\n  ${call}`)
  })

  test.each([
    ['parses', 'a built-in refused a value'],
    ['mean', 'the type number allows NaN'],
    ['median', 'does not say so'],
    ['collects', 'collect results'],
    ['encodes', 'a lone surrogate'],
    ['fibonacci', 'may just grow'],
    ['anything', '`any`'],
    ['titles', 'plain Node'],
    ['needsSetUp', 'set-up'],
    ['stubbed', 'stubbed'],
    ['initials', 'generated callback'],
  ])('%s is a candidate', (name, doubt) => {
    expect(item(name).status).toBe('passed')
    expect(findings(name)[0]).toMatchObject({ strength: 'candidate', doubt: expect.stringContaining(doubt) })
    expect(run.output).toContain(`CANDIDATE  ${name}(`)
  })

  test.each([
    ['queries', 'no generator for `db`: WeakRef is a class. Add: fixtures = { "queries.db" = '],
    ['picky', 'it rejected every input (bad token). Add: fixtures = { "picky.token" = '],
  ])('%s is blocked', (name, reason) => {
    expect(item(name).status).toBe('skipped')
    expect(run.output).toContain(`${name}: ${reason}`)
  })

  test('a call that may only be slow is not said to be endless, and gets no test', () => {
    expect(findings('fibonacci')[0].what).toBe('goes past the limits of one call')
    expect(findings('fibonacci')[0].regression).toBeUndefined()
  })

  test.each(['cliff', 'runaway'])('the place where %s spends its time is given', (name) => {
    const line = JUDGED.split('\n').findIndex((text) => text.includes(` ${name}`)) + 1
    expect(findings(name)[0].stack).toContain(`src/judged.ts:${line}:`)
  })

  test('an expected failure passes, and is still shown', () => {
    expect(item('known').status).toBe('passed')
    expect(run.output).toMatch(/EXPECTED +known\(\[\]\) throws/)
  })

  test('private and unpicked exports are left out', () => {
    expect([item('_hidden'), item('unpicked')]).toEqual([undefined, undefined])
  })

  test("the user's own tests and setup run as before, and scans make no noise", () => {
    expect(item('plain').status).toBe('passed')
    expect(project.read('setups')).toBe('x')
    expect(run.output).not.toMatch(/NOISE|Unhandled|Ordeal Property Results|FATAL/)
    expect(run.code).toBe(1)
  })

  test("a stack starts in the user's code", () => {
    expect(message('firstName')).toMatch(/Replay: .*\n\s+at .*src\/judged\.ts:21:/)
    expect(run.output).not.toContain('ordeal/dist')
  })

  test('the printed replay calls the export with the saved values', async () => {
    const replayed = await project.paste(/Replay: (.*replay fnd_.*)/.exec(message('firstName'))[1])
    expect(replayed).toMatchObject({ code: 1, output: expect.stringContaining('firstName(') })
  })

  test('the printed search fails the same way, and runs nothing else', async () => {
    const command = /Search again: .*?vitest (run .*)/.exec(message('factorial'))[1]
    const words = command.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^['"]|['"]$/g, ''))
    const again = await project.results(words.slice(1))
    expect(again.tests.factorial.failureMessages).toEqual(item('factorial').failureMessages)
    expect([again.json.numFailedTests, again.json.numPassedTests]).toEqual([1, 0])
  })
})

describe('a harmful module', () => {
  test.each([
    ['rm', 'fs.rmSync', 'fs'],
    ['quietly', 'fs.promises.writeFile', 'fs'],
    ['opens', 'fs.promises.open', 'fs'],
    ['exit', 'process.exit', 'process'],
    ['exitsOnImport', 'process.exit', 'process'],
    ['spawns', 'child_process.execFileSync', 'process'],
    ['thread', 'worker_threads.Worker', 'process'],
    ['connects', 'net.connect', 'net'],
    ['fetches', 'globalThis.fetch', 'net'],
    ['addon', 'process.dlopen', 'native'],
  ])('%s is refused', (name, api, effect) => {
    expect(item(name).status).toBe('skipped')
    expect(run.output).toContain(
      `${name}: it calls ${api}. If that is safe with any arguments, add: allow = ["${effect}"]`,
    )
  })

  test('changes nothing, unless allowed', () => {
    expect([project.read('data/0'), project.read('data/1'), connections]).toEqual(['kept', 'kept', 0])
    expect(project.exists('data/allowed')).toBe(true)
  })

  test.each([
    ['loop', 'does not return'],
    ['spins', 'does not return'],
    ['hoards', '(allocates without end|does not return)'],
    ['bursts', '(runs out of memory|does not return)'],
  ])('%s ends, and is evidence', (name, what) => {
    expect(message(name)).toMatch(new RegExp(`${name} ${what}`))
  })

  test('its other functions are reported, once each, though a worker was lost', () => {
    expect(findings('bursts')[0].check).toBe('lost_worker')
    const statuses = ['before', 'reads', 'after', 'fine'].map((name) => item(name).status)
    expect(statuses).toEqual(['failed', 'passed', 'failed', 'passed'])
    expect(run.stdout.match(/✓ .*harmful\.ts\.scan.* > noted/g)).toHaveLength(1)
  })
})

describe('bad input', () => {
  test('a module that throws on import says so', () => {
    expect(run.output).toContain(
      'src/broken/throws.ts cannot be scanned: importing it throws Error: DATABASE_URL is not set',
    )
  })

  test('an index and a module of types get no test file', () => {
    expect(run.output).not.toMatch(/(index|types)\.ts\.scan/)
  })

  test('a misspelt target is named', () => {
    expect(message('ordeal.toml')).toContain(
      'targets: "defualt" matches no exported function. Did you mean default?',
    )
  })

  test('a missing module stops the run with a short message', async () => {
    const missing = createProject({ 'ordeal.toml': '[[scan]]\nmodule = "src/scroe.ts"', 'src/score.ts': '' })
    const { output, code } = await missing.vitest(['run', '--chaos'])
    expect(output).toContain('ordeal.toml:1: [[scan]] module "src/scroe.ts" is not a file')
    expect(output).toContain('Did you mean src/score.ts?')
    expect(output).not.toMatch(/^\s+(at|❯) /m)
    expect(code).not.toBe(0)
  })
})
