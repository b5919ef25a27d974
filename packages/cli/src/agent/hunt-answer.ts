import { join } from 'node:path'
import { byTrust, type HuntAttempt, hasFailed, type PackageResult } from '@ordeal/agent'
import { printable } from '@ordeal/core'
import { pathFrom } from '@ordeal/files'
import colors from 'picocolors'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'

const LABELS = {
  verified: colors.red('VERIFIED  '),
  candidate: colors.yellow('CANDIDATE '),
  unverified: colors.dim('UNVERIFIED'),
}

function findingsOf(results: readonly PackageResult[]) {
  const reports = results.flatMap(({ name, folder, reports }) =>
    reports.map((one) => ({ ...one, name, folder })),
  )
  return reports.sort(byTrust).map(({ name, folder, file, title, strength, verified, outcome, also }) => {
    const path = (report: string): string => pathFrom('.', join(folder, 'bug_reports', report))
    const kind: keyof typeof LABELS = !verified
      ? 'unverified'
      : strength === 'candidate'
        ? strength
        : 'verified'
    return { kind, summary: title, package: name, strength, outcome, path: path(file), also: also.map(path) }
  })
}

function findingText(finding: ReturnType<typeof findingsOf>[number]): string {
  const { kind, summary, outcome, path, also } = finding
  const notes = [
    path + (also.length > 0 ? `, and ${counted(also.length, 'more report')} with the same cause` : ''),
    ...(kind === 'unverified' ? [outcome] : []),
  ]
  const lines = notes.map((note) => colors.dim(`  ${printable(note)}`))
  return [`${LABELS[kind]}  ${printable(`${finding.package}: ${summary}`)}`, ...lines].join('\n')
}

/** How a call ended, on one line. */
export function callLine({ module, status, note, bug_reports }: HuntAttempt): string {
  const reports = bug_reports.length > 0 ? `, ${counted(bug_reports.length, 'report')}` : ''
  return printable(`${module}: ${status.replace('_', ' ')}${reports}${note ? `. ${note}` : ''}`)
}

/** What `ordeal hunt` says. As in a scan, a candidate fails nothing. `obstacle` is what stopped the hunt. */
export function huntAnswer(
  target: string,
  results: readonly PackageResult[],
  isInterrupted: boolean,
  obstacle: string | undefined,
): Answer {
  const findings = findingsOf(results)
  const modules = results.flatMap(({ name, modules }) => modules.map((one) => ({ ...one, name })))
  const calls = modules.flatMap(({ call }) => call ?? [])
  const failed = calls.filter(hasFailed)
  const left = modules.length - calls.length
  const costUsd = results.reduce((sum, one) => sum + one.costUsd, 0)
  const unknownUsd = results.reduce((sum, one) => sum + one.unknownUsd, 0)
  const count = (kind: string): number => findings.filter((finding) => finding.kind === kind).length
  const done = calls.filter(({ status }) => status === 'done').length
  const tally = Object.entries({
    done,
    failed: failed.length,
    skipped: calls.length - done - failed.length,
    left,
  })
    .flatMap(([word, number]) => (number > 0 ? `${number} ${word}` : []))
    .join(', ')
  const summary = [
    obstacle && `The hunt was stopped. ${printable(obstacle)}`,
    `${counted(modules.length, 'module')}${tally && `: ${tally}`}.`,
    `Reports: ${count('verified')} verified, ${counted(count('candidate'), 'candidate')}, ${count('unverified')} unverified.`,
    costUsd > unknownUsd && `Cost: $${(costUsd - unknownUsd).toFixed(2)}.`,
    unknownUsd > 0 &&
      `Some runs of the agent reported no cost. Their limits add up to $${unknownUsd.toFixed(2)}.`,
  ]
  const advice = [
    left > 0 &&
      (isInterrupted || obstacle
        ? 'Run the same command again to continue.'
        : 'Raise --max-total-cost to go on.'),
    failed.length > 0 && '--retry-failures tries the failed modules again.',
    count('verified') > 0 &&
      'Read each report before you send it: its failing test may expect more than the package promises.',
  ]
  return {
    status: count('verified') > 0 ? 'failed' : failed.length + left > 0 ? 'error' : 'passed',
    target,
    summary: summary.filter(Boolean).join(' '),
    recommendedAction: advice.filter(Boolean).join(' ') || undefined,
    findings,
    artifacts: findings.map(({ path }) => ({ kind: 'report', path })),
    text: [
      ...findings.map(findingText),
      ...calls.filter(({ status }) => status !== 'done').map(callLine),
    ].join('\n'),
    details: {
      interrupted: isInterrupted,
      cost_usd: costUsd,
      unknown_cost_usd: unknownUsd,
      obstacle: obstacle ?? null,
      modules: modules.map(({ name, module, call }) => {
        const { status = 'unfinished', note = '', call_id = null, version = null } = call ?? {}
        return { package: name, version, module, status, note, call_id }
      }),
    },
  }
}
