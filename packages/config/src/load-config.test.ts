import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { afterAll, expect, test } from 'vitest'
import { ConfigError, findConfig, loadConfig } from './index.ts'

const root = realpathSync(mkdtempSync(join(tmpdir(), 'ordeal cönfig ')))
const file = join(root, 'ordeal.toml')
afterAll(() => rmSync(root, { recursive: true }))

function load(content) {
  writeFileSync(file, content)
  return loadConfig(file)
}

function refusal(content) {
  try {
    load(content)
  } catch (error) {
    expect(error).toBeInstanceOf(ConfigError)
    expect(inspect(error)).toBe(`ConfigError: ${error.message}`)
    return error.message.replaceAll(file, 'ordeal.toml')
  }
  throw new Error('The file was accepted.')
}

const SAMPLE = `[chaos]
include = [
  "src/**", # a ] in a comment
  "lib/[[scan]]",
]

[[scan]]
module = "src/café.ts"

[[scan]]
module = "src/b.ts"
`

test('a folder with no file gives the defaults', () => {
  const dir = join(root, 'empty')
  mkdirSync(dir)
  expect(findConfig(dir)).toEqual({
    file: undefined,
    root: dir,
    io: { enabled: false, boundaries: ['net', 'fetch', 'fs', 'process'], hosts: [], expected: [] },
    audit: {
      include_exploratory_function_gaps: false,
      max_examples: 20,
      min_fixture_completeness: 0,
      modules: [],
      require_direct_tests: false,
      show_generated: false,
      targets: [],
      validation_mode: 'fast',
      workers: 1,
    },
    init: {
      ci: false,
      ci_name: 'ordeal',
      tests: true,
      max_time: 60,
      close_gaps: false,
      install_skill: false,
      mutation_preset: 'essential',
      scan_max_examples: 10,
    },
    chaos: { buggify_prob: 0.1, runs: 1, include: [], on_escape: 'fail', fail_on_unmet: true },
    explorer: { target_modules: [], max_time: 60, seed: 42, workers: 1 },
    tests: [],
    report: {
      format: 'text',
      output: 'ordeal-report.json',
      corpus_dir: '.ordeal/seeds',
      traces: false,
      traces_dir: '.ordeal/traces',
      verbose: false,
    },
    fixtures: { registries: [] },
    scan: [],
    objects: [],
    contracts: [],
  })
})

test('a file that is named must exist', () => {
  expect(() => loadConfig(join(root, 'other.toml'))).toThrow(
    /Cannot read .*other.toml: there is no such file/,
  )
  expect(() => loadConfig(root)).toThrow(/it is not a file/)
})

test.for([
  ['UTF-8', SAMPLE],
  ['a byte-order mark', `\uFEFF${SAMPLE}`],
  ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
  ['CR', SAMPLE.replaceAll('\n', '\r')],
  ['UTF-16LE', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(SAMPLE, 'utf16le')],
  ['a Windows path in a literal string', SAMPLE.replace('"src/b.ts"', "'src\\b.ts'")],
  ['a Windows path with doubled backslashes', SAMPLE.replace('src/b.ts', 'src\\\\b.ts')],
  ['an absolute path', SAMPLE.replace('"src/b.ts"', `'${join(root, 'src/b.ts')}'`)],
])('reads the same with %s', ([, content]) => {
  const config = load(content)
  expect(config.chaos.include).toEqual(['src/**', 'lib/[[scan]]'])
  expect(config.scan).toMatchObject([
    { module: 'src/café.ts', line: 7 },
    { module: 'src/b.ts', line: 10 },
  ])
})

test.for([
  [
    '[chaos]\nbugify_prob = 1',
    'ordeal.toml:2: [chaos] bugify_prob is not a known key. Did you mean buggify_prob?',
  ],
  ['\n[choas]', 'ordeal.toml:2: choas is not a known section. Did you mean chaos?'],
  ['\nchaos.runs = 0', 'ordeal.toml:2: [chaos] runs must be a whole number from 1 to 1000000, not 0.'],
  ['[chaos]\nbuggify_prob = nan', 'must be a number from 0 to 1, not NaN.'],
  ['[chaos]\nseed = 9007199254740993', 'not 9007199254740993.'],
  ['[chaos]\ninclude = "src"', 'include must be a list of globs, not "src".'],
  ['[chaos]\ninclude = [1]', 'each item of [chaos] include must be a glob in quotes, not 1.'],
  ['[report]\nformat = "jsno"', 'not "jsno". Did you mean "json"?'],
  ['[[scan]]\nmodule = "a"\n[[scan]]\nmax_examples = 5', 'ordeal.toml:3: [[scan]] module is missing.'],
  ['[scan]\nmodule = "a"', 'start each entry with [[scan]]'],
  ['[[chaos]]\nruns = 2', 'write [chaos], with single brackets'],
  ['[[scan]]\nmodule = "src\\new.ts"', 'ordeal.toml:2: [[scan]] module holds a control character'],
  ['[[scan]]\nmodule = "src\\money.ts"', 'write paths with forward slashes'],
  ['[[scan]]\nmodule = “src”', 'Use straight quotes'],
  ['[chaos\nruns = 1', 'ordeal.toml:1:7: not valid TOML'],
  ['[report]\noutput = "../out.json"', 'stays inside the project'],
  ['[report]\noutput = "out/"', 'where a file can be written'],
  [Buffer.from('[[scan]]\nmodule = "café"', 'latin1'), 'ordeal.toml:2: this line is not UTF-8'],
  ['#'.repeat(2 ** 20 + 1), 'larger than the limit of 1 MiB'],
  [`a = ${'['.repeat(100)}${']'.repeat(100)}`, 'nested'],
])('bad file %# gets a message that names the cause', ([content, message]) => {
  expect(refusal(content)).toContain(message)
})

test.for([
  ['a dotted key', `\n${'a.'.repeat(5000)}a = 1`, /:2: the key "a\.a.*over the limit/],
  ['a dotted header', `\n[fixtures.${'a.'.repeat(5000)}a]`, /:2: the key .*over the limit/],
  ['a long key', `[chaos]\n${'k'.repeat(900_000)} = 1`, /:2: the key "chaos\.k+…k+" is over the limit/],
  ['a key within the limit', `[chaos]\n${'k'.repeat(900)} = 1`, /k…k+ is not a known key/],
  ['a long value', `[report]\nformat = "${'k'.repeat(900_000)}"`, /must be one of/],
])('%s gets a short message', ([, content, message]) => {
  expect(refusal(content)).toMatch(message)
  expect(refusal(content).length).toBeLessThan(500)
})

test('no error quotes an outsize value whole', () => {
  const { message } = new ConfigError(`No ${'😀 '.repeat(9000)}is there. Name another.\nSee --help.`)
  expect(message).toMatch(/^No 😀.{1,2000}Name another\.\nSee --help\.$/u)
  expect(message).not.toMatch(/\p{Surrogate}/u)
})

test('output cannot leave the project through a symlink', () => {
  symlinkSync(tmpdir(), join(root, 'away'))
  symlinkSync(join(tmpdir(), 'not-there-yet'), join(root, 'dangling'))
  expect(refusal('[report]\noutput = "away/new/out.json"')).toContain('stays inside the project')
  expect(refusal('[report]\noutput = "dangling"')).toContain('stays inside the project')
  expect(load('[report]\noutput = "..reports/out.json"').report.output).toBe('..reports/out.json')
})
