import { type Account, failureAccount, traceAccount } from '@ordeal/agent'
import { ConfigError } from '@ordeal/config'
import { isModelFailure, modelFailure, type ScanFailure } from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import type { CommandPlace } from '../explorer/place.ts'
import { replayCommand } from '../explorer/trace-wording.ts'
import { failureFinding } from '../failures/failure-wording.ts'
import {
  findFailures,
  type NamedFailure,
  type ReplayedFailure,
  replayFailures,
  rootOf,
} from '../failures/replay-failures.ts'
import type { Answer } from '../output/envelope.ts'

/** A saved failure, and what is known of it with no model. */
interface Explained {
  readonly root: string
  readonly account: Account
  readonly answer: Pick<Answer, 'status' | 'summary' | 'recommendedAction' | 'findings'>
}

const NOT_FAILING = {
  fixed: { status: 'passed', summary: 'The failure is fixed.' },
  stale: { status: 'error', summary: 'The failure could not be replayed.' },
  inconclusive: { status: 'error', summary: 'The replay is inconclusive.' },
} as const

/** The index has the status of its findings, so nothing is run for them. */
function asRecorded(
  root: string,
  failure: ScanFailure,
  entry: NonNullable<NamedFailure['entry']>,
): Explained {
  const { id } = failure
  if (failure.call === '') {
    const scan = ordealCommand(['scan', ...entry.scan, '--save-artifacts'])
    throw new ConfigError(
      `${entry.bundle} no longer holds ${id}. If the bug is not fixed, save the finding again with: ${scan}`,
    )
  }
  const isOpen = entry.status === 'open'
  const answer = {
    status: isOpen ? 'failed' : 'passed',
    summary: `${id} is recorded as ${entry.status}.`,
    recommendedAction: isOpen ? `After a fix: ${ordealCommand(`verify ${id}`)}` : undefined,
    findings: isOpen ? [{ kind: entry.check, summary: entry.summary, finding_id: id }] : [],
  } as const
  return { root, account: failureAccount(root, failure, replayCommand(id), undefined), answer }
}

function accountOf({ root, failure, name, replayed }: ReplayedFailure): Account {
  if ('trace' in replayed)
    return traceAccount(root, replayed.trace, {
      analysis: replayed.analysis?.text ?? '',
      stack: replayed.stack,
    })
  if (!isModelFailure(failure)) return failureAccount(root, failure, replayCommand(name), replayed)
  return traceAccount(root, failure.trace, replayed.status === 'reproduced' ? undefined : replayed)
}

/** Finds a failure of any kind by its id or its path, and replays it. */
export async function savedFailure(
  name: string,
  place: CommandPlace,
  signal: AbortSignal,
): Promise<Explained> {
  const [saved] = findFailures(place, [name]) as [NamedFailure]
  if (saved.entry && saved.failure.kind === 'scan')
    return asRecorded(rootOf(place, saved), saved.failure, saved.entry)
  const [done] = (await replayFailures(place, [saved], signal, { explain: true }).catch((error: Error) => {
    if (signal.aborted) throw error
    // What was saved can still be read where the project does not run.
    const replayed = { status: 'stale', reason: error.message.replace(/\.$/, '') } as const
    return [{ ...saved, root: place.config.root, replayed }]
  })) as [ReplayedFailure]
  const { root, replayed } = done
  const account = accountOf(done)
  if (replayed.status !== 'reproduced') return { root, account, answer: NOT_FAILING[replayed.status] }
  const failure = 'trace' in replayed ? modelFailure(replayed.trace) : saved.failure
  const answer = {
    status: 'failed',
    summary: 'The failure still happens.',
    recommendedAction: `After a fix: ${replayCommand(name)}`,
    findings: [failureFinding('failure', failure, name, place.typed(saved))],
  } as const
  return { root, account, answer }
}
