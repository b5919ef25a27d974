// Each function here has probes and no examples, so all that leads to its bug is learned from its code.
import { addCoverageProbes } from '@ordeal/instrument'
import { afterEach, expect, test } from 'vitest'
import { NO_HINTS } from '../hints/hints.ts'
import { Scout } from '../hints/scout.ts'
import { rounds } from './rounds.ts'
import { searchCalls } from './search-calls.ts'

const STRING = { kind: 'string' }
const NUMBER = { kind: 'number' }
const BYTES = { kind: 'builtin', name: 'Uint8Array' }
const FLAG = { kind: 'union', members: [false, true].map((value) => ({ kind: 'literal', value })) }
const optional = (name, shape) => ({ name, shape, optional: true })
const OPTIONS = {
  kind: 'object',
  properties: [...Array.from({ length: 7 }, (_, at) => optional(`o${at}`, FLAG)), optional('style', STRING)],
}

afterEach(() => {
  delete globalThis.__ordealLiterals
  delete globalThis.__ordealModules
})

/** The smallest arguments that the search finds for which a function's body gives true. */
async function smallest(shapes, body, { seed = 1, isUnguided = false, texts = [] } = {}) {
  const source = `exports.f = function (a, b) { ${body} }`
  const exports = {}
  new Function('exports', addCoverageProbes(source, 'f.js', 'literals').code)(exports)
  const parameters = shapes.map((shape, at) => ({ name: 'ab'[at], shape, typeText: '', loose: false }))
  const signatures = [{ parameters, table: [], doc: '' }]
  const target = { name: 'f', file: 'f.js', signatures, usage: { calls: [], texts } }
  const fixtures = new Map()
  const scout = isUnguided ? undefined : new Scout({ target, siblings: [], exports, fixtures, seed })
  let [found, round] = [undefined, 0]
  const goal = {
    *rounds() {
      for (const one of rounds(isUnguided ? 4000 : 12_000)) if (!found) yield one
    },
    startRound: (inputs) => ({
      seed: 100 * seed + round++,
      run(choices, listener) {
        choices.step()
        const { args } = inputs.draw(choices)
        const call = () => exports.f(...args)
        return (listener ? listener.around(call) : call()) === true ? { key: 'bug', args } : undefined
      },
      shouldStop: () => false,
      finish: ({ failures }) => {
        found = failures[0]?.failure.args
      },
    }),
  }
  const hints = () => scout?.hints() ?? NO_HINTS
  await searchCalls({ target, fixtures, hints, listener: scout?.listener, resumes: true, isUnguided }, goal)
  return found
}

const CASES = {
  'a pattern inside delimiters, with one number at zero': [
    [STRING],
    `if (!a.startsWith('<%') || !a.endsWith('%>')) return false
     const parts = /^every (\\d+) of (\\d+)$/.exec(a.slice(2, -2))
     return parts !== null && Number(parts[2]) === 0`,
    ['<%every 0 of 0%>'],
  ],
  'a keyword that is compared character by character': [
    [STRING],
    `if (a.charCodeAt(0) !== 64) return false
     switch (a[1]) { case '~': break; default: return false }
     if (a[2] !== 'Q') return false
     if (a[3] !== '^') return false
     return true`,
    ['@~Q^'],
  ],
  'a word of a table, behind a prefix in another case': [
    [STRING],
    `const [scheme, rest] = a.toLowerCase().split('=>')
     return scheme === 'codec' && ['brotli', 'zstandard'].indexOf(rest) === 1`,
    [expect.stringMatching(/^codec=>zstandard$/i)],
  ],
  'a needle in bytes, behind a magic number': [
    [BYTES],
    'return a[0] === 0x89 && Buffer.from(a).includes("IHDR")',
    [Uint8Array.from([0x89, ...Buffer.from('IHDR')])],
  ],
  'two options of eight, one of them a word, with no other set': [
    [OPTIONS],
    "return Object.keys(a).length === 2 && a.o5 === true && a.style === 'kebab-case'",
    [{ o5: true, style: 'kebab-case' }],
  ],
  "a number just short of a product of the code's constants": [
    [NUMBER],
    'const step = 731; const block = 47; return Number.isInteger(a) && Math.round(a / step * 10) / 10 === block && a / step < block',
    [expect.any(Number)],
  ],
  'a list as long as a constant says': [
    [{ kind: 'array', item: NUMBER }],
    'return a.length % 1000 === 77',
    [Array(77).fill(0)],
  ],
}

test.each(Object.entries(CASES))('finds and shrinks %s', async (_, [shapes, body, expected]) => {
  expect(await smallest(shapes, body)).toEqual(expected)
})

test('without guidance, the structured texts are out of reach', async () => {
  for (const [shapes, body] of Object.values(CASES).slice(0, 3))
    expect(await smallest(shapes, body, { isUnguided: true })).toBeUndefined()
})

test('an example is changed by number, and shrunk to what matters', async () => {
  // The text is hashed, so nothing can be learned from a comparison.
  const body = `const sum = (text) => [...text].reduce((all, one) => (all * 31 + one.codePointAt(0)) % 1e9, 7)
    return Array.from(a, (_, at) => sum(a.slice(at, at + 8)) - ${[...'step(-4)'].reduce((all, one) => (all * 31 + one.codePointAt(0)) % 1e9, 7)}).includes(0)`
  expect(await smallest([STRING], body, { texts: ['from 1 to 20 step(4) inclusive'] })).toEqual(['step(-4)'])
})

test('one seed gives one search', async () => {
  const body = 'return /^[g-z]{3}-\\d$/.test(a) && new Set(a).size === 5 && a > b && b.length > 3'
  expect(await smallest([STRING, STRING], body, { seed: 5 })).toEqual(
    await smallest([STRING, STRING], body, { seed: 5 }),
  )
})
