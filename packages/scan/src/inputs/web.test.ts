import { Readable, Writable } from 'node:stream'
import { search, show } from '@ordeal/core'
import { HELPERS, isPlainCase } from '@ordeal/failures'
import ts from 'typescript-6'
import { expect, test } from 'vitest'
import { NO_HINTS } from '../hints/hints.ts'
import { Generators } from './generators.ts'
import { samplesOf } from './samples.ts'
import { sourceOf } from './value-source.ts'

const builtin = (name) => ({ kind: 'builtin', name })
const valuesOf = (shape, reach = 'wide') => new Generators([], reach, NO_HINTS).of(shape)
const SHAPES = {
  ...Object.fromEntries(
    ['Headers', 'Request', 'Response', 'FormData', 'Blob', 'File', 'Writable'].map((name) => [
      name,
      builtin(name),
    ]),
  ),
  ReadableStream: { kind: 'stream', item: builtin('Uint8Array') },
  Readable: { kind: 'nodeStream', item: builtin('Buffer') },
  fetch: { kind: 'fetch' },
  'a callback that makes responses': { kind: 'function', returns: builtin('Response') },
  'a response with more properties': {
    kind: 'extended',
    base: builtin('Response'),
    extras: { kind: 'object', properties: [{ name: 'data', shape: { kind: 'number' }, optional: true }] },
  },
}

/** All that code could learn from a value, which is used up by this. */
async function contentsOf(value) {
  if (typeof value === 'function') {
    const answers = []
    for (const turn of [1, 2, 3, 4]) answers.push(await Promise.resolve(value(turn)).then(contentsOf, String))
    return answers
  }
  if (value instanceof Blob) return [value.name, value.lastModified, value.type, await value.text()]
  if (value instanceof Request || value instanceof Response)
    return [value.url, value.method, value.status, value.data, [...value.headers], await value.text()]
  if (value instanceof Writable) return value.write('a')
  if (typeof value === 'string' || value instanceof Uint8Array) return value
  const parts = []
  for await (const part of value) parts.push(await contentsOf(part))
  return parts
}

const helpers = ts.transpile(Object.values(HELPERS).join('\n'), { target: ts.ScriptTarget.ESNext })
const evaluate = (source) =>
  new Function('Readable', 'Writable', `${helpers}\nreturn ${source}`)(Readable, Writable)

test.each(Object.entries(SHAPES))(
  'the source of %s makes an equal value, and may be replayed',
  async (_, shape) => {
    for (const value of samplesOf(valuesOf(shape), 30, 1)) {
      const [{ text }, shown] = [sourceOf(value), show(value)]
      expect(await contentsOf(evaluate(text))).toEqual(await contentsOf(value))
      expect(await isPlainCase({ imports: ['f'], statements: [`f(${text})`] })).toBe(true)
      // It prints as it was given, though it has been read.
      expect(show(value)).toBe(shown)
    }
  },
)

async function smallest(shape, isBug) {
  const values = valuesOf(shape, 'ordinary')
  const run = async (choices) => {
    choices.step()
    const value = choices.draw(values)
    return (await isBug(value)) ? { key: 'bug', shown: show(value) } : undefined
  }
  return (await search({ run }, { seed: 1, runs: 1000 })).failures[0]?.failure.shown
}

test('values shrink to the part that matters', async () => {
  expect(await smallest(builtin('Headers'), (headers) => headers.has('cookie'))).toMatch(
    /^new Headers\(\[\["cookie","(a=1)?"\]\]\)$/,
  )
  expect(await smallest(builtin('Request'), async (request) => (await request.text()).includes('{'))).toMatch(
    /^new Request\("https:\/\/example.test\/", \{"method":"POST","body":"\{\}?"\}\)$/,
  )
  const failsLater = async (fetch) =>
    (await fetch().then(
      () => true,
      () => false,
    )) &&
    (await fetch().then(
      () => false,
      () => true,
    ))
  expect(await smallest({ kind: 'fetch' }, failsLater)).toBe(
    "inTurn(() => new Response(null), () => Promise.reject(new TypeError('fetch failed')))",
  )
})

test('a record cannot add properties to anything but a value that it has just made', async () => {
  for (const call of [
    'Object.assign(f, { a: 1 })',
    "Object.assign([], { ['__proto__']: f })",
    'Object.assign([], f)',
  ])
    expect(await isPlainCase({ imports: ['f'], statements: [call] })).toBe(false)
})
