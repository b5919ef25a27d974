// Searches one corpus case in a process of its own, and prints what happened as JSON.
import assert from 'node:assert/strict'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as fc from 'fast-check'
import { fastCheck, ordeal } from './searchers.mjs'

const { corpus, id, side, seeds, engineFile, maxCommands, probes, tuning, shrink, ...budget } = JSON.parse(
  process.argv[2],
)
// Some models fake the clock.
const wallMs = performance.now.bind(performance)
const cpuMs = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system) / 1000
const now = budget.isCpuBudget ? cpuMs : wallMs
const engine = maxCommands ? undefined : await import(pathToFileURL(engineFile))
const beforeProbes = mark({ steps: 0 })
if (probes)
  await (await import(new URL('probes.js', pathToFileURL(engineFile)))).probePackages({
    named: [`${id}-${side}`],
    level: 'edges',
  })
const { kind } = JSON.parse(readFileSync(join(corpus, 'cases', id, 'case.json'), 'utf8'))
// A bare name resolves only from inside the corpus folder.
const importer = join(corpus, 'node_modules', `.import-${process.pid}.mjs`)
writeFileSync(importer, 'export default (name) => import(name)')
const lib = await (await import(pathToFileURL(importer))).default(`${id}-${side}`)
rmSync(importer)
const { default: makeModel } = await import(pathToFileURL(join(corpus, 'cases', id, 'model.mjs')))
const startupMs = now()

/** The steps of a search so far, and the time and processor time since the process started. */
function mark({ steps }) {
  return { steps, atMs: now(), cpuMs: cpuMs() }
}

/** The model, with every step counted and the first failure noted, whichever tool runs it. */
function metered(meter) {
  const model = makeModel({ lib, fc, assert })
  const fail = (error) => {
    meter.first ??= mark(meter)
    throw error
  }
  const watched =
    (fn, isStep) =>
    (...args) => {
      if (isStep) meter.steps++
      try {
        const result = fn(...args)
        return typeof result?.then === 'function' ? result.catch(fail) : result
      } catch (error) {
        fail(error)
      }
    }
  const rules = Object.entries(model.rules).map(([name, rule]) => [
    name,
    { ...rule, run: watched(rule.run, true) },
  ])
  return {
    ...model,
    rules: Object.fromEntries(rules),
    invariant: watched(model.invariant),
    teardown: model.teardown && watched(model.teardown),
  }
}

const results = []
for (const seed of seeds) {
  const meter = { steps: 0, first: undefined, now }
  const startMs = now()
  const job = {
    model: metered(meter),
    isAsync: kind === 'async',
    seed,
    budgetMs: budget.searchMs ?? budget.budgetMs - (budget.isCpuBudget ? 0 : startupMs),
    shrink,
    meter,
  }
  const outcome = await (maxCommands
    ? fastCheck({ ...job, maxCommands })
    : ordeal({ ...job, engine, tuning }))
  const end = meter.first ?? mark(meter)
  results.push({
    ...outcome,
    ...end,
    found: meter.first !== undefined,
    searchMs: end.atMs - startMs,
    startupMs,
    beforeProbes,
  })
}
console.log(JSON.stringify(results))
process.exit(0)
