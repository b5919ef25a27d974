import { fenced, markdownText as plain } from '@ordeal/core'
import { ordealCommand } from '@ordeal/project'
import type { Reported } from '../scan/proof.ts'
import { describeObstacle } from '../scan/wording.ts'
import type { ScanReport } from './scan-report.ts'

/** The first line of a report, which tells a later scan that it may replace the file. */
export const REPORT_HEADER = '<!-- Written by ordeal scan -->'

/** A replay needs the saved finding, which a reader on another machine lacks, so the search is given too. */
const commandsOf = ({ reproduce, search }: Reported['proof']): string =>
  [...new Set([reproduce, search])].join('\n')

function section({ finding_id, strength, summary, module, also, proof }: Reported): string[] {
  const { replays, demotion_reason, failure_path } = proof
  const facts = [
    ['Finding', `${finding_id}, ${strength}, in ${module}`],
    ['Also through', also.join(', ')],
    ['Not evidence, because', demotion_reason],
    ['Why the input is legitimate', proof.legitimacy],
    ['Replays', replays?.made ? `failed ${replays.failed} of ${replays.made}` : ''],
    ['Failure path', failure_path.join(', from ')],
    ['Likely impact', proof.impact],
  ]
  const list = facts.flatMap(([name, value]) => (value ? `- **${name}:** ${plain(value)}` : []))
  return [
    `## ${plain(summary)}`,
    fenced('ts', proof.witness),
    list.join('\n'),
    fenced('sh', commandsOf(proof)),
  ]
}

/** A scan's report, for people who did not run it. */
export function markdownReport({ target, summary, shown, items, errors, suggestions }: ScanReport): string {
  const notes = [
    ...errors,
    ...items.flatMap(({ name, module, blocked }) =>
      blocked ? `${name} in ${module}: ${describeObstacle(name, blocked)}` : [],
    ),
  ]
  const blocks = [
    `${REPORT_HEADER}\n# Scan of ${plain(target)}`,
    plain(summary),
    ...shown.flatMap(section),
    ...(notes.length > 0 ? ['## Not scanned', notes.map((note) => `- ${plain(note)}`).join('\n')] : []),
    ...(suggestions.length > 0
      ? ['## Suggested ordeal.toml', fenced('toml', suggestions.map(({ toml }) => toml).join('\n\n'))]
      : []),
  ]
  return `${blocks.join('\n\n')}\n`
}

/** The commands that show each finding again, and that check its fix. */
export function replayNotes({ target, shown }: ScanReport): string {
  const parts = shown.flatMap(({ summary, finding_id, proof }) => [
    `## ${plain(summary)}`,
    fenced('sh', `${commandsOf(proof)}\n${ordealCommand(`verify ${finding_id}`)}`),
  ])
  return `${[`# Replaying the scan of ${plain(target)}`, "Run these in the project's root.", ...parts].join('\n\n')}\n`
}
