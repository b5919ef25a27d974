// The I/O sweep: its tries a second beside plain reruns, and its memory over 10,000 tries.
// Usage: node bench/sweep.mjs                            a built-in suite
//        node bench/sweep.mjs <project> [vitest args]    a project that has ordeal, with [report] format = "both"
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'
import { machine, printTable } from './measure.mjs'

const TESTS = 1250
const [project, ...filters] = process.argv.slice(2)

function vitest(cwd, args) {
  const start = performance.now()
  const run = spawnSync('npx', ['--no', 'ordeal', 'vitest', 'run', ...filters, ...args], {
    cwd,
    encoding: 'utf8',
  })
  if (!run.stdout.includes('Tests')) throw new Error(run.stdout + run.stderr)
  return (performance.now() - start) / 1000
}

/** The peer is the plain way to try a fault: one more run of the suite. */
function compare(cwd) {
  const plain = vitest(cwd, [])
  // The sweep would keep its tries away from a file that was there before it.
  if (!project) rmSync(join(cwd, 'heap'), { force: true })
  const whole = vitest(cwd, ['--chaos-io'])
  const {
    tries,
    untried,
    duration_ms: ms,
  } = JSON.parse(readFileSync(join(cwd, 'ordeal-report.json'), 'utf8')).io
  const rate = tries / (ms / 1000)
  const share = `${((100 * tries) / (tries + untried)).toFixed(0)}%`
  printTable(
    [
      'Plain run, s',
      'With the sweep, s',
      'Tries',
      'Tries a second',
      'Tries in the time of one plain run',
      'Share that fit',
    ],
    [[plain.toFixed(1), whole.toFixed(1), String(tries), rate.toFixed(0), (rate * plain).toFixed(0), share]],
  )
}

const SOURCE = `import { readFile, rename, writeFile } from 'node:fs/promises'
export async function store(path, text) {
  await writeFile(path + '.new', text)
  await rename(path + '.new', path)
  return readFile(path, 'utf8')
}`
// Each run of a test now and then notes the worker's heap, after a collection.
const SUITE = `import { appendFileSync } from 'node:fs'
import { afterEach, expect, test } from 'vitest'
import { store } from './store.js'
let runs = 0
afterEach(() => {
  if (++runs % 500 === 0) { gc(); appendFileSync('heap', runs + ' ' + process.memoryUsage().heapUsed + '\\n') }
})
for (let n = 0; n < ${TESTS}; n++) test('stores ' + n, async () => expect(await store('data', 'text')).toBe('text'))`

console.log(`${machine()}\n`)
if (project) compare(project)
else {
  // Node 20 cannot import TypeScript by itself.
  const harness = await runnerImport(fileURLToPath(new URL('../e2e/harness/toolchain.ts', import.meta.url)))
  const root = mkdtempSync(join(harness.module.installToolchain().root, 'bench-'))
  const files = {
    'package.json': '{ "type": "module" }',
    'vitest.config.js': `import { ordeal } from 'ordeal/vitest'
      export default { plugins: [ordeal()], test: { execArgv: ['--expose-gc'] } }`,
    'ordeal.toml': '[io]\nmax_time = 600\n[report]\nformat = "both"',
    'store.js': SOURCE,
    'store.test.js': SUITE,
  }
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text)
    compare(root)
    const samples = readFileSync(join(root, 'heap'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number))
    const peaks = samples.filter(([runs]) => runs === 2000).map(([, bytes]) => (bytes / 1e6).toFixed(1))
    console.log(`\nThe heap of each worker in turn after 2,000 runs, in MB: ${peaks.join(', ')}`)
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
