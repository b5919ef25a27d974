import { constants } from 'node:fs'
import type promises from 'node:fs/promises'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Device } from './device.ts'
import type { Disk } from './disk.ts'

const BY_PATH = ['access', 'mkdir', 'readdir', 'readFile', 'rm', 'rmdir', 'stat', 'unlink'] as const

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
    (typeof BY_PATH)[number] | 'appendFile' | 'copyFile' | 'rename' | 'truncate' | 'writeFile'
  > {
  open(...args: Parameters<typeof promises.open>): Promise<SimFileHandle>
}

type Operations = Record<string, (...args: never[]) => unknown>
type OpenFlags = string | number
type FileWriteOptions =
  BufferEncoding | { encoding?: BufferEncoding; flag?: OpenFlags; flush?: boolean } | null | undefined
type FilePosition = number | null | undefined

/** A relative path starts at the root, and not at the real working directory, which would differ by machine. */
function absolute(path: string | URL | Buffer): string {
  return posix.resolve('/', path instanceof URL ? fileURLToPath(path, { windows: false }) : String(path))
}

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

function openFile(disk: Disk, path: string, flags: OpenFlags = 'r', mode?: number): number {
  const isNew = !disk.volume.existsSync(path)
  const fd = disk.volume.openSync(path, flags, mode)
  if (isNew) disk.noteCreated(fd)
  if (typeof flags === 'string' ? flags.includes('w') : flags & constants.O_TRUNC) disk.noteTruncated(fd)
  return fd
}

function fileHandle(device: Device, disk: Disk, opened: number): SimFileHandle {
  const { volume } = disk
  let isClosed = false
  const fd = (): number => {
    if (!isClosed && disk.open.has(opened)) return opened
    throw Object.assign(new Error('file closed'), { code: 'EBADF' })
  }
  const writeAll = (data: string | Uint8Array, options: FileWriteOptions): void =>
    void volume.writeSync(fd(), bytes(data, options))
  const handle = scheduled(device, {
    writeFile: writeAll,
    appendFile: writeAll,
    write(data: string | Uint8Array, ...rest: unknown[]): object {
      const { offset, length, position } = Object(rest[0])
      const args = typeof rest[0] === 'object' && rest[0] !== null ? [offset, length, position] : rest
      return { bytesWritten: Reflect.apply(volume.writeSync, volume, [fd(), data, ...args]), buffer: data }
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
      return { bytesRead: volume.readSync(fd(), buffer, offset, length, position), buffer }
    },
    readFile: (options: BufferEncoding) => volume.readFileSync(fd(), options),
    stat: () => volume.fstatSync(fd()),
    truncate(length?: number): void {
      volume.ftruncateSync(fd(), length)
      if (!length) disk.noteTruncated(opened)
    },
    sync: () => disk.sync(fd()),
    datasync: () => disk.sync(fd()),
    close(): void {
      if (!isClosed && disk.open.delete(opened)) volume.closeSync(opened)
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
  const withFile = (path: string, flags: OpenFlags, use: (fd: number) => void): void => {
    const fd = openFile(disk, absolute(path), flags)
    try {
      use(fd)
    } finally {
      volume.closeSync(fd)
    }
  }
  const write =
    (defaultFlag: OpenFlags) =>
    (path: string, data: string | Uint8Array, options?: FileWriteOptions): void => {
      const { flag = defaultFlag, flush = false } = Object(options)
      withFile(path, flag, (fd) => {
        volume.writeSync(fd, bytes(data, options))
        if (flush) disk.sync(fd)
      })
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
    copyFile: (from: string, to: string, mode = 0) =>
      write(mode & constants.COPYFILE_EXCL ? 'wx' : 'w')(to, volume.readFileSync(absolute(from))),
    rename: (from: string, to: string) => volume.renameSync(absolute(from), absolute(to)),
    truncate: (path: string, length?: number) =>
      withFile(path, 'r+', (fd) => {
        volume.ftruncateSync(fd, length)
        if (!length) disk.noteTruncated(fd)
      }),
    open(path: string, flags?: OpenFlags, mode?: number): SimFileHandle {
      const fd = openFile(disk, absolute(path), flags, mode)
      disk.open.add(fd)
      return fileHandle(device, disk, fd)
    },
  }) as unknown as SimFs
}
