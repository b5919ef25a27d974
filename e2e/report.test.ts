import { beforeAll, describe, expect, test, vi } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'

const files = {
  'src/store.ts': `import { always, buggify, reachable, sometimes, unreachable } from 'ordeal'
export function read(n) {
  buggify('read is slow', 1)
  sometimes(n > 0, 'cache hit')
  sometimes(n > 9, 'stale read', { n })
  always(n >= 0, 'never negative')
}
export function compact() {
  buggify('compact fails')
  always(true, 'compacted')
  reachable('compacts')
  unreachable('corrupt')
}
`,
  'src/mocked.ts': `import { reachable } from 'ordeal'\nexport const send = () => reachable('only mocked')\n`,
  'src/unloaded.ts': `import { reachable } from 'ordeal'\nexport const idle = () => reachable('never loaded')\n`,
  'a.test.ts': `
    import { test, vi } from 'vitest'
    import { send } from './src/mocked.ts'
    import { read } from './src/store.ts'
    vi.mock('./src/mocked.ts')
    test('reads', () => [0, 1, 2].forEach(read))
    test('sends', () => send())`,
  'b.test.ts': `import { test } from 'vitest'\nimport { read } from './src/store.ts'\ntest('more', () => read(3))`,
}

describe('a whole run', () => {
  const project = createProject({
    ...files,
    'ordeal.toml': '[chaos]\ninclude = ["src/unl*.ts"]\n[report]\nformat = "both"\n',
  })
  let run
  beforeAll(async () => {
    run = await project.stockVitest(['run'], { ORDEAL_CHAOS: '1', ORDEAL_SEED: '5' })
  })

  test('judges every property of the real modules, and fails for the unmet ones', () => {
    expect(run.stdout.slice(run.stdout.indexOf('--- Ordeal')).trimEnd()).toBe(`--- Ordeal Property Results ---
  PASS  cache hit (sometimes: 3 hits)
  FAIL  stale read (sometimes: never true in 4 hits)  src/store.ts:5  {"n":0}
  PASS  never negative (always: 4 hits)
  MISS  compacted (always: never evaluated)  src/store.ts:10
  FAIL  compacts (reachable: never reached)  src/store.ts:11
  PASS  corrupt (unreachable: never reached)
  FAIL  never loaded (reachable: never reached)  src/unloaded.ts:2

  3/7 properties FAILED
  buggify: 1 of 2 sites fired; never reached: compact fails  src/store.ts:9
  seed 5: npx ordeal vitest run --chaos --chaos-seed 5
  report: ordeal-report.json`)
    expect(run.output).toMatch(/Tests +3 failed \| 3 passed/)
    expect(run.code).toBe(1)
  })

  test('writes the same as JSON', () => {
    const report = JSON.parse(project.read('ordeal-report.json'))
    expect(report).toMatchObject({ schema_version: 1, status: 'failed', seeds: [{ seed: 5 }] })
    expect(report.properties[1]).toMatchObject({ name: 'stale read', status: 'FAIL', hits: 4, held: 0 })
    expect(report.sites[0]).toEqual({ name: 'read is slow', calls: 4, fired: 4, place: 'src/store.ts:3' })
  })
})

test.for([
  ['a file filter', ['a.test'], {}, 'a filter left tests out'],
  ['a name filter', ['-t', 'reads'], {}, 'a filter left tests out'],
  ['one shard', ['--shard=1/2'], {}, 'this is 1 of 2 shards'],
  ['--bail', ['--bail=1'], {}, '--bail'],
  [
    '.only',
    [],
    { 'c.test.ts': `import { it } from 'vitest'\nit.only('x', () => {})\nit('y', () => {})` },
    '.only',
  ],
  [
    'a site that never fired',
    ['--buggify-prob=0'],
    {},
    'reached and never fired. Try more combinations of faults with --chaos-runs',
  ],
])('%s leaves unmet properties open', async ([, args, more, reason]) => {
  const run = await createProject({ ...files, ...more }).vitest(['run', '--chaos', ...args])
  expect(run.output).toContain('OPEN  stale read')
  expect(run.output).toContain(reason)
  expect(run.code).toBe(0)
})

test('without --chaos nothing is printed or loaded', async () => {
  const run = await createProject({
    ...files,
    'c.test.ts': `import { expect, test } from 'vitest'
      test('asleep', () => expect(globalThis[Symbol.for('ordeal')]?.tracker).toBe(undefined))`,
  }).vitest(['run'])
  expect(run.output).not.toMatch(/ordeal property|seed/i)
  expect(run.code).toBe(0)
})

test('fail_on_unmet = false passes, and a JSON reporter keeps standard output to itself', async () => {
  const run = await createProject({
    ...files,
    'vitest.config.ts': vitestConfig(
      `{ reporters: [{ onTestRunEnd: (modules) => console.log(JSON.stringify(modules.length)) }] }`,
      '{ failOnUnmet: false }',
    ),
  }).vitest(['run', '--chaos'])
  expect(JSON.parse(run.stdout)).toBe(2)
  expect(run.stderr).toContain('2/6 properties FAILED (allowed by fail_on_unmet = false)')
  expect(run.code).toBe(0)
})

test('one name with two kinds is an error, and TAP stays parseable', async () => {
  const run = await createProject({
    'a.test.ts': `import { test } from 'vitest'\nimport { always, sometimes } from 'ordeal'
      test('x', () => { always(true, 'twice')\nsometimes(true, 'twice') })`,
  }).vitest(['run', '--chaos', '--reporter=tap-flat'])
  expect(run.stdout).toMatch(/^TAP version 13\n1\.\.2\nok 1 .*\nnot ok 2 .*\n( {4}.*\n)+$/)
  expect(run.stderr).toContain('"twice" names both always at a.test.ts:3 and sometimes at a.test.ts:4')
  expect(run.code).toBe(1)
})

test('in watch mode the first run is judged, a rerun is not, and ordeal.toml is read again', async () => {
  const project = createProject({ ...files, 'ordeal.toml': '' })
  const { child, result, done } = project.startOrdeal(['vitest', '--watch', '--chaos'])
  const sees = (text) => vi.waitFor(() => expect(result.output).toMatch(text), { timeout: 60_000 })
  try {
    await sees(/FAIL {2}stale read[\s\S]*(Waiting|Watching) for file changes/)
    project.write({ 'b.test.ts': `${files['b.test.ts']}\n` })
    await sees(/OPEN, because this is a rerun in watch mode[\s\S]*(Waiting|Watching) for file changes/)
    project.write({ 'ordeal.toml': '[chaos]\nseed = 1234\n' })
    await sees('seed 1234:')
  } finally {
    child.kill()
    await done
  }
})

describe('with projects', () => {
  const spec = (name) => `import { expect, test } from 'vitest'\nimport { buggify, reachable } from 'ordeal'
    test.chaos('${name}', () => { reachable('${name} ran'); expect(buggify(1)).toBe(true) })`
  const project = createProject({
    'vitest.config.ts':
      vitestConfig(`{ projects: ['packages/*', { test: { name: 'inline', include: ['inline.test.ts'] } },
      { extends: true, test: { name: 'extended', include: ['extended.test.ts'], pool: 'threads' } }] }`),
    'packages/lib/vitest.config.ts': `export default { test: { name: 'lib' } }`,
    'packages/lib/lib.test.ts': spec('lib'),
    'inline.test.ts': spec('inline'),
    'extended.test.ts': spec('extended'),
  })

  test('the plugin in the root config covers them all, in one report', async () => {
    const run = await project.vitest(['run', '--chaos'])
    expect(run.output).toMatch(/Tests +3 passed/)
    expect(run.output.match(/Ordeal Property Results/g)).toHaveLength(1)
    expect(run.output).toContain('3/3 properties passed')
    expect(run.output).not.toContain('anchor')
  })

  test('also under --project', async () => {
    const run = await project.vitest(['run', '--chaos', '--project', 'lib'])
    expect(run.output).toMatch(/Tests +1 passed[\s\S]*PASS {2}lib ran/)
    expect(run.code).toBe(0)
  })
})

test.for([
  [{ ORDEAL_BUGGIFY_PROB: '2' }, '', /ORDEAL_BUGGIFY_PROB .*0 to 1/],
  [{ ORDEAL_PLAN: 'nonsense' }, '', /not a plan that ordeal printed/],
  [{}, '[chaos]\nbugify_prob = 0.5\n', /ordeal.toml:2.*buggify_prob/s],
])('bad input %j %j stops the run with a short message', async ([env, toml, message]) => {
  const run = await createProject({ ...files, 'ordeal.toml': toml }).stockVitest(['run'], env)
  expect(run.output).toMatch(message)
  expect(run.output).not.toMatch(/node_modules\/ordeal/)
  expect(run.code).not.toBe(0)
})
