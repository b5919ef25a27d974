import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { slug } from '@ordeal/core'
import { FINDINGS_FOLDER, indexPath, readIndex, withEvent, writeJson } from '@ordeal/failures'
import { writeFileAtomic } from '@ordeal/files'
import { scanArguments } from '../scan/proof.ts'
import { markdownReport, replayNotes } from './markdown.ts'
import type { ScanReport } from './scan-report.ts'
import { supportScaffold } from './suggestions.ts'

/** A file that was written. */
export interface Artifact {
  kind: string
  path: string
}

/**
 * Saves a scan's report, bundle and sidecars, and lists its findings in the index. Gives absolute paths.
 * The caller holds the lock of the index.
 *
 * @param regression The regression file, from the project's root, and the findings that it covers.
 */
export function saveArtifacts(
  report: ScanReport,
  regression: { path: string; ids: readonly string[] },
): Artifact[] {
  const { target, origin, summary, shown, findings, items, suggestions } = report
  // `a/b` and `a-b` have one slug, and must not replace each other's files.
  const mark = /^\w+$/.test(target) ? '' : `-${createHash('sha256').update(target).digest('hex').slice(0, 6)}`
  const stem = `${FINDINGS_FOLDER}/${slug(target)}${mark}`
  const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`
  const proved = shown.filter((_, at) => !findings[at]?.isBrief)
  const files: [kind: string, ending: string, text: string | undefined][] = [
    ['report', '.md', markdownReport(report)],
    [
      'bundle',
      '.json',
      json({
        schema_version: 1,
        target,
        seed: origin.seed,
        summary,
        findings: shown.map((one) => ({ ...one, status: 'open' })),
      }),
    ],
    ['proofs', '.proofs.json', json(Object.fromEntries(proved.map((one) => [one.finding_id, one.proof])))],
    ['replay', '.replay.md', replayNotes(report)],
    [
      'config',
      '.ordeal.toml',
      suggestions.length > 0 ? `${suggestions.map(({ toml }) => toml).join('\n\n')}\n` : undefined,
    ],
    ['scenarios', '.scenarios.md', report.scenarios],
    ['support', '.ordeal-support.ts', supportScaffold(items)],
  ]
  const index = readIndex(indexPath(origin.root))
  const artifacts = files.flatMap(([kind, ending, text]) => {
    if (text === undefined) return []
    const path = join(origin.root, stem + ending)
    writeFileAtomic(path, text)
    return { kind, path }
  })
  for (const [at, finding] of findings.entries()) {
    const { status, history = [] } = index.findings[finding.id] ?? {}
    index.findings[finding.id] = {
      summary: shown[at]?.summary ?? '',
      check: finding.check,
      status: 'open',
      bundle: `${stem}.json`,
      regression: regression.ids.includes(finding.id) ? regression.path : null,
      scan: scanArguments(finding, origin),
      history: status === 'open' ? history : withEvent(history, 'scan', 'open'),
    }
  }
  writeJson(indexPath(origin.root), index)
  return [...artifacts, { kind: 'index', path: indexPath(origin.root) }]
}
