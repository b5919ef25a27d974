import { resolve } from 'node:path'
import { gapTests, generatedPaths, runAudit } from '@ordeal/audit'
import { pathFrom } from '@ordeal/files'
import { findVitest } from '@ordeal/project'
import { auditSuggestions, moduleData, moduleFindings } from '../audit/audit-data.ts'
import { auditSettings } from '../audit/audit-settings.ts'
import { auditText } from '../audit/audit-text.ts'
import type { Invocation } from '../command.ts'
import { counted } from '../output/counted.ts'
import type { Answer, EnvelopeFinding } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'
import { tryCreating } from '../output/unwritten.ts'
import { targetsAnswer } from '../scan/list-targets.ts'

const PROGRESS_EVERY_MS = 10_000

function verdict(
  findings: readonly EnvelopeFinding[],
  modules: number,
  requiresDirect: boolean,
): Pick<Answer, 'status' | 'summary'> {
  const count = (kind: string): number => findings.filter((one) => one.kind === kind).length
  const [failures, functions] = [count('failed_figure'), count('function_gap')]
  const lines = findings.flatMap((one) => (one.kind === 'uncovered' ? (one.lines as number[]) : [])).length
  const parts = [
    lines > 0 && counted(lines, 'uncovered line'),
    count('mutation_gap') > 0 && counted(count('mutation_gap'), 'surviving mutant'),
    functions > 0 && `${counted(functions, 'export')} with no direct test`,
    count('io') > 0 && `${counted(count('io'), 'I/O call')} never seen to fail`,
    failures > 0 && `${counted(failures, 'figure')} FAILED`,
  ].filter(Boolean)
  return {
    status: failures > 0 || (requiresDirect && functions > 0) ? 'failed' : 'passed',
    summary: `${counted(modules, 'module')} audited: ${parts.join(', ') || 'no gap found'}.`,
  }
}

async function answer(invocation: Invocation, signal: AbortSignal, progress: Progress): Promise<Answer> {
  const settings = auditSettings(invocation)
  const { scan, save_generated, write_gaps_dir } = settings
  const { root } = scan.config
  const target = settings.modules.join(' ')
  if (invocation.flags['list-targets']) return targetsAnswer(scan, target)
  const pathsFor = generatedPaths(settings)
  findVitest(root)
  const onProgress = (line: string): void => progress.update(line)
  const audit = await runAudit({
    ...{ scan, pathsFor, signal, onProgress },
    testDir: settings.test_dir,
    keep: settings.max_examples,
    mutates: settings.mutates,
    isDeep: settings.validation_mode === 'deep',
    minCompleteness: settings.min_fixture_completeness,
  })

  const artifacts: { kind: string; path: string }[] = []
  const write = (kind: string, file: string, text: string): void => {
    if (tryCreating(resolve(root, file), text))
      artifacts.push({ kind, path: pathFrom('.', resolve(root, file)) })
  }
  for (const { generated } of save_generated === undefined ? [] : audit.modules)
    if (generated?.text) write('generated_test', generated.file.path, generated.text)
  if (write_gaps_dir !== undefined && !signal.aborted)
    for (const [file, text] of await gapTests(audit, settings, write_gaps_dir, { signal, onProgress }))
      write('gap_test', file, text)

  const findings = audit.modules.flatMap((one) => moduleFindings(one, settings))
  const suggested = auditSuggestions(audit, settings)
  const hasGaps = findings.some(({ kind }) => kind === 'mutation_gap' || kind === 'function_gap')
  return {
    ...verdict(findings, audit.modules.length, settings.require_direct_tests),
    ...(signal.aborted && { status: 'error', summary: 'Interrupted, so the audit is not complete.' }),
    target,
    recommendedAction:
      hasGaps && !signal.aborted && write_gaps_dir === undefined
        ? '--write-gaps DIR writes tests for the gaps.'
        : undefined,
    findings,
    artifacts,
    text: [
      ...auditText(audit, settings),
      suggested.length > 0 && `Suggested ordeal.toml:\n\n${suggested.map(({ toml }) => toml).join('\n\n')}`,
      artifacts.map(({ path }) => `Wrote ${path}`).join('\n'),
    ]
      .filter(Boolean)
      .join('\n\n'),
    details: {
      seed: scan.seed,
      interrupted: signal.aborted,
      validation_mode: settings.validation_mode,
      modules: audit.modules.map(moduleData),
      weakest_tests: audit.weakest,
      config_suggestions: suggested,
    },
  }
}

/** `ordeal audit`. */
export function run(invocation: Invocation): Promise<number> {
  const progress = new Progress(PROGRESS_EVERY_MS)
  return respond('audit', invocation, (signal) =>
    answer(invocation, signal, progress).finally(() => progress.clear()),
  )
}
