import { posix } from 'node:path'
import {
  caseLines,
  type Failure,
  headline,
  isModelFailure,
  type ScanFailure,
  subjectOf,
} from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import { replayCommand, traceFinding } from '../explorer/trace-wording.ts'
import type { EnvelopeFinding } from '../output/envelope.ts'

/** A failure as one of an envelope's findings. `name` is its id or its path. */
export function failureFinding(kind: string, failure: Failure, name: string, path = name): EnvelopeFinding {
  const identity = { finding_id: failure.id, failure_kind: failure.kind }
  if (isModelFailure(failure)) return { ...traceFinding(kind, failure.trace, path), ...identity }
  const subject = subjectOf(failure)
  return {
    ...{ kind, summary: headline(failure), id: failure.id, ...identity },
    ...{ name: subject.name, file: subject.file ?? null, place: failure.place ?? null },
    ...{ steps: caseLines(failure), path, replay: replayCommand(name) },
  }
}

/** Whether a finding was made under a Vitest config, root or mode that `ordeal scan` would not use. */
export const needsOwnVitest = ({ origin }: ScanFailure): boolean =>
  Boolean(origin?.config || origin?.root || origin?.mode)

/** The command that searches for a finding again, from the project's root, where it has one. */
export function searchCommand(failure: Failure): string | undefined {
  if (failure.kind === 'scan' && needsOwnVitest(failure)) {
    const { root = '', config, mode } = failure.origin ?? {}
    const seed = failure.search[failure.search.indexOf('--seed') + 1] ?? ''
    const flags = Object.entries({ root, config: config && posix.relative(`/${root}`, `/${config}`), mode })
    const given = flags.flatMap(([flag, value]) => (value ? `--${flag}=${value}` : []))
    return ordealCommand([
      'vitest',
      'run',
      `${failure.search[0]}.scan`,
      ...given,
      '--chaos',
      '--chaos-seed',
      seed,
    ])
  }
  return 'search' in failure ? ordealCommand([failure.kind, ...failure.search]) : undefined
}
