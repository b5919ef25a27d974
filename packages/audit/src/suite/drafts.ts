import { randomUUID } from 'node:crypto'
import { mkdirSync, rmdirSync, writeFileSync } from 'node:fs'
import { dirname, extname, join, resolve } from 'node:path'
import { projectPath } from '@ordeal/core'
import { ancestors } from '@ordeal/files'
import { scratchAt } from '@ordeal/io'
import type { SuiteRun } from '@ordeal/vitest'
import { NO_CHAOS, runSuite, type SuiteRequest } from '@ordeal/vitest'

/** Generated tests are quick, so past this one of them is in a loop. */
const LIMIT_MS = 300_000

/** Makes a folder, and gives those that it had to make, the innermost first. */
function makeFolder(folder: string): string[] {
  const first = mkdirSync(folder, { recursive: true })
  return first ? ancestors(folder).filter(({ length }) => length >= resolve(first).length) : []
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder)
  } catch {
    // Somebody has put a file there meanwhile.
  }
}

/**
 * Runs test files that do not exist yet, given as text by path from the root. Each runs from a hidden
 * file beside its path, which no watcher takes for a test, and which is removed again.
 */
export async function runDrafts(
  texts: ReadonlyMap<string, string>,
  request: SuiteRequest,
): Promise<SuiteRun> {
  const { root } = request
  const drafts = [...texts].map(([file, text]) => {
    const as = resolve(root, file)
    return {
      file,
      text,
      as,
      path: join(dirname(as), `.ordeal-draft-${randomUUID().slice(0, 8)}${extname(file)}`),
    }
  })
  const folders: string[] = []
  const files = drafts.map(({ path }) => scratchAt(path))
  const remove = (): void => {
    for (const file of files) file.remove()
    for (const folder of folders) removeIfEmpty(folder)
  }
  process.once('exit', remove)
  try {
    for (const { path, text } of drafts) {
      folders.unshift(...makeFolder(dirname(path)))
      writeFileSync(path, text)
    }
    const run = await runSuite({
      ...request,
      forced: drafts.map(({ path, as }) => ({ path, as })),
      env: { ...NO_CHAOS, ...request.env },
      limitMs: LIMIT_MS,
    })
    if (run.kind === 'broken') return run
    const names = new Map(drafts.map(({ path, file }) => [projectPath(root, path), file]))
    return { ...run, files: run.files.map((one) => ({ ...one, file: names.get(one.file) ?? one.file })) }
  } finally {
    process.off('exit', remove)
    remove()
  }
}
