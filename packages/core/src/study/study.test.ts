import { always, buggify, sometimes } from '@ordeal/runtime'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { explore } from '../explore/explore.ts'
import { machine, propertyModel } from '../machine/machine.ts'
import { decodePath, encodePath } from '../suite/path-token.ts'
import { showSource } from '../text/show-source.ts'
import { failedStep } from '../trace/failed-step.ts'
import { traceFromText } from '../trace/trace-text.ts'
import { study, studyTape } from './study.ts'
import { Thinned } from './thinned.ts'

const studied = (model, options = {}) => ({ model, options, surroundings: {} })
const traceOf = ({ trace }) => traceFromText(trace, 'trace')

const stack = machine('stack')
  .setup(() => ({ items: [], seen: new Map() }))
  .rule('push', [fc.nat(50)], (s, item) => {
    s.items.push(item)
    s.seen.set(item, true)
  })
  .rule('pop', (s) => expect(s.items.pop() ?? 0).toBeLessThan(20))

test.for([1, 2])('a study makes the runs that explore makes, with seed %i', async (seed) => {
  const plain = await explore(stack, { seed, runs: 40 })
  const { failures, coverage } = await study(studied(stack, { seed, runs: 40 }))
  expect(failures.map(traceOf)).toEqual(plain.failures.map(({ trace }) => trace))
  expect(coverage.transitions).toEqual(plain.coverage.transitions)
})

test('each step tells what it changed, the one that throws too', async () => {
  const [{ changes, shrinkPath }] = (await study(studied(stack))).failures
  expect(changes).toEqual([
    [
      { path: 'items', after: '[]' },
      { path: 'seen', after: 'new Map()' },
    ],
    [
      { path: 'items[0]', after: '20' },
      { path: 'seen.get(20)', after: 'true' },
    ],
    [{ path: 'items[0]', before: '20' }],
  ])
  const sizes = shrinkPath.map(({ steps }) => steps)
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a))
  expect(sizes[0]).toBeGreaterThan(2)
  expect(shrinkPath.at(-1)).toEqual({ steps: 2, text: 'push(20); pop()' })
})

test('of a long run, only the last steps tell that', async () => {
  const counter = machine('counter')
    .setup(() => ({ n: 0, idle: true }))
    .rule('add', (s) => void s.n++)
    .invariant('short', (s) => s.n < 250)
  const [{ changes }] = (await study(studied(counter, { steps: 400, runs: 20, shrink: false }))).failures
  expect(changes.slice(49, 52)).toEqual([null, null, [{ path: 'n', before: '50', after: '51' }]])
  expect(changes).toHaveLength(251)
})

test('the search trace has inputs as they were before the call, with what fired', async () => {
  const model = propertyModel('drains', [fc.array(fc.nat(9))], (items) => {
    sometimes(items.length > 0, 'has items')
    always(!(buggify('drop') && items.splice(0).length > 0), 'keeps all')
  })
  const { attempts, counts } = await study(studied(model))
  expect(attempts.find(({ outcome }) => outcome === 'fail').input).toMatch(/^\[\d.*\], with drop$/)
  expect(attempts.findLast(({ outcome }) => outcome === 'smaller').input).toBe('[0], with drop')
  expect(counts.map(({ name, hits }) => [name, hits])).toEqual([
    ['has items', 200],
    ['drop', 200],
    ['keeps all', 200],
  ])
})

test('a path makes the one failing run again', async () => {
  let limit = 30
  const model = propertyModel('small', [fc.string(), fc.bigInt()], (text, n) => text.length < 2 || n < limit)
  const found = traceOf((await study(studied(model))).failures[0])
  const tape = decodePath(encodePath(found))
  const again = await studyTape(studied(model), tape)
  expect([again.runs, traceOf(again.failures[0]).steps]).toEqual([1, found.steps])
  limit = 31
  expect((await studyTape(studied(model), tape)).failures).toEqual([])
})

test('a step says how many changes it leaves out', async () => {
  const grid = machine('grid')
    .setup(() => ({ cells: Array(41).fill(0) }))
    .rule('fill', (s) => void s.cells.fill(1))
    .invariant('blank', (s) => s.cells[0] === 0)
  const [{ changes, changeNotes }] = (await study(studied(grid))).failures
  expect([changes[1].length, changeNotes]).toEqual([30, ['', '11 more changes are left out.']])
})

test('among overlapping rules, the failed step is the one that threw', async () => {
  const model = machine('overlap')
    .setup(() => ({ version: 0 }))
    .rule('read', async (s) => {
      const { version } = s
      await new Promise((done) => setTimeout(done, 50))
      if (s.version !== version) throw new Error('\u001b[31mit moved\u001b[39m')
    })
    .rule('write', async (s) => void s.version++)
  const [found] = (await study(studied(model, { concurrency: 2 }))).failures
  const trace = traceOf(found)
  expect([trace.steps.map(({ name }) => name), failedStep(trace)]).toEqual([[undefined, 'read', 'write'], 1])
  expect([trace.failure.message, trace.steps[1].outcome]).toEqual([
    'Error: it moved',
    'threw Error: it moved',
  ])
})

test('a failure is part of the study so far as soon as it is seen, and again once it is shrunk', async () => {
  const stages = []
  const onProgress = (soFar) => stages.push([soFar().sightings.length, soFar().failures.length].join())
  const slow = propertyModel('slow', [], () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 110)
    return false
  })
  await study(studied(slow, { runs: 1 }), { onProgress })
  expect([...new Set(stages)]).toEqual(['0,0', '1,0', '0,1'])
})

test('a record with no prototype shows its data first', () => {
  const bare = (fields) => Object.assign(Object.create(null), fields)
  expect(showSource(bare({ a: bare({}) }))).toBe('{ a: { __proto__: null }, __proto__: null }')
})

test('a long series keeps its ends, and stays within its limit', () => {
  const series = new Thinned(8)
  for (let item = 0; item <= 100; item++) series.add(item)
  expect(series.list()).toEqual([0, 16, 32, 48, 64, 80, 96, 100])
})
