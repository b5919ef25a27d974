import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import type { ScanFailure } from '@ordeal/failures'
import { pathFrom, readText, withFileLock, writeFileAtomic } from '@ordeal/files'
import { formatted, testFolder } from '@ordeal/project'
import { REGRESSION_HEADER, satisfyChecker, withRegressions } from '@ordeal/scan'

/** The absolute path of the regression file. A file that ordeal may not add to is refused here, before the scan starts. */
export function regressionPath(given: string | true | undefined, root: string): string {
  const path =
    typeof given === 'string' ? resolve(given) : join(root, testFolder(root), 'ordeal-regressions.test.ts')
  const name = pathFrom('.', path)
  if (!/\.(test|spec)\.m?ts$/.test(path))
    throw new ConfigError(
      `--write-regression takes the name of a .test.ts file, not ${name}. Put what to scan before the flag.`,
    )
  if (existsSync(path) && !readText(path).split(/\r?\n/).includes(REGRESSION_HEADER))
    throw new ConfigError(
      `${name} exists, and ordeal scan did not write it. Name another file: --write-regression FILE`,
    )
  return path
}

/** Adds a test for each of these findings. Gives the ids that the file now covers. */
export async function writeRegressions(
  path: string,
  failures: readonly ScanFailure[],
  root: string,
): Promise<string[]> {
  const wanted = failures.filter(({ written }) => written)
  const ids = wanted.map(({ id }) => id)
  const read = (): string | undefined => (existsSync(path) ? readText(path) : undefined)
  const before = read()
  if (ids.every((id) => before?.includes(id))) return ids
  await withFileLock(path, async () => {
    const existing = read()
    // The formatter sees the whole file, so it is used only if it leaves the earlier tests as they are.
    const isTidy = existing === undefined || formatted(path, existing) === existing
    const tidied = (text: string): string => (isTidy ? formatted(path, text) : text)
    const text = tidied(withRegressions(existing, wanted, { path, root }))
    const checked = await satisfyChecker(path, text, existing ?? '', root)
    writeFileAtomic(path, checked === text ? text : tidied(checked))
  })
  return ids
}
