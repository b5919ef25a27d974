import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { ConfigError } from '@ordeal/config'

/** The script behind the `vitest` command of the Vitest package in `dir`. */
export function vitestScript(dir: string): string {
  const { bin } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8')) as {
    bin: string | { vitest: string }
  }
  return join(dir, typeof bin === 'string' ? bin : bin.vitest)
}

/** The script of the project's Vitest, or else of the one installed as ordeal's peer. */
export function findVitest(project: string): string {
  for (const from of [join(project, 'package.json'), import.meta.url]) {
    try {
      return vitestScript(dirname(createRequire(from).resolve('vitest/package.json')))
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  throw new ConfigError('Vitest is not installed here. Add vitest to the devDependencies of the project.')
}
