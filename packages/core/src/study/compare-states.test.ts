import { expect, test } from 'vitest'
import { compareStates } from './compare-states.ts'
import { copyState } from './state-copy.ts'

/** The changes of each step, a line each. */
function changesOf(state, ...steps) {
  let before = copyState(state)
  return steps.map((step) => {
    step(state)
    const after = copyState(state, before)
    const { changes } = compareStates(before, after, 30)
    before = after
    return changes.map((change) => `${change.path}: ${change.before ?? '-'} → ${change.after ?? '-'}`)
  })
}

test('an empty container that is added is a change, and is not removed by being filled', () => {
  const add = (s) => Object.assign(s.tags, { a: {} }) && s.rooms.set('a', [])
  expect(changesOf({ rooms: new Map(), tags: {} }, add, (s) => s.rooms.get('a').push(1))).toEqual([
    ["rooms.get('a'): - → []", 'tags.a: - → {}'],
    ["rooms.get('a')[0]: - → 1"],
  ])
})

test('a large Set shows the members that come and go, and what changes inside one', () => {
  const user = { age: 1 }
  const seen = new Set([user, ...Array.from({ length: 2000 }, (_, at) => `id-${at}`)])
  const step = () => seen.add('new').delete('id-1999') && user.age++
  expect(changesOf({ seen }, step)).toEqual([
    ["seen.has('new'): false → true", "seen.has('id-1999'): true → false", '[...seen][0].age: 1 → 2'],
  ])
})

test('an object keeps its path when it gains an alias', () => {
  const state = { current: null, users: [{ name: 'ann', credit: 5 }] }
  const select = (s) => Object.assign(s, { current: s.users[0] })
  expect(changesOf(state, select, (s) => s.current.credit--)).toEqual([
    ["current: null → { name: 'ann', credit: 5 }"],
    ['users[0].credit: 5 → 4'],
  ])
})

test('errors, URLs, bytes, replaced records and the ends of long strings are compared', () => {
  const long = 'x'.repeat(5000)
  const state = {
    error: undefined,
    url: new URL('file:///x'),
    bytes: new Uint8Array(3000),
    long,
    copy: { a: 1, b: 1 },
  }
  const step = (s) => {
    Object.assign(s, { error: new TypeError('boom'), long: `${long}y`, copy: { a: 1, b: 2 } })
    s.url.pathname = '/y'
    s.bytes[2999] = 7
  }
  expect(changesOf(state, step)[0]).toEqual([
    "error: undefined → new TypeError('boom')",
    "url: new URL('file:///x') → new URL('file:///y')",
    `long: …'${long.slice(-20)}' → …'${long.slice(-20)}y'`,
    'bytes[2999]: 0 → 7',
    'copy.b: 1 → 2',
  ])
})

test("a copy runs none of the user's code, ends, and claims nothing of what it left out", () => {
  const trap = () => expect.unreachable()
  const state = { n: 1, proxy: new Proxy({}, { ownKeys: trap }), many: Array(100_000).fill(0) }
  Object.defineProperty(Object.assign(state, { self: state }), 'lazy', { get: trap, enumerable: true })
  expect(copyState(state).isCut).toBe(true)
  expect(changesOf(state, (s) => Object.assign(s, { n: 2, more: 1 }))).toEqual([['n: 1 → 2', 'more: - → 1']])
})
