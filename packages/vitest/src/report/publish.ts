import { resolve } from 'node:path'
import { IO_MAP_FILE, saveIoMap } from '@ordeal/failures'
import { writeFileAtomic } from '@ordeal/files'
import colors from 'picocolors'
import type { TestModule, Vitest } from 'vitest/node'
import { planCommand } from '../command.ts'
import type { Resolved } from '../plugin/resolve.ts'
import type { Meta, RunRecord } from '../settings.ts'
import { includedSites } from './included.ts'
import { ioJson, mergeIo } from './io-report.ts'
import { failsRun, judgeRun } from './judge-run.ts'
import { nextStep } from './next-step.ts'
import { type ChaosReport, renderReport, renderSummary } from './render.ts'
import { tryToSave } from './save-failures.ts'

const FOR_PEOPLE = [
  'default',
  'verbose',
  'dot',
  'tree',
  'agent',
  'minimal',
  'github-actions',
  'hanging-process',
  'blob',
  'html',
]

/** Whether a program may be reading standard output. A reporter that we do not know counts as one. */
function isStdoutTaken({ config }: Vitest, ours: readonly object[]): boolean {
  return config.reporters.some((reporter) => {
    if (!Array.isArray(reporter)) return !ours.includes(reporter)
    const [name, options] = reporter as [string, { outputFile?: string }?]
    const { outputFile } = config
    const file = options?.outputFile ?? (typeof outputFile === 'string' ? outputFile : outputFile?.[name])
    return !FOR_PEOPLE.includes(name) && !(file && (name === 'json' || name === 'junit'))
  })
}

async function assemble(
  vitest: Vitest,
  resolved: Resolved,
  modules: readonly TestModule[],
  interrupted: boolean,
): Promise<ChaosReport | undefined> {
  const { worker, settings, config } = resolved
  const records = modules.flatMap((module) => (module.meta() as Meta).ordeal ?? [])
  const runs: RunRecord[] = modules.flatMap((module) => (module.meta() as Meta).ordealRun ?? [])
  const warnings = [...new Set(records.flatMap((record) => record.warnings))].sort()
  const chaos = runs.some((run) => run.chaos)
  if (
    !chaos &&
    warnings.length === 0 &&
    records.every(({ counts }) => counts.every(({ hits }) => hits === 0))
  )
    return undefined

  const included = await includedSites(chaos ? settings.include : [], config.root, vitest.config.root)
  warnings.push(...included.unmatched.map((pattern) => `[chaos] include: no file matches "${pattern}".`))
  const judgement = judgeRun(modules, included.sites, interrupted)

  const { plan, launch } = worker
  const planned = modules.find((module) => (module.meta() as Meta).ordeal?.planned)
  const errors = [...judgement.errors]
  if (plan && !planned)
    errors.push('The test that --chaos-plan names did not run. Was it renamed, moved or filtered out?')
  const seeds = [...new Map(runs.map((run) => [run.command, run])).values()]
    .map(({ seed, command }) => ({
      seed,
      command: plan && planned ? planCommand(launch, planned.moduleId, plan) : command,
    }))
    .sort((a, b) => a.seed - b.seed)
  const failed = judgement.properties.some((property) => failsRun(property, settings.failOnUnmet))
  const swept = modules.flatMap((module) => (module.meta() as Meta).ordealIo ?? [])
  const io = swept.length > 0 ? mergeIo(swept) : undefined
  const activity = {
    sites: judgement.sites,
    hasOwnChaos: records.some((record) => record.hasOwnChaos),
    hasSwept: io !== undefined,
  }
  const isGreen = chaos && !interrupted && modules.every((module) => module.ok())
  const advice = isGreen && !vitest.config.mergeReports ? nextStep(activity, worker) : undefined
  // A replay that fails its test has said all there is to say.
  const isShown = !plan || io?.replay !== undefined
  return {
    ...judgement,
    errors,
    warnings,
    seeds,
    io: isShown ? io : undefined,
    advice,
    failed: failed || errors.length > 0,
  }
}

function asJson({
  failed,
  properties,
  sites,
  openBecause,
  warnings,
  errors,
  seeds,
  io,
}: ChaosReport): string {
  const hasEvidence = io?.findings.some(({ strength, isExpected }) => strength === 'evidence' && !isExpected)
  const status = failed || hasEvidence ? 'failed' : 'passed'
  return `${JSON.stringify({ schema_version: 1, status, seeds, properties, sites, open_because: openBecause ?? null, warnings, errors, io: io && ioJson(io) }, null, 2)}\n`
}

/** Judges a finished run, prints or writes the report, and sets the exit code. */
export async function publishReport(
  vitest: Vitest,
  resolved: Resolved,
  modules: readonly TestModule[],
  interrupted: boolean,
  ours: readonly object[],
): Promise<void> {
  const report = await assemble(vitest, resolved, modules, interrupted)
  if (!report) return
  if (report.failed) process.exitCode = 1
  else if (report.io?.replay?.isConclusive === false) process.exitCode = 2
  const { format, output } = resolved.config.report
  const { root } = resolved.config
  const { io } = report
  const unsaved =
    format === 'text'
      ? undefined
      : tryToSave(output, () => writeFileAtomic(resolve(root, output), asJson(report)))
  // A report that was asked for and is missing must not pass for a good run. It is then printed whole.
  if (unsaved) process.exitCode ||= 2
  let text = (format === 'json' && !unsaved ? renderSummary : renderReport)(report, colors)
  if (format !== 'text') text += unsaved ? `  ${colors.red('error:')} ${unsaved}\n` : `  report: ${output}\n`
  const unmapped =
    io && io.sites.length > 0 && !resolved.worker.plan && tryToSave(IO_MAP_FILE, () => saveIoMap(root, io))
  if (unmapped) text += `  ${colors.yellow('warning:')} ${unmapped}\n`
  if (isStdoutTaken(vitest, ours)) vitest.logger.error(text)
  else vitest.logger.log(text)
}
