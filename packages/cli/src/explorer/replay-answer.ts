import { formatTrace, plainTrace, printable, type SavedTrace, type Trace } from '@ordeal/core'
import type { Replayed } from '@ordeal/vitest'
import colors from 'picocolors'
import type { Answer } from '../output/envelope.ts'
import { headline, traceFinding } from './trace-wording.ts'

/** A saved trace, with its path as the user would type it, and what came of its replay. */
export type ReplayedTrace = SavedTrace & { readonly replayed: Replayed<Trace> }

const PAINTS = {
  reproduced: colors.red,
  fixed: colors.green,
  stale: colors.yellow,
  inconclusive: colors.yellow,
}

/** What to do about an inconclusive replay. */
export const INCONCLUSIVE_ADVICE =
  'Run the test that found it. Once you know that the bug is gone, delete the file.'

/** A status as the first word of a line. */
export const statusLabel = (status: Replayed['status']): string => PAINTS[status](status.toUpperCase())

/** How many replays ended in each way. */
export function tallyOf(statuses: readonly Replayed['status'][]): string {
  return Object.keys(PAINTS)
    .filter((status) => status !== 'inconclusive' || statuses.includes(status))
    .map((status) => `${statuses.filter((each) => each === status).length} ${status}`)
    .join(', ')
}

function outcomeText({ path, trace, replayed }: ReplayedTrace): string {
  const heading = `${statusLabel(replayed.status)}  ${printable(path)}`
  if (replayed.status === 'fixed') return heading
  if (replayed.status !== 'reproduced') return `${heading}: ${replayed.reason}. The file is left as it is.`
  const { failure, steps } = replayed.trace
  const isOther = failure.kind !== trace.failure.kind || failure.name !== trace.failure.name
  return [
    heading,
    replayed.analysis?.text ?? formatTrace(replayed.trace),
    replayed.stack && `\n${replayed.stack}`,
    isOther && `\nWhen it was saved, the failure was another: ${headline(trace)}`,
    steps.length < trace.steps.length &&
      `\nThe saved trace has ${trace.steps.length - 1} steps, and this has ${steps.length - 1}.`,
  ]
    .filter(Boolean)
    .join('\n')
}

/** What `ordeal replay` says. A stale trace or an inconclusive replay shows neither a bug nor a fix, so it is an error. */
export function replayAnswer(
  outcomes: readonly ReplayedTrace[],
  artifacts: NonNullable<Answer['artifacts']>,
): Answer {
  const statuses = outcomes.map(({ replayed }) => replayed.status)
  const status = statuses.includes('reproduced')
    ? 'failed'
    : statuses.every((each) => each === 'fixed')
      ? 'passed'
      : 'error'
  const advice = {
    failed: 'Fix the code, then replay it again.',
    error: statuses.includes('stale')
      ? 'Restore what the trace needs, or delete it and search again.'
      : INCONCLUSIVE_ADVICE,
    passed: undefined,
  }
  return {
    status,
    target: outcomes.map(({ path }) => path).join(', '),
    summary: `${tallyOf(statuses)}.`,
    recommendedAction: advice[status],
    findings: outcomes.flatMap(({ path, trace, replayed }) => {
      if (replayed.status === 'reproduced') return traceFinding('failure', replayed.trace, path)
      return replayed.status !== 'fixed'
        ? { ...traceFinding(replayed.status, trace, path), summary: replayed.reason }
        : []
    }),
    artifacts,
    details: {
      replays: outcomes.map(({ path, replayed: { draft: _, untested: __, ...replayed } }) =>
        replayed.status === 'reproduced'
          ? { path, ...replayed, trace: plainTrace(replayed.trace) }
          : { path, ...replayed },
      ),
    },
    text: [...outcomes.map(outcomeText), ...artifacts.map(({ path }) => `Wrote ${path}`)].join('\n\n'),
  }
}
