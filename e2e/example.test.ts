import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

/** `E2E_SEEDS=100` is the full check. */
const SEEDS = Number(process.env.E2E_SEEDS ?? 10)
const readmeOf = (folder) => readFileSync(join(checkout, folder, 'README.md'), 'utf8')

function filesOf(example) {
  const folder = join(checkout, 'examples', example)
  const sources = readdirSync(folder, { recursive: true }).filter((file) =>
    /^(?!node_modules).*\.(ts|toml)$/.test(file),
  )
  return Object.fromEntries(sources.map((file) => [file, readFileSync(join(folder, file), 'utf8')]))
}

// Each seed is a whole run, judged on its own. They share a process only to save its start-up.
const sweep = `import { startVitest } from 'vitest/node'
const [config, seeds] = process.argv.slice(2)
for (let seed = 1; seed <= seeds; seed++) {
  Object.assign(process.env, { ORDEAL_CHAOS: '1', ORDEAL_SEED: seed })
  await startVitest('test', [], { config, watch: false, pool: 'threads' })
}`
const project = createProject({
  ...filesOf('ledger'),
  'sweep.js': sweep,
})
const count = ({ output }, text) => output.split(text).length - 1

test('the ledger passes its ordinary tests', async () => {
  const run = await project.stockVitest(['run'])
  expect(run.output).toMatch(/Tests +2 passed \(2\)/)
  expect(run.code).toBe(0)
})

test('under chaos it fails as its README shows, whatever the seed', async () => {
  const run = await project.start('node', ['sweep.js', 'vitest.config.ts', SEEDS], {
    ORDEAL_LAUNCHER: 'vitest',
  }).done
  const [shown] = / FAIL [^`]*/.exec(readmeOf('examples/ledger'))
  expect(run.output).toContain(shown)
  expect(count(run, 'Caused by 1 injected fault:\n  reply lost after commit (call 1)')).toBe(SEEDS)
  expect(count(run, '1 failed | 1 passed')).toBe(SEEDS)
})

test('its fixed twin meets every property on every seed', async () => {
  const run = await project.node(['sweep.js', 'vitest.fixed.config.ts', SEEDS])
  expect(count(run, '3/3 properties passed\n  buggify: 2 of 2 sites fired'), run.output).toBe(SEEDS)
  expect(new Set(run.output.match(/seed \d+:/g)).size).toBe(SEEDS)
  expect(run.code).toBe(0)
})

test('the checkout service has the findings that the README shows, and its fixed twin has none', async () => {
  const service = createProject(filesOf('checkout'))
  const run = await service.vitest(['run', '--chaos'])
  const [shown] = / {2}EVIDENCE [^`]*/.exec(readmeOf('.'))
  expect(run.output.replace(/p2_\S+/g, 'p2_…')).toContain(shown)
  const fixed = await service.vitest(['run', '--chaos', '--config=vitest.fixed.config.ts'])
  expect(fixed.output).toMatch(/faults tried in .*: \d+ survived, \d+ reported(, \d+ not fired)?\n/)
  expect([run.code, fixed.code]).toEqual([1, 0])
})
