import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { exploreIn } from '../explore/explore.ts'
import { feedback } from '../guide/feedback.ts'
import { machine } from './machine.ts'

// What the transform leaves in a module with probes.
const edge = (id) => globalThis.__ordealEdge?.(id)
beforeEach(() => {
  globalThis.__ordealModules = { 'probed.ts': [] }
})
afterEach(() => {
  globalThis.__ordealModules = undefined
})

/** Once it is closed, nothing more happens in it. */
function vault(counts) {
  return machine('vault')
    .setup(() => ({ isClosed: false }))
    .rule('close', (s) => void (s.isClosed = true), { weight: 0.3 })
    .rule('use', [fc.nat(20)], (s, drawer) => {
      counts.all++
      if (s.isClosed) counts.wasted++
      else edge(1000 + drawer)
    })
}

const counter = (limit) =>
  machine('counter')
    .setup(() => ({ count: 0 }))
    .rule('add', (s) => void edge(++s.count > 0 ? 1 : 2))
    .invariant('small', (s) => s.count < limit)

test('fewer steps are spent in a state where nothing happens', async () => {
  const wastedShare = async (steering) => {
    const counts = { all: 0, wasted: 0 }
    await exploreIn({ tuning: { steering } }, vault(counts), { runs: 100 })
    return counts.wasted / (counts.all - counts.wasted)
  }
  expect(await wastedShare(true)).toBeLessThan((await wastedShare(false)) / 1.2)
})

test.for([
  [60, undefined],
  [45, 50],
  [900, 1000],
])('a bug behind %i dull steps is still found, with steps set to %s', async ([limit, steps]) => {
  expect((await exploreIn({}, counter(limit), { steps, shrink: false })).status).toBe('failed')
})

test('no run is extended past `steps`', async () => {
  let probes = 0
  const model = counter(6).rule('surprise', (s) => void edge(++probes + s.count++))
  expect((await exploreIn({}, model, { steps: 5 })).status).toBe('passed')
})

test('a search that learns nothing more stops listening to most runs, and is the same each time', async () => {
  const search = async () => {
    const muted = []
    const model = counter(Number.POSITIVE_INFINITY).teardown(() => muted.push(feedback.isMuted))
    return { muted, steps: (await exploreIn({}, model, { runs: 2000 })).steps }
  }
  const { muted, steps } = await search()
  expect(muted.slice(0, 200)).not.toContain(true)
  expect(muted.slice(-200).filter(Boolean).length).toBeGreaterThan(100)
  expect(await search()).toEqual({ muted, steps })
})
