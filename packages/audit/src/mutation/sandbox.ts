import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { isAbandoned, processMark, writeFileAtomic } from '@ordeal/files'
import { scratchAt } from '@ordeal/io'

/** How the name of each run's folder begins. */
export const SANDBOX_PREFIX = '.stryker-tmp-'

/**
 * Makes the folder for Stryker's copy of the project, and clears away those that a crash of the
 * machine left. The copy is then two levels below the root, as Stryker assumes when it rewrites paths.
 */
export function newSandbox(root: string): { name: string; remove(): void } {
  for (const name of readdirSync(root))
    if (name.startsWith(SANDBOX_PREFIX) && isAbandoned(name))
      rmSync(join(root, name), { recursive: true, force: true, maxRetries: 5 })
  const name = SANDBOX_PREFIX + processMark()
  const { path, remove } = scratchAt(join(root, name))
  writeFileAtomic(join(path, '.gitignore'), '*\n')
  return { name, remove }
}
