import { constants, lstatSync, type PathLike, type Stats, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { unpatched } from '@ordeal/io'
import { nameOf } from './file-area.ts'

const { COPYFILE_EXCL, O_CREAT, O_EXCL } = constants

function look(stat: (path: PathLike) => Stats, path: unknown): Stats | undefined {
  try {
    return unpatched(() => stat(path as PathLike))
  } catch {
    return undefined
  }
}

/** Whether there is an entry of this name, even a link that leads nowhere. */
export const isThere = (path: unknown): boolean => look(lstatSync, path) !== undefined
const isDirectory = (path: unknown): boolean => look(statSync, path)?.isDirectory() === true
const hasNoParent = (path: unknown): boolean => !isDirectory(dirname(resolve(nameOf(path))))
const cannotBeMade = (path: unknown): boolean => isThere(path) || hasNoParent(path)

function cannotBeOpened(path: unknown, flags: number): boolean {
  if (flags & O_CREAT && flags & O_EXCL) return cannotBeMade(path)
  if (!look(statSync, path)) return !(flags & O_CREAT) || hasNoParent(path)
  return isDirectory(path)
}

type ArgumentsTest = (args: readonly unknown[]) => boolean
const isMissing: ArgumentsTest = ([path]) => !isThere(path)
const opening: ArgumentsTest = ([path, flags]) => cannotBeOpened(path, flags as number)
const makingTemporary: ArgumentsTest = ([prefix]) => hasNoParent(`${nameOf(prefix)}XXXXXX`)

const CHECKS: Readonly<Record<string, ArgumentsTest>> = {
  open: opening,
  openFileHandle: opening,
  readFileUtf8: opening,
  writeFileUtf8: ([path, , flags]) => cannotBeOpened(path, flags as number),
  access: ([path]) => !look(statSync, path),
  mkdir: ([path, , isRecursive]) => (isRecursive ? isThere(path) : cannotBeMade(path)),
  mkdtemp: makingTemporary,
  mkstemp: makingTemporary,
  copyFile: ([from, to, mode]) =>
    !look(statSync, from) || cannotBeOpened(to, O_CREAT | ((mode as number) & COPYFILE_EXCL ? O_EXCL : 0)),
  unlink: isMissing,
  rmdir: isMissing,
  rmSync: isMissing,
  rename: ([from, to]) => !isThere(from) || hasNoParent(to),
  link: ([from, to]) => !isThere(from) || cannotBeMade(to),
  symlink: ([, to]) => cannotBeMade(to),
}

/**
 * Whether a call of the binding that would change something ends before the system looks at rights
 * to write or room on the disk, as for a path that is missing. Such a call changes nothing.
 */
export function endsBeforeWriting(key: string, args: readonly unknown[]): boolean {
  return typeof args[0] !== 'number' && (CHECKS[key]?.(args) ?? false)
}
