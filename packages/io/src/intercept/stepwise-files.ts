// Since Node 26, an asynchronous `readFile`, `writeFile`, `appendFile` or `cp` of a directory is one
// native job, which calls no function of the binding and does not show what it was made with.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { FORWARDS, forward } from './forward.ts'
import { nodeBinding, patchMethods } from './node-binding.ts'
import { patchMethod, type Switch } from './patch.ts'
import { replace, type Undo, undoAll } from './replace.ts'
import type { Callable } from './returns.ts'

/** The caller sets `ondone` and then calls `run`. */
interface FileJob {
  ondone(error: unknown, ...results: unknown[]): void
}

/** Does a job's work through the binding, from the job's arguments, and gives what `ondone` expects. */
type Steps = (...args: never[]) => Promise<unknown[]>

const { cp } = fs.promises
const open = promisify(fs.open)
const close = promisify(fs.close)
const read = promisify(fs.read)
const writeFile = promisify(fs.writeFile)

const CHUNK_BYTES = 512 * 1024

/** Node's own `readFile` of a descriptor drops the error of a read that fails. */
async function readToEnd(fd: number): Promise<Buffer> {
  const chunks: Buffer[] = []
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES)
  for (;;) {
    const { bytesRead } = await read(fd, buffer, 0, CHUNK_BYTES, null)
    if (bytesRead === 0) return Buffer.concat(chunks)
    chunks.push(Buffer.from(buffer.subarray(0, bytesRead)))
  }
}

async function withFile<T>(opening: Promise<number>, use: (fd: number) => Promise<T>): Promise<T> {
  const fd = await opening
  const result = await use(fd).catch(async (error: unknown) => {
    await close(fd).catch(() => undefined)
    throw error
  })
  await close(fd)
  return result
}

const STEPS: Readonly<Record<string, Steps>> = {
  async ReadFileJob(path: fs.PathLike, flags: fs.OpenMode) {
    return [await withFile(open(path, flags), readToEnd), -1]
  },
  async WriteFileJob(path: fs.PathLike, flags: fs.OpenMode, mode: fs.Mode, data: NodeJS.ArrayBufferView) {
    await withFile(open(path, flags, mode), (fd) => writeFile(fd, data))
    return []
  },
  async CpDirJob(from: string, to: string, ...settings: unknown[]) {
    const [force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode] = settings
    const options = { force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode }
    // With a filter, Node walks the tree itself.
    await cp(from, to, { ...(options as fs.CopyOptions), recursive: true, filter: () => true })
    return []
  },
}

function optionsOf(given: unknown): fs.ObjectEncodingOptions & { flag?: string; mode?: fs.Mode } {
  if (typeof given === 'string') return { encoding: given as BufferEncoding }
  return typeof given === 'object' && given !== null ? given : {}
}

const pathOf = (path: unknown): unknown => (Object(path).href ? fileURLToPath(String(path)) : path)

/**
 * The arguments of the job that each callback form makes, from its own. These two have held the
 * classes of their jobs since Node started, so a job is not seen being made.
 */
const CALLBACK_FORMS = {
  readFile: ([path, options]: unknown[]) => [pathOf(path), optionsOf(options).flag ?? 'r'],
  writeFile([path, data, options]: unknown[]) {
    const { flag, mode, encoding } = optionsOf(options)
    const bytes = typeof data === 'string' ? Buffer.from(data, encoding || 'utf8') : data
    return [pathOf(path), flag || 'w', mode ?? 0o666, bytes]
  },
}

/**
 * Lets `stepwiseFiles` reach a `readFile` or `writeFile` that a module keeps from when it loads, as
 * graceful-fs does. Call it before such modules load. Gives false on a Node that has no need of it.
 */
export function forwardWholeFileCalls(): boolean {
  // By version, because to ask the binding would warn or throw in runs that use no file fault.
  if (Number.parseInt(process.versions.node, 10) < 26) return false
  forward(fs, Object.keys(CALLBACK_FORMS))
  syncBuiltinESMExports()
  return true
}

/** Tells `during` of the arguments of the job that a callback form is making, and then that it is done. */
function watchCallbackForms(during: (args: (() => unknown[]) | undefined) => void): Undo {
  const sync = FORWARDS in fs.writeFile ? () => {} : syncBuiltinESMExports
  const undos = (['readFile', 'writeFile'] as const).map((name) =>
    replace(fs, name, (real) => {
      const apply = (target: Callable, self: unknown, args: unknown[]): unknown => {
        during(() => CALLBACK_FORMS[name](args))
        try {
          return Reflect.apply(target, self, args)
        } finally {
          during(undefined)
        }
      }
      return new Proxy(real as Callable, { apply })
    }),
  )
  sync()
  return undoAll([sync, ...undos])
}

/** The arguments of the jobs that were seen being made. */
const madeWith = new WeakMap<object, unknown[]>()

/**
 * While the host is on, has the whole-file jobs of Node 26 open, read, write and close through the
 * binding, as earlier versions do, so that patches there see them. Does nothing on those versions.
 *
 * @param covers Limits it to the paths for which this is true.
 */
export function stepwiseFiles(host: Switch, covers: (path: unknown) => boolean = () => true): Undo {
  const binding = nodeBinding('fs') as Record<string, { prototype: object } | undefined>
  let making: (() => unknown[]) | undefined
  const undos = Object.entries(STEPS).flatMap(([name, steps]) => {
    const prototype = binding[name]?.prototype
    if (!prototype) return []
    const noting = patchMethod(binding, name, {
      host,
      hit: (call) => call.proceed(),
      afterNew: (job, args) => madeWith.set(job, args),
    })
    const running = patchMethods(prototype, ['run'], host, (call) => {
      const job = call.self as FileJob
      const args = madeWith.get(job) ?? making?.()
      if (!args?.slice(0, name === 'CpDirJob' ? 2 : 1).some(covers)) return call.proceed()
      // Outside the promise, so that what the caller's callback throws is uncaught as ever.
      steps(...(args as never[])).then(
        (results) => queueMicrotask(() => job.ondone(null, ...results)),
        (error) => queueMicrotask(() => job.ondone(error)),
      )
      return undefined
    })
    return [() => noting?.(), running]
  })
  if (undos.length === 0) return () => {}
  const watching = watchCallbackForms((args) => {
    making = args
  })
  return undoAll([...undos, watching])
}
