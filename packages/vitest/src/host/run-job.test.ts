import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { scratchFolder } from '@ordeal/io'
import { build } from 'rolldown'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { runJob } from './run-job.ts'

const folder = scratchFolder('é job')
const job = { program: join(folder.path, 'program.mjs') }

beforeAll(async () => {
  const input = join(folder.path, 'source.mjs')
  writeFileSync(
    input,
    `import { serveJob } from ${JSON.stringify(fileURLToPath(new URL('serve-job.ts', import.meta.url)))}
    serveJob({ teardownMs: process.env.TEARDOWN && 60_000 }, async ({ act, value }, emit) => {
      // As a config might, for a process manager.
      process.send('ready')
      setInterval(() => {}, 1000)
      emit(process.pid)
      console.error('last words')
      if (act === 'throw') throw new Error('no config')
      if (act === 'exit') process.exit(0)
      if (act === 'hang') await new Promise(() => {})
      if (act === 'uncloneable') return () => {}
      emit('second')
      return value
    }, async () => {
      console.error('torn down')
      if (process.env.TEARDOWN === 'hangs') await new Promise(() => {})
    })`,
  )
  await build({ input, platform: 'node', output: { file: job.program } })
})
afterAll(folder.remove)

const expectGone = (pid) => expect(() => process.kill(pid, 0)).toThrow('ESRCH')

test('gives events in order, the output and the result, and ends a process that would linger', async () => {
  const value = new Map([[1n, [undefined, new Date(0)]]])
  const [events, output] = [[], []]
  const settings = { onEvent: (event) => events.push(event), onOutput: (text) => output.push(text) }
  expect(await runJob(job, { value }, settings)).toEqual({ kind: 'done', result: value })
  expect(events).toEqual([expect.any(Number), 'second'])
  expect(output.join('')).toBe('last words\n')
  expectGone(events[0])
})

const notCloned = { kind: 'failed', message: expect.stringContaining('could not be cloned') }

test.for([
  ['throws', { act: 'throw' }, {}, { kind: 'failed', message: 'no config' }],
  ['exits', { act: 'exit' }, {}, { kind: 'crashed', lastOutput: 'last words' }],
  ['hangs', { act: 'hang' }, { limitMs: 1 }, { kind: 'timed out' }],
  ['is cancelled beforehand', {}, { signal: AbortSignal.abort() }, { kind: 'interrupted' }],
  [
    'has no folder',
    {},
    { cwd: join(folder.path, 'gone') },
    { kind: 'failed', message: expect.stringContaining('ENOENT') },
  ],
  ['has an input that cannot be sent', { value: () => {} }, {}, notCloned],
  ['has a result that cannot be sent', { act: 'uncloneable' }, {}, notCloned],
])('a job that %s', async ([, input, settings, ending]) => {
  expect(await runJob(job, input, settings)).toEqual(ending)
})

test('a job that never ends streams its events, and is gone once it is cancelled or its listener throws', async () => {
  const stop = new AbortController()
  const pids = []
  const hang = (then, signal) =>
    runJob(job, { act: 'hang' }, { signal, onEvent: (pid) => then(pids.push(pid)) })
  expect(await hang(() => stop.abort(), stop.signal)).toEqual({ kind: 'interrupted' })
  await expect(hang(() => expect.fail('the listener broke'))).rejects.toThrow('the listener broke')
  expect(pids).toHaveLength(2)
  for (const pid of pids) expectGone(pid)
})

test.for([
  ['ends', 60_000],
  ['hangs', 500],
])(
  'a cancelled job waits for a teardown that %s, within its limit, and not for its work',
  async ([how, teardownMs]) => {
    const stop = new AbortController()
    const [pids, output] = [[], []]
    const ending = await runJob(
      { ...job, teardownMs },
      { act: 'hang' },
      {
        env: { TEARDOWN: how },
        signal: stop.signal,
        onEvent: (pid) => stop.abort(pids.push(pid)),
        onOutput: (text) => output.push(text),
      },
    )
    expect(ending).toEqual({ kind: 'interrupted' })
    if (how === 'ends') expect(output.join('')).toContain('torn down')
    expectGone(pids[0])
  },
)
