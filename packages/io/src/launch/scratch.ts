import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { entrust } from './reaper.ts'

/** A file or folder that is removed when this process ends in any way, if not before. */
export interface Scratch {
  readonly path: string
  remove(): void
}

const open = new Set<string>()
const removePath = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 5 })

/** The reaper would do it too, but only after whoever started this process has gone on. */
function removeOpen(): void {
  for (const path of open) {
    try {
      removePath(path)
    } catch {
      // A child is still writing there. The reaper tries again when it has ended the children.
    }
  }
}

/** Marks a path as scratch. Nothing need be there yet. */
export function scratchAt(given: string): Scratch {
  const path = resolve(given)
  const release = entrust({ path })
  if (open.size === 0) process.on('exit', removeOpen)
  open.add(path)
  return {
    path,
    remove() {
      removePath(path)
      release()
      open.delete(path)
      if (open.size === 0) process.off('exit', removeOpen)
    },
  }
}

/** Makes a scratch folder, `ordeal-<purpose>-…`, among the system's temporary files. */
export const scratchFolder = (purpose: string): Scratch =>
  scratchAt(realpathSync(mkdtempSync(join(tmpdir(), `ordeal-${purpose}-`))))
