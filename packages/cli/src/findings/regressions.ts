import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { pathFrom, readText, writeFileAtomic } from '@ordeal/files'
import { testFolder } from '@ordeal/project'
import {
  isStrong,
  type MergedFinding,
  REGRESSION_HEADER,
  satisfyChecker,
  withRegressions,
} from '@ordeal/scan'
import type { ScanRequest } from '@ordeal/vitest'
import { tryEditing } from '../output/unwritten.ts'

/** The absolute path of the regression file. One that we may not add to is refused now, before any work. */
export function regressionPath(given: string | true | undefined, root: string): string {
  const path =
    typeof given === 'string' ? resolve(given) : join(root, testFolder(root), 'ordeal-regressions.test.ts')
  const name = pathFrom('.', path)
  if (!/\.(test|spec)\.m?ts$/.test(path))
    throw new ConfigError(
      `--write-regression takes the name of a .test.ts file, not ${name}. Put what to scan before the flag.`,
    )
  if (existsSync(path) && !readText(path).startsWith(REGRESSION_HEADER))
    throw new ConfigError(
      `${name} exists, and ordeal scan did not write it. Name another file: --write-regression FILE`,
    )
  return path
}

/** Adds tests for the evidence and the strong candidates. Gives the ids that the file now covers, unless it cannot be written. */
export async function writeRegressions(
  path: string,
  findings: readonly MergedFinding[],
  { config, modules }: ScanRequest,
): Promise<string[] | undefined> {
  const wanted = findings.filter((one) => one.regression && isStrong(one))
  const ids = wanted.map(({ id }) => id)
  const read = (): string | undefined => (existsSync(path) ? readText(path) : undefined)
  const before = read()
  if (ids.every((id) => before?.includes(id))) return ids
  const isPackage = (module: string): boolean =>
    modules.some(({ label, source }) => label === module && source.kind === 'package')
  const isWritten = await tryEditing(path, async () => {
    const existing = read()
    const text = withRegressions(existing, wanted, { path, root: config.root, isPackage })
    writeFileAtomic(path, await satisfyChecker(path, text, existing ?? '', config.root))
  })
  return isWritten ? ids : undefined
}
