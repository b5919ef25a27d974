import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

let folder: string | undefined

/** Where the workers of the user's own run talk to their children. The first one that has a child makes it. */
export function postsFolder(): string {
  if (folder) return folder
  const path = join(tmpdir(), `ordeal-children-${randomUUID()}`)
  process.once('exit', () => rmSync(path, { recursive: true, force: true }))
  folder = path
  return path
}
