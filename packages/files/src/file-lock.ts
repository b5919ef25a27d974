import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ConfigError } from '@ordeal/errors'
import { isAbandoned, processMark } from './process-mark.ts'

/** No edit takes this long, so an older claim is that of a dead process whose id tells nothing. */
const STALE_MS = 300_000
const MAX_WAIT_MS = 600_000
const MAX_PAUSE_MS = 100

function isLive(claim: string): boolean {
  const madeMs = statSync(claim, { throwIfNoEntry: false })?.mtimeMs
  if (madeMs === undefined) return false
  if (!isAbandoned(basename(claim)) && Date.now() - madeMs < STALE_MS) return true
  rmSync(claim, { force: true })
  return false
}

/**
 * Runs an edit of a file while no other process of ordeal does, so that neither undoes the other's.
 * Each contender writes a claim beside the file, and goes on if it then sees no other. No two claims
 * have one name, so clearing away that of a dead process can never remove a live one.
 */
export async function withFileLock<T>(path: string, edit: () => T | Promise<T>): Promise<T> {
  const [folder, prefix] = [dirname(path), `.${basename(path)}.lock-`]
  const own = prefix + processMark()
  const isRival = (name: string): boolean =>
    name.startsWith(prefix) && name !== own && isLive(join(folder, name))
  mkdirSync(folder, { recursive: true })
  for (const startMs = performance.now(); performance.now() - startMs < MAX_WAIT_MS; ) {
    writeFileSync(join(folder, own), '')
    try {
      if (!readdirSync(folder).some(isRival)) return await edit()
    } finally {
      rmSync(join(folder, own), { force: true })
    }
    await sleep(Math.random() * MAX_PAUSE_MS)
  }
  throw new ConfigError(
    `${path} stays locked. If no other ordeal is running, delete ${join(folder, prefix)}*.`,
  )
}
