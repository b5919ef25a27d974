import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, toolchain } from './harness/project.ts'

const json = async (project, args) => {
  const run = await project.ordeal([...args, '--json'])
  return { ...run, ...JSON.parse(run.stdout) }
}
const resultsOf = (answer) => answer.raw_details.sections.flatMap(({ results }) => results)
const failuresOf = (answer) => resultsOf(answer).flatMap(({ failures }) => failures)
/** The arguments of a printed command, as a shell parts them. */
const argumentsOf = (command) =>
  command
    .match(/'[^']*'|"[^"]*"|\S+/g)
    .map((word) => word.replace(/^['"]|['"]$/g, ''))
    .slice(2)

/** Saves each failure's test where its first line says, and gives their paths. */
const saveTests = (project, failures) =>
  failures.map(({ test: source }, index) => {
    const file = /^\/\/ (.*)/.exec(source)[1].replace(/\.test\.ts$/, `-${index}$&`)
    project.write({ [file]: source })
    return file
  })

describe('a suite of the project', () => {
  const BUGGY = 'export const clamp = (n: number, max: number) => (n === max + 1 ? n : Math.min(n, max))'
  const project = createProject({
    'é src/math.ts': BUGGY,
    'é src/math.properties.ts': `\uFEFFimport * as fc from 'fast-check'
      import { defineProperties } from 'ordeal/core'
      const arbitrary = fc.tuple(fc.nat(9), fc.nat(9))
      export default defineProperties({ title: 'Math', properties: [
        { id: 'in range', functionName: 'clamp', arbitrary, getArgs: (input) => input,
          run: ({ fn, input: [n, max] }) => ({ pass: fn(n, max) <= max, expected: max, expectedLabel: 'At most', actual: fn(n, max) }) },
        { id: 'whole', functionName: 'clamp', arbitrary, run: ({ fn, input }) => ({ pass: Number.isInteger(fn(...input)) }) },
        { id: 'missing', functionName: 'clam', arbitrary, run: () => ({ pass: true }) },
      ] })`.replaceAll('\n', '\r\n'),
    'broken.ts': '',
    'broken.properties.ts': 'export default defineProperties({',
    'math.test.ts': `import { testProperties } from 'ordeal/test'
      import * as math from './é src/math.js'
      import suite from './é src/math.properties.js'
      testProperties(suite, math)`,
    'stack.test.ts': `import * as fc from 'fast-check'
      import { chaosTest, machine } from 'ordeal/test'
      chaosTest(machine('a rare sum').setup(() => [])
        .rule('push', [fc.nat(1000)], (items, item) => void items.push(item))
        .invariant('hash', (items) => items.length < 3 || items.reduce((a, b) => (a * 31 + b) % 1009) !== 77))`,
  })

  test('gives pass, fail and blocked, and a command and a test that reproduce', async () => {
    const answer = await json(project, ['run'])
    expect([answer.code, answer.summary]).toEqual([1, '1 failed, 2 blocked, 1 passed.'])
    expect(resultsOf(answer)).toMatchObject([
      { status: 'blocked', label: 'broken.properties.ts' },
      { status: 'fail', id: 'in range', seed: 42, runs: 200, place: 'é src/math.properties.ts:5' },
      { status: 'pass', id: 'whole' },
      { status: 'blocked', notes: [expect.stringMatching(/no function "clam".*clamp/)] },
    ])
    const [failure] = failuresOf(answer)
    const facts = { counterexample: '[1, 0]', call: 'clamp(1, 0)', expected: { label: 'At most', text: '0' } }
    expect(failure).toMatchObject({ ...facts, actual: { text: '1' } })
    expect(failure.shrinkPath.at(-1).text).toBe('[1, 0]')
    expect(resultsOf(answer)[1].searchTrace).toContainEqual(expect.objectContaining({ outcome: 'fail' }))

    const again = await project.ordeal(argumentsOf(failure.command))
    expect([again.code, again.stdout]).toEqual([1, expect.stringMatching(/1 run,.*Call +clamp\(1, 0\)/s)])
    const { tests } = await project.results(['math.test.ts', ...saveTests(project, [failure])])
    expect(Object.fromEntries(Object.entries(tests).map(([name, { status }]) => [name, status]))).toEqual({
      'in range': 'failed',
      'Math in range': 'failed',
      'Math whole': 'passed',
      'Math missing': 'failed',
    })
    expect(tests['in range'].failureMessages[0]).toContain('At most 0, actual 1')

    project.write({ 'fixed.ts': 'export const clamp = Math.min' })
    const fixed = await project.ordeal(argumentsOf(failure.command).with(2, 'fixed.ts'))
    expect([fixed.code, fixed.stdout]).toEqual([0, expect.stringContaining('1 passed.')])
  })

  test("a report has machines and scans too, and a machine's command replays the same run", async () => {
    project.write({ 'first.ts': 'export const first = (words: string[]): number => words[0].length' })
    const answer = await json(project, ['report', '--explore', 'stack.test.ts', '--scan', 'first.ts'])
    expect(answer.artifacts.map(({ path }) => path)).toEqual(
      ['json', 'md', 'html'].map((type) => `.ordeal/report/report.${type}`),
    )
    expect(JSON.parse(project.read('.ordeal/report/report.json'))).toEqual(answer.raw_details)
    const [scanned, explored] = failuresOf(answer)
    expect(scanned.counterexample).toBe('first([])')
    expect(explored.command).toMatch(/ replay \.ordeal\/replays\/\S+$/)
    const again = await project.ordeal(argumentsOf(explored.command))
    expect(again.stdout).toContain(explored.steps.map(({ call }, at) => `  ${at}. ${call}\n`).join(''))
    const run = await project.results(saveTests(project, [scanned, explored]))
    expect([run.json.numFailedTests, run.json.numTotalTests], run.output).toEqual([2, 2])
  })

  test.for([
    [['run', '--module', 'broken.ts'], '--module needs --properties'],
    [['run', '--properties', 'broken.properties.ts', '--runs', '0'], '--runs must be a whole number'],
    [['example', 'run', 'chunk'], 'Did you mean chunk-buggy?'],
    [['report', '--out-dir', 'mine'], 'mine/report.md exists, and ordeal report did not write it'],
  ])('%j is refused', async ([args, message]) => {
    project.write({ 'mine/report.md': 'notes' })
    expect(await project.ordeal(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
    expect(project.read('mine/report.md')).toBe('notes')
  })
})

describe('the examples', () => {
  test('on 20 seeds each buggy one fails, each fixed one passes, and chunk shrinks to [0] and 2', async () => {
    const project = createProject({})
    cpSync(join(toolchain.root, 'node_modules/ordeal/dist/examples'), project.root, { recursive: true })
    const { examples } = (await json(project, ['example', 'list'])).raw_details
    const tests = examples.map(({ id, expected }, at) => {
      const [, family, variant] = /(.*)-(\w+)/.exec(id)
      const isSuite = project.exists(`${family}/${family}.properties.ts`)
      const ids = isSuite && project.read(`${family}/${family}.properties.ts`).match(/(?<=id: ')[^']+/g)
      return `import * as module${at} from './${family}/${variant}.js'
        ${isSuite ? `import suite${at} from './${family}/${family}.properties.js'` : ''}
        check('${id}', '${expected}ed', ${isSuite ? `${JSON.stringify(ids)}.map((id) => suite${at}.model(module${at}, id))` : `Object.values(module${at})`})`
    })
    project.write({
      'all.test.ts': `import { explore } from 'ordeal/test'
        import { expect, test } from 'vitest'
        const check = (id, status, models) => test(id, { timeout: 0 }, async () => {
          for (let seed = 1; seed <= 20; seed++) {
            const failures = []
            for (const model of models) failures.push(...(await explore(model, { seed, shrink: id === 'chunk-buggy' })).failures)
            expect(failures.length > 0 ? 'failed' : 'passed', 'seed ' + seed).toBe(status)
            if (id === 'chunk-buggy') expect(failures.map(({ trace }) => trace.steps[1].args)).toEqual([[{ values: [0], size: 2 }]])
          }
        })
        ${tests.join('\n')}`,
    })
    const run = await project.results()
    expect([run.code, run.json.numPassedTests], run.output).toEqual([0, 18])
  })

  test('their commands and tests reproduce', async () => {
    const project = createProject({})
    const answer = await json(project, ['report', '--example', 'retry-buggy', '--example', 'withdraw-buggy'])
    const failures = failuresOf(answer)
    expect(failures.map(({ counterexample }) => counterexample)).toEqual([
      '1, with reply lost (call 1)',
      undefined,
    ])
    for (const { command, test: source } of failures)
      expect(failuresOf(await json(project, argumentsOf(command)))).toMatchObject([{ test: source }])
    const run = await project.results(saveTests(project, failures))
    expect(
      Object.values(run.tests)
        .map(({ failureMessages }) => failureMessages[0])
        .sort(),
      run.output,
    ).toEqual([
      expect.stringContaining('At most 1, Charged 2'),
      expect.stringContaining('both withdrawals were paid'),
    ])
  })
})
