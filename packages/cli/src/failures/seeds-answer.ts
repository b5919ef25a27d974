import { printable } from '@ordeal/core'
import { type Failure, headline, type SavedFailure, type SavedFailures, subjectOf } from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import { replayCommand } from '../explorer/trace-wording.ts'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { failureFinding } from './failure-wording.ts'
import { INCONCLUSIVE_ADVICE, statusLabel, tallyOf } from './replay-answer.ts'
import type { NamedFailure, ReplayedFailure } from './replay-failures.ts'

/** A trace of the corpus. `undeleted` says why one that is fixed is still there. */
export type Seed = NamedFailure &
  Partial<Pick<ReplayedFailure, 'replayed'>> & { readonly undeleted?: string | undefined }

/** What `ordeal seeds` found. Only the traces of `dir` are replayed and pruned, and only they decide the exit code. */
export interface Listing {
  readonly dir: string
  readonly traces: readonly Seed[]
  readonly isPruned: boolean
  readonly unreadable: SavedFailures['unreadable']
  readonly others: readonly SavedFailure[]
  readonly othersUnreadable: SavedFailures['unreadable']
}

const isDeleted = ({ replayed, undeleted }: Seed): boolean =>
  replayed?.status === 'fixed' && undeleted === undefined

function about(failure: Failure, more: string): string[] {
  const { name, file } = subjectOf(failure)
  const steps = 'trace' in failure ? `, ${counted(failure.trace.steps.length - 1, 'step')}` : ''
  return [`  ${printable(`${name}${file ? ` (${file})` : ''}`)}${steps}${more}`, `  ${headline(failure)}`]
}

function seedText(seed: Seed): string {
  const { name, failure, replayed, undeleted } = seed
  const reason = replayed && 'reason' in replayed ? `${replayed.reason}.` : undeleted
  const fate = isDeleted(seed) ? ': deleted' : reason ? `: ${reason}` : ''
  const heading = `${replayed ? `${statusLabel(replayed.status)}  ` : ''}${printable(name)}${fate}`
  return [heading, ...about(failure, `, ${failure.id}`)].join('\n')
}

function otherText({ failure, entry }: SavedFailure): string {
  const words = [
    failure.kind,
    failure.strength === 'candidate' && 'candidate',
    entry && `recorded as ${entry.status}`,
  ]
  return [`${printable(failure.id)}  ${words.filter(Boolean).join(', ')}`, ...about(failure, '')].join('\n')
}

function summaryOf(listing: Listing, statuses: readonly ReplayedFailure['replayed']['status'][]): string {
  const { dir, traces, isPruned, unreadable, others, othersUnreadable } = listing
  const inside = traces.length + unreadable.length
  const outside = others.length + othersUnreadable.length
  if (isPruned) {
    const verdicts = tallyOf([...statuses, ...unreadable.map(() => 'stale' as const)])
    const unchecked = ` --prune-fixed does not check the ${counted(outside, 'saved failure')} outside that folder. To check one: ${ordealCommand('verify <id>')}`
    return `${counted(inside, 'saved failure')} in ${dir}: ${verdicts}.${outside > 0 ? unchecked : ''}`
  }
  const damaged = unreadable.length + othersUnreadable.length
  return `${counted(inside + outside, 'saved failure')}${outside > 0 ? '' : ` in ${dir}`}${damaged > 0 ? `, ${damaged} of them unreadable` : ''}.`
}

/** What `ordeal seeds` says. */
export function seedsAnswer(listing: Listing): Answer {
  const { dir, traces, unreadable, others, othersUnreadable } = listing
  const statuses = traces.flatMap(({ replayed }) => replayed?.status ?? [])
  const failing = traces.find(({ replayed }) => replayed?.status === 'reproduced')
  const kept = traces.filter(({ undeleted }) => undeleted !== undefined)
  const trouble =
    kept.length > 0
      ? `${counted(kept.length, 'fixed trace')} could not be deleted. Make ${dir} writable, and run the command again.`
      : statuses.includes('inconclusive')
        ? INCONCLUSIVE_ADVICE
        : undefined
  const damaged = [...unreadable, ...othersUnreadable]
  return {
    status: failing ? 'failed' : trouble ? 'error' : 'passed',
    target: dir,
    summary: summaryOf(listing, statuses),
    recommendedAction: failing
      ? `To see the first that still fails: ${replayCommand(failing.name)}`
      : trouble,
    findings: [
      ...traces.map(({ name, failure, replayed }) => {
        const kind = replayed?.status === 'reproduced' ? 'failure' : (replayed?.status ?? 'saved')
        const finding = failureFinding(kind, failure, name)
        return replayed && 'reason' in replayed ? { ...finding, summary: replayed.reason } : finding
      }),
      ...others.map(({ failure, path }) => failureFinding('saved', failure, failure.id, path)),
      ...damaged.map(({ path, reason }) => ({ kind: 'stale', summary: reason, path })),
    ],
    artifacts: traces.filter((seed) => !isDeleted(seed)).map(({ name }) => ({ kind: 'trace', path: name })),
    details: { deleted: traces.filter(isDeleted).map(({ name }) => name) },
    text: [
      ...traces.map(seedText),
      ...others.map(otherText),
      ...damaged.map(
        ({ path, reason }) => `${statusLabel('stale')}  ${printable(path)}: ${printable(reason)}`,
      ),
    ].join('\n'),
  }
}
