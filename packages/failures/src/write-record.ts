// A Vitest config loads this file, so it imports nothing that reads or encodes traces.
import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import type { DiffFailure, ScanFailure, SuiteFailure, TestFailure } from './failure.ts'

/** Where failures are kept, from the project's root. */
export const FAILURES_FOLDER = '.ordeal/failures'
export const FORMAT = 'ordeal-failure'
export const VERSION = 1

/** A failure in a form that JSON keeps. */
type PlainRecord =
  TestFailure | ScanFailure | DiffFailure | (Omit<SuiteFailure, 'trace'> & { trace: unknown })

/** Saves a record under its id, in place of an earlier one of the same cause, and gives the file's path. */
export function writeRecord(root: string, record: PlainRecord, folder = FAILURES_FOLDER): string {
  const path = join(root, folder, `${record.id}.json`)
  writeFileAtomic(
    path,
    `${JSON.stringify({ format: FORMAT, schema_version: VERSION, ...record }, null, 2)}\n`,
  )
  return path
}
