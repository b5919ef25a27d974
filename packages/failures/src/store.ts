import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import type { Failure } from './failure.ts'

const SCHEMA_VERSION = 1

/** Where failures are kept, from the project's root. */
export const FAILURES_FOLDER = '.ordeal/failures'

/** Saves a failure under its id, in place of an earlier record of the same cause. */
export function saveFailure(root: string, failure: Failure): void {
  const text = JSON.stringify({ schema_version: SCHEMA_VERSION, ...failure }, null, 2)
  writeFileAtomic(join(root, FAILURES_FOLDER, `${failure.id}.json`), `${text}\n`)
}
