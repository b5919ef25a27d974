// Searches one corpus case in a process of its own, and prints what happened as JSON.
import assert from 'node:assert/strict'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as fc from 'fast-check'
import { fastCheck, ordeal } from './searchers.mjs'

const { corpus, id, side, seeds, budgetMs, engineFile, maxCommands, probes, tuning, shrink } = JSON.parse(
  process.argv[2],
)
// Some models fake the clock.
const now = performance.now.bind(performance)
const engine = maxCommands ? undefined : await import(pathToFileURL(engineFile))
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
  const { user, system } = process.cpuUsage()
  return { steps, atMs: now(), cpuMs: (user + system) / 1000 }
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
    budgetMs: budgetMs - startupMs,
    meter,
  }
  const outcome = await (maxCommands
    ? fastCheck({ ...job, maxCommands })
    : ordeal({ ...job, engine, tuning, shrink }))
  const { steps, atMs, cpuMs } = meter.first ?? mark(meter)
  results.push({
    ...outcome,
    found: meter.first !== undefined,
    steps,
    searchMs: atMs - startMs,
    startupMs,
    atMs,
    cpuMs,
  })
}
console.log(JSON.stringify(results))
process.exit(0)
