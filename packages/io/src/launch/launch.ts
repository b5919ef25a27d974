import { type ChildProcess, type StdioOptions, spawn, spawnSync } from 'node:child_process'
import type { Readable } from 'node:stream'
import { entrust, killTree, startReaper } from './reaper.ts'

// Taken before a test fakes them, or the scan's guard replaces them.
const { setTimeout, clearTimeout } = globalThis
const kill = process.kill.bind(process)

/** A process that left the group may hold the pipes open. */
const DRAIN_MS = 2000

/** A program to start, and its bounds. */
export interface LaunchOrder {
  /** A program and its arguments. No shell reads them. */
  readonly command: readonly string[]
  readonly stdio: StdioOptions
  /** How messages travel, if `stdio` has `'ipc'`. The default is JSON. */
  readonly serialization?: 'json' | 'advanced' | undefined
  readonly cwd?: string | undefined
  readonly env?: NodeJS.ProcessEnv | undefined
  readonly limitMs?: number | undefined
  readonly signal?: AbortSignal | undefined
  /** How long the program has to tidy up when it is stopped. By default it is killed at once. */
  readonly graceMs?: number | undefined
  /** Tells the program that its grace has begun. The default is SIGTERM. Windows has no signals, and so no grace. */
  readonly stopSignal?: NodeJS.Signals | undefined
  /** Tells it in another way, which also works on Windows. */
  askToStop?(child: ChildProcess): void
}

/** How a program ended. `code` is an exit code or a signal's name, and `stopped` follows a call of `stop`. */
export type ProgramExit =
  | { readonly kind: 'exited'; readonly code: number | string }
  | { readonly kind: 'not started'; readonly message: string }
  | { readonly kind: 'timed out' | 'interrupted' | 'stopped' }

/** A program that was started. */
export interface Launched {
  readonly child: ChildProcess
  /** Resolves when the program and its descendants are gone, and their output has been read. */
  readonly ended: Promise<ProgramExit>
  stop(): void
}

/** The command that runs a script as `fork` would. With `'ipc'` in `stdio`, the script can exchange messages. */
export const nodeCommand = (script: string, ...args: string[]): string[] => [
  process.execPath,
  ...process.execArgv,
  script,
  ...args,
]

/**
 * Starts a program as the leader of a process group. The group is killed when the program ends, when it
 * is stopped, and when this process ends in any way. Ctrl-C at the terminal reaches it only through `signal`.
 */
export function launch(order: LaunchOrder): Launched {
  const { command, stdio, serialization, cwd, env, limitMs, signal, graceMs = 0 } = order
  const [program = '', ...args] = command
  // First, so that only one write lies between the start of the child and its being watched.
  startReaper()
  const detached = process.platform !== 'win32'
  const child = spawn(program, args, { cwd, env, stdio, serialization, detached, windowsHide: true })
  const { pid } = child
  const release = pid === undefined ? undefined : entrust({ pid, leadsGroup: true, graceMs })
  const timers: NodeJS.Timeout[] = []
  let ending: ProgramExit | undefined
  const killGroup = (): void => void (pid !== undefined && killTree(pid, true, kill, spawnSync))
  const stop = (kind: 'timed out' | 'interrupted' | 'stopped'): void => {
    if (ending || pid === undefined) return
    ending = { kind }
    const ask = order.askToStop ?? (detached ? () => child.kill(order.stopSignal ?? 'SIGTERM') : undefined)
    if (graceMs > 0 && ask) {
      ask(child)
      timers.push(setTimeout(killGroup, graceMs))
    } else killGroup()
  }
  const interrupt = (): void => stop('interrupted')
  if (limitMs !== undefined) timers.push(setTimeout(stop, limitMs, 'timed out'))
  signal?.addEventListener('abort', interrupt)
  if (signal?.aborted) interrupt()
  // A program need not read its input.
  child.stdin?.on('error', () => {})
  // Any later error is that of a message or a signal to a process that has just ended.
  child.on('error', ({ message }) => {
    if (pid === undefined) ending ??= { kind: 'not started', message }
  })
  child.on('exit', (code, name) => {
    ending ??= { kind: 'exited', code: code ?? String(name) }
    // Windows has no groups, and may already have given the id to another process.
    if (detached) killGroup()
    release?.()
    for (const timer of timers) clearTimeout(timer)
    timers.push(setTimeout(() => child.stdio.map((pipe) => pipe?.destroy()), DRAIN_MS))
  })
  const ended = new Promise<ProgramExit>((resolve) => {
    child.on('close', () => {
      for (const timer of timers) clearTimeout(timer)
      signal?.removeEventListener('abort', interrupt)
      resolve(ending as ProgramExit)
    })
  })
  return { child, ended, stop: () => stop('stopped') }
}

/** Has a child that other code started, such as a worker of Vitest, killed when this process ends in any way. */
export function tieChild(child: ChildProcess): void {
  if (child.pid !== undefined) child.once('exit', entrust({ pid: child.pid, leadsGroup: false, graceMs: 0 }))
}

/** Reads a stream as text. The result gives its last `maxLength` characters so far. */
export function keepTail(stream: Readable | null, maxLength: number): () => string {
  let text = ''
  stream?.setEncoding('utf8').on('data', (chunk) => {
    text += chunk
    if (text.length > 2 * maxLength) text = text.slice(-maxLength)
  })
  return () => text.slice(-maxLength)
}
