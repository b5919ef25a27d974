import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { type Account, findingAccount, readScanFinding, traceAccount } from '@ordeal/agent'
import { ConfigError, didYouMean } from '@ordeal/config'
import { loadTrace } from '@ordeal/core'
import { indexPath, readIndex } from '@ordeal/failures'
import { readText } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import type { SavedReplay } from '@ordeal/vitest'
import type { CommandPlace } from '../explorer/place.ts'
import { replayCommand, traceFinding } from '../explorer/trace-wording.ts'
import type { Answer } from '../output/envelope.ts'

/** A saved trace or finding, and what is known of it with no model. */
interface FailureToExplain {
  readonly root: string
  readonly account: Account
  readonly answer: Pick<Answer, 'status' | 'summary' | 'recommendedAction' | 'findings'>
}

function bundledFinding(bundle: string, id: string): ReturnType<typeof readScanFinding> {
  try {
    const { findings } = JSON.parse(readText(bundle))
    return readScanFinding(findings.find((one: { finding_id: string }) => one.finding_id === id))
  } catch {
    return undefined
  }
}

function savedFinding(id: string, root: string): FailureToExplain {
  const { findings } = readIndex(indexPath(root))
  const entry = findings[id]
  if (!entry)
    throw new ConfigError(
      `No finding ${id} is saved.${didYouMean(id, Object.keys(findings))} ${ordealCommand('scan --save-artifacts')} saves them.`,
    )
  const finding = bundledFinding(resolve(root, entry.bundle), id)
  if (!finding) {
    const scan = ordealCommand(['scan', ...entry.scan, '--save-artifacts'])
    throw new ConfigError(`${entry.bundle} no longer holds ${id}. If it is not fixed, this saves it: ${scan}`)
  }
  const isOpen = entry.status === 'open'
  const answer = {
    status: isOpen ? 'failed' : 'passed',
    summary: `${id} is recorded as ${entry.status}.`,
    recommendedAction: isOpen ? `After a fix: ${ordealCommand(`verify ${id}`)}` : undefined,
    findings: isOpen ? [{ kind: entry.check, summary: entry.summary, finding_id: id }] : [],
  } as const
  return { root, account: findingAccount(root, finding), answer }
}

async function savedTrace(path: string, place: CommandPlace, signal: AbortSignal): Promise<FailureToExplain> {
  const trace = loadTrace(path)
  const [result] = await place
    .replay(signal, [{ path, trace }], { explain: true })
    .catch((error: Error): SavedReplay[] => {
      if (signal.aborted) throw error
      // What was saved can still be read where the project does not run.
      return [
        { root: place.config.root, replayed: { status: 'stale', reason: error.message.replace(/\.$/, '') } },
      ]
    })
  const { root, replayed } = result as SavedReplay
  if (replayed.status !== 'reproduced') {
    const answer =
      replayed.status === 'fixed'
        ? ({ status: 'passed', summary: 'It is fixed.' } as const)
        : ({
            status: 'error',
            summary:
              replayed.status === 'stale' ? 'It could not be replayed.' : 'Its replay is inconclusive.',
          } as const)
    return { root, account: traceAccount(root, trace, replayed), answer }
  }
  const replay = { analysis: replayed.analysis?.text ?? '', stack: replayed.stack }
  const answer = {
    status: 'failed',
    summary: 'It still fails.',
    recommendedAction: `After a fix: ${replayCommand(path)}`,
    findings: [traceFinding('failure', replayed.trace, path)],
  } as const
  return { root, account: traceAccount(root, replayed.trace, replay), answer }
}

/** Looks up a finding by its id, or replays a trace's file. */
export async function savedFailure(
  name: string,
  place: CommandPlace,
  signal: AbortSignal,
): Promise<FailureToExplain> {
  const isFinding = /^fnd_\w+$/.test(name) && !existsSync(name)
  return isFinding ? savedFinding(name, place.config.root) : savedTrace(name, place, signal)
}
