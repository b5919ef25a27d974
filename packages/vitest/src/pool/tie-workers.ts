import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { tieChild } from '@ordeal/io'

let isTying = false

/** Calls back with each process that a Vitest in this process forks as a test worker. */
function onForkedWorker(callback: (worker: ChildProcess) => void): void {
  subscribe('child_process', (message) => {
    const child = (message as { process: ChildProcess }).process
    child.once('spawn', () => {
      if (child.spawnargs.some((arg) => /vitest[\\/]dist[\\/]workers/.test(arg))) callback(child)
    })
  })
}

/** Has Vitest's workers killed when this process ends. One that is busy in a search would never notice. */
export function tieWorkers(): void {
  if (!isTying) onForkedWorker(tieChild)
  isTying = true
}
