import { deleteTrace, TraceError } from '@ordeal/core'
import type { ReplayedFailure } from './replay-failures.ts'
import type { Seed } from './seeds-answer.ts'

/** Deletes a trace if its replay showed it fixed. One that cannot be deleted keeps the reason. */
export function pruned(seed: ReplayedFailure): Seed {
  try {
    if (seed.replayed.status === 'fixed') deleteTrace(seed.path)
    return seed
  } catch (error) {
    if (!(error instanceof TraceError)) throw error
    return error.code === 'missing' ? seed : { ...seed, undeleted: error.reason }
  }
}
