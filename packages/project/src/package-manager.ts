import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ancestors, readText } from '@ordeal/files'

/** A package manager. Yarn from version 2 on is `berry`: it runs commands without `node_modules/.bin`. */
export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'berry' | 'bun'

const LOCKFILES: [string, PackageManager][] = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['.yarnrc.yml', 'berry'],
  ['.pnp.cjs', 'berry'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['package-lock.json', 'npm'],
]

/** The package manager that installed the project, by its lockfile. */
export function packageManager(project: string): PackageManager {
  for (const dir of ancestors(project)) {
    const [file, manager] = LOCKFILES.find(([name]) => existsSync(join(dir, name))) ?? []
    if (file === 'yarn.lock' && /^__metadata:/m.test(readText(join(dir, file)))) return 'berry'
    if (manager) return manager
  }
  return 'npm'
}
