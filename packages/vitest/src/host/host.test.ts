import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import { scratchFolder } from '@ordeal/io'
import { expect, onTestFinished, test, vi } from 'vitest'
import { useSpareWorkers } from '../pool/spare-worker.ts'
import { Host } from './host.ts'

function project(files) {
  const { path, remove } = scratchFolder('é host')
  onTestFinished(remove)
  for (const [name, text] of Object.entries(files)) writeFileAtomic(join(path, name), text)
  return path
}

const config = "process.env.SET_BY_CONFIG = '1'; export default { test: { globals: true } }"

test('a config that does not load is named as the cause, and leaves no variable behind', async () => {
  const root = project({ 'vitest.config.mjs': `${config}; throw new Error('no database')` })
  await expect(
    Host.start({ options: { root }, env: { GIVEN: '1' }, keepsSignals: true }),
  ).rejects.toMatchObject({
    name: 'ConfigError',
    message: 'Vitest did not start: no database',
  })
  expect([process.env.GIVEN, process.env.SET_BY_CONFIG]).toEqual([undefined, undefined])
})

test('a cancelled run ends with its worker, though that is in a loop, and the process is as it was', async () => {
  const root = project({
    'vitest.config.mjs': config,
    'fails.test.js': "test('fails', () => expect(1).toBe(2))",
    'spins.test.js': `test('spins', async ({ annotate }) => {
      await annotate(String(process.pid))
      for (const end = Date.now() + 120000; Date.now() < end; ) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
    }, 0)`,
  })
  const [listeners, exitCode] = [process.listeners('SIGINT'), process.exitCode]
  const stop = new AbortController()
  let pid
  const onTestCaseAnnotate = (_, { message }) => {
    pid = Number(message)
    stop.abort()
  }
  const host = await Host.start({ options: { root }, reporter: { onTestCaseAnnotate }, keepsSignals: true })
  useSpareWorkers(host.projects[0])
  const run = (name) => host.run([host.projects[0].createSpecification(join(root, name))], stop)
  expect(process.listeners('SIGINT')).toEqual(listeners)
  expect((await run('fails.test.js')).modules.map((module) => module.state())).toEqual(['failed'])
  expect(await run('spins.test.js')).toBeUndefined()
  await host.close()
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), 20_000)
  expect([process.exitCode, process.env.SET_BY_CONFIG]).toEqual([exitCode, undefined])
})
