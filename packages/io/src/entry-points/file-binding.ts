import { constants } from 'node:fs'

/** A function of the `fs` binding that takes a path, and needs a right to it. */
export interface PathOperation {
  /** As its errors name it. */
  readonly syscall: string
  /** It takes a second path, and which of the two it changes. */
  readonly changes?: readonly number[]
  /** It needs room on the disk for a new entry, whatever its arguments. */
  readonly creates?: true
  /** It reads its first path, and writes the second. */
  readonly copies?: true
  /** Its path is a prefix, to which the system adds six characters. */
  readonly isTemplate?: true
  /** Whether it only reads. */
  reads?(args: readonly unknown[]): boolean
}

const opensToRead = (args: readonly unknown[]): boolean =>
  ((args[1] as number) & (constants.O_WRONLY | constants.O_RDWR | constants.O_CREAT)) === 0
const COPY: PathOperation = { syscall: 'copyfile', changes: [1], creates: true, copies: true }
const LIST: PathOperation = { syscall: 'scandir', reads: () => true }

/** The functions of the `fs` binding that open, list, make, move or remove, on any Node. */
export const PATH_OPERATIONS: Readonly<Record<string, PathOperation>> = {
  mkdir: { syscall: 'mkdir', creates: true },
  mkdtemp: { syscall: 'mkdtemp', creates: true, isTemplate: true },
  mkstemp: { syscall: 'mkstemp', creates: true, isTemplate: true },
  copyFile: COPY,
  cpSyncOverrideFile: COPY,
  cpSyncCopyDir: COPY,
  open: { syscall: 'open', reads: opensToRead },
  openFileHandle: { syscall: 'open', reads: opensToRead },
  readFileUtf8: { syscall: 'open', reads: opensToRead },
  writeFileUtf8: { syscall: 'open' },
  readdir: LIST,
  readdirRecursive: LIST,
  access: { syscall: 'access', reads: (args) => ((args[1] as number) & constants.W_OK) === 0 },
  unlink: { syscall: 'unlink' },
  rmdir: { syscall: 'rmdir' },
  rmSync: { syscall: 'rm' },
  rename: { syscall: 'rename', changes: [0, 1] },
  link: { syscall: 'link', changes: [1] },
  symlink: { syscall: 'symlink', changes: [1] },
}

/** The functions of the `fs` binding that write data. */
export const WRITE_OPERATIONS: readonly string[] = [
  'writeBuffer',
  'writeBuffers',
  'writeString',
  'writeFileUtf8',
]
