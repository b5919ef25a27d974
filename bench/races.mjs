// Five classic anomalies over real PostgreSQL: the orders that the sweep needs, beside just rerunning the test.
// Usage: node bench/races.mjs [reruns]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'
import { machine, printTable, roundsArgument } from './measure.mjs'

const reruns = roundsArgument(100)
// Node 20 cannot import TypeScript by itself.
const harness = async (name) =>
  (await runnerImport(fileURLToPath(new URL(`../e2e/harness/${name}.ts`, import.meta.url)))).module
const [{ installToolchain }, { anomalies }, { startPostgres, startRedis }] = await Promise.all(
  ['toolchain', 'anomalies', 'servers'].map(harness),
)
const root = mkdtempSync(join(installToolchain().root, 'bench-'))
const servers = [await startPostgres(), await startRedis('password')]
const read = (file) => JSON.parse(readFileSync(join(root, file), 'utf8'))

async function vitest(fixed, args, env) {
  const files = {
    ...anomalies(fixed),
    'package.json': '{ "type": "module" }',
    'vitest.config.js': "import { ordeal } from 'ordeal/vitest'\nexport default { plugins: [ordeal()] }",
    'ordeal.toml': '[io]\nmax_time = 900\nmax_tries = 500\n[report]\nformat = "json"',
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text)
  const ports = { PG_PORT: servers[0].port, REDIS_PORT: servers[1].port }
  const reporter = ['--reporter=json', '--outputFile=results.json']
  // This process must go on reading the servers' logs, or they stall.
  const child = spawn('npx', ['--no', 'ordeal', 'vitest', 'run', ...reporter, ...args], {
    cwd: root,
    stdio: 'ignore',
    env: { ...process.env, ...ports, ...env },
  })
  await once(child, 'exit')
  return read('results.json').testResults[0].assertionResults
}

async function sweep(fixed, title) {
  await vitest(fixed, ['--chaos-io', '-t', title], { RETRIES: '50' })
  const { orders, findings, sites } = read('ordeal-report.json').io
  const hangs = sites.reduce(
    (sum, { outcomes }) => sum + (outcomes.hang ?? 0) + (outcomes['timed out'] ?? 0),
    0,
  )
  return {
    orders,
    isFound: findings.some(({ symptom }) => symptom === 'race'),
    findings: findings.length,
    hangs,
  }
}

try {
  const rerun = await vitest(false, [], { RETRIES: '0', REPEATS: String(reruns - 1) })
  const rows = []
  for (const { title, failureMessages } of rerun) {
    const [buggy, fixed] = [await sweep(false, title), await sweep(true, title)]
    const twin = `${fixed.orders} orders, ${fixed.findings} findings, ${fixed.hangs} tries timed out (faults included)`
    rows.push([
      title,
      `${failureMessages.length} of ${reruns}`,
      buggy.isFound ? String(buggy.orders) : 'missed',
      twin,
    ])
  }
  console.log(`${machine()}\n`)
  printTable(['Anomaly', 'Plain reruns that fail', 'Orders to find it', 'Its correct twin'], rows)
} finally {
  await Promise.all(servers.map((server) => server.stop()))
  rmSync(root, { recursive: true, force: true })
}
