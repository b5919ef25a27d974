import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'

/**
 * Writes a file so that a reader, or a crash, sees the old content or the new and never a part.
 * It makes the folders. An existing file keeps its permissions, and a symlink stays a symlink.
 */
export function writeFileAtomic(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true })
  const existing = statSync(path, { throwIfNoEntry: false })
  const target = existing ? realpathSync(path) : path
  // Threads share a process id, and tests may have replaced Math.random.
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`
  try {
    writeFileSync(draft, content)
    if (existing) chmodSync(draft, existing.mode)
    renameSync(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}
