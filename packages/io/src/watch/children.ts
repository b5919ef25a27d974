import { ChildProcess } from 'node:child_process'
import { basename, join } from 'node:path'
import type { Writable } from 'node:stream'
import { nodeBinding, patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import { maskIds, shorten } from '../protocols/mask.ts'
import { errnoOf, systemError } from '../system-error.ts'
import type { Context } from './context.ts'
import type { Operation } from './operation.ts'

interface ChildSpawnOptions {
  readonly file: string
  readonly args: readonly string[]
  readonly shell?: unknown
  readonly stdio?: unknown
}

/** It is killed before it has started, and would end by itself if that failed. */
const STAND_IN = [process.execPath, '-e', 'setTimeout(() => {}, 5000)']

/** The program alone, since arguments often hold a password. */
function nameOf({ file, args, shell }: ChildSpawnOptions): string {
  const words = shell ? (args.at(-1) ?? '').replace(/^"/, '').split(/\s+/) : [file]
  const program = words.find((word) => !word.includes('=')) ?? ''
  return shorten(maskIds(basename(program.replaceAll(/['"]/g, '')).replace(/\.exe$/i, '')))
}

function begin({ recording }: Context, options: ChildSpawnOptions): Operation {
  return recording.begin({
    boundary: 'process',
    site: `process: ${nameOf(options)}`,
    faults: ['kill', 'EAGAIN'],
  })
}

/** Has `hit` answer the writes to a child's input. It gives undefined to let a write through. */
function onInput(input: Writable | null, hit: () => Error | null | undefined): void {
  for (const key of input ? (['_write', '_writev'] as const) : []) {
    const stream = input as unknown as Record<typeof key, (...args: unknown[]) => void>
    const write = stream[key]
    stream[key] = (...args): void => {
      const error = hit()
      if (error === undefined) write.apply(stream, args)
      else (args.at(-1) as (error: Error | null) => void)(error)
    }
  }
}

function spawnInstead(call: Call, args: readonly string[]): unknown {
  const options = call.args[0] as ChildSpawnOptions
  const result = call.proceed([{ ...options, file: args[0], args: [...args] }])
  Object.assign(call.self as ChildProcess, { spawnfile: options.file, spawnargs: options.args })
  return result
}

/**
 * The real program is never started and then killed, since it could be halfway through writing a file.
 * A stand-in dies in its place, as the program would have before doing anything.
 */
function spawnDoomed(call: Call, operation: Operation): unknown {
  const child = call.self as ChildProcess
  const result = spawnInstead(call, STAND_IN)
  if (child.pid === undefined) return result
  process.kill(child.pid, 'SIGKILL')
  operation.fire()
  // Whether a real write gets in before the child is gone is a race, so each outcome is a fault of its own.
  onInput(child.stdin, () => (operation.fault === 'EPIPE' ? systemError('EPIPE', 'write') : null))
  return result
}

function spawn(call: Call, context: Context): unknown {
  const child = call.self as ChildProcess & { _handle: { spawn(...args: unknown[]): number } }
  const operation = begin(context, call.args[0] as ChildSpawnOptions)
  if (operation.fault === 'EAGAIN') {
    operation.fire()
    // A start that really fails leaves the child's pipes as any failed start does. Only its code is changed.
    const { _handle: handle } = child
    const start = handle.spawn
    handle.spawn = (...args): number => start.apply(handle, args) && errnoOf('EAGAIN')
    return spawnInstead(call, [join(process.execPath, 'missing')])
  }
  const result = operation.fault ? spawnDoomed(call, operation) : call.proceed()
  if (context.options.repeating === undefined) return result
  if (!operation.fault) onInput(child.stdin, () => void operation.faults.add('EPIPE'))
  const isHeld = (): boolean =>
    child.pid !== undefined && child.exitCode === null && child.signalCode === null
  const { recording } = context
  // A child from before this try, such as a server that `beforeAll` started, is not what a test waits for.
  const isAwaited = (): boolean =>
    context.recording === recording && isHeld() && !context.peers?.speaksFor(child)
  context.waits.add(isAwaited)
  child.once('exit', () => context.waits.delete(isAwaited))
  context.hold({
    kind: 'child process',
    name: operation.site.slice('process: '.length),
    trace: operation.trace,
    isHeld,
  })
  return result
}

function spawnSync(call: Call, context: Context): unknown {
  const options = call.args[0] as ChildSpawnOptions
  const operation = begin(context, options)
  if (!operation.fault) return call.proceed()
  operation.fire()
  if (operation.fault === 'EAGAIN')
    return { error: errnoOf('EAGAIN'), status: null, signal: null, output: null, pid: 0 }
  const script = 'process.kill(process.pid, "SIGKILL")'
  const stdio = (options.stdio as object[]).map((each) => ({ ...each, input: undefined }))
  return call.proceed([{ ...options, stdio, file: process.execPath, args: [process.execPath, '-e', script] }])
}

/** Child processes, in every form of `node:child_process`. */
export function watchChildren(context: Context): Undo {
  return undoAll([
    patchMethods(ChildProcess.prototype, ['spawn'], context, (call) => spawn(call, context)),
    patchMethods(nodeBinding('spawn_sync'), ['spawn'], context, (call) => spawnSync(call, context)),
  ])
}
