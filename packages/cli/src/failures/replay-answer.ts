import { printableLines } from '@ordeal/agent'
import { formatTrace, plainTrace, printable } from '@ordeal/core'
import { failureText, headline, isModelFailure, modelFailure } from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import type { Replayed } from '@ordeal/vitest'
import colors from 'picocolors'
import type { CommandPlace } from '../explorer/place.ts'
import type { Answer } from '../output/envelope.ts'
import { failureFinding, searchCommand } from './failure-wording.ts'
import type { ReplayedFailure } from './replay-failures.ts'

const PAINTS = {
  reproduced: colors.red,
  fixed: colors.green,
  stale: colors.yellow,
  inconclusive: colors.yellow,
}

/** What to do about an inconclusive replay. */
export const INCONCLUSIVE_ADVICE =
  "Run the test that found the failure. Once you know that the bug is gone, delete the failure's file."

/** A status as the first word of a line. */
export const statusLabel = (status: Replayed['status']): string => PAINTS[status](status.toUpperCase())

/** How many replays ended in each way. */
export function tallyOf(statuses: readonly Replayed['status'][]): string {
  return Object.keys(PAINTS)
    .filter((status) => status !== 'inconclusive' || statuses.includes(status))
    .map((status) => `${statuses.filter((each) => each === status).length} ${status}`)
    .join(', ')
}

function outcomeText({ name, failure: saved, replayed }: ReplayedFailure): string {
  const heading = `${statusLabel(replayed.status)}  ${printable(name)}`
  if (replayed.status === 'fixed') return heading
  if (replayed.status !== 'reproduced') {
    const search = 'isUnwritten' in replayed && searchCommand(saved)
    return `${heading}: ${replayed.reason}. ${search ? `To search again: ${search}` : 'The file is left as it is.'}`
  }
  if (!('trace' in replayed)) {
    // The error of a test, of a sweep's finding or of a suite's property is the record's own text, as it is now.
    const isWhole = saved.kind === 'io' || saved.kind === 'suite' || saved.kind === 'test'
    // The message of a sweep's finding has its id too, which is left out where the heading shows it.
    const message = name.includes(saved.id)
      ? replayed.message.replace(`   ${saved.id}`, '')
      : replayed.message
    const now = printableLines(message.trimEnd())
    const isTyped = saved.kind === 'scan' && saved.check === 'declared_type'
    return [
      heading,
      isWhole ? now : `${failureText(saved)}\n\nThe regression test fails with: ${now}`,
      ...(isTyped
        ? [
            `A replay does not read types. If you fixed this by widening the return type, run: ${ordealCommand(['verify', name])}`,
          ]
        : []),
    ].join('\n')
  }
  const trace = isModelFailure(saved) ? saved.trace : replayed.trace
  const { failure, steps } = replayed.trace
  const isOther = failure.kind !== trace.failure.kind || failure.name !== trace.failure.name
  return [
    heading,
    replayed.analysis?.text ?? formatTrace(replayed.trace),
    replayed.stack && `\n${replayed.stack}`,
    isOther && `\nThis is not the failure that was saved, which was: ${headline(saved)}`,
    steps.length < trace.steps.length &&
      `\nThe saved trace has ${trace.steps.length - 1} steps, and this replay has ${steps.length - 1}.`,
  ]
    .filter(Boolean)
    .join('\n')
}

/** What `ordeal replay` says. A stale failure or an inconclusive replay shows neither a bug nor a fix, so it is an error. */
export function replayAnswer(
  outcomes: readonly ReplayedFailure[],
  place: CommandPlace,
  artifacts: NonNullable<Answer['artifacts']>,
): Answer {
  const statuses = outcomes.map(({ replayed }) => replayed.status)
  const status = statuses.includes('reproduced')
    ? 'failed'
    : statuses.every((each) => each === 'fixed')
      ? 'passed'
      : 'error'
  const advice = {
    failed: 'Fix the code, then replay the failure again.',
    error: statuses.includes('stale')
      ? 'A stale failure no longer fits the project. Restore the test or code that it needs, or delete its file and search again.'
      : INCONCLUSIVE_ADVICE,
    passed: undefined,
  }
  return {
    status,
    target: outcomes.map(({ name }) => name).join(', '),
    summary: `${tallyOf(statuses)}.`,
    recommendedAction: advice[status],
    findings: outcomes.flatMap((outcome) => {
      const { name, replayed } = outcome
      if (replayed.status === 'fixed') return []
      const failure = 'trace' in replayed ? modelFailure(replayed.trace) : outcome.failure
      const kind = replayed.status === 'reproduced' ? 'failure' : replayed.status
      const finding = failureFinding(kind, failure, name, place.typed(outcome))
      return 'reason' in replayed ? { ...finding, summary: replayed.reason } : finding
    }),
    artifacts,
    details: {
      replays: outcomes.map((outcome) => {
        const { draft: _, untested: __, ...replayed } = outcome.replayed
        const path = place.typed(outcome)
        return { path, ...replayed, ...('trace' in replayed && { trace: plainTrace(replayed.trace) }) }
      }),
    },
    text: [...outcomes.map(outcomeText), ...artifacts.map(({ path }) => `Wrote ${path}`)].join('\n\n'),
  }
}
