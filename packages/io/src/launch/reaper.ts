import { spawn, type spawnSync } from 'node:child_process'
import type { rmSync } from 'node:fs'
import type { Socket } from 'node:net'
import { parse } from 'node:path'

/** A process or a path that must not outlive this process. */
export type Charge =
  | {
      readonly pid: number
      /** Whether the process leads a group, all of which is then ended. */
      readonly leadsGroup: boolean
      /** How long the process has to tidy up after a SIGTERM. With 0 it gets none. */
      readonly graceMs: number
    }
  | { readonly path: string }

type Kill = (pid: number, signal: NodeJS.Signals | 0) => unknown

/** Kills a process, and its group if it leads one. The reaper runs this function's text, so it uses only its arguments. */
export function killTree(pid: number, leadsGroup: boolean, kill: Kill, run: typeof spawnSync): void {
  try {
    if (process.platform === 'win32')
      run('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true })
    else kill(leadsGroup ? -pid : pid, 'SIGKILL')
  } catch {
    // They have ended already.
  }
}

/** The whole program of the reaper. It is sent as text, so it uses only its arguments and Node's globals. */
function reap(end: typeof killTree, run: typeof spawnSync, remove: typeof rmSync): void {
  const POLL_MS = 50
  const charges = new Map<number, Charge>()
  const signal = (pid: number, name: 'SIGTERM' | 0): boolean => {
    try {
      return process.kill(pid, name)
    } catch {
      return false
    }
  }
  const stop = async (charge: Charge): Promise<void> => {
    if (!('pid' in charge)) return
    const { pid, leadsGroup, graceMs } = charge
    if (graceMs > 0 && process.platform !== 'win32') {
      signal(pid, 'SIGTERM')
      for (let waitedMs = 0; waitedMs < graceMs && signal(pid, 0); waitedMs += POLL_MS)
        await new Promise((wake) => setTimeout(wake, POLL_MS))
    }
    end(pid, leadsGroup, process.kill, run)
  }
  const finish = async (): Promise<void> => {
    await Promise.all([...charges.values()].map(stop))
    for (const charge of charges.values()) {
      try {
        if ('path' in charge) remove(charge.path, { recursive: true, force: true, maxRetries: 10 })
      } catch {
        // Nobody is left to tell, and the other paths are still to be removed.
      }
    }
  }
  let pending = ''
  process.title = 'ordeal reaper'
  // A service manager signals every process at once, and the parent may then still need its reaper.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => {})
  process.stdin.setEncoding('utf8').on('error', () => {})
  process.stdin.on('close', finish).on('data', (text) => {
    const lines = (pending + text).split('\n')
    pending = lines.pop() ?? ''
    for (const [id, charge] of lines.map((line) => JSON.parse(line) as [number, Charge?])) {
      if (charge) charges.set(id, charge)
      else charges.delete(id)
    }
  })
}

let pipe: Socket | undefined
let lastId = 0

/**
 * Starts this process's reaper, unless it runs already. No handler runs after a SIGKILL, but every
 * system then closes the dead process's pipes. The reaper waits for that in a session of its own.
 */
export function startReaper(): void {
  if (pipe) return
  const program = `(${reap})(${killTree}, require('node:child_process').spawnSync, require('node:fs').rmSync)`
  const reaper = spawn(process.execPath, ['--eval', program], {
    // On Windows a working directory cannot be removed.
    cwd: parse(process.execPath).root,
    env: { ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '' },
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  // Without a reaper, children and paths are still cleared away on every ordinary path.
  reaper.on('error', () => {}).unref()
  pipe = (reaper.stdin as Socket | undefined)?.on('error', () => {}).unref()
}

/** Has a process ended, or a path removed, once this process is gone. The result takes that back. */
export function entrust(charge: Charge): () => void {
  startReaper()
  const id = ++lastId
  pipe?.write(`${JSON.stringify([id, charge])}\n`)
  return () => void pipe?.write(`[${id}]\n`)
}
