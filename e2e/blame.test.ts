import { beforeAll, describe, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'

const app = `import { always, buggify, buggifyValue } from 'ordeal'
export const noise = () => [1, 2, 3].map(() => buggify('noise'))
export const first = () => buggify('first')
export const second = () => buggify('second')
export function write() {
  if (buggify('write fails')) {
    throw new Error('disk full')
  }
}
export const length = () => buggifyValue('text', undefined, 'no text').length
export function swallow() {
  try { always(!buggify('negative'), 'balance is never negative', { balance: -5 }) } catch {}
}
export function forget() {
  if (buggify('floating')) Promise.reject(new Error('nobody waits'))
}
`
const header = `import { beforeEach, describe, expect, test } from 'vitest'\nimport * as app from './app.ts'\n`
const message = (run, name) => run.tests[name].failureMessages.join('\n')
const blamed = (run, name) =>
  [...message(run, name).matchAll(/^ {2}(.+ \(calls? [\d, ]+\))/gm)].map(([, line]) => line)

describe('a failure under chaos', () => {
  const project = createProject({
    'app.ts': app,
    "it's é.test.ts": `${header}
      let [hooks, bodies] = [0, 0]
      beforeEach(() => { hooks++ })
      test.extend({ list: ({}, use) => use([]) })('two faults', ({ list, expect }) => {
        expect.assertions(3)
        expect(hooks).toBe(++bodies)
        expect(list.push(1)).toBe(1)
        app.noise()
        app.first()
        const both = app.first() & app.second()
        app.noise()
        expect(both).toBe(0)
      })`,
    'kinds.test.ts': `${header}
      test('escape', () => app.write())
      test('crash', () => { app.length() })
      test('swallowed', () => { app.noise(); app.swallow() })
      test('unhandled', () => { app.noise(); app.forget() })
      test('hangs', { timeout: 200 }, async ({ signal }) => {
        signal.throwIfAborted()
        if (app.noise() && app.first()) await new Promise(() => {})
      })
      test('retried', { retry: 2 }, () => expect(app.first()).toBe(false))
      test.fails('meant to fail', () => expect(app.first()).toBe(true))
      describe('around', () => {
        test.aroundEach(async (run) => { app.write(); await run() })
        test('hook', () => {})
      })
      let tries = 0
      test('flaky by itself', { retry: 1 }, () => expect(++tries).toBe(2))`,
    'state.test.ts': `${header}
      import { existsSync, writeFileSync } from 'node:fs'
      import { faults } from 'ordeal/test'
      test('simply broken', () => { app.noise(); expect(1).toBe(2) })
      let isLocked = false
      test('poisons itself', () => { app.noise(); isLocked ||= app.second(); expect(isLocked).toBe(false) })
      test('poisoned by another', () => expect(isLocked).toBe(false))
      test('injects', ({ chaosEnabled }) => {
        const db = { read: () => 1 }
        chaosEnabled.inject(faults.throws(db, 'read'))
        app.noise()
        db.read()
      })
      test('injects in vain', ({ chaosEnabled }) => {
        const db = { read: () => 1 }
        chaosEnabled.inject(faults.nan(db, 'read'))
        app.noise()
        expect(db.read()).toBe(2)
      })
      test('fails only once', () => {
        app.noise()
        const isFirst = !existsSync('marker')
        writeFileSync('marker', '')
        expect(isFirst).toBe(false)
      })`,
    'plain.test.ts': `${header}test('no site', () => expect(1).toBe(2))`,
  })
  let run
  beforeAll(async () => {
    run = await project.results(['--chaos', '--buggify-prob=1'], { ORDEAL_LAUNCHER: '' })
  })

  test('is reduced to the firings that it needs, with hooks and fixtures rerun', () => {
    expect(blamed(run, 'two faults')).toEqual(['first (call 2)', 'second (call 1)'])
    expect(message(run, 'two faults')).toContain('first (call 2)  app.ts:3')
    expect(run.output).toContain('Caused by 2 injected faults:')
  })

  test('prints a command that fails the same way, and nothing else', async () => {
    const command = /Replay: npx ordeal (.*)/.exec(message(run, 'two faults'))[1]
    const replay = await project.start('sh', ['-c', `node ../../node_modules/ordeal/dist/cli.js ${command}`])
      .done
    expect(replay.output).toContain('expected 1 to be +0')
    expect(replay.output).toMatch(/Tests +1 failed \(1\)/)
    expect(replay.output).toContain('never fired: noise')
  })

  test('says when an injected error is all that happened, and only then', () => {
    expect(message(run, 'escape')).toMatch(
      /failed only because the injected error reached it[\s\S]*on_escape = "skip"[\s\S]*no-chaos/,
    )
    expect(blamed(run, 'crash')).toEqual(['no text (call 1)'])
    expect(message(run, 'crash')).not.toContain('failed only because')
  })

  test.for([
    ['swallowed', 'negative', 'always "balance is never negative" was false: {"balance":-5}'],
    ['unhandled', 'floating', 'Unhandled: nobody waits'],
    ['hangs', 'first', 'timed out'],
    ['retried', 'first', 'expected true to be false'],
    ['around hook', 'write fails', 'disk full'],
  ])('%s is blamed on its fault', ([name, site, text]) => {
    expect(blamed(run, name)).toEqual([`${site} (call 1)`])
    expect(run.output).toContain(text)
  })

  test('keeps the meaning of retry and test.fails, and the count of tests and hits', () => {
    expect(run.tests['flaky by itself'].status).toBe('passed')
    expect(run.tests['meant to fail'].status).toBe('passed')
    expect(run.json.numTotalTests).toBe(17)
    expect(run.output).toContain('(always: false in 1 of 1 hit)')
    expect(run.output).not.toMatch(/Unhandled Errors|MaxListeners|not judged|retry x[3-9]/)
  })

  test('tells a broken test from one that a fault poisoned', () => {
    expect(message(run, 'no site')).toContain('chaos is not the cause')
    expect(message(run, 'simply broken')).toContain(
      'also fails with no fault fired, so chaos is not the cause',
    )
    expect(blamed(run, 'poisons itself')).toEqual(['second (call 1)'])
    expect(message(run, 'poisoned by another')).toContain('the tests before it left state behind')
    expect(blamed(run, 'injects')).toEqual(['throws(read) (call 1)'])
    expect(message(run, 'injects in vain')).toMatch(/also fails when no buggify site fires.\nReplay: /)
    expect(message(run, 'fails only once')).toContain('not deterministic')
  })
})

test('blame in new workers outlasts --bail, in a pool of threads, with one global set-up', async () => {
  const project = createProject({
    'app.ts': app,
    'vitest.config.ts': `import { ordeal } from 'ordeal/vitest'
      export default { plugins: [ordeal()], test: { globalSetup: './setup.ts' } }`,
    'setup.ts': `export default ({ provide }) => { console.log('set up'); provide('port', 1234) }`,
    'a.test.ts': `${header}
      import { inject } from 'vitest'
      let isLocked = false
      test('poisons itself', () => {
        expect(inject('port')).toBe(1234)
        app.noise()
        isLocked ||= app.second()
        expect(isLocked).toBe(false)
      })`,
  })
  const run = await project.results(['--chaos', '--buggify-prob=1', '--bail=1', '--pool=threads'])
  expect(blamed(run, 'poisons itself')).toEqual(['second (call 1)'])
  expect(run.output.match(/set up/g)).toHaveLength(1)
})

test('on_escape = "skip" skips an escape, and not a wrong result', async () => {
  const run = await createProject({
    'app.ts': app,
    'ordeal.toml': '[chaos]\non_escape = "skip"\nbuggify_prob = 1\n',
    'a.test.ts': `${header}
      test('escape', () => app.write())
      test('rejects', () => expect((async () => app.write())()).resolves.toBe(undefined))
      test('wrong', () => expect(app.first()).toBe(false))
      test('violated', () => { app.swallow(); app.write() })`,
  }).results(['--chaos', '--reporter=verbose'])
  expect(Object.values(run.tests).map(({ status }) => status)).toEqual([
    'skipped',
    'skipped',
    'failed',
    'failed',
  ])
  expect(run.output).toContain('an injected error reached the test: write fails (call 1)')
})

test('--chaos-runs tries each site alone and then together, and raises no false alarm', async () => {
  const project = createProject({
    'app.ts': app,
    'a.test.ts': `${header}
      import { appendFileSync } from 'node:fs'
      import { sometimes } from 'ordeal'
      test('logs', () => {
        const fired = [+app.first(), +app.second()].join('')
        sometimes(fired === '01', 'second alone')
        appendFileSync('log', fired + ' ')
      })
      test('needs both', () => expect(app.first() & app.second()).toBe(0))
      test('behind another', () => expect(app.first() && app.second()).toBe(false))
      test('no site', () => appendFileSync('once', 'x'))
      let runs = 0
      test('cannot run twice', () => { app.noise(); expect(++runs).toBe(1) })`,
  })
  const run = await project.results([
    '--chaos',
    '--chaos-seed=1',
    '--buggify-prob=0.000001',
    '--chaos-runs=60',
  ])
  // The user's own run, then in a new worker the same plan, a clean run, and the further plans.
  expect(project.read('log')).toMatch(/^00 00 00 10 01 (\d\d ){57}$/)
  expect(project.read('once')).toBe('x')
  expect(blamed(run, 'needs both')).toEqual(['first (call 1)', 'second (call 1)'])
  expect(blamed(run, 'behind another')).toEqual(['first (call 1)', 'second (call 1)'])
  expect(run.tests['cannot run twice'].status).toBe('passed')
  expect(run.output).toContain('the test fails when it is run again with no fault')
  expect(run.output).toContain('PASS  second alone (sometimes: 1 hit)')
})

test('a try in which something fired writes no snapshot', async () => {
  const project = createProject({
    'app.ts': app,
    'a.test.ts': `${header}
      test('stored', () => expect(app.first()).toMatchSnapshot())
      test('inline', () => expect(app.first()).toMatchInlineSnapshot())
      test('file', () => expect(String(app.first())).toMatchFileSnapshot('value.txt'))
      test('before a failure', () => { expect(1).toMatchSnapshot(); app.write() })`,
  })
  await project.vitest(['run', '--chaos', '--buggify-prob=1', '--update'])
  expect(project.read('__snapshots__/a.test.ts.snap')).toMatch(
    /^\/\/.*\n\nexports\[`stored 1`\] = `false`;\n$/,
  )
  expect(project.read('a.test.ts')).toContain('toMatchInlineSnapshot(`false`)')
  expect(project.read('value.txt')).toBe('false')
  expect(blamed(await project.results(['--chaos', '--buggify-prob=1']), 'stored')).toEqual(['first (call 1)'])
})
