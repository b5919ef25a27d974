// The functions of Node's `fs` binding, done on a simulated disk. Their arguments and results are those
// that `lib/fs.js` of Node 20 to 26 passes and expects.
import { constants } from 'node:fs'
import { posix } from 'node:path'
import type { Disk } from '../parts/disk.ts'

type Path = string | Buffer
type Encoding = BufferEncoding | 'buffer' | null | undefined
type Stats = Record<string, unknown>

/** One function of the binding. */
export interface BindingCall {
  /** As its errors and traces name it. */
  readonly syscall: string
  /** Which of its arguments are paths or descriptors. */
  readonly targets: readonly number[]
  run(disk: Disk, ...args: never[]): unknown
}

const STAT_FIELDS = ['dev', 'mode', 'nlink', 'uid', 'gid', 'rdev', 'blksize', 'ino', 'size', 'blocks']
const STAT_TIMES = ['atimeMs', 'mtimeMs', 'ctimeMs', 'birthtimeMs']
/** libuv's numbers for the kinds of a folder's entries. */
const ENTRY = { file: 1, folder: 2, link: 3 }

const at = (disk: Disk, path: Path): string => disk.absolute(String(path))

function statValues(stats: object, isBig: boolean): Float64Array | BigInt64Array {
  const field = (name: string): number => Number((stats as Stats)[name])
  const times = STAT_TIMES.map(field).flatMap((ms) => [Math.floor(ms / 1e3), Math.round((ms % 1e3) * 1e6)])
  const values = [...STAT_FIELDS.map(field), ...times]
  return isBig ? BigInt64Array.from(values, BigInt) : Float64Array.from(values)
}

function statOf(method: 'statSync' | 'lstatSync'): BindingCall['run'] {
  return (disk, path: Path, isBig: boolean, _request: unknown, throwIfNoEntry?: boolean) => {
    try {
      return statValues(disk.volume[method](at(disk, path)), isBig)
    } catch (error) {
      if (throwIfNoEntry === false && /^ENO(ENT|TDIR)$/.test(Object(error).code)) return undefined
      throw error
    }
  }
}

function encoded(text: unknown, encoding: Encoding): string | Buffer {
  const bytes = Buffer.from(String(text))
  return encoding === 'buffer' ? bytes : bytes.toString(encoding ?? 'utf8')
}

function bytesOf(view: ArrayBufferView, offset?: number | null, length?: number | null): Uint8Array {
  const start = offset ?? 0
  return new Uint8Array(view.buffer, view.byteOffset + start, length ?? view.byteLength - start)
}

/** Anything but a place in the file means the descriptor's own position. */
export function positionOf(given: unknown): number | undefined {
  return (typeof given === 'number' || typeof given === 'bigint') && given >= 0 ? Number(given) : undefined
}

function kindOf(disk: Disk, path: string): number {
  const stats = disk.volume.lstatSync(path)
  return stats.isDirectory() ? ENTRY.folder : stats.isSymbolicLink() ? ENTRY.link : ENTRY.file
}

function using<T>(disk: Disk, file: Path | number, flags: number, mode: number, use: (fd: number) => T): T {
  return typeof file === 'number' ? use(file) : disk.withFile(at(disk, file), flags, mode, use)
}

function readBuffers(disk: Disk, fd: number, views: ArrayBufferView[], given: unknown): number {
  const position = positionOf(given)
  let total = 0
  for (const view of views)
    total += disk.read(fd, bytesOf(view), position === undefined ? position : position + total)
  return total
}

function mkdtemp(disk: Disk, prefix: Path, encoding: Encoding): string | Buffer {
  for (let count = 0; ; count++) {
    const path = String(prefix).replace(/XXXXXX$/, '') + count.toString(36).padStart(6, '0')
    if (disk.volume.existsSync(at(disk, path))) continue
    disk.mkdir(at(disk, path), 0o700)
    return encoded(path, encoding)
  }
}

function readdir(disk: Disk, path: Path, encoding: Encoding, withTypes: boolean): unknown {
  const folder = at(disk, path)
  const names = disk.list(folder)
  const shown = names.map((name) => encoded(name, encoding))
  return withTypes ? [shown, names.map((name) => kindOf(disk, posix.join(folder, name)))] : shown
}

/** Without types, every path from the folder. With them, the entries of each folder in turn. */
function readdirRecursive(disk: Disk, path: Path, encoding: Encoding, withTypes: boolean): unknown {
  const base = at(disk, path)
  const below = disk.paths(base)
  const fromBase = (each: string): string | Buffer => encoded(posix.relative(base, each), encoding)
  if (!withTypes) return below.map(fromBase)
  const folders = [base, ...below.filter((each) => kindOf(disk, each) === ENTRY.folder)]
  const lists = folders.map((folder) => disk.list(folder).map((name) => posix.join(folder, name)))
  return [
    lists.flat().map((each) => encoded(posix.basename(each), encoding)),
    lists.flat().map((each) => kindOf(disk, each)),
    lists.map((list) => list.length),
    folders.map(fromBase),
  ]
}

const call = (syscall: string, run: BindingCall['run'], targets = [0]): BindingCall => ({
  syscall,
  run,
  targets,
})

/** A function that changes no data and no name, and so goes straight to the volume. */
const attribute = (
  name: `${'' | 'f' | 'l'}${'chown' | 'utimes'}` | 'chmod' | 'fchmod',
  count: number,
): BindingCall =>
  call(name, (disk, file: Path | number, ...rest: unknown[]) => {
    const target = typeof file === 'number' ? file : at(disk, file)
    Reflect.apply(disk.volume[`${name}Sync`], disk.volume, [target, ...rest.slice(0, count)])
  })

const open = call('open', (disk, path: Path, flags: number, mode: number) =>
  disk.open(at(disk, path), flags, mode),
)

/** By their names in the binding. Not every Node has all of them. */
export const BINDING_CALLS: Readonly<Record<string, BindingCall>> = {
  open,
  openFileHandle: open,
  close: call('close', (disk, fd: number) => disk.close(fd)),
  read: call(
    'read',
    (disk, fd: number, view: ArrayBufferView, offset: number, length: number, position: unknown) =>
      disk.read(fd, bytesOf(view, offset, length), positionOf(position)),
  ),
  readBuffers: call('read', readBuffers),
  readFileUtf8: call('open', (disk, file: Path | number, flags: number) =>
    using(disk, file, flags, 0o666, (fd) => disk.readRest(fd).toString()),
  ),
  writeBuffer: call(
    'write',
    (disk, fd: number, view: ArrayBufferView, offset: number, length: number, position: unknown) =>
      disk.write(fd, bytesOf(view, offset, length), positionOf(position)),
  ),
  writeBuffers: call('write', (disk, fd: number, views: ArrayBufferView[], position: unknown) =>
    disk.write(fd, Buffer.concat(views.map((view) => bytesOf(view))), positionOf(position)),
  ),
  writeString: call('write', (disk, fd: number, text: string, position: unknown, encoding: string) =>
    disk.write(fd, Buffer.from(text, Buffer.isEncoding(encoding) ? encoding : 'utf8'), positionOf(position)),
  ),
  writeFileUtf8: call('open', (disk, file: Path | number, text: string, flags: number, mode: number) => {
    using(disk, file, flags, mode, (fd) => disk.write(fd, Buffer.from(text)))
  }),
  ftruncate: call('ftruncate', (disk, fd: number, length: number) => disk.truncate(fd, length)),
  fsync: call('fsync', (disk, fd: number) => disk.sync(fd)),
  fdatasync: call('fdatasync', (disk, fd: number) => disk.sync(fd)),
  stat: call('stat', statOf('statSync')),
  lstat: call('lstat', statOf('lstatSync')),
  fstat: call('fstat', (disk, fd: number, isBig: boolean) => statValues(disk.volume.fstatSync(fd), isBig)),
  access: call('access', (disk, path: Path, mode: unknown) =>
    disk.volume.accessSync(at(disk, path), typeof mode === 'number' ? mode : constants.F_OK),
  ),
  existsSync: call('access', (disk, path: Path) => disk.volume.existsSync(at(disk, path))),
  // A recursive `readdir` asks this whether an entry is a folder.
  internalModuleStat: call('stat', (disk, path: Path) =>
    disk.volume.existsSync(at(disk, path)) ? Number(disk.volume.statSync(at(disk, path)).isDirectory()) : -2,
  ),
  readdir: call('scandir', readdir),
  readdirRecursive: call('scandir', readdirRecursive),
  readlink: call('readlink', (disk, path: Path, encoding: Encoding) =>
    encoded(disk.volume.readlinkSync(at(disk, path)), encoding),
  ),
  realpath: call('realpath', (disk, path: Path, encoding: Encoding) =>
    encoded(disk.volume.realpathSync(at(disk, path)), encoding),
  ),
  mkdir: call('mkdir', (disk, path: Path, mode: number, recursive: boolean) =>
    disk.mkdir(at(disk, path), mode, recursive),
  ),
  mkdtemp: call('mkdtemp', mkdtemp),
  rmdir: call('rmdir', (disk, path: Path) => disk.rmdir(at(disk, path))),
  unlink: call('unlink', (disk, path: Path) => disk.unlink(at(disk, path))),
  rmSync: call('rm', (disk, path: Path) => {
    if (disk.volume.lstatSync(at(disk, path), { throwIfNoEntry: false })) disk.removeAll(at(disk, path))
  }),
  rename: call('rename', (disk, from: Path, to: Path) => disk.rename(at(disk, from), at(disk, to)), [0, 1]),
  link: call('link', (disk, from: Path, to: Path) => disk.link(at(disk, from), at(disk, to)), [0, 1]),
  symlink: call(
    'symlink',
    (disk, target: Path, path: Path) => disk.symlink(String(target), at(disk, path)),
    [1],
  ),
  copyFile: call(
    'copyfile',
    (disk, from: Path, to: Path, mode: number | undefined) => disk.copy(at(disk, from), at(disk, to), mode),
    [0, 1],
  ),
  chmod: attribute('chmod', 1),
  fchmod: attribute('fchmod', 1),
  chown: attribute('chown', 2),
  fchown: attribute('fchown', 2),
  lchown: attribute('lchown', 2),
  utimes: attribute('utimes', 2),
  futimes: attribute('futimes', 2),
  lutimes: attribute('lutimes', 2),
}
