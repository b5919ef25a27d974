import { stat } from 'node:fs/promises'
import { buggify } from '@ordeal/runtime'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as faults from '../faults/catalogue.ts'
import { machine, propertyModel } from '../machine/machine.ts'
import { simulation } from '../sim/simulation.ts'
import { traceId } from '../trace/trace-name.ts'
import { traceFromText, traceToText } from '../trace/trace-text.ts'
import { explore, exploreIn } from './explore.ts'
import { replay } from './replay.ts'

const leaksOf = async (model, options = {}) =>
  (await explore(model, options)).failures.map(({ flaky }) => flaky?.leak)

describe('state that outlives a run is named as a leak', () => {
  test('in a property and in a simulation', async () => {
    const rows = []
    expect(await leaksOf(propertyModel('p', [fc.string()], (name) => rows.push(name) === 1))).toEqual([
      'state',
    ])
    let sent = 0
    const once = simulation('s', async (sim) => {
      await sim.io(async () => sent++)()
      expect(sent).toBe(1)
    })
    expect(await leaksOf(once)).toEqual(['state'])
  })

  test('where a constant is changed in place, also inside another value', async () => {
    const carts = fc.constantFrom({ items: [] }, { items: [1] })
    const add = (cart, n) => cart.items.push(n) <= 2
    expect(await leaksOf(propertyModel('p', [carts, fc.nat(20)], add))).toEqual(['argument'])
    const orders = fc.record({ cart: fc.constant({ items: [] }) })
    expect(await leaksOf(propertyModel('p', [orders], ({ cart }) => cart.items.push(0) < 150))).toEqual([
      'argument',
    ])
  })

  test('where the first run leaves a lock that fails every setup', async () => {
    let isLocked = false
    const model = machine('m')
      .setup(() => ({}))
      .rule('lock', () => {
        isLocked = true
      })
      .invariant('free', () => !isLocked)
    expect(await leaksOf(model)).toEqual(['state'])
  })

  test('where a run hung, and was cut off before its clean-up', async () => {
    let isBusy = false
    const model = propertyModel('p', [fc.nat()], async () => {
      if (isBusy) throw new Error('busy')
      isBusy = true
      await new Promise(() => {})
    })
    const { failures } = await explore(model, { stepTimeoutMs: 60 })
    expect(failures).toMatchObject([
      {
        trace: { failure: { kind: 'hang' } },
        flaky: { reason: expect.stringMatching(/cut off.*Error: busy/) },
      },
    ])
  })

  test('where an endless loop was stopped, which skips finally blocks', async () => {
    let [isBusy, calls] = [false, 0]
    const work = (hangs) => {
      if (isBusy) throw new Error('busy')
      isBusy = true
      try {
        while (hangs);
      } finally {
        isBusy = false
      }
    }
    const model = machine('m')
      .setup(() => work(false))
      .rule('go', () => work(++calls > 500))
    const { failures } = await explore(model, { stepTimeoutMs: 100 })
    expect(failures.map(({ flaky }) => flaky?.reason)).toEqual([expect.stringContaining('was cut off')])
  })

  test('but not where a fresh argument is changed, or some setups fail', async () => {
    const lists = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 })
    expect(await leaksOf(propertyModel('p', [lists], (xs) => xs.fill(7).length < 3))).toEqual([undefined])
    const sized = machine('m')
      .setup([fc.nat(9)], (n) => ({ n }))
      .rule('add', (s) => s.n++)
      .invariant('small', (s) => s.n < 5)
    expect(await leaksOf(sized)).toEqual([undefined])
  })

  test('and not where each run is made between hooks', async () => {
    let rows = []
    const aroundRun = async (run) => {
      rows = []
      return run()
    }
    const result = await exploreIn(
      { aroundRun },
      propertyModel('p', [fc.nat()], (n) => rows.push(n) === 1),
    )
    expect(result).toMatchObject({ status: 'passed', runs: 200 })
  })

  test('where an endless loop is still stopped', async () => {
    const model = propertyModel('p', [fc.nat(9)], (n) => {
      while (n > 4);
    })
    const { failures } = await exploreIn({ aroundRun: async (run) => run() }, model, {
      stepTimeoutMs: 100,
      shrink: false,
    })
    expect(failures.map(({ trace }) => trace.failure.kind)).toEqual(['hang'])
  })
})

describe('a replay that passes is inconclusive', () => {
  const traceOf = async (model) => (await explore(model)).failures[0].trace

  test('if its fault or site never fired', async () => {
    const storing = (rule) =>
      machine('m')
        .setup(() => ({ db: { write: () => 1 } }))
        .rule('put', rule)
        .faults((s) => [faults.throws(s.db, 'write')])
    const trace = await traceOf(storing((s) => s.db.write()))
    expect(
      await replay(
        storing(() => 1),
        trace,
      ),
    ).toEqual({ status: 'fixed', inconclusive: expect.stringContaining('never fired') })
    const handled = storing((s) => {
      try {
        s.db.write()
      } catch {}
    })
    expect(await replay(handled, trace)).toEqual({ status: 'fixed' })

    const lossy = await traceOf(simulation('s', () => expect(buggify('lose')).toBe(false)))
    expect(
      (
        await replay(
          simulation('s', () => {}),
          lossy,
        )
      ).inconclusive,
    ).toContain('no fault fired')
    expect(
      await replay(
        simulation('s', () => buggify('lose')),
        lossy,
      ),
    ).toEqual({ status: 'fixed' })
  })

  test('if it uses real I/O or outside state, unless it has failed in a fresh process', async () => {
    const reading = (answer) => propertyModel('p', [], () => stat('.').then(() => answer))
    const trace = await traceOf(reading(false))
    expect((await replay(reading(true), trace)).inconclusive).toContain('real I/O')
    expect(await replay(reading(true), { ...trace, confirmed: true })).toEqual({ status: 'fixed' })
    const pure = propertyModel('p', [], () => true)
    expect((await replay(pure, { ...trace, confirmed: false })).inconclusive).toContain('fresh process')
  })
})

test('a simulation in which every site had to fire replays with that setting', async () => {
  const model = simulation('s', () => expect(buggify('lose')).toBe(false))
  const [{ trace }] = (await exploreIn({ buggifyProb: 1 }, model)).failures
  expect((await replay(model, traceFromText(traceToText(trace), 'x'))).status).toBe('reproduced')
})

test('a trace keeps its origin, and is another trace in another project, config or mode', async () => {
  const [{ trace }] = (await explore(propertyModel('p', [], () => false))).failures
  const from = (origin) => ({ ...trace, origin: { project: '', ...origin }, confirmed: true })
  const others = [{ project: 'a' }, { config: 'a' }, { mode: 'a' }].map(from)
  expect(others.map((each) => traceFromText(traceToText(each), 'x'))).toEqual(others)
  expect(new Set([trace, ...others].map(traceId)).size).toBe(4)
  expect(traceId(from({ cwd: '..' }))).toBe(traceId(trace))
})

test("a custom arbitrary may use all of fast-check's Random, and shrinks", async () => {
  class Custom extends fc.Arbitrary {
    generate(random) {
      const values = [random.nextBoolean(), random.next(8), random.nextDouble(), random.clone().nextDouble()]
      return new fc.Value(values, random.getState())
    }
  }
  const inRange = ([, byte, ...shares]) => byte >= 0 && byte < 256 && shares.every((x) => x >= 0 && x < 1)
  expect((await explore(propertyModel('p', [new Custom()], inRange))).status).toBe('passed')
  const { failures } = await explore(propertyModel('p', [new Custom()], ([yes, byte]) => !yes || byte < 9))
  expect(failures[0].trace.steps[1].args).toEqual([[true, 9, 0, 0]])
})
