import type { ChildProcess } from 'node:child_process'
import { constants } from 'node:os'
import { PassThrough, Writable } from 'node:stream'
import { errnoOf, onLaterTurn, systemError } from '@ordeal/io'

/** What `spawn` and its kin have made of their arguments by the time that they start a process. */
export interface SpawnRequest {
  readonly file: string
  readonly args: string[]
  readonly shell?: string | boolean | undefined
  readonly stdio?: unknown
  readonly timeout?: number | undefined
  readonly killSignal?: number | undefined
}

/** How a process that never started seems to end. */
export interface FakeExit {
  readonly exitCode?: number | undefined
  readonly signal?: string | undefined
  readonly stderr?: string | undefined
  /** It could not be started at all. */
  readonly code?: string | undefined
}

/** Above any real id, so that `process.kill(child.pid)` cannot reach a real process. */
export const FAKE_PID = 0x7fff_fff1
/** A process lives through these. */
const HARMLESS = new Set(['SIGCHLD', 'SIGCONT', 'SIGSTOP', 'SIGTSTP', 'SIGURG', 'SIGWINCH'])

/** The name of a signal, such as `SIGTERM`. */
export function signalName(signal: number): string | undefined {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0]
}

function stdioKinds({ stdio = 'pipe' }: SpawnRequest): unknown[] {
  const given = Array.isArray(stdio) ? stdio : [stdio, stdio, stdio]
  return Array.from(
    { length: Math.max(3, given.length) },
    (_, fd) => given[fd] ?? (fd < 3 ? 'pipe' : 'ignore'),
  )
}

/** The room in a pipe. A write that goes past it waits for the child to read. */
export const PIPE_BYTES = 64 * 1024
/** With no descriptors to be had, Node makes no pipes either. */
const NO_PIPES = 'EMFILE'

function nodeError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code })
}

function addChannel(child: ChildProcess): void {
  Object.assign(child, {
    connected: true,
    send(...args: unknown[]): boolean {
      const callback = args.at(-1)
      const error = child.connected ? null : nodeError('ERR_IPC_CHANNEL_CLOSED', 'Channel closed')
      if (typeof callback === 'function') process.nextTick(callback, error)
      else if (error) process.nextTick(() => child.emit('error', error))
      return child.connected
    },
    disconnect(): void {
      if (!child.connected) {
        child.emit('error', nodeError('ERR_IPC_DISCONNECTED', 'IPC channel is already disconnected'))
        return
      }
      Object.assign(child, { connected: false })
      process.nextTick(() => child.emit('disconnect'))
    },
  })
}

/** The input of a child that never reads it. A write that the pipe has no room for fails when the child ends. */
class UnreadInput extends Writable {
  private roomBytes: number
  private waiting: ((error: Error) => void) | undefined

  constructor(roomBytes: number) {
    super()
    this.roomBytes = roomBytes
  }

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error) => void): void {
    this.roomBytes -= chunk.length
    if (this.roomBytes >= 0) done()
    else this.waiting = done
  }

  /** Where the child never started, Node has closed the stream by the time that the write fails. */
  breakPipe(hasStarted: boolean): void {
    if (!hasStarted) this.destroy()
    this.waiting?.(systemError('EPIPE', 'write'))
    this.destroy()
  }
}

/**
 * Makes a `ChildProcess` behave as if it had started, with nothing behind it. `exec` and the rest
 * then build their errors from its events, so these are Node's own. With no `ending` it runs until
 * it is killed.
 */
export function fakeChild(
  child: ChildProcess,
  request: SpawnRequest,
  ending?: FakeExit,
  ignores?: string,
): void {
  const kinds = ending?.code === NO_PIPES ? [] : stdioKinds(request)
  const stdio = kinds.map((kind, fd) => {
    if (kind !== 'pipe' && kind !== 'overlapped') return null
    // A child that ends at once may be gone before the first byte is written.
    return fd === 0 ? new UnreadInput(ending ? 0 : PIPE_BYTES) : new PassThrough()
  })
  const [stdin, stdout, stderr] = stdio
  let hasEnded = false

  const end = ({ exitCode, signal, stderr: text, code }: FakeExit): void => {
    if (hasEnded) return
    hasEnded = true
    const status = code ? errnoOf(code) : signal ? null : (exitCode ?? 1)
    Object.assign(child, { _handle: null, exitCode: status, signalCode: signal ?? null })
    const outputs = stdio.slice(1).filter((stream) => stream instanceof PassThrough)
    let open = outputs.length + 1
    const closeOne = (): void => {
      if (--open === 0) child.emit('close', status, child.signalCode)
    }
    if (text) stderr?.write(text)
    for (const output of outputs) {
      if (output.closed) open--
      else output.once('close', closeOne).end()
    }
    if (stdin instanceof UnreadInput) stdin.breakPipe(!code)
    if (child.connected) child.disconnect()
    if (code) {
      const fields = { path: request.file, spawnargs: request.args.slice(1) }
      child.emit('error', Object.assign(systemError(code, `spawn ${request.file}`), fields))
    } else child.emit('exit', status, child.signalCode)
    process.nextTick(() => {
      for (const output of outputs) output.resume()
    })
    closeOne()
  }

  const kill = (number: number): number => {
    const signal = signalName(number)
    if (signal && signal !== ignores && !HARMLESS.has(signal)) onLaterTurn(() => end({ signal }))
    return 0
  }
  const _handle = { kill, ref: (): void => undefined, unref: (): void => undefined }
  const pid = ending?.code ? undefined : FAKE_PID
  Object.assign(child, { _handle, pid, spawnfile: request.file, spawnargs: request.args })
  if (kinds.length > 0) Object.assign(child, { stdio, stdin, stdout, stderr })
  if (kinds.includes('ipc')) addChannel(child)
  if (pid !== undefined) process.nextTick(() => child.emit('spawn'))
  if (ending) onLaterTurn(() => end(ending))
}
