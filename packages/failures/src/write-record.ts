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

/** What came of saving a run's failures. */
export interface KeptFailures {
  /** The ids of those that were saved. */
  readonly ids: string[]
  /** What to tell the user if one could not be written, as in a read-only project. */
  readonly warning: string | undefined
}

/** The most failures that one run saves, so that a run in which everything fails does not fill the folder. */
const MAX_SAVED = 200

/** Saves each record under its id, in place of an earlier one of the same cause. A failed write does not throw. */
export function keepRecords(
  root: string,
  records: readonly PlainRecord[],
  folder = FAILURES_FOLDER,
): KeptFailures {
  const ids: string[] = []
  let warning: string | undefined
  for (const record of records.slice(0, MAX_SAVED)) {
    const text = `${JSON.stringify({ format: FORMAT, schema_version: VERSION, ...record }, null, 2)}\n`
    try {
      writeFileAtomic(join(root, folder, `${record.id}.json`), text)
      ids.push(record.id)
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      warning ??= `${folder} could not be written (${code ?? message}). Make it writable, so that failures can be saved.`
    }
  }
  return { ids, warning }
}
