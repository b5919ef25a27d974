import { withoutColours } from '@ordeal/core'
import { type Result, WHOLE } from '../result.ts'

/** What stands in for the results of a file or scan that could not be run, or not to its end. */
export function unrunResult(known: Pick<Result, 'label' | 'kind' | 'seed' | 'notes'>): Result {
  return {
    ...known,
    notes: known.notes.map(withoutColours),
    id: WHOLE,
    status: 'blocked',
    place: undefined,
    failures: [],
    searchTrace: [],
  }
}
