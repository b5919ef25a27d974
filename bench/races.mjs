// Five classic anomalies over real PostgreSQL: the orders that the sweep needs, beside just rerunning the test.
// Usage: node bench/races.mjs [reruns] [anomaly]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'
import { machine, printTable, roundsArgument } from './measure.mjs'

const TWIN_ORDERS = 500
const reruns = roundsArgument(100)
const only = process.argv[3] ?? ''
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
    'ordeal.toml': '[io]\nmax_time = 900\nmax_tries = 110\n[report]\nformat = "json"',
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

async function sweep(fixed, title, copies = 1) {
  await vitest(fixed, ['--chaos-io', '-t', title], { RETRIES: '50', COPIES: String(copies) })
  const { tries, orders, findings, sites } = read('ordeal-report.json').io
  const count = (outcome) => sites.reduce((sum, { outcomes }) => sum + (outcomes[outcome] ?? 0), 0)
  const isFound = findings.some(({ symptom }) => symptom === 'race')
  return { tries, orders, isFound, findings: findings.length, hangs: count('hang') + count('timed out') }
}

/** The search in a twin runs out of new orders, so copies of its test are swept until there are enough. */
async function sweepTwin(title) {
  const total = { copies: 0, tries: 0, orders: 0, findings: 0, hangs: 0 }
  while (total.orders < TWIN_ORDERS) {
    const copies = Math.ceil(((TWIN_ORDERS - total.orders) * total.copies) / total.orders) || 1
    const swept = { ...(await sweep(true, title, copies)), copies }
    if (swept.orders === 0) throw new Error(`The twin of "${title}" was given no orders.`)
    for (const key of Object.keys(total)) total[key] += swept[key]
  }
  return total
}

try {
  const rerun = await vitest(false, only ? ['-t', only] : [], { RETRIES: '0', REPEATS: String(reruns - 1) })
  const rows = []
  for (const { title, failureMessages } of rerun.filter(({ title }) => title.includes(only))) {
    const [buggy, twin] = [await sweep(false, title), await sweepTwin(title)]
    rows.push([
      title,
      `${failureMessages.length} of ${reruns}`,
      buggy.isFound ? String(buggy.orders) : 'missed',
      `${twin.orders} in ${twin.copies} searches`,
      twin.tries - twin.orders,
      twin.findings,
      twin.hangs,
    ])
  }
  console.log(`${machine()}\n`)
  printTable(
    [
      'Anomaly',
      'Plain reruns that fail',
      'Orders to find it',
      'Orders of its twin',
      'Faults',
      'Findings',
      'Timed out',
    ],
    rows,
  )
} finally {
  await Promise.all(servers.map((server) => server.stop()))
  rmSync(root, { recursive: true, force: true })
}
