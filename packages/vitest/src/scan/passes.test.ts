import { expect, test } from 'vitest'
import { scanWithin, shareTime } from './passes.ts'

const item = (name, effort) => ({
  module: 'm',
  name,
  findings: [],
  tried: 1,
  accepted: 1,
  effort: { examples: 800, cpuMs: 10, branches: 5, lastGrowth: 10, isOver: false, ...effort },
})

test('time goes to the functions whose coverage still grows', () => {
  const items = [
    item('growing', { lastGrowth: 700 }),
    item('stalled', {}),
    item('failed', { isOver: true }),
    item('slow', { cpuMs: 900 }),
  ]
  expect(shareTime(items, 1300)).toEqual({ 'm:growing': 1200, 'm:stalled': 100 })
})

test('no export may use up the time of the others in the first pass', async () => {
  const jobs = []
  const run = async (job) => ({ items: [], errors: [], interrupted: jobs.push(job) > 0 })
  await scanWithin(
    { plans: [{ targets: Array(10) }, { targets: Array(10) }], run },
    { kind: 'scan' },
    8000,
    2,
  )
  expect(jobs).toMatchObject([{ shareMs: 400 }])
})
