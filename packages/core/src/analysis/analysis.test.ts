import { buggify } from '@ordeal/runtime'
import { anything, assert, func, integer, nat, pre, property, string } from 'fast-check'
import { expect, test } from 'vitest'
import { explore } from '../explore/explore.ts'
import type { Model } from '../explore/model.ts'
import * as faults from '../faults/catalogue.ts'
import { machine, propertyModel } from '../machine/machine.ts'
import type { Trace } from '../trace/trace.ts'
import { analyzeTrace, formatAnalysis } from './analyze.ts'
import { generateTest } from './generate-test.ts'
import { runSteps } from './run-steps.ts'
import { valueSource } from './value-source.ts'

const failureOf = async (model: Model) => (await explore(model, { runs: 2000 })).failures[0]?.trace as Trace

/** Money is lost when a large deposit is paid out while the ledger is down. */
const bank = (isFixed = false) =>
  machine('bank')
    .setup(() => ({ isOpen: false, balance: 0, lost: 0, ledger: { write() {} } }))
    .rule('open', (s) => void Object.assign(s, { isOpen: true }))
    .rule('deposit', [nat(1000)], (s, n) => (s.balance = n), { when: (s) => s.isOpen })
    .rule('look', (s) => s.balance)
    .rule('pay', (s) => {
      try {
        s.ledger.write()
      } catch {
        if (s.balance >= 100 && !isFixed) s.lost++
      }
    })
    .faults((s) => [faults.throws(s.ledger, 'write')])
    .invariant('nothing is lost', (s) => s.lost === 0)

/** Runs a generated script, with the model in place of its imports. */
async function runScript(source: string, model: Model) {
  const AsyncFunction = runScript.constructor as FunctionConstructor
  await new AsyncFunction('runSteps', 'it', 'console', source.replace(/^import .*/gm, ''))(runSteps, model, {
    log() {},
  })
}
const script = (model: Model, trace: Trace) =>
  generateTest(model, trace, { format: 'script', from: './m.js', exportName: 'it' })

test('each step gets the role that a replay without it shows', async () => {
  const found = await failureOf(bank())
  const step = (name: string) => found.steps.find((each) => 'name' in each && each.name.startsWith(name))
  const look = { ...step('pay'), name: 'look' }
  const steps = [
    found.steps[0],
    step('open'),
    step('deposit'),
    look,
    step('throws'),
    step('pay'),
  ] as Trace['steps']
  const analysis = await analyzeTrace(bank(), { ...found, steps })
  expect(analysis.roles.map(({ role }) => role)).toEqual([
    'setup',
    'enabler',
    'cause',
    'unneeded',
    'cause',
    'trigger',
  ])
  expect(analysis.changes).toMatchObject([
    { kind: 'fault', step: 4 },
    { kind: 'argument', step: 2, index: 0, from: 100, to: 99 },
  ])
  expect(formatAnalysis(analysis)).toMatchInlineSnapshot(`
    "The invariant "nothing is lost" broke. It returned false.

      0. setup()
      1. open()
           enabler: Without this step, step 2 cannot be taken.
      2. deposit(100)  // returned 100
           cause: Without this step the run passes, and step 3 returned 0.
      3. look()  // returned 100
           unneeded: Without this step the failure is the same.
      4. throws(write) on
           cause: Without this step the run passes.
      5. pay()  // throws(write) fired
           trigger: The run passes up to here.

    The run passes with any one of these changes:
      step 4: throws(write) stays off
      step 2: argument 1 is 99, not 100"
  `)
  await expect(analyzeTrace(bank(true), found)).rejects.toThrow(/passes now/)
})

test('the nearest passing value is found however far off, and one that is turned away does not count', async () => {
  const model = propertyModel('p', [integer()], (n: number) => {
    pre(n >= 0)
    return n >= 5000
  })
  expect((await analyzeTrace(model, await failureOf(model))).changes).toMatchObject([{ from: 0, to: 5000 }])
})

test('a firing is a change, and a line of the test', async () => {
  const model = machine('m')
    .setup(() => 0)
    .rule('go', () => expect([buggify('disk'), buggify('disk')]).not.toEqual([false, true]))
  const trace = await failureOf(model)
  expect((await analyzeTrace(model, trace)).changes).toMatchObject([
    { kind: 'firing', name: 'disk', call: 2 },
  ])
  expect(await script(model, trace)).toContain("  run.rule('go').firing('disk', 2)\n")
})

test('a generated test is a line for each step, fails before the fix and passes after', async () => {
  const trace = await failureOf(bank())
  expect(
    await generateTest(bank(), { ...trace, file: 'test/bank.ts' }, { exportName: 'bank' }),
  ).toMatchInlineSnapshot(`
    "import { runSteps } from 'ordeal/test'
    import { test } from 'vitest'
    import { bank } from './bank.js'

    test('bank: The invariant "nothing is lost" broke. It returned false.', async () => {
      await runSteps(bank, (run) => {
        run.rule('open')
        run.rule('deposit', 100)
        run.on('throws(write)')
        run.rule('pay')
      })
    })
    "
  `)
  const source = await script(bank(), trace)
  await expect(runScript(source, bank())).rejects.toThrow('The invariant "nothing is lost" broke')
  await runScript(source, bank(true))
  await expect(runScript(await script(bank(true), trace), bank())).rejects.toThrow('nothing is lost')
})

test('what cannot be spelled out comes from choices', async () => {
  const model = machine('m')
    .setup(() => ({ luck: Math.random() }))
    .rule('call', [func(nat())], (s, f) => expect(f() > 9 && s.luck < 0.1).toBe(false))
  const source = await script(model, await failureOf(model))
  expect(source).toMatch(
    /run\.setup\(\)\.choices\(\[\[\d+\]\]\)\n {2}run\.rule\('call', run\.drawn\)\.choices/,
  )
  await expect(runScript(source, model)).rejects.toThrow('expected true to be false')
})

test('hostile text stays text', async () => {
  const text = '\'); throw 1 // \\ "${x}\n``` </script> \x40module-tag x \u2028\u202e\ud800'
  const seen: string[] = []
  const model = machine(text)
    .setup(() => 0)
    .rule(text, [string()], (_, value) => {
      seen.push(value)
      throw new Error(text)
    })
  const found = await failureOf(model)
  const trace = {
    ...found,
    steps: found.steps.map((step) => (step.type === 'rule' ? { ...step, args: [text] } : step)),
  }
  await expect(runScript(await script(model, trace), model)).rejects.toThrow('failed. Error')
  expect(seen.at(-1)).toBe(text)
  expect(await script(model, trace)).not.toContain('\x40module-tag')
  const report = await generateTest(model, trace, { format: 'markdown', from: './m.js' })
  expect(report.match(/^`{4}.*/gm)).toEqual(['````text', '````', '````ts', '````'])
  expect(report.split('\n')[0]).toContain('\\</script\\>')
})

test('the source of a value makes an equal value', () => {
  const all = {
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    withUnicodeString: true,
  }
  const same = (value: unknown) => {
    const source = valueSource(value, 'js')
    if (source !== undefined) expect(new Function(`return ${source}`)()).toEqual(value)
    return source
  }
  let written = 0
  assert(
    property(anything(all), (value) => void (same(value) && written++)),
    { seed: 1, numRuns: 200 },
  )
  expect(written).toBeGreaterThan(150)
  expect(same(JSON.parse('{"__proto__":1,"a b":[-0]}'))).toBe("{ ['__proto__']: 1, 'a b': [-0] }")
})

test('steps by hand that name no rule are refused', async () => {
  await expect(runSteps(bank(), (run) => run.rule('opn'))).rejects.toThrow('its rule "opn" is gone')
  await expect(runSteps(bank(), async () => {})).rejects.toThrow('must not be async')
})
