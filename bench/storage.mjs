// Crashes published storage libraries, unchanged, in the middle of a save, and counts what each loses.
// Usage: node bench/storage.mjs <scratch-dir> [runs]
import { execFileSync } from 'node:child_process'
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { printTable } from './measure.mjs'
import { prepare } from './scan/project.mjs'

const VERSIONS = {
  jsonfile: '6.2.1',
  steno: '4.0.2',
  'write-file-atomic': '6.0.0',
  '@seald-io/nedb': '4.1.2',
}
const [folder, runs = '200'] = process.argv.slice(2)
if (!folder || !/^[1-9]\d*$/.test(runs)) {
  console.error('Usage: node bench/storage.mjs <scratch-dir> [runs]')
  process.exit(2)
}
const packages = Object.entries(VERSIONS).map((pair) => pair.join('@'))
const root = prepare(folder, packages)
const log = join(root, 'losses.jsonl')
rmSync(log, { force: true })
copyFileSync(new URL('storage/crashes.mjs', import.meta.url), join(root, 'crashes.test.mjs'))
writeFileSync(
  join(root, 'crashes.config.mjs'),
  "import { ordeal } from 'ordeal/vitest'\nexport default { plugins: [ordeal()] }",
)
execFileSync('npx', ['--no', '--', 'vitest', 'run', 'crashes.test.mjs', '--config=crashes.config.mjs'], {
  cwd: root,
  stdio: ['ignore', 2, 2],
  env: { ...process.env, RUNS: runs },
})
const crashes = readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse)
const rows = Object.entries(VERSIONS).map(([name, version]) => {
  const own = crashes.filter((crash) => crash.name === name)
  const count = (test) => own.filter(test).length
  return [
    `${name} ${version}`,
    own.length,
    count(({ loss }) => loss === 'old'),
    count(({ isAcknowledged }) => isAcknowledged),
    count(({ loss, isAcknowledged }) => isAcknowledged && loss !== 'none'),
  ]
})
printTable(['Library', 'Crashes', 'Old records lost', 'Crashes after the save', 'Of those, save lost'], rows)
