import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError, didYouMean } from '@ordeal/config'
import { type IndexEntry, indexPath, readIndex, withEvent, writeJson } from '@ordeal/failures'
import { pathFrom, readText } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import { oneLine, runRegression } from '@ordeal/vitest'
import { parseArguments } from '../arguments.ts'
import type { Invocation } from '../command.ts'
import { SCAN } from '../command-list/scan.ts'
import type { Answer } from '../output/envelope.ts'
import { respond } from '../output/respond.ts'
import { tryEditing } from '../output/unwritten.ts'
import { projectConfig } from '../scan/request.ts'
import { prepareScan } from '../scan/scan-run.ts'

type FindingStatus = { status: IndexEntry['status']; how: string }

async function isFoundAgain(id: string, { scan }: IndexEntry, signal: AbortSignal): Promise<boolean> {
  const { findings, errors, items } = await prepareScan(parseArguments(SCAN, scan)).start(signal)
  if (findings.some((finding) => finding.id === id)) return true
  if (signal.aborted) throw new ConfigError(`It was interrupted, and nothing was recorded for ${id}.`)
  if (items.length > 0 && !items.some(({ blocked }) => blocked)) return false
  throw new ConfigError(`${id} cannot be verified: ${errors[0] ?? 'its function was not scanned.'}`)
}

async function verdictOn(
  id: string,
  entry: IndexEntry,
  root: string,
  signal: AbortSignal,
): Promise<FindingStatus> {
  const { regression, check } = entry
  const run =
    regression && existsSync(regression) ? await runRegression(root, regression, id, signal) : undefined
  if (run?.state === 'broken')
    throw new ConfigError(`${id} cannot be verified: ${regression}: ${run.message}`)
  if (run?.state === 'passed') return { status: 'fixed', how: `its test in ${regression} passes` }
  if (run?.state === 'failed') {
    // A wider return type is a fix that no test can see.
    if (check === 'declared_type' && !(await isFoundAgain(id, entry, signal)))
      return {
        status: 'fixed',
        how: `the result is now within its declared type, so delete its test from ${regression}`,
      }
    return { status: 'open', how: `its test in ${regression} fails: ${oneLine(run.message)}` }
  }
  const isOpen = await isFoundAgain(id, entry, signal)
  return {
    status: isOpen ? 'open' : 'fixed',
    how: `it has no test, and the same scan ${isOpen ? 'finds it again' : 'no longer finds it'}`,
  }
}

function markBundle(id: string, { bundle, status, history }: IndexEntry): void {
  try {
    const saved = JSON.parse(readText(bundle))
    const finding = saved.findings.find((one: { finding_id: string }) => one.finding_id === id)
    Object.assign(finding, { status, history })
    writeJson(bundle, saved)
  } catch {
    // A later scan may have replaced the bundle. The index has the same facts.
  }
}

async function answer(invocation: Invocation, signal: AbortSignal): Promise<Answer> {
  const [id, ...more] = invocation.operands
  if (id === undefined || more.length > 0)
    throw new ConfigError(`Name one finding: ${ordealCommand('verify <finding-id>')}`)
  const { root } = projectConfig(invocation)
  const path = typeof invocation.flags.index === 'string' ? resolve(invocation.flags.index) : indexPath(root)
  const name = pathFrom('.', path)
  if (!existsSync(path))
    throw new ConfigError(`There is no ${name}. ${ordealCommand('scan --save-artifacts')} writes it.`)
  const { findings } = readIndex(path)
  const entry = Object.hasOwn(findings, id) ? findings[id] : undefined
  if (!entry) throw new ConfigError(`${name} has no finding ${id}.${didYouMean(id, Object.keys(findings))}`)
  // The index's paths are from the root.
  process.chdir(root)
  const { status, how } = await verdictOn(id, entry, root, signal)
  let updated = entry
  await tryEditing(path, () => {
    // Read again, as another command may have written it meanwhile.
    const index = readIndex(path)
    const latest = index.findings[id] ?? entry
    updated = { ...latest, status, history: withEvent(latest.history, 'verify', status) }
    writeJson(path, { ...index, findings: { ...index.findings, [id]: updated } })
    markBundle(id, updated)
  })
  return {
    status: status === 'fixed' ? 'passed' : 'failed',
    target: id,
    text: oneLine(entry.summary),
    summary: `${id} is ${status === 'fixed' ? 'fixed' : 'still open'}: ${how}`,
    findings: status === 'open' ? [{ kind: entry.check, summary: entry.summary, finding_id: id }] : [],
    artifacts: [{ kind: 'index', path: name }],
    details: { status, history: updated.history },
  }
}

/** `ordeal verify`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('verify', invocation, (signal) => answer(invocation, signal))
}
