// How many known I/O bugs the sweep finds from their happy tests, and how often each finding replays.
// Usage: node bench/io-bugs.mjs <corpus> [replays]
// The corpus is a project with ordeal, [io] include = ["**"] and [report] format = "both". For each folder
// in cases/ it has the Vitest projects <name>-buggy and <name>-fixed. Its servers must be running.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { machine, printTable } from './measure.mjs'

const [cwd, replays = '20'] = process.argv.slice(2)
const shell = (command) => spawnSync(command, { cwd, shell: true, encoding: 'utf8' })

function sweep(project) {
  const report = join(cwd, 'ordeal-report.json')
  rmSync(report, { force: true })
  shell(`npx --no ordeal vitest run --chaos-io --project ${project}`)
  return JSON.parse(readFileSync(report, 'utf8')).io
}

const rows = readdirSync(join(cwd, 'cases')).map((name) => {
  const [buggy, fixed] = [sweep(`${name}-buggy`), sweep(`${name}-fixed`)]
  // It is the bug only if the fixed version does not show the same.
  const found = buggy.findings.find(
    ({ fault, symptom }) =>
      !fixed.findings.some((other) => other.fault === fault && other.symptom === symptom),
  )
  const runs = Array.from({ length: found ? Number(replays) : 0 }, () => shell(found.replay))
  const again = runs.filter(({ status, stderr }) => status === 1 && stderr.includes(`${found.symptom}: `))
  const row = [
    name,
    found ? `${found.strength} ${found.symptom}, under ${found.fault}` : 'missed',
    `${buggy.tries} of ${buggy.tries + buggy.untried}`,
    `${again.length} of ${runs.length}`,
    fixed.findings.map(({ symptom, fault }) => `${symptom} under ${fault}`).join(', '),
  ]
  console.error(row.join(' | '))
  return row
})
console.log(`${machine()}\n`)
printTable(['Case', 'Found as', 'Tries made', 'Replays', 'Findings in the fixed version'], rows)
