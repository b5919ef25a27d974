import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { printable } from '@ordeal/core'
import { headline, indexPath, recordVerdict, type ScanFailure, subjectOf } from '@ordeal/failures'
import { pathFrom } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import { oneLine } from '@ordeal/vitest'
import { parseArguments } from '../arguments.ts'
import type { Invocation } from '../command.ts'
import { SCAN } from '../command-list/scan.ts'
import { CommandPlace } from '../explorer/place.ts'
import { needsOwnVitest, searchCommand } from '../failures/failure-wording.ts'
import { findFailures, type ReplayedFailure, replayFailures } from '../failures/replay-failures.ts'
import type { Answer } from '../output/envelope.ts'
import { respond } from '../output/respond.ts'
import { tryEditing } from '../output/unwritten.ts'
import { prepareScan } from '../scan/scan-run.ts'

type Standing = { status: 'open' | 'fixed'; how: string }

const MIN_EXAMPLES = 2000

/**
 * A saved search with more inputs. It starts with the same ones, but after an upgrade or an edit its
 * seed may give others, and a search that stopped at the saved count would call a live bug fixed.
 */
function widened(search: readonly string[]): string[] {
  const at = search.indexOf('-n') + 1
  return at > 0 ? search.with(at, String(Math.max(Number(search[at]), MIN_EXAMPLES))) : [...search]
}

async function isFoundAgain(
  { id, search }: ScanFailure,
  root: string,
  signal: AbortSignal,
): Promise<boolean> {
  // The scan's arguments are from the root.
  process.chdir(root)
  const { errors, items } = await prepareScan(parseArguments(SCAN, widened(search))).start(signal)
  // The report would list a finding under the id of another that has the same cause.
  if (items.some(({ findings }) => findings.some((finding) => finding.id === id))) return true
  if (signal.aborted)
    throw new ConfigError(`The command was interrupted, and nothing was recorded for ${id}.`)
  if (items.length > 0 && !items.some(({ blocked }) => blocked)) return false
  throw new ConfigError(`${id} cannot be verified: ${errors[0] ?? 'its function was not scanned.'}`)
}

/** The replay decides. Only a scan's finding that no replay can judge is searched for again. */
async function standingOf(
  { failure, root, replayed }: ReplayedFailure,
  signal: AbortSignal,
): Promise<Standing> {
  const testFile = 'testFile' in replayed ? replayed.testFile : undefined
  const test = testFile ? `its test in ${testFile}` : 'its replay'
  if (replayed.status === 'fixed') return { status: 'fixed', how: `${test} passes` }
  if (replayed.status === 'reproduced') {
    // A wider return type is a fix that no test can see.
    if (
      failure.kind === 'scan' &&
      failure.check === 'declared_type' &&
      !needsOwnVitest(failure) &&
      !(await isFoundAgain(failure, root, signal))
    ) {
      const advice = testFile ? `, so delete its test from ${testFile}` : ''
      return { status: 'fixed', how: `the result is now within its declared type${advice}` }
    }
    const message = 'trace' in replayed ? replayed.trace.failure.message : replayed.message
    return { status: 'open', how: `${test} fails: ${oneLine(message.split('\n')[0] as string)}` }
  }
  const isUnwritten = 'isUnwritten' in replayed
  if (failure.kind !== 'scan' || !isUnwritten || needsOwnVitest(failure)) {
    const search = isUnwritten ? ` To search again: ${searchCommand(failure)}` : ''
    throw new ConfigError(`${failure.id} cannot be verified: ${replayed.reason}.${search}`)
  }
  const isOpen = await isFoundAgain(failure, root, signal)
  return {
    status: isOpen ? 'open' : 'fixed',
    how: `it has no test, and the same scan ${isOpen ? 'finds it again' : 'no longer finds it'}`,
  }
}

async function answer(invocation: Invocation, signal: AbortSignal): Promise<Answer> {
  const { operands, flags } = invocation
  if (operands.length !== 1)
    throw new ConfigError(`Name one failure: ${ordealCommand('verify <id-or-file>')}`)
  const place = new CommandPlace(invocation)
  const index = typeof flags.index === 'string' ? resolve(flags.index) : indexPath(place.config.root)
  const name = pathFrom('.', index)
  if (flags.index && !existsSync(index))
    throw new ConfigError(`There is no ${name}. ${ordealCommand('scan --save-artifacts')} writes it.`)
  const [done] = (await replayFailures(place, findFailures(place, operands, index), signal)) as [
    ReplayedFailure,
  ]
  const { failure, entry, root } = done
  const { id, message } = failure
  const subject = subjectOf(failure)
  const { status, how } = await standingOf(done, signal)
  let history = entry?.history ?? []
  if (entry)
    await tryEditing(index, () => (history = recordVerdict({ root, index }, id, entry, status).history))
  return {
    status: status === 'fixed' ? 'passed' : 'failed',
    target: id,
    text: `Checked the failure that was saved for ${printable(`"${subject.name}"${subject.file ? ` (${subject.file})` : ''}`)}:\n  ${oneLine(headline(failure))}`,
    summary: `${id} is ${status === 'fixed' ? 'fixed' : 'still open'}: ${how}`,
    findings:
      status === 'open'
        ? [{ kind: 'check' in failure ? failure.check : failure.kind, summary: message, finding_id: id }]
        : [],
    artifacts: entry ? [{ kind: 'index', path: name }] : [],
    details: { status, history },
  }
}

/** `ordeal verify`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('verify', invocation, (signal) => answer(invocation, signal))
}
