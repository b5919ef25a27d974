import * as pathNamespace from 'node:path'
import * as ownNamespace from '@ordeal/io'
import { describe, expect, test, vi } from 'vitest'
import { enterWorlds } from '../world/enter.ts'
import * as faults from './catalogue.ts'
import { errorOf, TestHost, under } from './fixtures/host.ts'
import { shiftDate } from './shift-date.ts'

const adding = (object, amount) => faults.corrupts(object, 'get', (value) => value + amount)

describe('patching', () => {
  test('keeps this, name, length and the keys of the object', async () => {
    class Box {
      #value = 1
      get(a, b) {
        return this.#value + a + b
      }
    }
    const box = new Box()
    const seen = await under(adding(box, 10), () => [
      box.get(1, 1),
      box.get.name,
      box.get.length,
      Object.keys(box),
    ])
    expect(seen).toEqual([13, 'get', 2, []])
  })

  test('takes one of several faults away and leaves the others', () => {
    const object = { get: () => 0 }
    const host = new TestHost()
    const undos = [1, 10, 100].map((amount) => adding(object, amount).install(host))
    const totals = [1, 0, 2].map((index) => {
      undos[index]()
      return host.within(object.get)
    })
    expect(totals).toEqual([101, 100, 0])
  })

  test('gives each of two concurrent hosts its own fault', async () => {
    const object = { get: () => 0 }
    const later = (ms) => () => new Promise((resolve) => setTimeout(resolve, ms)).then(() => object.get())
    expect(
      await Promise.all([under(adding(object, 1), later(1)), under(adding(object, 2), later(5))]),
    ).toEqual([1, 2])
  })

  test('lets an instance see a fault that its prototype gets later, and loses', () => {
    const prototype = { get: () => 0 }
    const object = Object.create(prototype)
    const host = new TestHost()
    adding(object, 1).install(host)
    const undo = adding(prototype, 10).install(host)
    expect(host.within(() => object.get())).toBe(11)
    undo()
    expect(host.within(() => object.get())).toBe(1)
  })

  test('restores a getter, and works on a sealed object', async () => {
    const getter = { get: () => () => 0, configurable: true, enumerable: false, set: undefined }
    const lazy = Object.defineProperty({}, 'get', getter)
    const sealed = Object.seal({ get: () => 0 })
    for (const object of [lazy, sealed]) expect(await under(adding(object, 1), () => object.get())).toBe(1)
    expect(Object.getOwnPropertyDescriptor(lazy, 'get')).toEqual(getter)
  })

  test('leaves a mock a mock', async () => {
    const object = { get: vi.fn().mockResolvedValue(1) }
    await under(faults.throws(object, 'get'), () => expect(object.get()).rejects.toThrow('Injected'))
    await under(adding(object, 1), async () => {
      object.get.mockResolvedValue(5)
      expect(await object.get('a')).toBe(6)
      expect(object.get).toHaveBeenCalledExactlyOnceWith('a')
    })
  })

  test('does not undo a spy that came after it, nor come back with its restoring', async () => {
    const object = { get: () => 0 }
    const host = new TestHost()
    const spy = await host.under(adding(object, 1), () => vi.spyOn(object, 'get'))
    expect(object.get).toBe(spy)
    spy.mockRestore()
    expect(host.within(() => object.get())).toBe(0)
  })

  test.each([
    ['a frozen object', Object.freeze({ join() {} }), 'join', /frozen.*'src\/db\.ts:query'/],
    ['a built-in namespace', pathNamespace, 'join', /namespace.*'src\/db\.ts:query'.*default import/],
    ["Vitest's namespace", ownNamespace, 'failAs', /namespace.*'src\/db\.ts:query'/],
    ['a misspelt method', new Map(), 'gte', /no method gte\. Did you mean get\?/],
  ])('refuses %s', (_, object, key, message) => {
    expect(() => faults.throws(object, key).install(new TestHost())).toThrow(message)
  })

  test('refuses bad arguments at once', () => {
    expect(() => faults.throws(() => 1)).toThrow('takes an object and the name of a method')
    expect(() => faults.throws('query')).toThrow("('src/db.ts:query')")
    expect(() => faults.slow({}, 'a', { ms: -1 })).toThrow('got -1 for ms. Give a whole number')
    expect(() => faults.custom({}, 'a')).toThrow('needs a function')
    expect(() => faults.diskFull()).toThrow('needs the file or directory')
    expect(() => faults.httpError({ url: 'api' })).toThrow('a path that starts with /')
    expect(() => faults.processFails({ exitCode: 2, code: 'ENOENT' })).toThrow('only one of')
  })

  test('names tell faults apart by what does not change between runs', () => {
    expect(faults.slow(new Map(), 'get', { ms: 5 }).name).toBe('slow(Map.get, ms: 5)')
    expect(faults.throws('a.ts:f', { error: new RangeError('x') }).name).toBe(
      'throws(a.ts:f, error: RangeError)',
    )
    expect(faults.dnsFailure({ url: 'http://127.0.0.1:4312/a' }).name).toBe(
      'dnsFailure(url: http://127.0.0.1/a)',
    )
  })
})

describe('throwing or rejecting', () => {
  const manner = (object, options) =>
    under(faults.throws(object, 'get', options), () => {
      try {
        return object.get().then(undefined, () => 'rejects')
      } catch {
        return 'throws'
      }
    })
  const later = async () => 1

  test.each([
    ['rejects', later],
    ['rejects', later.bind(null)],
    ['rejects', vi.fn(later)],
    ['rejects', () => Promise.resolve(1)],
    ['rejects', (ms) => new Promise((resolve) => setTimeout(resolve, ms))],
    ['throws', () => 1],
    [
      'throws',
      () => () => {
        return Promise.resolve(1)
      },
    ],
    ['throws', () => () => Promise.resolve(1)],
    ['throws', () => [1].map(() => Promise.resolve(1))],
  ])('%s for target %#', async (expected, get) => {
    expect(await manner({ get })).toBe(expected)
  })

  test('rejects for a spy on an async method', async () => {
    const object = Object.create({ get: later })
    vi.spyOn(object, 'get')
    expect(await manner(object)).toBe('rejects')
  })

  test('takes the word of the option, which its error suggests', async () => {
    const object = { get: () => later() }
    expect(await manner(object, { async: true })).toBe('rejects')
    await expect(under(faults.throws(object, 'get'), () => object.get())).rejects.toThrow('{ async: true }')
  })

  test('learns from a call that went through, for later runs too', async () => {
    const object = { get: () => later() }
    await Object.assign(new TestHost(), { on: false }).under(faults.throws(object, 'get'), () => object.get())
    expect(await manner(object)).toBe('rejects')
  })

  test('a generator fails at its first item', async () => {
    const object = { *sync() {}, async *async() {} }
    for (const key of ['sync', 'async']) {
      const items = await under(faults.throws(object, key), () => object[key]())
      expect((await errorOf(() => items.next())).message).toContain('Injected')
    }
  })
})

test('a shifted Date is shifted in its own context, in every form, and then restored', () => {
  vi.useFakeTimers({ now: 1000 })
  try {
    const before = [Date, Date.now]
    const hosts = [new TestHost(), new TestHost()]
    const undos = hosts.map((host, index) => shiftDate(host, () => 10 + index))
    const read = () => [Date.now(), Date.parse(new Date().toISOString()), new Date(5).getTime()]
    expect([...hosts.map((host) => host.within(read)), read()]).toEqual([
      [1010, 1010, 5],
      [1011, 1011, 5],
      [1000, 1000, 5],
    ])
    for (const undo of undos) undo()
    expect(Date === before[0] && Date.now === before[1]).toBe(true)
  } finally {
    vi.useRealTimers()
  }
})

test.each([
  [0, 1],
  [1, 0],
])('a fault and a search that overlap leave the globals as they were (%i, %i)', (...order) => {
  const globals = () => [fetch, Date, Date.now, Date.prototype.constructor]
  const before = globals()
  const starts = [
    enterWorlds,
    () => {
      const undos = [faults.httpError().install(new TestHost()), shiftDate(new TestHost(), () => 1)]
      return () => undos.map((undo) => undo())
    },
  ]
  for (const undo of order.map((index) => starts[index]())) undo()
  expect(globals().map((each, index) => each === before[index])).toEqual([true, true, true, true])
})
