import { existsSync, lstatSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** `dir` and each folder above it, nearest first. */
export function ancestors(dir: string): string[] {
  return dirname(dir) === dir ? [dir] : [dir, ...ancestors(dirname(dir))]
}

/** The nearest folder, from `dir` upwards, that holds `path`. */
export function findUp(dir: string, path: string): string | undefined {
  return ancestors(dir).find((each) => existsSync(join(each, path)))
}

/** The way from a folder to a file, with forward slashes. */
export const pathFrom = (dir: string, file: string): string => relative(dir, file).replaceAll(sep, '/')

/** A path or glob with forward slashes, relative to `root` if it was absolute. */
export function projectPath(root: string, path: string): string {
  const slashed = path.replaceAll('\\', '/')
  return isAbsolute(slashed) ? relative(root, slashed).replaceAll(sep, '/') || '.' : slashed
}

function exists(path: string): boolean {
  try {
    lstatSync(path)
    return true
  } catch {
    return false
  }
}

/** Whether writing to `path` stays below `root`, once symlinks are followed. */
export function staysInside(root: string, path: string): boolean {
  const wanted = resolve(root, path)
  let existing = wanted
  while (!exists(existing) && existing !== dirname(existing)) existing = dirname(existing)
  try {
    const inner = relative(realpathSync(root), resolve(realpathSync(existing), relative(existing, wanted)))
    return inner !== '' && inner.split(sep)[0] !== '..' && !isAbsolute(inner)
  } catch {
    // A dangling or circular symlink: where a write would land is unknown.
    return false
  }
}
