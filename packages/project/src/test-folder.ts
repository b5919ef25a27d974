import { existsSync } from 'node:fs'
import { join } from 'node:path'

/** The project's folder of tests, from its root. */
export const testFolder = (root: string): string =>
  !existsSync(join(root, 'tests')) && existsSync(join(root, 'test')) ? 'test' : 'tests'
