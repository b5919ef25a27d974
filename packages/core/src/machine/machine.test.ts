import assert from 'node:assert/strict'
import vm from 'node:vm'
import { always, buggify, sometimes } from '@ordeal/runtime'
import * as fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { injector, step } from '../events/step.ts'
import { explore } from '../explore/explore.ts'
import { replay } from '../explore/replay.ts'
import { faults } from '../index.ts'
import { describeStep } from '../trace/describe.ts'
import { traceFromText, traceToText } from '../trace/trace-text.ts'
import { machine, propertyModel } from './machine.ts'

const lines = ({ trace }) => trace.steps.slice(1).map(describeStep)
const first = async (model, options) => (await explore(model, options)).failures[0]
const counter = (name = 'counter') => machine(name).setup(() => ({ n: 0 }))
const counting = () => counter().rule('add', (s) => void s.n++)

class Db {
  rows = 0
  async write() {
    this.rows++
  }
}

describe('a failure', () => {
  test('of an invariant is shrunk with its setup, and an async one alike', async () => {
    for (const wrap of [(value) => value, async (value) => value]) {
      const model = machine('bounded')
        .setup([fc.integer({ min: 2, max: 9 })], (max) => wrap({ max, size: 0 }))
        .rule('add', (s) => wrap(void s.size++))
        .rule('idle', [fc.string()], () => {})
        .invariant('fine', () => wrap(true))
        .invariant('fits', (s) => wrap(s.size <= s.max))
      const failure = await first(model)
      expect(failure.trace.steps.map(describeStep)).toEqual(['setup(2)', 'add()', 'add()', 'add()'])
      expect(failure.trace.failure).toMatchObject({ kind: 'invariant', name: 'fits' })
    }
  })

  test('is reported once, apart from a different one', async () => {
    const model = counter()
      .rule('a', [fc.nat(9)], (_, n) => assert.ok(n < 5))
      .rule('b', [fc.nat(9)], (_, n) => assert.ok(n < 7))
    expect((await explore(model)).failures.map((failure) => failure.trace.steps[1].args).sort()).toEqual([
      [5],
      [7],
    ])
  })

  test.for([
    [
      'setup',
      machine('m')
        .setup(() => assert.fail())
        .rule('idle', () => {}),
    ],
    ['teardown', counting().teardown((s) => assert.ok(s.n < 2))],
    [
      'property',
      counter().rule('swallow', () => {
        try {
          always(false, 'holds')
        } catch {}
      }),
    ],
    ['unhandled', counter().rule('sync', () => void Promise.reject(new Error('lost')))],
    ['unhandled', counter().rule('async', async () => void Promise.reject(new Error('lost')))],
    ['repeat', counter().rule('add', (s) => ++s.n, { idempotent: true })],
  ])('of the kind %s is found and replays', async ([kind, model]) => {
    const { trace, flaky } = await first(model)
    expect([trace.failure.kind, flaky]).toEqual([kind, undefined])
    expect((await replay(model, trace)).status).toBe('reproduced')
  })

  test.for([
    [
      'loops',
      (s) => {
        while (s.n > 1);
      },
    ],
    ['waits', (s) => s.n > 1 && new Promise(() => {})],
  ])('of a rule that %s for ever comes with its steps, and the run is torn down', async ([, run]) => {
    let open = 0
    const model = machine('m')
      .setup(() => ({ n: 0, id: open++ }))
      .rule('add', (s) => void s.n++)
      .rule('stuck', run)
      .teardown(() => open--)
    const failure = await first(model, { stepTimeoutMs: 300 })
    expect(failure.trace.failure).toMatchObject({ kind: 'hang', name: 'stuck' })
    expect(failure.trace.steps.map(({ name }) => name)).toEqual([undefined, 'add', 'add', 'stuck'])
    expect(open).toBe(0)
  })

  test('by a stack overflow is one failure, wherever the stack ends', async () => {
    const ping = (n) => pong(n) + 1
    const pong = (n) => pang(n) + 1
    const pang = (n) => ping(n) + 1
    const padded = (depth) => (depth > 0 ? padded(depth - 1) + 1 : ping(0))
    const { failures } = await explore(propertyModel('recurses', [fc.nat(20)], padded), { runs: 20 })
    expect(failures.map(({ flaky }) => flaky)).toEqual([undefined])
  })

  test('that does not replay is called flaky, with the step that diverged', async () => {
    let calls = 0
    const model = counter().rule('leaks', () => {
      assert.notEqual(++calls, 3)
      return calls
    })
    expect((await first(model)).flaky).toEqual({
      step: 1,
      reason: 'two replays of it gave different results',
    })
  })

  test('that depends on Math.random and Date.now replays', async () => {
    const model = counter().rule('roll', () =>
      assert.ok(Math.random() < 0.99, `${Math.random()} ${Date.now()}`),
    )
    const { trace, flaky } = await first(model)
    expect(flaky).toBe(undefined)
    expect((await replay(model, trace)).trace.failure.message).toBe(trace.failure.message)
  })
})

describe('faults and sites', () => {
  const store = (options) =>
    machine('store')
      .setup(() => ({ db: new Db(), acknowledged: 0 }))
      .rule(
        'write',
        async (s) => {
          await s.db.write()
          s.acknowledged++
        },
        options,
      )

  test('are shrunk with the steps, and always restored', async () => {
    const shared = new Db()
    const model = store({ tolerates: 'faults' })
      .faults((s) => [
        faults.throws(s.db, 'write'),
        faults.throwsAfter(s.db, 'write', { name: 'late' }),
        faults.throws(shared, 'write'),
      ])
      .invariant('no ghost rows', (s) => s.db.rows === s.acknowledged)
    const [on, write, ...rest] = lines(await first(model))
    expect([on, rest]).toEqual(['late on', []])
    expect(write).toMatch(/^write\(\) {2}\/\/ late fired; threw/)
    expect(Object.hasOwn(shared, 'write')).toBe(false)
  })

  test('fail a rule that does not tolerate them, and never excuse an assertion', async () => {
    const throwing = (s) => [faults.throws(s.db, 'write')]
    expect((await explore(store().faults(throwing))).status).toBe('failed')
    expect((await explore(store({ tolerates: [TypeError] }).faults(throwing))).status).toBe('failed')
    expect((await explore(store({ tolerates: [Error] }).faults(throwing))).status).toBe('passed')
    expect((await explore(store({ tolerates: () => true }).faults(throwing))).status).toBe('passed')
    const asserting = counter().rule('r', () => expect(buggify('site')).toBe(false), { tolerates: 'faults' })
    expect(lines(await first(asserting))[0]).toContain('site fired at call 1')
  })

  test('reject where a plain function hands on a promise, also in a replay that has seen no call', async () => {
    const model = (onError) =>
      machine('client')
        .setup(() => ({
          db: new Db(),
          save() {
            return this.db.write()
          },
        }))
        .rule('save', (s) => s.save().catch(onError))
        .faults((s) => [faults.timeout(s, 'save')])
    for (let seed = 1; seed <= 5; seed++)
      expect(
        (
          await explore(
            model(() => {}),
            { seed },
          )
        ).failures,
      ).toEqual([])
    const handlerBreaks = model(() => assert.fail('in the handler'))
    const { trace } = await first(handlerBreaks)
    expect(trace.steps).toHaveLength(3)
    expect((await replay(handlerBreaks, trace)).trace.failure.message).toContain('in the handler')
  })

  test('are off in setup, invariants and teardown', async () => {
    const calm = async (s) => {
      assert.ok(!buggify('site', 1))
      await s.db.write()
    }
    const model = store({ tolerates: 'faults' })
      .faults((s) => [faults.throws(s.db, 'write')])
      .invariant('calm', calm)
      .teardown(calm)
    expect((await explore(model, { runs: 30 })).failures).toEqual([])
  })

  test('are found three at once behind 30 steps of set-up', async () => {
    const replicas = () => ['a', 'b', 'c'].map(() => ({ ping: () => true }))
    const isUp = (replica) => {
      try {
        return replica.ping()
      } catch {
        return false
      }
    }
    const model = machine('quorum')
      .setup(() => ({ size: 0, replicas: replicas() }))
      .rule('append', (s) => void s.size++)
      .rule('compact', (s) => void (s.size = 0))
      .rule('elect', (s) => assert.ok(s.size < 30 || s.replicas.some(isUp)))
      .faults((s) =>
        s.replicas.map((replica, index) => faults.throws(replica, 'ping', { name: `down ${index}` })),
      )
    for (let seed = 1; seed <= 5; seed++) {
      const steps = (await first(model, { seed, runs: 1000 })).trace.steps.slice(1).map(({ name }) => name)
      expect(steps).toEqual([...Array(30).fill('append'), 'down 0', 'down 1', 'down 2', 'elect'])
    }
  })

  test('warn if they never fire, as does a rule that never runs', async () => {
    const model = counting()
      .rule('never', () => {}, { when: () => false })
      .faults(() => [faults.throws(new Db(), 'write')])
    expect((await explore(model)).warnings.join()).toMatch(
      /"never" never ran.*throws\(Db.write\) never fired/,
    )
  })
})

describe('a trace', () => {
  const odd = { map: new Map([[-0, undefined]]), big: 1n }
  const model = (values, check) =>
    counter().rule('use', [values, fc.func(fc.constant(7))], (_, value, fn) => check(value, fn))
  const fails = (value, fn) => assert.ok(!(value?.big === 1n && fn() === 7))

  test('replays from its file after the generator and the order of the rules change', async () => {
    const trace = traceFromText(
      traceToText((await first(model(fc.constantFrom(null, odd), fails))).trace),
      'file',
    )
    expect(trace.steps[1].args[0]).toEqual(odd)
    const changed = counter()
      .rule('new', () => {})
      .rule('use', [fc.nat(), fc.func(fc.constant(7))], (_, value, fn) => fails(value, fn))
    expect((await replay(changed, trace)).status).toBe('reproduced')
    expect(
      await replay(
        model(fc.nat(), () => {}),
        trace,
      ),
    ).toEqual({ status: 'fixed' })
    expect(await replay(counting(), trace)).toEqual({ status: 'stale', reason: 'its rule "use" is gone' })
  })

  test('keeps the identity of values drawn from the state, and can be shrunk later', async () => {
    const handles = machine('handles')
      .setup(() => ({ open: [] }))
      .rule('open', (s) => void s.open.push({ id: crypto.randomUUID() }))
      .rule(
        'use',
        (s) => [fc.constantFrom(...s.open)],
        (s, handle) => assert.ok(s.open.indexOf(handle) < 2),
        { when: (s) => s.open.length > 0 },
      )
    const { trace } = await first(handles, { shrink: false, seed: 3 })
    const result = await replay(handles, trace, { shrink: true })
    expect(result.trace.steps.map(({ name }) => name)).toEqual([undefined, 'open', 'open', 'open', 'use'])
  })
})

test('an invariant reads events from every source in order', async () => {
  const model = machine('events')
    .setup(() => ({ notify: injector('webhook') }))
    .rule(
      'pay',
      (s) => {
        step().emit(step().attempt)
        step().emit('called', { mock: 'bank' })
        s.notify('paid')
        return buggify('slow') || true
      },
      { idempotent: true },
    )
    .invariant('not all seen', () => new Set(step().events.map(({ source }) => source)).size < 6)
  const { events } = (await first(model)).trace
  const brief = events
    .filter(({ source }) => source !== 'fault')
    .map(({ source, name, step }) => `${source} ${name} ${step}`)
  const attempt = ['emitted pay 1', 'mock bank 1', 'injected webhook undefined']
  expect(brief).toEqual([...attempt, 'step pay 1', ...attempt, 'repeat pay 1'])
  expect(events.filter(({ source }) => source === 'emitted').map(({ event }) => event)).toEqual([1, 2])
})

test('coverage counts what ran, and a threshold fails the search', async () => {
  const model = counting()
    .rule('reset', (s) => void (s.n = 0), { when: (s) => s.n > 0 })
    .invariant('positive', (s) => {
      sometimes(s.n > 2, 'large')
      return s.n >= 0
    })
    .classify('size', (s) => (s.n === 0 ? 'empty' : 'some'))
  const { coverage, status, unmet, steps } = await explore(model, {
    runs: 50,
    steps: 4,
    coverage: { transitions: 100 },
  })
  expect([status, unmet.length]).toEqual(['failed', 1])
  expect(coverage).toMatchObject({
    runs: 50,
    steps,
    transitions: { reset: { reset: 0 } },
    checks: { positive: steps + 50, large: steps + 50 },
  })
  expect(coverage.rules.add + coverage.rules.reset).toBe(steps)
  expect(coverage.states).toHaveLength(5)
  expect(coverage.classes.size.transitions.some.empty).toBe(coverage.rules.reset)
})

test('a met property is a foothold, from which a snapshot resumes', async () => {
  let restores = 0
  const lock = counter('lock')
    .rule('dial', [fc.nat(9)], (s, digit) => {
      s.n = digit === (s.n * 7 + 3) % 10 ? s.n + 1 : 0
      sometimes(true, `depth ${s.n}`)
    })
    .invariant('shut', (s) => s.n < 9)
    .snapshot({ save: (s) => s.n, restore: (n) => ({ n, restore: restores++ }) })
  expect((await first(lock, { runs: 30_000 })).trace.steps).toHaveLength(10)
  expect(restores).toBeGreaterThan(0)
})

test('a run of slow steps ends when the time is up', async () => {
  const slow = counter().rule(
    'block',
    () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20),
  )
  expect((await explore(slow, { steps: 1000, maxTimeMs: 100 })).steps).toBeLessThanOrEqual(7)
})

describe('the watchdog', () => {
  const block = (ms) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)

  test('is not started for each step, in a first run or after a pause', async () => {
    const started = vi.spyOn(vm.Script.prototype, 'runInContext')
    let steps = 0
    const model = counter()
      .rule('add', () => ++steps === 2000 && block(60))
      .invariant('holds', () => true)
    const { status } = await explore(model, { runs: 2000, steps: 100, stepTimeoutMs: 400 })
    const watchdogs = started.mock.calls.length
    started.mockRestore()
    expect(status).toBe('passed')
    expect(steps).toBeGreaterThan(100_000)
    expect(watchdogs).toBeLessThan(2000)
  })

  test('gives a rule and each invariant the whole timeout', async () => {
    const slow = (s) => void (s.n > 0 && block(150))
    const model = counter()
      .rule('add', (s) => slow({ n: ++s.n }))
      .invariant('first', slow)
      .invariant('second', slow)
    expect((await explore(model, { runs: 1, steps: 1, stepTimeoutMs: 300 })).status).toBe('passed')
  })
})

test('one seed gives one search', async () => {
  const search = async (seed) =>
    (
      await explore(
        counting().rule('idle', [fc.nat()], () => {}),
        { seed },
      )
    ).coverage
  expect(await search(1)).toEqual(await search(1))
  expect(await search(1)).not.toEqual(await search(2))
})

test('a property fails by returning false, and honours fc.pre', async () => {
  const model = propertyModel('odd', [fc.nat()], (n) => {
    fc.pre(n % 2 === 1)
    return n < 4
  })
  expect((await first(model)).trace.steps[1].args).toEqual([5])
  await expect(explore(propertyModel('none', [], () => fc.pre(false)))).rejects.toThrow('nothing was tested')
})

test.for([
  [() => explore(counter()), 'has no rule'],
  [() => explore(counting(), { run: 5 }), 'Did you mean runs?'],
  [() => explore(counting(), { runs: 0 }), 'runs must be a whole number'],
  [() => explore({}), 'is not a machine'],
  [() => counting().rule('add', () => {}), 'defined twice'],
  [() => counter().rule('r', [1], () => {}), 'list of fast-check arbitraries'],
  [() => counter().rule('r', () => {}, { tolerates: TypeError }), 'a list of error classes'],
  [() => explore(counting().faults(() => [faults.throws(Object.freeze({ f() {} }), 'f')])), /frozen|cannot/i],
  [
    () =>
      explore(
        counter().rule(
          'r',
          () => [fc.constantFrom()],
          () => {},
        ),
      ),
    'Use `when`',
  ],
  [() => step(), 'only inside a run'],
])('a mistake in the test is an error: %#', async ([act, message]) => {
  await expect(async () => act()).rejects.toThrow(message)
})
