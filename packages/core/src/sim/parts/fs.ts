import type promises from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { positionOf } from '../mount/binding-calls.ts'
import type { Device } from './device.ts'
import type { Disk } from './disk.ts'

/** These change nothing, so the volume answers them itself. */
const BY_PATH = ['access', 'readdir', 'readFile', 'stat'] as const

/** Where fast-check looks for how a value prints. */
const PRINTS_AS = Symbol.for('fast-check/toStringMethod')

/** The part of Node's `FileHandle` that a simulated file has. */
export type SimFileHandle = Pick<
  promises.FileHandle,
  | 'appendFile'
  | 'close'
  | 'datasync'
  | 'read'
  | 'readFile'
  | 'stat'
  | 'sync'
  | 'truncate'
  | 'write'
  | 'writeFile'
> &
  AsyncDisposable

/** The part of `node:fs/promises` that a simulated disk has. The real module fits this type too. */
export interface SimFs
  extends Pick<
    typeof promises,
    | (typeof BY_PATH)[number]
    | 'appendFile'
    | 'copyFile'
    | 'mkdir'
    | 'rename'
    | 'rm'
    | 'rmdir'
    | 'truncate'
    | 'unlink'
    | 'writeFile'
  > {
  open(...args: Parameters<typeof promises.open>): Promise<SimFileHandle>
}

type Operations = Record<string, (...args: never[]) => unknown>
type OpenFlags = string | number
type FileWriteOptions =
  BufferEncoding | { encoding?: BufferEncoding; flag?: OpenFlags; flush?: boolean } | null | undefined
type FilePosition = number | null | undefined

function bytes(data: string | Uint8Array, options: FileWriteOptions): Uint8Array {
  return typeof data === 'string'
    ? Buffer.from(data, typeof options === 'string' ? options : options?.encoding)
    : data
}

function scheduled(device: Device, operations: Operations): Record<string, unknown> {
  const entries = Object.entries(operations).map(([name, perform]) => [
    name,
    (...args: never[]) => device.call(name, args, perform),
  ])
  return Object.fromEntries(entries)
}

function fileHandle(device: Device, disk: Disk, opened: number): SimFileHandle {
  const { volume } = disk
  let isClosed = false
  const fd = (): number => {
    if (!isClosed && disk.pathOf(opened) !== undefined) return opened
    throw Object.assign(new Error('file closed'), { code: 'EBADF' })
  }
  const writeAll = (data: string | Uint8Array, options: FileWriteOptions): void =>
    void disk.write(fd(), bytes(data, options))
  const handle = scheduled(device, {
    writeFile: writeAll,
    appendFile: writeAll,
    write(data: string | Uint8Array, ...rest: unknown[]): object {
      if (typeof data === 'string') {
        const text = bytes(data, rest[1] as BufferEncoding)
        return { bytesWritten: disk.write(fd(), text, positionOf(rest[0])), buffer: data }
      }
      const [first, length, position] = rest
      const given = Object(typeof first === 'object' && first ? first : { offset: first, length, position })
      const part = data.subarray(given.offset ?? 0).subarray(0, given.length ?? undefined)
      return { bytesWritten: disk.write(fd(), part, positionOf(given.position)), buffer: data }
    },
    read(...args: [Uint8Array?, (number | object)?, number?, FilePosition?]): object {
      const [first, second] = args
      const given = ArrayBuffer.isView(first)
        ? {
            buffer: first,
            ...(typeof second === 'object' ? second : { offset: second, length: args[2], position: args[3] }),
          }
        : first
      const {
        buffer = Buffer.alloc(16_384),
        offset = 0,
        length = buffer.length - offset,
        position = null,
      } = Object(given)
      return {
        bytesRead: disk.read(fd(), buffer.subarray(offset, offset + length), positionOf(position)),
        buffer,
      }
    },
    readFile: (options: BufferEncoding) => volume.readFileSync(fd(), options),
    stat: () => volume.fstatSync(fd()),
    truncate: (length?: number) => disk.truncate(fd(), length),
    sync: () => disk.sync(fd()),
    datasync: () => disk.sync(fd()),
    close(): void {
      if (!isClosed && disk.pathOf(opened) !== undefined) disk.close(opened)
      isClosed = true
    },
  })
  return {
    ...handle,
    [Symbol.asyncDispose]: handle.close,
    [PRINTS_AS]: () => 'a file',
  } as unknown as SimFileHandle
}

/** A disk behind the interface of `node:fs/promises`, with each call ordered by the scheduler. */
export function scheduledFs(device: Device, disk: Disk): SimFs {
  const { volume } = disk
  const absolute = (path: string | URL | Buffer): string =>
    disk.absolute(path instanceof URL ? fileURLToPath(path, { windows: false }) : String(path))
  const write =
    (defaultFlag: OpenFlags) =>
    (path: string, data: string | Uint8Array, options?: FileWriteOptions): void => {
      const { flag = defaultFlag, flush = false } = Object(options)
      disk.withFile(absolute(path), flag, undefined, (fd) => {
        disk.write(fd, bytes(data, options))
        if (flush) disk.sync(fd)
      })
    }
  const rm = (path: string, options?: { recursive?: boolean; force?: boolean }): void => {
    const target = absolute(path)
    if (options?.force && !volume.lstatSync(target, { throwIfNoEntry: false })) return
    // The volume words the error for a folder that is removed without `recursive`.
    if (options?.recursive || !volume.lstatSync(target).isDirectory()) disk.removeAll(target)
    else volume.rmSync(target)
  }
  const byPath = BY_PATH.map((name) => [
    name,
    (path: string, ...rest: unknown[]) =>
      Reflect.apply(volume[`${name}Sync`], volume, [absolute(path), ...rest]),
  ])
  return scheduled(device, {
    ...Object.fromEntries(byPath),
    writeFile: write('w'),
    appendFile: write('a'),
    copyFile: (from: string, to: string, mode?: number) => disk.copy(absolute(from), absolute(to), mode),
    rename: (from: string, to: string) => disk.rename(absolute(from), absolute(to)),
    truncate: (path: string, length?: number) =>
      disk.withFile(absolute(path), 'r+', undefined, (fd) => disk.truncate(fd, length)),
    mkdir(path: string, options?: number | { mode?: number; recursive?: boolean }): string | undefined {
      const { mode, recursive } = typeof options === 'number' ? { mode: options } : Object(options)
      return disk.mkdir(absolute(path), mode, recursive)
    },
    rm,
    rmdir: (path: string, options?: { recursive?: boolean }) =>
      options?.recursive ? rm(path, options) : disk.rmdir(absolute(path)),
    unlink: (path: string) => disk.unlink(absolute(path)),
    open: (path: string, flags?: OpenFlags, mode?: number) =>
      fileHandle(device, disk, disk.open(absolute(path), flags, mode)),
  }) as unknown as SimFs
}
