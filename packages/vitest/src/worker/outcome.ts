import { type Site, userFrames } from '@ordeal/core'
import type { ReportedError } from '../blame/explain.ts'
import type { TryResult } from '../settings.ts'
import type { Try } from './try.ts'

/** How a try ended, with all that the worker knows of it. */
export interface TryOutcome extends TryResult {
  readonly attempt: Try
  readonly errors: readonly ReportedError[]
  /** Every error is one that a site's own branch made. */
  readonly escaped: boolean
}

const LANGUAGE_ERROR =
  /Cannot (read|set|destructure|access)|is not (a function|iterable|defined|a constructor)|Maximum call stack/
/** How many calls away from a site's branch an error may be made, as by `throw diskFull()`. */
const MAX_DEPTH = 3
const MAX_CAUSES = 8

function isInjected(error: ReportedError, sites: readonly Site[], depth = 0): boolean {
  if (error.name === 'PropertyViolation') return false
  const { cause } = error
  if (
    typeof cause === 'object' &&
    cause !== null &&
    depth < MAX_CAUSES &&
    isInjected(cause as ReportedError, sites, depth + 1)
  ) {
    return true
  }
  if (error.name === 'AssertionError' || LANGUAGE_ERROR.test(error.message)) return false
  return userFrames(error)
    .slice(0, MAX_DEPTH)
    .some(({ file, line }) =>
      sites.some(
        ({ branch }) =>
          branch &&
          file.endsWith(`/${branch.file.replace(/^(\.\.\/)+/, '')}`) &&
          line >= branch.from &&
          line <= branch.to,
      ),
    )
}

/** Values in a message change with the firings, so a failure is known by its kind and its place. */
function failureKey(error: ReportedError): string {
  // Where a stack overflows differs from try to try.
  const [frame] = /^Maximum call stack/.test(error.message) ? [] : userFrames(error)
  return frame
    ? `${error.name} ${frame.file}:${frame.line}:${frame.column}`
    : `${error.name} ${error.message}`
}

/** Sums up a try that is over. */
export function outcomeOf(attempt: Try, errors: readonly ReportedError[]): TryOutcome {
  const sites = [...attempt.firedSites.values()]
  return {
    attempt,
    errors,
    fired: attempt.fired,
    failure: errors[0] && failureKey(errors[0]),
    escaped: errors.length > 0 && errors.every((error) => isInjected(error, sites)),
  }
}
