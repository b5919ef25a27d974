import { resolve } from 'node:path'
import { formatScore, type GapFile, type GapVerdict, type MutationRun, scoreOf } from '@ordeal/audit'
import { pathFrom } from '@ordeal/files'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { gapFinding, gapLines, type ShownGap } from './gap-report.ts'
import type { MutateSettings } from './mutate-settings.ts'

/** All that the command has learned. */
export interface MutateResult {
  readonly run: Exclude<MutationRun, { kind: 'failed' }>
  readonly gaps: readonly ShownGap[]
  readonly files: readonly GapFile[]
  readonly gapsMs: number
  readonly interrupted: boolean
}

const STATUSES = ['killed', 'timeout', 'survived', 'uncovered', 'invalid'] as const

/** What `ordeal mutate` says. */
export function mutateAnswer(
  target: string,
  { request, threshold, pathFor }: MutateSettings,
  { run, gaps, files, gapsMs, interrupted }: MutateResult,
): Answer {
  const { root, preset, seed, htmlReport } = request
  const findings = gaps.map(gapFinding)
  if (run.kind === 'interrupted') {
    const summary = `Interrupted after ${run.mutants.length} of ${counted(run.planned, 'mutant')}, so there is no score.`
    return {
      status: 'error',
      target,
      summary,
      findings,
      text: gapLines(gaps).join('\n'),
      details: { seed, interrupted },
    }
  }
  const count = (kind: GapVerdict['kind']): number =>
    gaps.filter(({ verdict }) => verdict?.kind === kind).length
  const [alike, closed] = [count('possibly equivalent'), count('closed')]
  const score = scoreOf(run.mutants)
  const filtered = { ...score, total: score.total - alike }
  const withTests = { ...score, caught: score.caught + closed }
  const isBelow = score.caught / score.total < (threshold ?? 0)
  const tests = files.map(({ path, tests }) => ({
    kind: 'test',
    path: pathFrom('.', resolve(root, path)),
    tests,
  }))
  const report = htmlReport ? [{ kind: 'report', path: pathFrom('.', htmlReport) }] : []
  const paragraphs = [
    [
      `Mutated ${target} (preset ${preset}, seed ${seed}): ${counted(score.total, 'mutant')}, ${counted(gaps.length, 'gap')}`,
    ],
    gapLines(gaps),
    [
      ...tests.map(({ path, tests }) => `Wrote ${path}: ${counted(tests, 'test')}`),
      ...report.map(({ path }) => `Wrote ${path}`),
      ...(interrupted ? ['Interrupted while the survivors were being compared.'] : []),
      ...(alike > 0
        ? [`Without the ${counted(alike, 'possibly equivalent mutant')}: ${formatScore(filtered)}`]
        : []),
      ...(closed > 0 ? [`With the new tests: ${formatScore(withTests)}`] : []),
      ...(threshold === undefined
        ? []
        : [`Threshold: ${Number((100 * threshold).toFixed(4))}% — ${isBelow ? 'FAIL' : 'PASS'}`]),
    ],
  ]
  const offer =
    !pathFor && count('differs') > 0 ? '--generate-stubs PATH writes tests for the gaps.' : undefined
  return {
    status: isBelow ? 'failed' : 'passed',
    target,
    summary: `Score: ${formatScore(score)}`,
    recommendedAction:
      closed > 0 ? "Review the new tests: they expect today's results, which may be wrong." : offer,
    findings,
    artifacts: [...tests.map(({ kind, path }) => ({ kind, path })), ...report],
    text: paragraphs
      .map((lines) => lines.join('\n'))
      .filter(Boolean)
      .join('\n\n'),
    details: {
      seed,
      interrupted,
      preset,
      stryker_version: run.strykerVersion,
      tests: run.tests.length,
      counts: Object.fromEntries(
        STATUSES.map((one) => [one, run.mutants.filter(({ status }) => status === one).length]),
      ),
      score,
      score_without_equivalent: filtered,
      score_with_new_tests: withTests,
      threshold: threshold ?? null,
      phases_ms: { ...run.phasesMs, gaps: gapsMs },
    },
  }
}
