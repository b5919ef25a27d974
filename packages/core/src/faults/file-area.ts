import { fstatSync, lstatSync, readdirSync, readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { unpatched } from '@ordeal/io'

/** An open file is looked for among this many, where the system cannot name it. */
const MAX_FILES = 10_000

/** Follows links as far as the path exists, so that two spellings of one place agree. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    const parent = dirname(path)
    return parent === path ? path : join(realPath(parent), basename(path))
  }
}

/** Finds an open file under `root` by its inode. */
export function findByInode(fd: number, root: string): string | undefined {
  const { ino, dev } = fstatSync(fd, { bigint: true })
  const paths = [root]
  for (const path of paths) {
    const stats = lstatSync(path, { bigint: true, throwIfNoEntry: false })
    if (stats?.ino === ino && stats.dev === dev) return path
    if (!stats?.isDirectory()) continue
    for (const name of readdirSync(path).slice(0, MAX_FILES - paths.length)) paths.push(join(path, name))
  }
  return undefined
}

/**
 * The real path of a file, given by name or by descriptor, if it is `area` or lies beneath it.
 * Descriptors are looked up, not tracked, as a file may have been opened before the fault came.
 */
export function locate(file: unknown, area: string): string | undefined {
  try {
    // Looking must not meet the faults itself.
    const [root, path] = unpatched((): [string, string | undefined] => {
      const root = realPath(area)
      if (typeof file !== 'number') return [root, realPath(resolve(nameOf(file)))]
      return [
        root,
        process.platform === 'linux' ? readlinkSync(`/proc/self/fd/${file}`) : findByInode(file, root),
      ]
    })
    return path === root || path?.startsWith(root.endsWith(sep) ? root : root + sep) ? path : undefined
  } catch {
    // A closed descriptor: the real call says so.
    return undefined
  }
}

/** A path as Node's errors show it, from the string or bytes that its binding was given. */
export function nameOf(file: unknown): string {
  const text = typeof file === 'string' ? file : Buffer.from(file as Uint8Array).toString()
  return text.replace(/^\\\\\?\\UNC\\/, '\\\\').replace(/^\\\\\?\\/, '')
}
