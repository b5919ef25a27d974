// Runs before the other imports of a file that uses the engine. A module may keep a timer function
// from when it was loaded, and under jsdom and the vm pools every named import from Node is such a
// copy. So these become forwarders, which a search can redirect.
import { forward, forwardWholeFileCalls } from '@ordeal/io'

const TIMERS = ['setTimeout', 'setInterval', 'setImmediate']

const promises = process.getBuiltinModule('node:timers/promises')
forward(promises, TIMERS)
forward(globalThis, [...TIMERS, 'clearTimeout', 'clearInterval', 'clearImmediate'])
forward(Date, ['now'])
forward(Math, ['random'])
process.getBuiltinModule('node:module').syncBuiltinESMExports()
const forwarded = forwardWholeFileCalls() ? ['timers/promises', 'fs'] : ['timers/promises']

// On the vm pools Vitest has made its copies of these modules already, so its runner is given newer ones.
const evaluator = Reflect.get(globalThis, '__vitest_mocker__')?.moduleRunner?.evaluator
for (const name of evaluator?.vm && evaluator.stubs ? forwarded : []) {
  const module = process.getBuiltinModule(name)
  for (const id of [`node:${name}`, name]) evaluator.stubs[id] = { ...module, default: module }
}
