// Times `ordeal scan` beside Vitest and the type checker, and on ten times the functions.
// Usage: node bench/scan-speed.mjs <scratch-dir> [rounds]
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { interleave, machine, median, printTable, ratios, spread } from './measure.mjs'
import { prepare, write } from './scan/project.mjs'

const [folder, rounds = '3'] = process.argv.slice(2)
if (!folder || !/^[1-9]\d*$/.test(rounds)) {
  console.error('Usage: node bench/scan-speed.mjs <scratch-dir> [rounds]')
  process.exit(2)
}
const root = prepare(folder)
const BODIES = [
  '(text: string, width: number): string => (text.length > width ? text.slice(0, width) : text.toUpperCase())',
  '(all: number[]): number => all.reduce((sum, one) => (one > 0 ? sum + one : sum), 0)',
  '(user: { name: string; tags?: string[] }): string[] => user.tags?.map((tag) => user.name + tag) ?? []',
  "(path: string): string[] => path.split('/').filter((part) => part !== '' && part !== '.')",
]
const PER_FILE = 5

function project(functions) {
  const cwd = join(root, `speed-${functions}`)
  write(join(cwd, 'package.json'), '{ "type": "module" }')
  for (let file = 0; file < functions / PER_FILE; file++) {
    const lines = Array.from(
      { length: PER_FILE },
      (_, at) => `export const f${file}x${at} = ${BODIES[(file + at) % BODIES.length]}`,
    )
    write(join(cwd, `src/m${file}.ts`), lines.join('\n'))
  }
  return cwd
}

const [small, large] = [project(20), project(200)]
write(join(small, 'one.test.ts'), "import { test } from 'vitest'\ntest('one', () => {})")
// Every process reports for itself, often, as workers are ended with no chance to say so.
const usage = join(root, 'usage.log')
write(
  join(root, 'usage.cjs'),
  `const { openSync, writeSync } = require('node:fs')
const file = openSync(${JSON.stringify(usage)}, 'a')
const note = () => writeSync(file, JSON.stringify([process.pid, process.resourceUsage()]) + '\\n')
setInterval(note, 50).unref()
process.on('exit', note)`,
)

function measure(cwd, args, isCold) {
  if (isCold) rmSync(join(cwd, 'node_modules'), { recursive: true, force: true })
  rmSync(usage, { force: true })
  const started = performance.now()
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(join(root, 'usage.cjs'))}` }
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' })
  if (status !== 0) throw new Error(stderr)
  const wall = (performance.now() - started) / 1000
  const last = [
    ...new Map(
      readFileSync(usage, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).values(),
  ]
  const cpu = last.reduce((sum, one) => sum + (one.userCPUTime + one.systemCPUTime) / 1e6, 0)
  return { wall, cpu, peakMb: Math.max(...last.map((one) => one.maxRSS)) / 1024 }
}

const cli = join(root, 'node_modules/ordeal/dist/cli.js')
const CHECKER = 'The type checker (`--list-targets`)'
const runs = {
  'Vitest, one test': () => measure(small, [join(root, 'node_modules/vitest/vitest.mjs'), 'run'], true),
  [CHECKER]: () => measure(small, [cli, 'scan', 'src', '--list-targets'], true),
  '20 functions, cold': () => measure(small, [cli, 'scan', 'src'], true),
  '20 functions, cold, two workers': () => measure(small, [cli, 'scan', 'src', '--workers', '2'], true),
  '20 functions, unchanged'() {
    spawnSync(process.execPath, [cli, 'scan', 'src', '--list-targets'], { cwd: small })
    return measure(small, [cli, 'scan', 'src'], false)
  },
  '200 functions, cold': () => measure(large, [cli, 'scan', 'src'], true),
}
const samples = await interleave(runs, Number(rounds), [])
const of = (name, key) => samples[name].map((sample) => sample[key])
/** Each round's sample over the sum of that round's Vitest and checker. */
const overBoth = (name, key) => {
  const both = of('Vitest, one test', key).map((one, round) => one + of(CHECKER, key)[round])
  return spread(ratios(of(name, key), both))
}
console.log(`${machine()}, ${rounds} rounds. A ratio is over the first two rows together.\n`)
printTable(
  ['Run', 'Wall time', 'Ratio', 'CPU time', 'Ratio', 'Peak memory'],
  Object.keys(runs).map((name, index) => [
    name,
    ...['wall', 'cpu'].flatMap((key) => [
      `${median(of(name, key)).toFixed(1)} s`,
      index < 2 ? '' : overBoth(name, key),
    ]),
    `${Math.round(median(of(name, 'peakMb')))} MB`,
  ]),
)
