import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { indexPath, readIndex } from '@ordeal/failures'
import { pathFrom, readText, writeFileAtomic } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import { isStrong } from '@ordeal/scan'
import type { ScanReport } from '@ordeal/vitest'
import {
  type Artifact,
  keepFindings,
  markdownReport,
  REPORT_HEADER,
  regressionPath,
  saveArtifacts,
  verdictOf,
  writeRegressions,
} from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { terminalReport } from '../findings/terminal.ts'
import { commandLine } from '../output/command-line.ts'
import type { Answer } from '../output/envelope.ts'
import { respond } from '../output/respond.ts'
import { tryEditing, trySaving, tryWriting } from '../output/unwritten.ts'
import { targetsAnswer } from '../scan/list-targets.ts'
import { prepareScan } from '../scan/scan-run.ts'

function reportPath(given: Invocation['flags'][string]): string | undefined {
  if (typeof given !== 'string') return undefined
  if (!existsSync(given) || readText(given).startsWith(REPORT_HEADER)) return resolve(given)
  throw new ConfigError(
    `--report-file: ${given} exists, and ordeal scan did not write it. Choose another name.`,
  )
}

function nextStep({ findings, items }: ScanReport, isSaved: boolean, hasTests: boolean): string | undefined {
  const [first] = findings
  if (first && isStrong(first)) {
    const step =
      first.strength === 'evidence'
        ? 'Fix the findings marked EVIDENCE'
        : 'Review the findings marked CANDIDATE'
    return isSaved
      ? `${step}, then check each fix: ${ordealCommand(`verify ${first.id}`)}`
      : `${step}.${hasTests ? '' : ' --write-regression writes a failing test for each.'}`
  }
  return items.some(({ blocked }) => blocked)
    ? 'To scan the exports marked BLOCKED, add the settings that their lines suggest to ordeal.toml.'
    : undefined
}

async function answer(invocation: Invocation, signal: AbortSignal): Promise<Answer> {
  const { flags } = invocation
  const scan = prepareScan(invocation)
  const { request, target } = scan
  if (flags['list-targets']) return targetsAnswer(request, target)
  const { root } = request.config
  const isSaved = flags['save-artifacts'] === true
  const reportFile = reportPath(flags['report-file'])
  const regression =
    flags['write-regression'] || isSaved ? regressionPath(flags['write-regression'], root) : undefined
  // A damaged index is refused now, and not after the search.
  if (isSaved) readIndex(indexPath(root))

  const report = keepFindings(await scan.start(signal), request.modules)
  const { items, errors, findings, interrupted, strong } = report
  const written: Artifact[] = []
  const replays = new Map(
    [...report.replayable].map((id) => [id, commandLine(['replay', id], { config: flags.config })]),
  )
  const ids = regression
    ? await trySaving(regression, () => writeRegressions(regression, strong, root))
    : undefined
  if (regression && ids?.length) written.push({ kind: 'regression', path: regression })
  if (regression && isSaved) {
    const covered = { path: pathFrom(root, regression), ids: ids ?? [] }
    await tryEditing(indexPath(root), () => written.push(...saveArtifacts(report, covered)))
  }
  if (reportFile && tryWriting(reportFile, () => writeFileAtomic(reportFile, markdownReport(report))))
    written.push({ kind: 'report', path: reportFile })
  const artifacts = written.map(({ kind, path }) => ({ kind, path: pathFrom('.', path) }))
  const untested = ids ? findings.filter((one) => isStrong(one) && !ids.includes(one.id)) : []
  const notes = [
    ...artifacts.map(({ path }) => `Wrote ${path}`),
    ...untested.map(({ id, target }) => `No test can be written for ${id} (${target}).`),
  ]
  const hasEvidence = findings.some(({ strength }) => strength === 'evidence')
  const isIncomplete = errors.length > 0 || (interrupted && report.missed > 0)
  return {
    status: hasEvidence ? 'failed' : isIncomplete ? 'error' : 'passed',
    target,
    summary: report.summary,
    recommendedAction: nextStep(report, isSaved, regression !== undefined),
    findings: report.shown.map((one) => ({ ...one, replay: replays.get(one.finding_id) ?? null })),
    artifacts,
    text: [terminalReport(report, strong, replays, flags.verbose === true), notes.join('\n')]
      .filter(Boolean)
      .join('\n\n'),
    details: {
      seed: request.seed,
      interrupted,
      errors,
      config_suggestions: report.suggestions,
      targets: items.map((item) => {
        const { module, name, tried, accepted, blocked = null, effort } = item
        const { examples = 0, branches = 0, cpuMs = 0 } = effort ?? {}
        const finding_ids = item.findings.map(({ id }) => id)
        return {
          module,
          name,
          verdict: verdictOf(item),
          finding_ids,
          blocked,
          examples,
          tried,
          accepted,
          branches,
          cpu_ms: cpuMs,
        }
      }),
    },
  }
}

/** `ordeal scan`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('scan', invocation, (signal) => answer(invocation, signal))
}
