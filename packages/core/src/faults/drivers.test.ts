// Targets shaped like the clients of databases: callbacks, promises that are handed on, and mixins.
import { EventEmitter } from 'node:events'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { faults, machine, runSteps } from '../index.ts'
import { errorOf, TestHost, under } from './fixtures/host.ts'

/** Answers through a callback if it is given one, and through a promise if not. */
class Client {
  Promise = Promise
  effects = 0
  query(text, callback?) {
    let result
    if (!callback) {
      result = new this.Promise((resolve, reject) => {
        callback = (error, rows) => (error ? reject(error) : resolve(rows))
      })
    }
    this.effects++
    setImmediate(() =>
      text === 'bad' ? callback(new Error('syntax'), 'detail') : callback(null, [1, 2], 'fields'),
    )
    return result
  }
  each(visit) {
    return [1].map(visit)
  }
}
const ask = (client, text = 'select') =>
  new Promise((resolve) => client.query(text, (error, ...rest) => resolve([error?.message, ...rest])))

describe('a call with a callback', () => {
  const error = new Error('down')

  test.each([
    ['throws', { error }, ['down'], 0],
    ['throws', { error, async: false }, ['down'], 0],
    ['timeout', { ms: 5 }, ['read ETIMEDOUT'], 0],
    ['throwsAfter', { error }, ['down'], 1],
    ['truncates', { keep: 1 }, [undefined, [1], 'fields'], 1],
    ['slow', {}, [undefined, [1, 2], 'fields'], 1],
  ])('under %s %j is answered there', async (kind, options, answer, effects) => {
    const client = new Client()
    expect(await under(faults[kind](Client.prototype, 'query', options), () => ask(client))).toEqual(answer)
    expect(client.effects).toBe(effects)
  })

  test('keeps an error of the target’s own, and works through promisify', async () => {
    const client = new Client()
    expect(await under(faults.nan(client, 'query'), () => ask(client, 'bad'))).toEqual(['syntax', 'detail'])
    const promised = () => promisify(client.query).call(client, 'select')
    expect(await errorOf(() => under(faults.throws(client, 'query', { error }), promised))).toBe(error)
  })

  test('does not teach that the target is synchronous', async () => {
    const client = new Client()
    const outcome = await under(faults.throws(client, 'query', { calls: [2] }), async () => {
      await ask(client)
      return client.query('select').catch(() => 'rejects')
    })
    expect(outcome).toBe('rejects')
  })

  test('may be left out for a promise that a helper makes', async () => {
    const pool = {
      Promise,
      connect(callback) {
        const response = promised(this.Promise, callback)
        const result = response.result
        return result
      },
    }
    const promised = (Maker, _callback) => ({ result: Maker.resolve() })
    await under(faults.throws(pool, 'connect', { error }), () => expect(pool.connect()).rejects.toBe(error))
  })

  test('that is called many times gets its answers in order', async () => {
    const source = { watch: (callback) => [1, 2, 3].map((value) => callback(null, value)) }
    const seen = []
    await under(faults.nan(source, 'watch'), () => source.watch((_error, value) => seen.push(value)))
    await expect.poll(() => seen).toEqual([Number.NaN, 2, 3])
  })

  test('is told from a call with another function, unless the option says otherwise', async () => {
    const client = new Client()
    const visit = () => client.each((item) => item)
    expect(await errorOf(() => under(faults.throws(client, 'each', { error }), visit))).toBe(error)
    const unnamed = () => new Promise((resolve) => client.query('select', resolve))
    expect(await under(faults.throws(client, 'query', { error, callback: true }), unnamed)).toBe(error)
    const handler = () => client.each((error) => error)
    const fault = faults.throws(client, 'each', { error, callback: false })
    expect(await errorOf(() => under(fault, handler))).toBe(error)
  })
})

describe('a client that is put together from mixins', () => {
  class Store {
    send(name) {
      const command = { name, promise: Promise.resolve(1) }
      return command.promise
    }
    del(key) {
      if (key) {
        return this.send('del')
      }
      return undefined
    }
    handler() {
      return {
        handle() {
          return Promise.resolve('return this.send()')
        },
      }
    }
  }
  const { constructor: maker } = EventEmitter.prototype
  Object.defineProperty(Store.prototype, 'constructor', { value: maker })

  test('rejects where it hands on a promise, and throws where only an inner function would', async () => {
    const store = new Store()
    await under(faults.throws(store, 'del'), () => expect(store.del('a')).rejects.toThrow('throws(del)'))
    await new TestHost().under(faults.throws(store, 'handler'), () => expect(() => store.handler()).toThrow())
  })

  test.each(['throws(del)', 'throws(EventEmitter.del)'])('is found in steps that name %s', async (name) => {
    const model = machine('cache')
      .setup(() => ({ store: new Store() }))
      .rule('drop', ({ store }) => store.del('a'))
      .faults(({ store }) => [faults.throws(store, 'del')])
    const running = runSteps(model, (run) => {
      run.on(name)
      run.rule('drop')
    })
    await expect(running).rejects.toThrow('Injected by the fault throws(del)')
  })
})
