// What the plugin adds to a suite of 2,000 tests in 100 files, with the package installed as a user has it.
// Usage: node bench/overhead.mjs [rounds] [files]
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'
import { interleave, machine, printTable, ratios, roundsArgument, spread } from './measure.mjs'

const [FILES, TESTS] = [Number(process.argv[3] ?? 100), 20]
const rounds = roundsArgument(3)
// Node 20 cannot import TypeScript by itself.
const harness = await runnerImport(fileURLToPath(new URL('../e2e/harness/toolchain.ts', import.meta.url)))
const toolchain = harness.module.installToolchain()
const root = mkdtempSync(join(toolchain.root, 'bench-'))
const write = (file, text) => writeFileSync(join(root, file), text)

// The tests do next to nothing, and each reaches a site and two properties: the worst case for a ratio.
const source = (file) => `import { always, buggify, sometimes } from 'ordeal'
export function total(prices: number[]): number {
  const ordered = buggify('reversed ${file}') ? prices.toReversed() : prices
  const sum = ordered.reduce((a, b) => a + b, 0)
  always(sum >= 0, 'not negative ${file}')
  sometimes(sum > 10, 'large ${file}')
  return sum
}`
const check = (n) => `test('adds ${n}', () => { expect(total([${n}, 1, 2])).toBe(${n + 3}) })`
write('package.json', '{ "type": "module" }')
write('stock.config.js', 'export default {}')
write('ordeal.config.js', `import { ordeal } from 'ordeal/vitest'\nexport default { plugins: [ordeal()] }`)
// The least that keeps each test's work apart from the next one's: a setup file and an async context.
write(
  'context.js',
  `import { AsyncLocalStorage } from 'node:async_hooks'
import { aroundEach } from 'vitest'
const storage = new AsyncLocalStorage()
aroundEach((runTest) => storage.run({}, runTest))`,
)
write('context.config.js', `export default { test: { setupFiles: ['./context.js'] } }`)
for (let file = 0; file < FILES; file++) {
  const imports = `import { expect, test } from 'vitest'\nimport { total } from './m${file}.ts'`
  write(`m${file}.ts`, source(file))
  write(`m${file}.test.ts`, [imports, ...Array.from({ length: TESTS }, (_, n) => check(n))].join('\n'))
}

/** The shell's `times` counts the workers too, which Node cannot. */
function run(config, env) {
  const vitest = join(toolchain.root, 'node_modules/vitest/vitest.mjs')
  const script = `"$0" "$1" run --config ${config} --reporter=dot && times`
  const start = performance.now()
  const { stdout, stderr, status } = spawnSync('sh', ['-c', script, toolchain.node, vitest], {
    cwd: root,
    env: { ...process.env, NO_COLOR: '1', ...env },
    encoding: 'utf8',
  })
  const wall = (performance.now() - start) / 1000
  if (status !== 0 || !stdout.includes(`${FILES * TESTS} passed`)) throw new Error(stdout + stderr)
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, m, s]) => 60 * m + Number(s))
  return { wall, cpu: user + system }
}

try {
  const variants = {
    'no plugin': () => run('stock.config.js'),
    plugin: () => run('ordeal.config.js'),
    'no plugin, an async context for each test': () => run('context.config.js'),
    'plugin, --chaos': () => run('ordeal.config.js', { ORDEAL_CHAOS: '1', ORDEAL_SEED: '1' }),
    'plugin, --chaos-io': () =>
      run('ordeal.config.js', { ORDEAL_CHAOS: '1', ORDEAL_IO: '1', ORDEAL_SEED: '1' }),
  }
  // A run is too long to spend on warming up, and the median drops a cold first one.
  const samples = await interleave(variants, rounds, [])
  const cells = (name, key) => {
    const [own, stock] = [name, 'no plugin'].map((variant) => samples[variant].map((sample) => sample[key]))
    return [spread(own), spread(ratios(own, stock), 3)]
  }
  console.log(`${machine()}, ${toolchain.name}, ${rounds} rounds: median (lowest–highest)\n`)
  printTable(
    [`${FILES * TESTS} tests in ${FILES} files`, 'Seconds', 'Ratio', 'CPU seconds', 'Ratio'],
    Object.keys(variants).map((name) => [name, ...cells(name, 'wall'), ...cells(name, 'cpu')]),
  )
} finally {
  rmSync(root, { recursive: true, force: true })
}
