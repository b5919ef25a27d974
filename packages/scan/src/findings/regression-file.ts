import { withTests } from '@ordeal/core'
import { draftOf, type ScanFailure, type TestTarget } from '@ordeal/failures'

/** The first line of a regression file, by which we know that we may add to it. */
export const REGRESSION_HEADER =
  '// Written by `ordeal scan`, which adds to this file and changes nothing in it.'

/** A regression file's text with a test for each of these findings that it lacks. */
export function withRegressions(
  existing: string | undefined,
  failures: readonly ScanFailure[],
  target: TestTarget,
): string {
  const drafts = failures.filter(({ id }) => !existing?.includes(id)).map((one) => draftOf(one, target))
  return withTests(
    existing ?? `${REGRESSION_HEADER}\n`,
    drafts.filter((draft) => typeof draft !== 'string'),
  )
}
