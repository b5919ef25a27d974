import { constants, copyFileSync, existsSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { nodeBinding, patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import type { Undo } from '../intercept/replace.ts'
import type { Context } from './context.ts'
import { pathOf } from './file-names.ts'

const WRITING = constants.O_WRONLY | constants.O_RDWR | constants.O_TRUNC
const MAX_CHANGED = 1000
/** SQLite keeps part of a database in files whose names are the database's with these endings. */
const SQLITE_LOGS = ['-wal', '-journal']

/** For each function of the binding, the arguments that are paths, and those of them whose file it changes. */
const PATHS: Record<string, { all: number[]; changed(args: unknown[]): number[] }> = Object.fromEntries([
  ...['access', 'existsSync', 'stat', 'lstat', 'readFileUtf8'].map((key) => [
    key,
    { all: [0], changed: () => [] },
  ]),
  ...['open', 'openFileHandle'].map((key) => [
    key,
    { all: [0], changed: (args: unknown[]) => (isWriting(args[1]) ? [0] : []) },
  ]),
  ...['writeFileUtf8', 'unlink', 'rmSync', 'chmod', 'chown', 'utimes'].map((key) => [
    key,
    { all: [0], changed: () => [0] },
  ]),
  ...['copyFile', 'cpSyncOverrideFile'].map((key) => [key, { all: [0, 1], changed: () => [1] }]),
  ['rename', { all: [0, 1], changed: () => [0, 1] }],
])

/** Whether the flags of an `open` allow writing. */
export function isWriting(flags: unknown): boolean {
  return (Number(flags) & WRITING) !== 0
}

/** One name for a file however it is reached, whether or not it exists. */
function canonical(path: string): string {
  for (const find of [
    () => realpathSync.native(path),
    () => join(realpathSync.native(dirname(path)), basename(path)),
  ]) {
    try {
      return find()
    } catch {
      // The file, or its folder too, does not exist.
    }
  }
  return path
}

/**
 * Keeps repeated tests away from the files that were there before the run. The first change to one is
 * made to a copy, which then stands in for it. The file itself is never written, so not even a killed
 * run can leave it damaged, and a test that fails before it has put a file back does no harm.
 */
export class Overlay {
  private readonly copies = new Map<string, string>()
  private readonly changedBefore: ReadonlySet<string>
  /** The files first changed since `forget` was last called. */
  private recent: string[] = []
  /** The databases that are open on a copy, each with the files that it stands in for. */
  private databases: { files: string[]; isOpen(): boolean }[] = []
  private readonly context: Context

  constructor(context: Context) {
    this.context = context
    this.changedBefore = new Set(context.options.repeating?.changedFiles)
  }

  install(): Undo {
    return patchMethods(nodeBinding('fs'), Object.keys(PATHS), this.context, (call, key) =>
      call.proceed(this.context.unseen(() => this.redirect(call, key))),
    )
  }

  /** Keeps the copies made so far, such as those of a `beforeAll`, for the rest of the worker's life. */
  keep(): void {
    this.recent = []
  }

  /** Drops the copies made since `keep`, other than those of the files that are still open. */
  forget(open: readonly string[]): void {
    const kept = this.context.unseen(() => new Set(this.recent.length > 0 ? open.map(canonical) : []))
    this.databases = this.databases.filter(({ isOpen }) => isOpen())
    for (const file of this.databases.flatMap(({ files }) => files)) kept.add(file)
    for (const file of this.recent.filter((each) => !kept.has(each))) {
      const copy = this.copies.get(file) as string
      this.context.unseen(() => rmSync(dirname(copy), { recursive: true, force: true }))
      this.copies.delete(file)
    }
    this.recent = []
  }

  /** Where the content of a file now is. */
  locate(path: string): string {
    return this.copies.size === 0 ? path : (this.copies.get(canonical(path)) ?? path)
  }

  /**
   * Gives the file that SQLite is to open in place of `path`. It does its own I/O, so the copy is made
   * before any write is known of, and lasts for as long as `isOpen` gives true.
   */
  locateDatabase(path: string, isReadOnly: boolean, isOpen: () => boolean): string {
    const file = canonical(path)
    const isCopied = this.copies.has(file)
    if (!isReadOnly) this.protect(file, 'open')
    const copy = this.copies.get(file)
    if (copy === undefined) return path
    for (const ending of SQLITE_LOGS.filter((each) => !this.copies.has(file + each))) {
      if (!isCopied && existsSync(file + ending)) copyFileSync(file + ending, copy + ending)
      this.copies.set(file + ending, copy + ending)
      if (this.recent.includes(file)) this.recent.push(file + ending)
    }
    this.databases.push({ files: [file, ...SQLITE_LOGS.map((ending) => file + ending)], isOpen })
    return copy
  }

  private redirect(call: Call, key: string): unknown[] {
    const { all, changed } = PATHS[key] as (typeof PATHS)[string]
    const args = [...call.args]
    for (const index of changed(args)) this.protect(pathOf(args[index]), key)
    if (this.copies.size === 0) return args
    for (const index of all) {
      const path = pathOf(args[index])
      const copy = path && this.copies.get(canonical(path))
      if (copy) args[index] = copy
    }
    const [from, to] = args.map(pathOf)
    const isMoved = key === 'rename' && (args[0] !== call.args[0] || args[1] !== call.args[1])
    // A copy may be on another device, which no rename can reach. Renaming a file to itself succeeds.
    if (isMoved && from && to && from !== to && existsSync(from) && existsSync(dirname(to))) {
      copyFileSync(from, to)
      rmSync(from)
      args[0] = to
    }
    return args
  }

  private protect(path: string | undefined, key: string): void {
    const { options, recording } = this.context
    if (path === undefined || !existsSync(path)) return
    const file = canonical(path)
    const stats = statSync(file, { throwIfNoEntry: false })
    if (this.copies.has(file) || !stats || !(stats.isFile() || (key === 'rmSync' && stats.isDirectory())))
      return
    // A file system that keeps no time of birth gives 0, or the time of the last change.
    const isOld = (stats.birthtimeMs || stats.ctimeMs) < options.startedAtMs
    if (!isOld && !this.changedBefore.has(file)) return
    if (options.repeating === undefined) {
      // A file that the user's own run removes is gone, and what is made in its place is the test's.
      const isKept = key !== 'unlink' && key !== 'rmSync'
      if (isKept && recording.changedFiles.size < MAX_CHANGED) recording.changedFiles.add(file)
      return
    }
    const copy = join(mkdtempSync(join(options.repeating.scratch, 'copy-')), basename(file))
    if (stats.isFile()) copyFileSync(file, copy, constants.COPYFILE_FICLONE)
    this.copies.set(file, copy)
    this.recent.push(file)
  }
}
