import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'
import { expect, onTestFinished, test, vi } from 'vitest'
import { keepTail, launch } from './launch.ts'
import { scratchFolder } from './scratch.ts'

const node = (code) => [process.execPath, '-e', code]

/**
 * Gives the source of a process that spins, deaf to SIGTERM, and of one that starts such a process.
 * Each holds a connection, whose end shows its death even where nobody collects dead processes.
 */
async function spinners() {
  const counts = { started: 0, ended: 0 }
  const server = createServer((socket) => {
    socket.on('error', () => {}).on('data', () => counts.started++)
    socket.on('close', () => counts.ended++)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const spinner = `process.on('SIGTERM', () => {})
    require('net').connect(${server.address().port}, '127.0.0.1').write('.', () => {
      for (const end = Date.now() + 60000; Date.now() < end; ) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
      process.exit()
    })`
  const starter = `require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(spinner)}], { stdio: 'inherit' });`
  const reach = (wanted) => vi.waitFor(() => expect(counts).toMatchObject(wanted), 25_000)
  return { spinner, starter, reach }
}

test('it tells how a program ended, and keeps the end of its output', async () => {
  const { child, ended } = launch({ command: node('console.log("abcdé"); process.exit(3)'), stdio: 'pipe' })
  const output = keepTail(child.stdout, 3)
  expect([await ended, output()]).toEqual([{ kind: 'exited', code: 3 }, 'dé\n'])
  const endings = [
    launch({ command: ['no-such-program'], stdio: 'pipe', signal: AbortSignal.abort() }),
    launch({ command: node('for (;;);'), stdio: 'ignore', limitMs: 1 }),
    launch({ command: node('for (;;);'), stdio: 'ignore', signal: AbortSignal.abort() }),
  ].map(async ({ ended }) => (await ended).kind)
  expect(await Promise.all(endings)).toEqual(['not started', 'timed out', 'interrupted'])
})

test('what a program started ends with it', { timeout: 60_000 }, async () => {
  const { starter, reach } = await spinners()
  const { child, ended } = launch({
    command: node(`${starter} process.stdin.on('data', () => process.exit())`),
    stdio: 'pipe',
  })
  await reach({ started: 1 })
  child.stdin.write('.')
  expect(await ended).toEqual({ kind: 'exited', code: 0 })
  await reach({ ended: 1 })
})

test('a program that ignores the request to stop is killed after its grace', {
  timeout: 60_000,
}, async () => {
  const { spinner, starter, reach } = await spinners()
  const { stop, ended } = launch({ command: node(starter + spinner), stdio: 'ignore', graceMs: 50 })
  await reach({ started: 2 })
  stop()
  expect(await ended).toEqual({ kind: 'stopped' })
  await reach({ ended: 2 })
})

test('a SIGKILL of the parent leaves no process and no scratch', { timeout: 60_000 }, async () => {
  const { spinner, starter, reach } = await spinners()
  const { path, remove } = scratchFolder('é test')
  onTestFinished(remove)
  const [source, parent, left] = ['source.mjs', 'parent.mjs', 'left'].map((name) => join(path, name))
  const literal = JSON.stringify
  const from = (file) => literal(fileURLToPath(new URL(file, import.meta.url)))
  writeFileSync(
    source,
    `import { spawn } from 'node:child_process'
    import { mkdirSync } from 'node:fs'
    import { launch, tieChild } from ${from('launch.ts')}
    import { scratchAt } from ${from('scratch.ts')}
    mkdirSync(scratchAt(${literal(left)}).path)
    launch({ command: ${literal(node(starter + spinner))}, stdio: 'ignore', graceMs: 50 })
    tieChild(spawn(process.execPath, ['-e', ${literal(spinner)}]))`,
  )
  await build({ input: source, platform: 'node', output: { file: parent } })
  const child = spawn(process.execPath, [parent], { stdio: 'inherit' })
  onTestFinished(() => void child.kill('SIGKILL'))
  await reach({ started: 3 })
  expect(existsSync(left)).toBe(true)
  child.kill('SIGKILL')
  await reach({ ended: 3 })
  await vi.waitFor(() => expect(existsSync(left)).toBe(false), 25_000)
})
