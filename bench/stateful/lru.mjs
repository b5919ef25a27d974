// One timed search of a correct LRU cache, in a process of its own.
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'
import * as fc from 'fast-check'
import { fastCheck, ordeal } from './searchers.mjs'

const { engineFile, budgetMs, maxCommands, probes, isBare } = JSON.parse(process.argv[2])
const engine = maxCommands ? undefined : await import(pathToFileURL(engineFile))

const source = `(class Lru {
  entries = new Map()
  constructor(max) { this.max = max }
  get(key) {
    const value = this.entries.get(key)
    if (value !== undefined) this.set(key, value)
    return value
  }
  set(key, value) {
    this.entries.delete(key)
    this.entries.set(key, value)
    if (this.entries.size > this.max) this.entries.delete(this.entries.keys().next().value)
  }
  delete(key) { this.entries.delete(key) }
})`
const code = `globalThis.Lru = ${source}`
const instrument = probes && (await import(new URL('probes.js', pathToFileURL(engineFile))))
runInThisContext(instrument ? instrument.addCoverageProbes(code, 'lru.js', 'edges').code : code)

const meter = { steps: 0, now: () => performance.now() }
const key = fc.integer({ min: 0, max: 15 })
const model = {
  init: [fc.integer({ min: 1, max: 8 })],
  setup: (max) => ({ cache: new globalThis.Lru(max), last: [] }),
  rules: {
    set: {
      args: [key, fc.integer()],
      run(s, k, value) {
        s.cache.set(k, value)
        s.last[k] = value
      },
    },
    get: {
      args: [key],
      run(s, k) {
        const value = s.cache.get(k)
        if (value !== undefined && value !== s.last[k]) throw new Error('stale value')
      },
    },
    delete: { args: [key], run: (s, k) => s.cache.delete(k) },
  },
  invariant(s) {
    meter.steps++
    if (s.cache.entries.size > s.cache.max) throw new Error('too large')
  },
}
let setups = 0
const counted = {
  ...model,
  setup(max) {
    setups++
    return model.setup(max)
  },
}

const [startMs, startCpu] = [meter.now(), process.cpuUsage()]
if (isBare) {
  // The ceiling: the same steps from Math.random, with nothing recorded.
  const rules = Object.values(model.rules)
  const below = (count) => (Math.random() * count) | 0
  while (meter.now() < startMs + budgetMs) {
    const state = model.setup(1 + below(8))
    for (let step = 0; step < 50; step++) {
      rules[below(3)].run(state, below(16), below(2 ** 30))
      model.invariant(state)
    }
  }
}
const job = { model: counted, seed: 1, budgetMs, meter }
const { shrunk } = isBare
  ? {}
  : await (maxCommands ? fastCheck({ ...job, maxCommands }) : ordeal({ ...job, engine }))
if (shrunk !== undefined) throw new Error('The cache is correct, and a search failed on it.')
// Only we check the invariant after setup too, and that is no step.
const steps = meter.steps - (maxCommands ? 0 : setups)
console.log(
  JSON.stringify({
    rate: (1000 * steps) / (meter.now() - startMs),
    cpuRate: steps / (Object.values(process.cpuUsage(startCpu)).reduce((a, b) => a + b) / 1e6),
    peakMb: Math.round(process.resourceUsage().maxRSS / 1024),
  }),
)
