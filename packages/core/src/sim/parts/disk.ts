import { constants } from 'node:fs'
import { createRequire } from 'node:module'
import { posix } from 'node:path'
import { fileError } from '@ordeal/io'
import type { Volume } from 'memfs'
import type { Mounts } from '../mount/mounts.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import { CrashDamage } from './crash-damage.ts'
import { type FolderEdit, Inode, UnsyncedNames } from './folders.ts'

type Memfs = typeof import('memfs')
let memfs: Memfs | undefined

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_SYNC, O_DSYNC } = constants
/** memfs has Linux's numbers for these on every system. */
const PASSED_FLAGS = ['O_WRONLY', 'O_RDWR', 'O_CREAT', 'O_EXCL', 'O_TRUNC', 'O_DIRECTORY'] as const

/** The number for flags such as `'wx+'`. */
function flagsOf(flags: string | number): number {
  if (typeof flags === 'number') return flags
  const when = (letter: string, bits: number): number => (flags.includes(letter) ? bits : 0)
  const access = when('+', O_RDWR) || when('w', O_WRONLY) || when('a', O_WRONLY) || O_RDONLY
  return (
    access |
    when('w', O_CREAT | O_TRUNC) |
    when('a', O_CREAT | O_APPEND) |
    when('x', O_EXCL) |
    when('s', O_SYNC)
  )
}

interface DiskFile {
  readonly inode: Inode
  /** The path that it was opened by, which it may no longer have. */
  readonly path: string
  readonly flags: number
  position: number
}

/**
 * The files of one node. `volume` is what the running node sees, and the inodes are what a crash would
 * leave. Every change of data or names goes through a method here, so that the two stay in step.
 */
export class Disk {
  readonly volume: InstanceType<typeof Volume>
  /** Called before each change and each sync. It throws if it has crashed the node. */
  beforeChange: ((text: string) => void) | undefined
  private readonly mounts: Mounts | undefined
  private readonly damage: CrashDamage
  private readonly files = new Map<number, DiskFile>()
  /** By the volume's number for each, which it gives out again once a file is gone. */
  private readonly inodes = new Map<number, Inode>()
  private readonly names = new UnsyncedNames()
  private readonly root = new Inode(0, 'folder')
  private made = 0

  /** Without mounts, names need no sync, as on a file system that journals each of them at once. */
  constructor(scheduler: Scheduler, node: string, mounts: Mounts | undefined) {
    // Loaded at first use: it takes longer than most simulations do.
    memfs ??= createRequire(import.meta.url)('memfs') as Memfs
    this.volume = new memfs.Volume()
    this.mounts = mounts
    this.damage = new CrashDamage(scheduler, node)
    this.bind('/', this.root)
    for (const folder of mounts?.initialFolders ?? []) this.mkdir(folder, undefined, true)
    this.names.sync()
  }

  /** A path as traces show it. */
  shown(path: string): string {
    return this.mounts?.shown(path) ?? path
  }

  /** Without mounts a relative path starts at the root, as the working directory differs by machine. */
  absolute(path: string): string {
    return this.mounts?.absolute(path) ?? posix.resolve('/', path)
  }

  /** The path by which a descriptor was opened, while it is open. */
  pathOf(fd: number): string | undefined {
    return this.files.get(fd)?.path
  }

  open(path: string, given: string | number = 'r', mode?: number): number {
    const flags = flagsOf(given)
    const isNew = !this.volume.existsSync(path)
    if (flags & (isNew ? O_CREAT : O_TRUNC)) this.announce(isNew ? 'creates' : 'empties', path)
    const theirs = (memfs as Memfs).fs.constants
    const passed = PASSED_FLAGS.reduce((all, name) => all | (flags & constants[name] ? theirs[name] : 0), 0)
    const fd = this.volume.openSync(path, passed, mode)
    const real = this.realPath(path)
    const inode = isNew ? this.created(real, 'file') : (this.inodeAt(real) as Inode)
    if (flags & O_TRUNC) inode.isTruncated = true
    this.files.set(fd, { inode, path, flags, position: 0 })
    return fd
  }

  /** Opens a file for the length of one call. */
  withFile<T>(path: string, flags: string | number, mode: number | undefined, use: (fd: number) => T): T {
    const fd = this.open(path, flags, mode)
    try {
      return use(fd)
    } finally {
      if (this.files.has(fd)) this.close(fd)
    }
  }

  close(fd: number): void {
    this.file(fd, 'close')
    this.files.delete(fd)
    this.volume.closeSync(fd)
  }

  /** Fills `target` as far as the file goes. With no position it reads on from the last call. */
  read(fd: number, target: Uint8Array, position?: number): number {
    const file = this.file(fd, 'read')
    if (file.inode.kind === 'folder') throw fileError('EISDIR', 'read')
    if (file.flags & O_WRONLY) throw fileError('EBADF', 'read')
    const start = position ?? file.position
    const length = Math.min(target.length, this.sizeOf(fd) - start)
    if (length <= 0) return 0
    this.volume.readSync(fd, target, 0, length, start)
    if (position === undefined) file.position += length
    return length
  }

  /** All that is left to read of an open file. */
  readRest(fd: number): Buffer {
    const rest = Buffer.alloc(Math.max(0, -this.file(fd, 'read').position + this.sizeOf(fd)))
    return rest.subarray(0, this.read(fd, rest))
  }

  write(fd: number, bytes: Uint8Array, position?: number): number {
    const file = this.file(fd, 'write')
    if (!(file.flags & (O_WRONLY | O_RDWR))) throw fileError('EBADF', 'write')
    this.announce('writes to', file.path)
    const start = file.flags & O_APPEND ? this.sizeOf(fd) : (position ?? file.position)
    if (start > this.sizeOf(fd) && bytes.length > 0) this.volume.ftruncateSync(fd, start)
    if (bytes.length > 0) this.volume.writeSync(fd, bytes, 0, bytes.length, start)
    if (position === undefined) file.position = start + bytes.length
    if (file.flags & (O_SYNC | O_DSYNC)) this.sync(fd)
    return bytes.length
  }

  truncate(fd: number, length = 0): void {
    const { inode, path, flags } = this.file(fd, 'ftruncate')
    if (!(flags & (O_WRONLY | O_RDWR))) throw fileError('EINVAL', 'ftruncate')
    this.announce('truncates', path)
    this.volume.ftruncateSync(fd, length)
    if (length === 0) inode.isTruncated = true
  }

  /** Makes the data of a file certain, or the entries of a folder. Neither does the other. */
  sync(fd: number): void {
    const { inode, path } = this.file(fd, 'fsync')
    this.announce('syncs', path)
    if (inode.kind === 'folder') {
      this.names.sync(inode)
      return
    }
    const now =
      this.inodeAt(path) === inode ? path : this.paths().find((each) => this.inodeAt(each) === inode)
    if (now !== undefined) this.observe(now)
    inode.synced = inode.written
    inode.isTruncated = false
  }

  copy(from: string, to: string, mode = 0): void {
    const bytes = this.withFile(from, 'r', undefined, (fd) => this.readRest(fd))
    const rights = Number(this.volume.statSync(from).mode) & 0o777
    this.withFile(to, mode & constants.COPYFILE_EXCL ? 'wx' : 'w', rights, (fd) => this.write(fd, bytes))
  }

  /** With `recursive`, gives the first folder that it had to make. */
  mkdir(path: string, mode: number | undefined, recursive = false): string | undefined {
    const { volume } = this
    if (recursive && volume.existsSync(path) && volume.statSync(path).isDirectory()) return undefined
    const parent = posix.dirname(path)
    const first = recursive && !volume.existsSync(parent) ? this.mkdir(parent, mode, true) : undefined
    this.announce('creates', path)
    volume.mkdirSync(path, mode)
    this.created(path, 'folder')
    return recursive ? (first ?? path) : undefined
  }

  symlink(target: string, path: string): void {
    this.announce('creates', path)
    this.volume.symlinkSync(target, path)
    this.created(path, 'link')
  }

  link(from: string, to: string): void {
    this.announce('creates', to)
    this.volume.linkSync(from, to)
    this.changed(`the link ${this.shown(to)}`, [this.edit(to, this.inodeAt(to))], [])
  }

  unlink(path: string): void {
    if (this.inodeAt(path)?.kind === 'folder') throw fileError('EISDIR', 'unlink', path)
    this.removeWith(path, () => this.volume.unlinkSync(path))
  }

  rmdir(path: string): void {
    this.removeWith(path, () => this.volume.rmdirSync(path))
  }

  /** Removes a tree one entry at a time, as the system does. */
  removeAll(path: string): void {
    if (this.inodeAt(path)?.kind !== 'folder') {
      this.unlink(path)
      return
    }
    for (const name of this.list(path)) this.removeAll(posix.join(path, name))
    this.rmdir(path)
  }

  rename(from: string, to: string): void {
    this.announce('renames', from)
    const [moved, replaced] = [this.observe(from), this.observe(to)]
    if (moved && moved === replaced) return
    const refusal = moved && this.whyNoRename(moved, from, replaced, to)
    if (refusal) throw fileError(refusal, 'rename', from, to)
    if (moved && replaced) this.volume[replaced.kind === 'folder' ? 'rmdirSync' : 'unlinkSync'](to)
    this.volume.renameSync(from, to)
    const edits = [this.edit(from, undefined), this.edit(to, moved)]
    this.changed(`the rename of ${this.shown(from)} to ${this.shown(to)}`, edits, [moved, replaced])
  }

  list(folder: string): string[] {
    return (this.volume.readdirSync(folder) as string[]).sort()
  }

  /** Every path below a folder, with each folder ahead of what it holds. */
  paths(folder = '/'): string[] {
    return this.list(folder).flatMap((name) => {
      const path = posix.join(folder, name)
      return this.inodeAt(path)?.kind === 'folder' ? [path, ...this.paths(path)] : path
    })
  }

  /** Puts in the place of the volume one of the states that the disk may be found in. */
  crash(): void {
    this.beforeChange = undefined
    for (const path of this.paths()) this.observe(path)
    this.names.crash(this.damage.losesName)
    this.files.clear()
    this.inodes.clear()
    this.volume.reset()
    this.bind('/', this.root)
    this.restore('/', this.root, new Map())
  }

  private restore(folder: string, { entries }: Inode, restored: Map<Inode, string>): void {
    const { volume } = this
    for (const [name, inode] of entries) {
      const path = posix.join(folder, name)
      const twin = restored.get(inode)
      if (twin !== undefined) {
        if (inode.kind === 'folder') entries.delete(name)
        else volume.linkSync(twin, path)
        continue
      }
      restored.set(inode, path)
      if (inode.kind === 'link') volume.symlinkSync(String(inode.written), path)
      else if (inode.kind === 'folder') {
        volume.mkdirSync(path)
        this.restore(path, inode, restored)
      } else {
        // Libraries put process ids and counters in the names of their temporary files.
        const key = this.mounts ? `#${inode.serial}` : path
        inode.synced = inode.written = this.damage.survivor(inode, key, this.shown(path))
        inode.isTruncated = false
        volume.writeFileSync(path, inode.written)
      }
      this.bind(path, inode)
      if (inode.kind === 'link') continue
      volume.utimesSync(path, inode.mtimeMs / 1000, inode.mtimeMs / 1000)
      volume.chmodSync(path, inode.mode)
    }
  }

  /** Copies what is at a path to its inode, before a crash or before the name goes. */
  private observe(path: string): Inode | undefined {
    const { volume } = this
    const inode = this.inodeAt(path)
    if (!inode) return undefined
    const { mode, mtimeMs } = volume.lstatSync(path)
    inode.mode = Number(mode) & 0o7777
    inode.mtimeMs = Number(mtimeMs)
    if (inode.kind === 'link') inode.written = Buffer.from(volume.readlinkSync(path))
    if (inode.kind !== 'file') return inode
    const isReadable = (inode.mode & 0o400) !== 0
    if (!isReadable) volume.chmodSync(path, 0o400)
    inode.written = Buffer.from(volume.readFileSync(path) as Buffer)
    if (!isReadable) volume.chmodSync(path, inode.mode)
    return inode
  }

  /** The checks of rename(2) that memfs leaves out. */
  private whyNoRename(
    moved: Inode,
    from: string,
    replaced: Inode | undefined,
    to: string,
  ): string | undefined {
    if (moved.kind !== 'folder') return replaced?.kind === 'folder' ? 'EISDIR' : undefined
    if (to.startsWith(`${from}/`)) return 'EINVAL'
    if (!replaced) return undefined
    if (replaced.kind !== 'folder') return 'ENOTDIR'
    return this.list(to).length > 0 ? 'ENOTEMPTY' : undefined
  }

  private removeWith(path: string, remove: () => void): void {
    this.announce('removes', path)
    const inode = this.observe(path)
    remove()
    this.changed(`the removal of ${this.shown(path)}`, [this.edit(path, undefined)], [inode])
  }

  private created(path: string, kind: Inode['kind']): Inode {
    const inode = new Inode(++this.made, kind)
    this.bind(path, inode)
    this.changed(`the creation of ${this.shown(path)}`, [this.edit(path, inode)], [])
    return inode
  }

  private changed(text: string, edits: FolderEdit[], taken: (Inode | undefined)[]): void {
    this.names.add({ text, edits, taken })
    if (!this.mounts) this.names.sync()
  }

  private edit(path: string, inode: Inode | undefined): FolderEdit {
    const folder = this.inodeAt(this.realPath(posix.dirname(path))) as Inode
    return { folder, name: posix.basename(path), inode }
  }

  private announce(verb: string, path: string): void {
    this.beforeChange?.(`${verb} ${this.shown(path)}`)
  }

  private file(fd: number, syscall: string): DiskFile {
    const file = this.files.get(fd)
    if (!file) throw fileError('EBADF', syscall)
    return file
  }

  private sizeOf(fd: number): number {
    return Number(this.volume.fstatSync(fd).size)
  }

  private realPath(path: string): string {
    return String(this.volume.realpathSync(path))
  }

  private bind(path: string, inode: Inode): void {
    this.inodes.set(Number(this.volume.lstatSync(path).ino), inode)
  }

  private inodeAt(path: string): Inode | undefined {
    const stats = this.volume.lstatSync(path, { throwIfNoEntry: false })
    return stats && this.inodes.get(Number(stats.ino))
  }
}
