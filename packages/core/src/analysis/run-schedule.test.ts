import { expect, test } from 'vitest'
import { explore } from '../explore/explore.ts'
import { replay } from '../explore/replay.ts'
import { simulation } from '../sim/simulation.ts'
import { runSchedule } from './run-schedule.ts'

const counter = (add) =>
  simulation('counter', async (sim) => {
    let count = 0
    const db = sim.io({
      get: async () => count,
      set: async (to) => void (count = to),
      bump: async () => count++,
    })
    await Promise.all([sim.spawn('a', () => add(db)), sim.spawn('b', () => add(db))])
    if (count !== 2) throw new Error('An update was lost.')
  })

test('a schedule that passes is followed by a search, which finds the race that has only moved', async () => {
  const racy = counter(async (db) => db.set((await db.get()) + 1))
  const [{ trace }] = (await explore(racy)).failures
  await expect(runSchedule(racy, trace)).rejects.toThrow('An update was lost.')
  const calm = { ...trace, steps: trace.steps.slice(0, 1) }
  expect((await replay(racy, calm)).status).toBe('fixed')
  await expect(runSchedule(racy, calm)).rejects.toThrow('The saved schedule passes, and this one fails.')
  await runSchedule(
    counter((db) => db.bump()),
    trace,
  )
})
