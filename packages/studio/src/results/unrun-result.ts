import { withoutColours } from '@ordeal/core'
import { type SubjectResult, WHOLE } from '../result.ts'

/** What stands in for the results of a file or scan that could not be run, or not to its end. */
export function unrunResult(known: Pick<SubjectResult, 'label' | 'kind' | 'seed' | 'notes'>): SubjectResult {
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
