// ordeal beside fc.commands on a corpus of stateful bugs. docs/project/benchmarks.md has the method.
import { execFile } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs, promisify } from 'node:util'
import { machine, printTable } from './measure.mjs'
import { buildEngine } from './stateful/build.mjs'
import { writeCorpus } from './stateful/planted/corpus.mjs'

const USAGE =
  'node bench/stateful-bugs.mjs <installed corpus, or "planted"> [--seeds 10] [--ms 5000] [--only id,id] [--no-shrink] [--fixed] [--ablate [--variants a,b]]'
const text = (fallback) => ({ type: 'string', default: fallback })
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: text('10'),
    ms: text('5000'),
    only: text(''),
    variants: text(''),
    'no-shrink': { type: 'boolean' },
    fixed: { type: 'boolean' },
    ablate: { type: 'boolean' },
  },
})
if (positionals.length !== 1) throw new Error(`Usage: ${USAGE}`)
const isPlanted = positionals[0] === 'planted'
const corpus = isPlanted ? writeCorpus(mkdtempSync(join(tmpdir(), 'planted-'))) : resolve(positionals[0])
if (isPlanted) process.on('exit', () => rmSync(corpus, { recursive: true }))
const ids = flags.only ? flags.only.split(',') : readdirSync(join(corpus, 'cases')).sort()
const seeds = Array.from({ length: Number(flags.seeds) }, (_, index) => index + 1)
const engineFile = await buildEngine()

const VARIANTS = {
  default: {},
  'no probes': { probes: false },
  'no steering': { tuning: { steering: false } },
  'no checkpoints': { tuning: { checkpointProb: 0 } },
  'no swarm': { tuning: { swarm: false } },
  'no repeats': { tuning: { repeats: false } },
  'no operands': { tuning: { operands: false } },
  'no small setups': { tuning: { smallSetups: false } },
  'no growth': { tuning: { maxSteps: 80 } },
}
/** These run only when `--variants` names them. */
const OTHER_VARIANTS = {
  'fc.commands 50': { probes: false, maxCommands: 50 },
  'fc.commands 200': { probes: false, maxCommands: 200 },
  'twice the checkpoints': { tuning: { checkpointProb: 0.4 } },
  uniform: { tuning: { checkpointStrategy: 'uniform' } },
  recent: { tuning: { checkpointStrategy: 'recent' } },
  'ngram 1': { tuning: { ngram: 1 } },
  'ngram 3': { tuning: { ngram: 3 } },
}
/** How long a search goes without probes before it counts as stalled. */
const STALL_MS = 100

async function child(job) {
  const file = fileURLToPath(new URL('stateful/child.mjs', import.meta.url))
  const defaults = { corpus, side: 'buggy', budgetMs: Number(flags.ms), shrink: !flags['no-shrink'] }
  const input = JSON.stringify({ ...defaults, engineFile, ...job })
  return JSON.parse(
    (await promisify(execFile)(process.execPath, [file, input], { timeout: 30 * 60_000 })).stdout,
  )
}

const geomean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length)
const mean = (runs, key) => geomean(runs.map((run) => Math.max(1, run[key])))
const whole = (number) => Math.round(number).toLocaleString('en-US')
const found = (runs) => runs.filter((run) => run.found).length
const shrunk = (runs) => runs.flatMap((run) => run.shrunk ?? []).sort((a, b) => a - b)
const range = (sorted) =>
  sorted.length === 0 ? '–' : sorted[0] === sorted.at(-1) ? sorted[0] : `${sorted[0]}–${sorted.at(-1)}`

/** What a search would take that began without probes, and loaded the library again with them once it stalled. */
function withLateProbes(blind, probed) {
  if (blind.found) return blind
  const added = (key) => blind[key] + probed[key] - probed.beforeProbes[key]
  return { found: probed.found, steps: added('steps'), atMs: added('atMs'), cpuMs: added('cpuMs') }
}

/** Each search has a process of its own, so that none profits from another's warm-up, and they take turns. */
async function measure(id) {
  const jobs = {
    ours: { probes: true },
    short: { maxCommands: 50 },
    blind: { searchMs: STALL_MS, shrink: false },
    long: { maxCommands: 200 },
  }
  const runs = { ours: [], short: [], blind: [], long: [] }
  for (const seed of seeds)
    for (const [name, job] of Object.entries(jobs))
      runs[name].push(...(await child({ id, seeds: [seed], ...job })))
  const [theirs] = [runs.short, runs.long].sort(
    (a, b) => found(b) - found(a) || mean(a, 'steps') - mean(b, 'steps'),
  )
  const { witness } = JSON.parse(readFileSync(join(corpus, 'cases', id, 'case.json'), 'utf8'))
  const late = runs.blind.map((run, index) => withLateProbes(run, runs.ours[index]))
  return { id, ours: runs.ours, theirs, late, witness: witness?.steps.length }
}

async function compare() {
  const cases = []
  for (const id of ids) cases.push(await measure(id))
  const columns = {
    Found: found,
    Steps: (runs) => whole(mean(runs, 'steps')),
    'Start-up + search, ms': (runs) => `${whole(mean(runs, 'startupMs'))} + ${whole(mean(runs, 'searchMs'))}`,
    Shrunk: (runs) => range(shrunk(runs)),
  }
  printTable(
    ['Case', ...Object.keys(columns).flatMap((name) => [name, 'fast-check']), 'Witness'],
    cases.map(({ id, ours, theirs, witness = '–' }) => [
      id,
      ...Object.values(columns).flatMap((cell) => [cell(ours), cell(theirs)]),
      witness,
    ]),
  )
  const shared = cases.filter(({ theirs }) => found(theirs) > 0)
  const ratios = (some, side) =>
    ['steps', 'atMs', 'cpuMs'].map((key) =>
      geomean(some.map((each) => mean(each[side], key) / mean(each.theirs, key))).toFixed(2),
    )
  printTable(
    ['To the bug, over `fc.commands`', 'Steps', 'Time', 'CPU time'],
    [
      [`The ${shared.length} that it finds`, ...ratios(shared, 'ours')],
      ['The same, with probes only after a stall', ...ratios(shared, 'late')],
      [`All ${cases.length}`, ...ratios(cases, 'ours')],
    ],
  )
  const failures = cases.flatMap(({ ours, theirs, witness }) =>
    ours.flatMap((run, index) =>
      run.shrunk === undefined ? [] : { ...run, witness, other: theirs[index].shrunk },
    ),
  )
  const count = (test) => failures.filter(test).length
  if (flags['no-shrink']) return
  console.log(
    `Of ${failures.length} failures, ${count((run) => run.shrunk <= run.witness)} are as short as the witness, ${count((run) => run.shrunk > run.other)} longer than fast-check's with that seed, and ${count((run) => run.flaky)} flaky.`,
  )
}

/** The budget is of CPU time, and the seeds of a case share a process. So start-up does not count. */
async function ablate() {
  const names = flags.variants ? flags.variants.split(',') : Object.keys(VARIANTS)
  const results = new Map(names.map((name) => [name, []]))
  for (const id of ids) {
    for (const name of names) {
      const variant = VARIANTS[name] ?? OTHER_VARIANTS[name]
      if (!variant) throw new Error(`There is no variant "${name}".`)
      const job = { id, seeds, probes: true, shrink: false, isCpuBudget: true, ...variant }
      results.get(name).push({ id, runs: await child(job) })
    }
  }
  const all = (name) => results.get(name).flatMap(({ runs }) => runs)
  const ratio = (name, key) => (mean(all(name), key) / mean(all(names[0]), key)).toFixed(2)
  const misses = (name) =>
    results
      .get(name)
      .flatMap(({ id, runs }) => (found(runs) < runs.length ? `${id} ${runs.length - found(runs)}` : []))
  printTable(
    ['Search', `Found of ${all(names[0]).length}`, 'Steps', 'Ratio', 'CPU time, ms', 'Ratio', 'Misses'],
    names.map((name) => [
      name,
      found(all(name)),
      whole(mean(all(name), 'steps')),
      ratio(name, 'steps'),
      mean(all(name), 'searchMs').toFixed(1),
      ratio(name, 'searchMs'),
      misses(name).join(', '),
    ]),
  )
}

async function searchFixed() {
  const rows = []
  for (const id of ids) {
    const runs = await child({ id, seeds, side: 'fixed', probes: true })
    const messages = new Set(runs.flatMap((run) => run.message?.split('\n')[0] ?? []))
    rows.push([id, `${found(runs)} of ${runs.length}`, [...messages].join('; ')])
  }
  printTable(['Fixed version', 'Failed', 'Messages'], rows)
}

console.log(`${machine()}, ${seeds.length} seeds of ${flags.ms} ms\n`)
await (flags.fixed ? searchFixed() : flags.ablate ? ablate() : compare())
