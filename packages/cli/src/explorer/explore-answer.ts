import { resolve } from 'node:path'
import type { Config } from '@ordeal/config'
import { formatCoverage, layOutFailure, printable, traceParts, unsavedLines } from '@ordeal/core'
import { writeFileAtomic } from '@ordeal/files'
import {
  type Exploration,
  type ExploredFailure,
  explorationToData,
  judgeCoverage,
  type ModelReport,
  missingShards,
} from '@ordeal/vitest'
import colors from 'picocolors'
import { counted } from '../output/counted.ts'
import { type Answer, type EnvelopeFinding, envelope } from '../output/envelope.ts'
import { tryWriting } from '../output/unwritten.ts'
import type { CommandPlace } from './place.ts'
import { replayCommand, traceFinding } from './trace-wording.ts'

/** How far the search of a model has come, on one line. */
export function progressLine({ name, elapsedMs, coverage, edges, findings }: ModelReport): string {
  const counts = [
    counted(coverage.runs, 'run'),
    counted(coverage.steps, 'step'),
    counted(edges, 'edge'),
    counted(findings.length, 'failure'),
  ]
  return `${printable(name)}: ${(elapsedMs / 1000).toFixed(1)} s, ${counts.join(', ')}`
}

function findingText({ trace, flaky, wasSaved }: ExploredFailure, path: string | undefined): string {
  const notes = flaky
    ? unsavedLines(flaky)
    : path === undefined
      ? []
      : [
          wasSaved
            ? 'This saved failure still fails.'
            : 'The failure is saved, and is replayed first from now on.',
          ...(trace.confirmed === false
            ? [
                'The failing case passes alone in a fresh process, so it depends on state that earlier runs left behind, or on real I/O.',
              ]
            : []),
        ]
  const replay = flaky || path === undefined ? undefined : replayCommand(path)
  const text = layOutFailure({ ...traceParts(trace, notes), place: trace.failure.place, replay }, 'page')
  return `${colors.red(flaky ? 'FLAKY' : 'FAIL')}  ${text}`
}

function modelAnswer(
  exploration: Exploration,
  report: ModelReport,
  shown: (path: string) => string,
  isVerbose: boolean,
): { text: string; findings: EnvelopeFinding[] } {
  const { name, file, project, coverage, fixed, error } = report
  const { unmet, warnings } = judgeCoverage(exploration, report)
  const found = report.findings.map((finding) => ({ finding, path: finding.path && shown(finding.path) }))
  const hasRun = coverage.runs > 0
  const lines = [
    `${colors.bold(progressLine(report))}  ${colors.dim(printable(project === undefined ? file : `${file} [${project}]`))}`,
    // A property has one rule, so its coverage says nothing.
    ...(hasRun && (isVerbose || Object.keys(coverage.rules).length > 1)
      ? [formatCoverage(coverage, isVerbose ? 'full' : 'summary').replace(/^.*\n/, '')]
      : []),
    ...(fixed > 0 ? [`  ${counted(fixed, 'saved failure')} now fixed`] : []),
    ...warnings.map((warning) => `${colors.yellow('WARN')}  ${printable(warning)}`),
    ...unmet.map((line) => `${colors.red('FAIL')}  Coverage of ${line}`),
    ...(error === undefined ? [] : [`${colors.red('ERROR')}  ${error}`]),
    ...found.map(({ finding, path }) => `\n${findingText(finding, path)}`),
  ]
  const note = (kind: string, summary: string): EnvelopeFinding => ({ kind, summary, name, file })
  const findings = [
    ...found.map(({ finding, path }) =>
      traceFinding(finding.flaky ? 'flaky' : 'failure', finding.trace, path),
    ),
    ...unmet.map((line) => note('threshold', line)),
    ...(error === undefined ? [] : [note('error', error)]),
    ...warnings.map((line) => note('warning', line)),
  ]
  return { text: lines.join('\n'), findings }
}

function summaryOf(exploration: Exploration, count: (...kinds: string[]) => number): string {
  const { models, seed, shards, interrupted } = exploration
  const failures = count('failure', 'flaky')
  const runs = models.reduce((sum, { coverage }) => sum + coverage.runs, 0)
  const missing = missingShards(exploration)
  const lacks =
    shards.length > 1
      ? `Shard ${missing.join(', ')} of ${shards[0]?.count} is missing`
      : `This is shard ${shards[0]?.index} of ${shards[0]?.count}`
  return [
    `${failures > 0 ? counted(failures, 'failure') : 'No failure'} in ${counted(runs, 'run')} of ${counted(models.length, 'model')}, with seed ${seed}.`,
    count('threshold') > 0 && `${counted(count('threshold'), 'coverage threshold')} missed.`,
    count('error') > 0 && `${counted(count('error'), 'model')} could not be searched to the end.`,
    interrupted && 'The search was interrupted.',
    missing.length > 0 && `${lacks}, so coverage is not judged.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** What `ordeal explore` says of an exploration. It also writes the JSON report, if `[report]` asks for one. */
export function exploreAnswer(
  exploration: Exploration,
  { root, report }: Config,
  place: CommandPlace,
  isVerbose: boolean,
  written: NonNullable<Answer['artifacts']>,
): Answer {
  const models = exploration.models.map((model) =>
    modelAnswer(exploration, model, (path) => place.shown(root, path), isVerbose),
  )
  const findings = models.flatMap((model) => model.findings)
  const count = (...kinds: string[]): number => findings.filter(({ kind }) => kinds.includes(kind)).length
  const traces = findings.flatMap(({ path }) => (typeof path === 'string' ? { kind: 'trace', path } : []))
  const answerWith = (files: typeof written, isBrief = false): Answer => ({
    status: count('failure', 'flaky', 'threshold') > 0 ? 'failed' : count('error') > 0 ? 'error' : 'passed',
    target: exploration.models.map(({ file, name }) => `${file}:${name}`).join(', '),
    summary: summaryOf(exploration, count),
    recommendedAction: traces[0] && `To see why it fails: ${replayCommand(traces[0].path)} --explain`,
    findings,
    artifacts: [...traces, ...files],
    details: explorationToData(exploration),
    text: [
      ...(isBrief ? [] : models.map(({ text }) => text)),
      ...files.map(({ path }) => `Wrote ${path}`),
    ].join('\n\n'),
  })
  if (report.format === 'text') return answerWith(written)
  const output = resolve(root, report.output)
  const answer = answerWith(
    [...written, { kind: 'report', path: place.shown(output) }],
    report.format === 'json',
  )
  return tryWriting(output, () => writeFileAtomic(output, envelope('explore', answer)))
    ? answer
    : answerWith(written)
}
