import { Rng } from '@ordeal/core'
import { addCoverageProbes } from '@ordeal/instrument'
import { parse } from 'devalue'
import { afterEach, expect, test } from 'vitest'
import { expand } from '../inputs/text/taped-text.ts'
import { CallListener } from './listener.ts'
import { readUsages } from './literal-calls.ts'
import { literalsFor } from './literals.ts'
import { matcherOf } from './patterns.ts'
import { parseReadme } from './readme.ts'

afterEach(() => {
  for (const name of ['Literals', 'Modules', 'Edge', 'Compare']) delete globalThis[`__ordeal${name}`]
})

const times = (count, make) => {
  const rng = new Rng(1)
  return Array.from({ length: count }, () => make(rng))
}

test.each([
  /^v\d+\.\d+$/,
  /^(?=.*\d)(?<unit>[a-f]{2})\b-\d$/i,
  /^\$[(|)]{3}$/,
  /^[^\0-~]+$/,
  /^[^\w/]{2}$/u,
  /^(['"])\w*\1$/,
  /^\p{Lu}\p{Ll}+$/u,
  /(?<=#)[\u0400-\u04ff]{2}(?=;)/,
])('strings are made to match %s', (pattern) => {
  const texts = times(40, (rng) => matcherOf(pattern).match(rng))
  expect(texts.filter((text) => !pattern.test(text))).toEqual([])
  expect(new Set(texts).size).toBeGreaterThan(5)
})

test('a match is cut off where it would be too long, even if it is made of empty groups', () => {
  expect(matcherOf(/((([a-z]{64}){64}){64}){64}/).match(new Rng(1))).toHaveLength(300)
  expect(matcherOf(/(((((){99}){99}){99}){99}){99}/).match(new Rng(1))).toBe('')
  expect(matcherOf({ source: '(', flags: '' })).toBeUndefined()
})

test('a pumped text leads to a loop in any branch, repeats it, and at times fails behind it', () => {
  const pumped = times(60, (rng) => expand(matcherOf(/^(?:x|id=(?:ab)+;)$/).pumped(rng, 30), 1000))
  expect(pumped).toContain(`id=${'ab'.repeat(30)}!`)
  expect(matcherOf(/^a?b$/).pumped(new Rng(1), 30)).toBeUndefined()
})

test('what recurs in calls is heard, and what comes from one input is not', () => {
  const listener = new CallListener()
  const { exec } = RegExp.prototype
  for (const input of ['aa', 'bb'])
    listener.around(() => [input.startsWith('id:'), 'x'.includes(input), input.replace(/\s+/g, '')])
  expect([listener.values(), listener.patterns(), RegExp.prototype.exec]).toEqual([
    ['id:'],
    [{ source: '\\s+', flags: 'g' }],
    exec,
  ])
})

test('a call is heard to search bytes and to look in tables, and a refusal stays as it was', () => {
  const listener = new CallListener()
  const modes = new Set(['fast', 'safe'])
  listener.around(() => [Buffer.from('abc').indexOf(Buffer.from('RIFF')), modes.has('x')])
  expect(listener.close()).toEqual(
    expect.arrayContaining([
      { kind: 'holds', subject: 'abc', wanted: ['RIFF'] },
      { kind: 'equals', subject: 'x', wanted: ['fast', 'safe'] },
    ]),
  )
  expect(() => listener.around(() => Set.prototype.has.call({}, 'a'))).toThrow(/incompatible receiver/)
})

const SOURCE = `
  const UNITS = { kb: 1024 }
  /** For example '3 kb'. */
  function size(text, options) {
    if (!/^\\d/.test(text)) throw new Error('no')
    switch (options.mode) { case 'strict': return UNITS[text] }
  }
  function other() { return text === 'elsewhere' }
  async function later(text) { await 0; return text === 'after' }
  exports.size = size; exports.later = later`

function load(file) {
  const exports = {}
  new Function('exports', addCoverageProbes(SOURCE, 'a.js', 'literals', file).code)(exports)
  return exports
}

test('the literals of a dependency count for the functions that a call enters', () => {
  const { size } = load('/p/node_modules/sizes/a.js')
  const listener = new CallListener()
  expect(literalsFor('/p/src/a.ts', listener.entered)).toEqual({ reached: [], nearby: [], packages: [] })
  listener.around(() => size('1', { mode: 'x' }))
  const { reached, nearby, packages } = literalsFor('/p/src/a.ts', listener.entered)
  expect(reached).toEqual([
    ['doc', expect.stringContaining("'3 kb'")],
    ['pattern', '^\\d', ''],
    ['key', 'mode'],
    ['word', 'strict'],
    ['compared', 'mode', 'strict'],
    ['word', 'kb'],
    ['number', 1024],
  ])
  expect([nearby, packages]).toEqual([
    expect.arrayContaining([['word', 'elsewhere']]),
    ['/p/node_modules/sizes'],
  ])
  expect(listener.close()).toContainEqual({ kind: 'equals', subject: 'x', wanted: ['strict'] })
})

test('comparisons are heard after an await, until the call settles', async () => {
  const compare = () => {}
  globalThis.__ordealCompare = compare
  const { later } = load('/p/src/a.js')
  const listener = new CallListener()
  await listener.around(() => later('x'))
  expect([listener.close(), globalThis.__ordealCompare]).toEqual([
    [{ kind: 'equals', subject: 'x', wanted: ['after'] }],
    compare,
  ])
})

test('arguments are taken from tests, unless the test passes them as wrong', () => {
  const usage = { calls: [], texts: [] }
  const gap = `// ${'-'.repeat(150)}`
  const lines = [
    "import * as lib from '../src'",
    "f('a', { n: -1 })",
    "lib.f('b'); JSON.f('not ours')",
    'expect(() => f(null)).toThrow()',
    '// @ts-expect-error\nf(1)',
    "describe('f', () => { for (const x of ['row']) f(x) })",
  ]
  readUsages(lines.join(`\n${gap}\n`), 'a.test.ts', new Map([['f', usage]]))
  expect([usage.calls.map((call) => parse(call)), usage.texts]).toEqual([[['a', { n: -1 }], ['b']], ['row']])
})

test("a README's examples are its strings, its data and its inline code, but not its commands or names", () => {
  const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``
  const { scripts, texts } = parseReadme(
    [
      block('sh', 'npm install "ranges"'),
      block('js', "const ranges = require('ranges')\nranges('a\\n{1..3}')"),
      block('ini', '[a]\nb=1'),
      "It's `expand()` that reads `{a,b}`, and that's all.",
    ].join('\n\n'),
  )
  expect([scripts.length, texts.map(({ text }) => text)]).toEqual([1, ['a\n{1..3}', '[a]\nb=1\n', '{a,b}']])
})
