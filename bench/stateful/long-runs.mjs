// Prints the CPU time of 30 runs of a trivial machine, in milliseconds. The arguments are the engine and `steps`.
import { pathToFileURL } from 'node:url'

const [engineFile, steps] = process.argv.slice(2)
const { explore, machine } = await import(pathToFileURL(engineFile))
const counter = machine('counter')
  .setup(() => ({ count: 0 }))
  .rule('add', (s) => void s.count++)
  .invariant('not negative', (s) => s.count >= 0)
const before = process.cpuUsage()
await explore(counter, { runs: 30, steps: Number(steps) })
const { user, system } = process.cpuUsage(before)
console.log((user + system) / 1000)
