import { readdirSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'

const header = `import * as fc from 'fast-check'\nimport { expect } from 'vitest'\nimport { chaosTest, describe, machine, property } from 'ordeal/test'\n`
const gate = `export function open(code, pin) {
  if (code.length === 6 && code[0] === 'o' && code[1] === 'r' && code[2] === 'd' && code[3] === '!')
    if (pin - 1000 === code.length * 54321 || pin === code.charCodeAt(0) * 7919) throw new Error('opened')
}
`
const stack = (limit) => `import { always, sometimes } from 'ordeal'
export class Stack {
  items: number[] = []
  push(item: number) {
    sometimes(this.items.length > 1, 'deep')
    if (this.items.length < ${limit}) this.items.push(item)
  }
}
`
const stackTest = (rule) => `${header}import { Stack } from './stack.ts'
chaosTest(machine('stack').setup(() => ({ real: new Stack(), model: [] as number[] }))
  .rule('${rule}', [fc.nat()], (s, item) => { s.real.push(item); s.model.push(item) })
  .invariant('agrees', (s) => expect(s.real.items).toEqual(s.model)))`
const message = (run, name) => run.tests[name].failureMessages.join('\n')

describe('a chaos test, with no flag', () => {
  const project = createProject({ 'stack.ts': stack(2), 'stack.test.ts': stackTest('push') })
  const seeds = () =>
    readdirSync(project.path('.ordeal/seeds')).map((file) => project.read(`.ordeal/seeds/${file}`))

  test('prints the smallest case with its diff, saves it, replays it first, and leaves it be once fixed', async () => {
    const found = await project.vitest(['run'])
    expect(found.output).toMatch(
      /The invariant "agrees" broke\. AssertionError: .*\n\n {2}0\. setup\(\)\n {2}1\. push\(0\)\n {2}2\. push\(0\)\n {2}3\. push\(0\)\n/,
    )
    expect(found.output).toMatch(
      /Replay: npx ordeal replay \.ordeal\/seeds\/\S+[\s\S]*- Expected[\s\S]*❯ .*stack.test.ts:7/,
    )
    const saved = seeds()
    expect(saved).toHaveLength(1)
    expect((await project.vitest(['run'])).output).toContain('This saved failure still fails')

    project.write({ 'stack.ts': stack(Infinity), 'stack.test.ts': stackTest('add') })
    const fixed = await project.vitest(['run', '--chaos'])
    expect(fixed.output).toMatch(/PASS {2}deep[\s\S]*is stale: its rule "push" is gone/)
    expect([fixed.code, seeds()]).toEqual([0, saved])
  })
})

describe('the search', () => {
  const files = {
    'vitest.config.ts': vitestConfig('{ testTimeout: 50 }'),
    'gate.ts': `${gate}export async function spin(n) { await 0; while (n > 3) n++ }`,
    'a.test.ts': `${header}import { open, spin } from './gate.ts'
      property('magic', [fc.string(), fc.nat()], open, { runs: 30_000 })
      property('spins after an await', [fc.nat()], spin, { stepTimeoutMs: 300 })
      property('waits an hour', [], () => new Promise((resolve) => setTimeout(resolve, 3_600_000)))
      property('soft', [fc.nat()], (n) => { expect.soft(n).toBeLessThan(5) })
      describe('one', () => property('twin', [fc.nat()], (n) => n < 5))
      describe('two', () => property('twin', [fc.string()], (text) => typeof text === 'string'))
      chaosTest(machine('thin').setup(() => 0).rule('a', () => {}).rule('b', () => {}, { when: () => false }), { coverage: { rules: 100 } })`,
    'plain.ts': 'export const plain = (n) => (n ? 1 : 2)',
    'plain.test.ts': `import { expect, test } from 'vitest'\nimport { plain } from './plain.ts'
      test('others get no probes', () => expect(String(plain)).not.toContain('ordeal'))`,
  }

  describe.for(['forks', 'vmThreads'])('on %s', (pool) => {
    const project = createProject(files)
    let run
    beforeAll(async () => {
      run = await project.results([`--pool=${pool}`])
    })

    test('is guided through comparisons that chance would never pass', () => {
      expect(message(run, 'magic')).toContain('("ord!  ", 879009)')
      expect(run.tests['others get no probes'].status).toBe('passed')
    })

    test('owns its timeouts', () => {
      expect(message(run, 'spins after an await')).toMatch(/hung\. It did not end within 300 ms[\s\S]*\(4\)/)
      expect(run.tests['waits an hour'].status).toBe('passed')
    })

    test('shrinks a soft assertion like any other', () => {
      expect(run.tests.soft.failureMessages).toEqual([
        expect.stringContaining('expected 5 to be less than 5'),
      ])
    })

    test('keeps namesakes apart, and fails on a threshold', () => {
      expect([run.tests['one twin'].status, run.tests['two twin'].status]).toEqual(['failed', 'passed'])
      expect(message(run, 'thin')).toContain('Coverage is below its thresholds')
      expect(run.output).toContain('The rule "b" never ran')
    })
  })
})

test('target_modules looks into installed packages of both kinds', async () => {
  const run = await createProject({
    'ordeal.toml': '[explorer]\ntarget_modules = ["modern", "classic"]\n',
    'node_modules/modern/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/modern/index.js': gate,
    'node_modules/classic/package.json': '{}',
    'node_modules/classic/index.js': gate.replace('export ', 'exports.open = '),
    'a.test.ts': `import * as modern from 'modern'\nimport * as classic from 'classic'\n${header}
      for (const [name, { open }] of Object.entries({ modern, classic })) property(name, [fc.string(), fc.nat()], open, { runs: 30_000 })`,
  }).results()
  expect([message(run, 'modern'), message(run, 'classic')]).toEqual(
    Array(2).fill(expect.stringContaining('"ord!  "')),
  )
})
