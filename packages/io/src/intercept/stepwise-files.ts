// Since Node 26, an asynchronous `readFile`, `writeFile`, `appendFile` or `cp` of a directory is one
// native job, which calls no function of the binding. A job shows only its path when it is run.
import fs from 'node:fs'
import { resolve } from 'node:path'
import { promisify } from 'node:util'
import { nodeBinding, patchMethods } from './node-binding.ts'
import { type Call, patchMethod, type Switch, unpatched } from './patch.ts'
import { type Undo, undoAll } from './replace.ts'

/** The caller sets `ondone` and then calls `run`. */
interface Job {
  ondone(error: unknown, ...results: unknown[]): void
}

/** What a job that writes a file was made with. */
type Write = readonly [path: fs.PathLike, flags: number | string, mode: number, data: NodeJS.ArrayBufferView]

const { cp } = fs.promises
const { readFileSync, realpathSync, statSync, truncateSync, unlinkSync, writeFileSync } = fs
const open = promisify(fs.open)
const close = promisify(fs.close)
const readFile = promisify(fs.readFile)
const writeFile = promisify(fs.writeFile)

/** A larger file is not held in memory to learn what a job wrote to it. */
const MAX_REHEARSED_BYTES = 64 * 2 ** 20
/** The arguments of the jobs that were seen being made. */
const madeWith = new WeakMap<object, unknown[]>()
/** The last write that waits for each file. */
const queues = new Map<string, Promise<unknown>>()

async function withFile<T>(opening: Promise<number>, use: (fd: number) => Promise<T>): Promise<T> {
  const fd = await opening
  const result = await use(fd).catch(async (error: unknown) => {
    await close(fd).catch(() => undefined)
    throw error
  })
  await close(fd)
  return result
}

/** Runs the native job, and gives what it would have told its caller. */
function runNative(call: Call): Promise<unknown[]> {
  const job = call.self as Job
  const { ondone } = job
  return new Promise<unknown[]>((done, fail) => {
    job.ondone = (error, ...results) => (error ? fail(error) : done(results))
    const refusal = call.proceed()
    if (refusal) fail(refusal)
  }).finally(() => {
    job.ondone = ondone
  })
}

async function read(call: Call): Promise<unknown[]> {
  const flags = madeWith.get(call.self as Job)?.[1] as number | undefined
  try {
    return [await withFile(open(call.args[0] as fs.PathLike, flags ?? 'r'), (fd) => readFile(fd)), -1]
  } catch (error) {
    // The flags that we could not see may create the file.
    const isMissing = !unpatched(() => fs.existsSync(call.args[0] as fs.PathLike))
    if (flags === undefined && isMissing && (error as NodeJS.ErrnoException).code === 'ENOENT')
      return runNative(call)
    throw error
  }
}

/** The bytes of a regular file, null where there is no file, and undefined where they cannot be had. */
function contentOf(path: fs.PathLike): Buffer | null | undefined {
  try {
    const stats = unpatched(() => statSync(path, { throwIfNoEntry: false }))
    if (!stats) return null
    return stats.isFile() && stats.size <= MAX_REHEARSED_BYTES
      ? unpatched(() => readFileSync(path))
      : undefined
  } catch {
    return undefined
  }
}

/**
 * Learns the arguments of a job from what it does, and takes its effect back. The callback form of
 * `writeFile` needs this, as it has held the job's class since Node started. Gives undefined where
 * the job has run and must stand.
 */
async function rehearse(call: Call, path: fs.PathLike): Promise<Write | undefined> {
  const before = contentOf(path)
  await runNative(call)
  const after = before === undefined ? undefined : contentOf(path)
  if (before === undefined || !after) return undefined
  return unpatched(() => {
    const mode = statSync(path).mode & 0o7777
    if (before === null) {
      // By its real path, since the job may have written through a dangling link.
      unlinkSync(realpathSync.native(path))
      return [path, 'w', mode, after]
    }
    if (after.length > before.length && before.equals(after.subarray(0, before.length))) {
      truncateSync(path, before.length)
      return [path, 'a', mode, after.subarray(before.length)]
    }
    writeFileSync(path, before, { flag: 'r+' })
    truncateSync(path, before.length)
    return [path, 'w', mode, after]
  })
}

function write(call: Call): Promise<unknown[]> {
  const path = call.args[0] as fs.PathLike
  const key = resolve(String(path))
  // One at a time for each file, or a rehearsal would take another job's bytes for its own.
  const writing = (queues.get(key) ?? Promise.resolve()).then(async () => {
    const args = (madeWith.get(call.self as Job) as Write | undefined) ?? (await rehearse(call, path))
    if (args) await withFile(open(args[0], args[1], args[2]), (fd) => writeFile(fd, args[3]))
    return []
  })
  const over = writing
    .catch(() => undefined)
    .then(() => queues.get(key) === over && queues.delete(key)) as Promise<unknown>
  queues.set(key, over)
  return writing
}

async function copyDirectory(call: Call): Promise<unknown[]> {
  const args = madeWith.get(call.self as Job)
  if (!args) return runNative(call)
  const [from, to, force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode] = args
  const options = { force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode }
  // With a filter, Node walks the tree itself.
  await cp(from as string, to as string, {
    ...(options as fs.CopyOptions),
    recursive: true,
    filter: () => true,
  })
  return []
}

const STEPS = { ReadFileJob: read, WriteFileJob: write, CpDirJob: copyDirectory }

/**
 * While the host is on, has the whole-file jobs of Node 26 open, read, write and close through the
 * binding, as earlier versions do, so that patches there see them. Does nothing on those versions.
 *
 * @param covers Limits it to the paths for which this is true.
 */
export function stepwiseFiles(host: Switch, covers: (path: unknown) => boolean = () => true): Undo {
  const binding = nodeBinding('fs') as Record<string, { prototype: object } | undefined>
  const undos = Object.entries(STEPS).flatMap(([name, steps]) => {
    const prototype = binding[name]?.prototype
    if (!prototype) return []
    const noting = patchMethod(binding, name, {
      host,
      hit: (call) => call.proceed(),
      afterNew: (job, args) => madeWith.set(job, args),
    })
    const running = patchMethods(prototype, ['run'], host, (call) => {
      const job = call.self as Job
      if (call.args.length > 0 && !covers(call.args[0])) return call.proceed()
      // Outside the promise, so that what the caller's callback throws is uncaught as ever.
      steps(call).then(
        (results) => queueMicrotask(() => job.ondone(null, ...results)),
        (error) => queueMicrotask(() => job.ondone(error)),
      )
      return undefined
    })
    return [() => noting?.(), running]
  })
  return undoAll(undos)
}
