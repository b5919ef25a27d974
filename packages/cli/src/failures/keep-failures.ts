import { type RecordedFailure, saveFailure } from '@ordeal/failures'

/** A run in which everything fails does not fill the folder. */
const MAX_SAVED = 200

/** Saves what a command found, and gives the ids that it saved. A project that cannot be written to costs no answer. */
export function keepFailures(root: string, failures: readonly RecordedFailure[], folder?: string): string[] {
  return failures.slice(0, MAX_SAVED).flatMap((failure) => {
    try {
      saveFailure(root, failure, folder)
      return failure.id
    } catch (error) {
      if ('code' in Object(error)) return []
      throw error
    }
  })
}
