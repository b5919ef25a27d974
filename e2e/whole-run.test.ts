import { expect, test } from 'vitest'
import { createProject, toolchain, vitestConfig } from './harness/project.ts'

const UNMET = {
  'src/cache.ts': `import { sometimes } from 'ordeal'

export const read = (isHit: boolean) => sometimes(isHit, 'a <hit>')`,
  'a.test.ts':
    "import { test } from 'vitest'\nimport { read } from './src/cache.ts'\ntest('misses', () => { read(false) })",
  'b.test.ts': "import { test } from 'vitest'\ntest('passes', () => {})",
}
const FOR_CI = [
  '--reporter=default',
  '--reporter=github-actions',
  '--reporter=junit',
  '--outputFile.junit=junit.xml',
]

test('each failed property is one failure in JUnit, and has an annotation', async () => {
  const project = createProject({
    ...UNMET,
    'ordeal.toml': '[chaos]\ninclude = ["src/**"]',
    'src/unloaded.ts': "import { reachable } from 'ordeal'\nexport const run = () => reachable('far')",
    'c.test.ts':
      "import { test } from 'vitest'\nimport { always } from 'ordeal'\ntest('breaks', () => always(false, 'sum'))",
  })
  const { output, code } = await project.vitest(['run', '--chaos', ...FOR_CI])
  expect(project.read('junit.xml')).toMatch(/<testsuites .*tests="5" failures="3"/)
  expect(project.read('junit.xml')).toContain('sometimes &quot;a &lt;hit&gt;&quot;: never true in 1 hit.')
  expect(output).toMatch(/^::error file=\S+src\/cache\.ts,title=.*a <hit>.*,line=3,/m)
  expect(output).toMatch(/^::error .*reachable "far"/m)
  expect(code).toBe(1)
})

test('shards that got no file keep no merge from failing, and a lost shard leaves it open', async () => {
  const project = createProject(UNMET)
  const shard = (index, folder) =>
    project.vitest([
      'run',
      '--chaos',
      '--passWithNoTests',
      `--shard=${index}/3`,
      '--reporter=blob',
      `--outputFile.blob=${folder}/${index}.json`,
    ])
  for (const { code } of await Promise.all([1, 2, 3].map((index) => shard(index, 'all'))))
    expect(code).toBe(0)
  const merged = await project.vitest(['run', '--merge-reports=all', ...FOR_CI])
  expect(merged).toMatchObject({ code: 1, output: expect.stringContaining('FAIL  a <hit>') })
  expect(merged.output).toMatch(/^::error file=\S+src\/cache\.ts,/m)
  expect(project.read('junit.xml')).toMatch(/<testsuites .*failures="1"/)

  const kept = project.read('all/1.json').includes('a <hit>') ? 1 : 2
  project.write({
    'some/1.json': project.read(`all/${kept}.json`),
    'some/3.json': project.read('all/3.json'),
  })
  expect(await project.vitest(['run', '--merge-reports=some'])).toMatchObject({
    code: 0,
    output: expect.stringContaining('OPEN  a <hit>'),
  })
})

test.runIf(toolchain.name === 'vitest5')('--last-failed leaves unmet properties open', async () => {
  const tests = (isMended) => `import { expect, test } from 'vitest'
import { read } from './src/cache.ts'
test('hits', () => { read(true) })
test('misses', () => { read(false); expect(${isMended}).toBe(true) })`
  const project = createProject({ 'src/cache.ts': UNMET['src/cache.ts'], 'a.test.ts': tests(false) })
  expect(await project.vitest(['run', '--chaos'])).toMatchObject({ code: 1 })
  project.write({ 'a.test.ts': tests(true) })
  expect(await project.vitest(['run', '--chaos', '--last-failed'])).toMatchObject({
    code: 0,
    output: expect.stringContaining('OPEN  a <hit>'),
  })
})

test('a custom runner either lets sites fire, or fails the run and says why', async () => {
  const runners = {
    alien: 'export default class { importFile(file) { return this.moduleRunner.import(file) } }',
    heir: "import { TestRunner } from 'vitest'\nexport default class extends TestRunner {}",
  }
  const projects = Object.keys(runners).map((name) => ({ test: { name, runner: `./${name}.js` } }))
  const project = createProject({
    ...Object.fromEntries(Object.entries(runners).map(([name, text]) => [`${name}.js`, text])),
    'vitest.config.ts': vitestConfig(JSON.stringify({ projects })),
    'a.test.ts': `import { buggify } from 'ordeal'
import { test } from 'vitest'
test('calm', () => { if (buggify('boom')) throw new Error('fired') })`,
  })
  const { output, code } = await project.vitest(['run', '--chaos', '--buggify-prob=1'])
  expect(output).toMatch(/FAIL +\|alien\| a.test.ts > chaos reaches the tests/)
  expect(output).toContain('A custom runner must extend TestRunner')
  expect(output).toMatch(/FAIL +\|heir\| a.test.ts > calm\nError: fired/)
  expect(code).toBe(1)
})
