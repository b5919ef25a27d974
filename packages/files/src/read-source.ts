import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { staysInside } from './paths.ts'
import { readText } from './read-text.ts'

const MAX_FILE_BYTES = 8 * 1024 * 1024

/** The text of a source file of the project. Undefined for anything else, as a trace may name any path. */
export function readSource(root: string, file: string): string | undefined {
  if (!/\.[cm]?[jt]sx?$/.test(file) || !staysInside(root, file)) return undefined
  try {
    const stats = statSync(resolve(root, file))
    return stats.isFile() && stats.size <= MAX_FILE_BYTES ? readText(resolve(root, file)) : undefined
  } catch {
    return undefined
  }
}
