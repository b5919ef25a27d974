// Steps per second beside fc.commands on an LRU cache, and the cost of long runs and of long searches.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { interleave, machine, printTable, ratios, roundsArgument, spread } from './measure.mjs'
import { buildEngine } from './stateful/build.mjs'

const rounds = roundsArgument(5)
const engineFile = await buildEngine()
const child = fileURLToPath(new URL('stateful/lru.mjs', import.meta.url))
const longRuns = fileURLToPath(new URL('stateful/long-runs.mjs', import.meta.url))
const run = (job) =>
  JSON.parse(execFileSync(process.execPath, [child, JSON.stringify({ engineFile, budgetMs: 2000, ...job })]))

const speed = await interleave(
  {
    'fc.commands, 50': () => run({ maxCommands: 50 }).rate,
    'fc.commands, 200': () => run({ maxCommands: 200 }).rate,
    unguided: () => run({}).rate,
    guided: () => run({ probes: true }).rate,
    'a bare loop': () => run({ isBare: true }).rate,
  },
  rounds,
  [],
)
const baseline = speed['fc.commands, 50'].map((rate, round) =>
  Math.max(rate, speed['fc.commands, 200'][round]),
)
console.log(`${machine()}, ${rounds} rounds\n`)
printTable(
  ['Search', 'Million steps a second', 'Over the faster fc.commands'],
  Object.entries(speed).map(([name, rates]) => [
    name,
    spread(rates.map((rate) => rate / 1e6)),
    spread(ratios(rates, baseline)),
  ]),
)
const cpuMs = (steps) => () => Number(execFileSync(process.execPath, [longRuns, engineFile, String(steps)]))
const lengths = await interleave({ short: cpuMs(1000), long: cpuMs(10_000) }, rounds, [])
console.log(`CPU time for runs of 10,000 steps over 1,000: ${spread(ratios(lengths.long, lengths.short), 1)}`)
const [short, long] = [2000, 20_000].map((budgetMs) => run({ probes: true, budgetMs }).peakMb)
console.log(`Peak memory, guided: ${short} MB in 2 s and ${long} MB in 20 s, ${(long / short).toFixed(2)}×`)
