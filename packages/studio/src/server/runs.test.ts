import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Runs } from './runs.ts'

const subject = { kind: 'models', file: 'a.ts' }
const KEY = 'models:a.ts'
const result = (id, status) => ({ id, label: id, status })

/** Runs whose processes say what the test has them say, and end only when it ends them. */
function scripted() {
  const processes = []
  const runs = new Runs(
    (request, tell, signal) => new Promise((end) => processes.push({ request, tell, signal, end })),
  )
  const start = (request) => {
    void runs.start({ subject, ...request }, () => {})
    return nextTurn()
  }
  const finish = (at, ...results) => {
    processes[at].tell({ type: 'done', section: { title: 'a.ts', results } })
    processes[at].end()
    return nextTurn()
  }
  const results = () => runs.section(KEY).results.map(({ id, status }) => `${id} ${status}`)
  const statuses = () => runs.states().map(({ status }) => status)
  return { runs, processes, start, finish, results, statuses }
}

test('a cancel takes effect before the process ends, and keeps what was found', async () => {
  const { runs, processes, start, results } = scripted()
  await start()
  processes[0].tell({ type: 'result', result: result('quick', 'fail') })
  processes[0].tell({ type: 'partial', result: result('slow', 'blocked') })
  expect(results()).toEqual(['quick fail'])
  runs.cancel(KEY)
  expect(results()).toEqual(['quick fail', 'slow blocked'])
  processes[0].tell({ type: 'error', message: 'It was killed.' })
  expect(results()).toEqual(['quick fail', 'slow blocked'])
  expect(runs.states()).toMatchObject([
    { status: 'cancelled', worst: 'fail', error: undefined, isOver: false },
  ])
})

test('a request that is repeated while it runs starts nothing and stops nothing', async () => {
  const { processes, start } = scripted()
  await Promise.all([start({ seed: 1 }), start({ seed: 1 })])
  expect(processes.map(({ signal }) => signal.aborted)).toEqual([false])
})

test("the project's runs take turns, and an example goes beside them", async () => {
  const { start, finish, statuses } = scripted()
  await start()
  await start({ subject: { kind: 'scan', module: 'src' } })
  await start({ subject: { kind: 'example', id: 'max-buggy' } })
  expect(statuses()).toEqual(['running', 'waiting', 'running'])
  await finish(0)
  expect(statuses()).toEqual(['done', 'running', 'running'])
})

test('a run of one test keeps the other results, and its own earlier one if it is cancelled', async () => {
  const { runs, start, finish, results } = scripted()
  await start()
  await finish(0, result('a', 'fail'), result('b', 'fail'))
  await start({ only: 'a' })
  await finish(1, result('a', 'pass'))
  expect(results()).toEqual(['a pass', 'b fail'])
  await start({ only: 'b' })
  runs.cancel()
  await finish(2, result('b', 'blocked'))
  expect(results()).toEqual(['a pass', 'b fail'])
  await start()
  expect(results()).toEqual([])
})
