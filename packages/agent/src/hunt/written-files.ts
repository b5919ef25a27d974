import { lstatSync } from 'node:fs'
import { join } from 'node:path'
import { readText, staysInside } from '@ordeal/files'
import { globSync } from 'tinyglobby'

const MAX_FILES = 200
const MAX_FILE_BYTES = 1024 * 1024

/** The text files that a hunter left in its folder, within the limits. No link is followed. */
export function writtenFiles(
  dir: string,
  pattern: string,
  ignore: readonly string[] = [],
): { path: string; text: string }[] {
  const options = {
    cwd: dir,
    dot: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**', ...ignore],
  }
  const paths = globSync(pattern, options).sort().slice(0, MAX_FILES)
  return paths.flatMap((path) => {
    try {
      const stats = lstatSync(join(dir, path))
      const isKept = stats.isFile() && stats.size <= MAX_FILE_BYTES && staysInside(dir, path)
      return isKept ? { path, text: readText(join(dir, path)) } : []
    } catch {
      // It is not text.
      return []
    }
  })
}
