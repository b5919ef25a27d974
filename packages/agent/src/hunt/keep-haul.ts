import { join } from 'node:path'
import { markdownText, slug } from '@ordeal/core'
import { writeFileAtomic } from '@ordeal/files'
import { oneLine } from '@ordeal/vitest'
import { withoutKey } from '../llm/settings.ts'
import type { HuntAttempt, ReportRecord } from '../reports/call-map.ts'
import { causesOf } from '../reports/causes.ts'
import { readReport } from '../reports/report-form.ts'
import type { Assignment, Draft, Haul } from './hunter.ts'
import type { HuntedPackage } from './manifest.ts'
import { verify } from './verify.ts'
import { SETUP_FILES } from './workspace.ts'
import { writtenFiles } from './written-files.ts'

/** A report, verified or not, and the text of its file. */
interface CheckedReport {
  readonly record: ReportRecord
  readonly text: string
}

/** A text as a line of the call map. */
export const noteOf = (text: string): string => oneLine(withoutKey(text))

/** Runs the reproduction of each draft. */
export async function checkDrafts(
  drafts: readonly Draft[],
  { call_id, version }: HuntAttempt,
  hunted: HuntedPackage,
  { workspace, signal }: Assignment,
): Promise<CheckedReport[]> {
  const checked: CheckedReport[] = []
  for (const [at, { name, text, strength, findingId }] of drafts.entries()) {
    const parts = readReport(text)
    const verdict = await verify(parts.reproduction, hunted, workspace, signal)
    const causes = [...(findingId ? [findingId] : []), ...causesOf(parts, workspace.project, hunted.name)]
    const record = {
      file: `${slug(name)}-${call_id}-${at + 1}.md`,
      title: noteOf(parts.title ?? name),
      strength,
      verified: verdict.verified,
      outcome: noteOf(verdict.outcome),
      // A line of one version is not that line of another.
      causes: causes.map((cause) => `${version} ${cause}`),
    }
    const stamp = record.verified ? '**Verified**: its reproduction fails with' : '**Unverified**:'
    const on = markdownText(`${hunted.name} ${version}`)
    checked.push({ record, text: `> ${stamp} ${markdownText(record.outcome)} (${on})\n\n${text}` })
  }
  return checked
}

/** Writes a call's logs into a package's folder of results. */
export function keepLogs(folder: string, id: string, logs: Haul['logs']): void {
  for (const [ending, text] of Object.entries(logs))
    if (text) writeFileAtomic(join(folder, 'logs', id + ending), withoutKey(text))
}

/** Writes its reports there. */
export function keepReports(folder: string, reports: readonly CheckedReport[]): ReportRecord[] {
  for (const { record, text } of reports)
    writeFileAtomic(join(folder, 'bug_reports', record.file), withoutKey(text))
  return reports.map(({ record }) => record)
}

/** Writes there the files that its hunter left in `dir`, and gives their folder if there are any. */
export function keepOtherFiles(folder: string, id: string, dir: string, ...except: string[]): string | null {
  const others = writtenFiles(dir, '**', [...SETUP_FILES, ...except])
  for (const { path, text } of others) {
    // The tests fail on purpose, and the Vitest of a project around the results must not find them.
    const name = path.replace(/\.(test|spec)(\.[cm]?[jt]sx?)$/, '-$1$2')
    writeFileAtomic(join(folder, 'aux_files', id, name), withoutKey(text))
  }
  return others.length > 0 ? `aux_files/${id}` : null
}
