// Bugs that the search was not tuned on. Each names a library, the edit that plants the bug, and a model.
import assert from 'node:assert/strict'
import * as fc from 'fast-check'

const rule = (args, run, when) => ({ args, run, when })
const model = (setup, rules, invariant = () => {}, init = []) => ({ init, setup, rules, invariant })
const item = fc.nat(999)

const deque = (Deque) =>
  model(
    () => ({ real: new Deque(), list: [] }),
    {
      push: rule([item], (s, value) => void [s.real.push(value), s.list.push(value)]),
      unshift: rule([item], (s, value) => void [s.real.unshift(value), s.list.unshift(value)]),
      pop: rule([], (s) => assert.equal(s.real.pop(), s.list.pop())),
      shift: rule([], (s) => assert.equal(s.real.shift(), s.list.shift())),
      at: rule([fc.nat(20)], (s, index) => assert.equal(s.real.at(index), s.list[index])),
    },
    (s) => assert.equal(s.real.size, s.list.length),
  )

const heap = (Heap) =>
  model(() => ({ real: new Heap(), list: [] }), {
    add: rule([item], (s, key) => {
      s.real.add(key)
      s.list = [...s.list, key].sort((a, b) => a - b)
    }),
    remove: rule(
      [fc.nat(30)],
      (s, index) => s.real.remove(s.list.splice(index % s.list.length, 1)[0]),
      (s) => s.list.length > 0,
    ),
    take: rule([], (s) => assert.equal(s.real.take(), s.list.shift())),
    size: rule([], (s) => assert.equal(s.real.keys.length, s.list.length)),
  })

function trie(Trie) {
  const word = fc.string({ unit: fc.constantFrom(...'abcde'), minLength: 1, maxLength: 5 })
  return model(() => ({ real: new Trie(), words: new Set() }), {
    add: rule([word], (s, text) => void [s.real.add(text), s.words.add(text)]),
    delete: rule([word], (s, text) => void [s.real.delete(text), s.words.delete(text)]),
    has: rule([word], (s, text) => assert.equal(s.real.has(text), s.words.has(text))),
  })
}

function ranges(Ranges) {
  const [start, length] = [fc.nat(500), fc.integer({ min: 1, max: 40 })]
  const change = (name, isIn) =>
    rule([start, length], (s, low, count) => {
      s.real[name](low, low + count)
      s.points.fill(isIn, low, low + count)
    })
  return model(() => ({ real: new Ranges(), points: new Array(541).fill(false) }), {
    add: change('add', true),
    remove: change('remove', false),
    has: rule([start], (s, point) => assert.equal(s.real.has(point), s.points[point])),
    count: rule([], (s) =>
      assert.equal(s.real.all.length, s.points.filter((isIn, at) => isIn && !s.points[at - 1]).length),
    ),
  })
}

function editor(Editor) {
  const keep = (s) => s.versions.splice(++s.at, s.versions.length, s.text)
  const isFree = (s) => !s.inGroup
  const write = (s, text) => {
    s.real.write(text)
    s.text = text
    if (!s.inGroup) keep(s)
  }
  const move = (name, by) => (s) => {
    s.real[name]()
    s.at = Math.max(0, Math.min(s.versions.length - 1, s.at + by))
    s.text = s.versions[s.at]
  }
  const group = (name, inGroup) => (s) => {
    s.real[name]()
    s.inGroup = inGroup
    if (!inGroup && s.text !== s.versions[s.at]) keep(s)
  }
  return model(
    () => ({ real: new Editor(), text: '', versions: [''], at: 0, inGroup: false }),
    {
      type: rule([fc.string({ maxLength: 3 })], (s, text) => write(s, s.text + text)),
      erase: rule([fc.nat(3)], (s, count) => write(s, s.text.slice(count))),
      begin: rule([], group('begin', true), isFree),
      end: rule([], group('end', false), (s) => s.inGroup),
      undo: rule([], move('undo', -1), isFree),
      redo: rule([], move('redo', 1), isFree),
    },
    (s) => assert.equal(s.real.text, s.text),
  )
}

function table(Table) {
  const key = fc.nat(200)
  return model(() => ({ real: new Table(), map: new Map() }), {
    set: rule([key, item], (s, name, value) => void [s.real.set(name, value), s.map.set(name, value)]),
    delete: rule([key], (s, name) => void [s.real.delete(name), s.map.delete(name)]),
    get: rule([key], (s, name) => assert.equal(s.real.get(name), s.map.get(name))),
  })
}

function semaphore(Semaphore) {
  const remove = (list, index) => list.splice(index % list.length, 1)[0]
  const acquire = async (s, wanted) => {
    const task = { weight: Math.min(wanted, s.size) }
    s.waiting.push(task)
    s.real.acquire(task.weight, task).then(() => s.holding.push(remove(s.waiting, s.waiting.indexOf(task))))
  }
  return model(
    (size) => ({ real: new Semaphore(size), size, waiting: [], holding: [] }),
    {
      acquire: rule([fc.integer({ min: 1, max: 5 })], acquire),
      release: rule(
        [fc.nat(9)],
        async (s, index) => s.real.release(remove(s.holding, index).weight),
        (s) => s.holding.length > 0,
      ),
      cancel: rule(
        [fc.nat(9)],
        async (s, index) => s.real.cancel(remove(s.waiting, index)),
        (s) => s.waiting.length > 0,
      ),
    },
    (s) => assert.ok(s.waiting.length === 0 || s.waiting[0].weight > s.real.free),
    [fc.integer({ min: 1, max: 10 })],
  )
}

function expiring(Expiring) {
  const key = fc.constantFrom(...'abcdefgh')
  const live = (s, name) => (s.map.get(name)?.until > s.real.now ? s.map.get(name) : undefined)
  const set = (s, name, value, lifeMs) => {
    s.real.set(name, value, lifeMs)
    s.map.set(name, { value, until: s.real.now + (lifeMs ?? Number.POSITIVE_INFINITY) })
  }
  return model(() => ({ real: new Expiring(), map: new Map() }), {
    set: rule([key, item], set),
    setFor: rule([key, item, fc.integer({ min: 1, max: 1000 })], set),
    get: rule([key], (s, name) => assert.equal(s.real.get(name), live(s, name)?.value)),
    delete: rule([key], (s, name) => void [s.real.delete(name), s.map.delete(name)]),
    rename: rule([key, key], (s, from, to) => {
      const entry = live(s, from)
      s.real.rename(from, to)
      if (entry && s.map.delete(from)) s.map.set(to, entry)
    }),
    wait: rule([fc.nat(300)], (s, ms) => {
      s.real.now += ms
    }),
  })
}

function transactions(Transactions) {
  const key = fc.nat(15)
  const isOpen = (s) => s.saved.length > 0
  return model(() => ({ real: new Transactions(), map: new Map(), saved: [] }), {
    set: rule([key, item], (s, name, value) => void [s.real.set(name, value), s.map.set(name, value)]),
    get: rule([key], (s, name) => assert.equal(s.real.data.get(name), s.map.get(name))),
    begin: rule([], (s) => void [s.real.begin(), s.saved.push(new Map(s.map))]),
    commit: rule([], (s) => void [s.real.commit(), s.saved.pop()], isOpen),
    rollback: rule(
      [],
      (s) => {
        s.real.rollback()
        s.map = s.saved.pop()
      },
      isOpen,
    ),
  })
}

const reassembler = (Reassembler) =>
  model(
    () => ({ real: new Reassembler(), sent: new Set() }),
    {
      receive: rule([fc.integer({ min: -20, max: 60 })], (s, ahead) => {
        s.sent.add(s.real.next + ahead)
        s.real.receive(s.real.next + ahead)
      }),
      skip: rule([], (s) => s.real.skip()),
      read: rule([], (s) => assert.ok(s.real.delivered.splice(0).every((number) => s.sent.has(number)))),
    },
    (s) => assert.ok(s.real.held.size < 8),
  )

/** By name: the class, the correct text, the text with the bug, and the model. */
export const PLANTED = {
  'deque-shrink': ['Deque', 'this.resize(this.items.length / 2)', 'this.items.length /= 2', deque],
  'heap-remove': ['Heap', 'this.up(at)', '', heap],
  'trie-prune': ['Trie', ' && !child.isWord', '', trie],
  'ranges-touch': ['Ranges', 'to >= low', 'to > low', ranges],
  'editor-redo': ['Editor', 'this.future.length = 0', '', editor],
  'table-tombstone': ['Table', '= { isGone: true }', '= undefined', table],
  'semaphore-cancel': ['Semaphore', '!== owner)\n    this.admit()', '!== owner)', semaphore],
  'expiring-rename': ['Expiring', 'this.delete(to)', '', expiring],
  'nested-commit': ['Transactions', 'if (!outer.has(key)) ', '', transactions],
  'window-edge': ['Reassembler', 'number >= this.next + 8', 'number > this.next + 8', reassembler],
}
