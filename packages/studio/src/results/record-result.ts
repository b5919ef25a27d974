import { printable, withoutColours } from '@ordeal/core'
import {
  caseLines,
  type Failure as FailureRecord,
  headline,
  type SavedFailure,
  subjectOf,
} from '@ordeal/failures'
import type { ShownFailure, SubjectResult } from '../result.ts'
import { excerptAt } from './sources.ts'
import { traceFailure } from './trace-failure.ts'

/** The parts of a failure that differ by its kind. */
function caseOf(root: string, record: FailureRecord): Pick<ShownFailure, 'message'> & Partial<ShownFailure> {
  const message = headline({ ...record, message: withoutColours(record.message) })
  switch (record.kind) {
    case 'test':
    case 'io': {
      // The timeline takes the place of a race's lanes, and numbers the flows as they do: in order of appearance.
      const flows = [...new Set(record.timeline?.flatMap(({ flow }) => flow ?? []))]
      return {
        message: [message, ...caseLines({ ...record, timeline: [] })].join('\n'),
        timeline: record.timeline?.map(({ site, call, place, boundary, fault, flow, isReply }) => ({
          name: printable(
            `${flow ? `flow ${flows.indexOf(flow) + 1}: ` : ''}${isReply ? 'the reply to ' : ''}${site}`,
          ),
          call,
          place,
          boundary,
          fault,
        })),
      }
    }
    case 'scan':
      return { message, counterexample: record.call || undefined }
    case 'diff': {
      const [expected, actual] = record.sides.map(({ label, does }) => ({ label, text: does }))
      return { message, call: record.call, expected, actual }
    }
    default:
      return traceFailure(root, record.trace, undefined)
  }
}

/** What a report says of a finding that is a candidate, given the reason to doubt it. */
export const candidateNote = (doubt = 'the behaviour may be intended'): string =>
  `This is a candidate, which may not be a bug: ${doubt}.`

/** A saved failure of any kind, as its record has it. None of the project's code runs for this. */
export function recordResult(
  root: string,
  { failure: record, entry }: SavedFailure,
  command: (id: string) => string,
): SubjectResult {
  const { id, kind, strength, place } = record
  const { name, file } = subjectOf(record)
  return {
    id,
    label: printable(name),
    kind,
    status: strength === 'candidate' ? 'candidate' : 'saved',
    place: place ?? file,
    notes: entry ? [`The index of findings records this finding as ${printable(entry.status)}.`] : [],
    failures: [
      {
        place,
        doubt:
          strength === 'candidate' ? candidateNote(kind === 'scan' ? record.doubt : undefined) : undefined,
        steps: [],
        shrinkPath: [],
        source: excerptAt(root, place),
        command: command(id),
        ...caseOf(root, record),
      },
    ],
    searchTrace: [],
  }
}
