import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { writeSync } from 'node:fs'
import { ordealCommand } from '@ordeal/project'
import { WRONG_USAGE } from '../exit.ts'

const earlyMessage = (): string =>
  `ordeal: no chaos, as the Vitest config does not have the plugin. Run "${ordealCommand('init')}".\n`
const lastMessage = (): string => `
ordeal: the chaos flags had no effect, because the Vitest config does not have the plugin.
Run "${ordealCommand('init')}", or add it yourself:

  import { ordeal } from 'ordeal/vitest'
  plugins: [ordeal()]

`

/** Calls back whenever Vitest starts a test worker, by which time every project's config has loaded. */
function onTestWorker(callback: () => void): void {
  subscribe('child_process', (message) => {
    const child = (message as { process: ChildProcess }).process
    child.once('spawn', () => {
      if (child.spawnargs.some((arg) => /vitest[\\/]dist[\\/]workers/.test(arg))) callback()
    })
  })
  process.on('worker', (worker) => {
    worker.once('message', (message: unknown) => {
      if ('__vitest_worker_response__' in Object(message)) callback()
    })
  })
}

/** Sees to it that a run with chaos flags and no plugin says so and fails, where it would pass untested. */
export function requirePlugin(): void {
  const hasPlugin = (): boolean => Symbol.for('ordeal.plugin') in globalThis
  let testsRan = false
  // Watch mode never exits, so it must be told here.
  onTestWorker(() => {
    if (!testsRan && !hasPlugin()) process.stderr.write(earlyMessage())
    testsRan = true
  })
  process.on('exit', (code) => {
    // A run that failed before any test, as when its config does not load, has given its own reason.
    if (hasPlugin() || (code !== 0 && !testsRan)) return
    writeSync(process.stderr.fd, lastMessage())
    process.exitCode = WRONG_USAGE
  })
}
