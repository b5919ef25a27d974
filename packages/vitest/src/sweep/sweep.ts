import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { counted } from '@ordeal/errors'
import { realNowMs } from '@ordeal/io'
import colors from 'picocolors'
import type { TestModule, TestProject, TestSpecification, Vitest } from 'vitest/node'
import { isCancelling } from '../internals/main.ts'
import type { Resolved } from '../plugin/resolve.ts'
import { settingsIn } from '../plugin/settings-in.ts'
import { keepToOneLane, workersOf } from '../repeat/lanes.ts'
import type { Meta } from '../settings.ts'
import { GlobalChildren, type GlobalSurvey, withGlobal } from './children/global-children.ts'
import { postsFolder } from './children/posts-folder.ts'
import { FileSweep } from './file-sweep.ts'
import { FileVisits } from './file-visits.ts'
import { SWEEP_KEY, type SweepSettings } from './messages.ts'
import { replayFinding } from './replay.ts'
import { sweepInRounds } from './rounds.ts'
import { SourceLines } from './source-lines.ts'
import { Suspects } from './suspects.ts'

const MIN_BUDGET_MS = 60_000
/** By default the sweep may take this many times as long as the tests did. */
const BUDGET_FACTOR = 5
const PROGRESS_MS = 5000
/** File times are coarser than the clock, so a file made just now can look a little older. */
const CLOCK_SLACK_MS = 20

async function includedFiles(patterns: readonly string[], root: string): Promise<string[]> {
  const { glob } = await import('tinyglobby')
  const files = await glob(patterns, { cwd: root, absolute: true, ignore: ['**/node_modules/**'] })
  const code = files.filter((file) => /\.([cm]?[jt]sx?|vue|svelte)$/.test(file))
  if (code.length > 0) return code
  throw new ConfigError(`[io] include matches no source file under ${root}. Correct its globs, or remove it.`)
}

async function surveySettings({ config: { root }, worker }: Resolved): Promise<SweepSettings> {
  const { include, hosts } = worker.io
  const included = include && (await includedFiles(include, root))
  return { root, hosts, included, startedAtMs: Date.now(), posts: postsFolder(), setupFiles: [] }
}

/** Runs a project's global set-up so that the children that it starts are followed. */
export async function followGlobalSetup(
  project: TestProject,
  resolved: Resolved,
  setUp: () => Promise<void>,
): Promise<void> {
  const settings = await surveySettings(resolved)
  await GlobalChildren.of(project.vitest).follow(project, settings, resolved.worker.io.boundaries, setUp)
}

/** Tells the workers of the user's own run what to look for. */
export async function prepareSweep(
  vitest: Vitest,
  specifications: readonly TestSpecification[],
  resolved: Resolved,
): Promise<void> {
  const isOneAtATime = specifications.length === 1 || specifications.every((each) => workersOf(each) === 1)
  const globalPost = await GlobalChildren.of(vitest).beforeRun(isOneAtATime)
  const shared = await surveySettings(resolved)
  await new Promise((resolve) => setTimeout(resolve, CLOCK_SLACK_MS))
  for (const project of new Set(specifications.map(({ project }) => project))) {
    const settings: SweepSettings = { ...shared, globalPost, setupFiles: project.config.setupFiles }
    project.provide(SWEEP_KEY as never, settings as never)
  }
}

function watchSettings(project: TestProject): SweepSettings {
  return (project.getProvidedContext() as Record<string, SweepSettings>)[SWEEP_KEY] as SweepSettings
}

function fileSweeps(
  vitest: Vitest,
  modules: readonly TestModule[],
  scratch: string,
  global: GlobalSurvey,
  source: SourceLines,
): FileSweep[] {
  const children = global.hasIo ? GlobalChildren.of(vitest) : undefined
  modules
    .map((module) => (module.meta() as Meta).ordeal)
    .find(Boolean)
    ?.counts.push(...global.counts)
  const surveyed = modules.flatMap((module) => {
    const meta = module.meta() as Meta
    const [survey, settings] = [meta.ordealSurvey, settingsIn(module.project)]
    delete meta.ordealSurvey
    return survey && settings
      ? { module, survey: withGlobal(survey, global, settings.io.boundaries), settings }
      : []
  })
  const changedFiles = [...new Set(surveyed.flatMap(({ survey }) => survey.changedFiles))]
  return surveyed.map(({ module, survey, settings }) => {
    const watch = { ...watchSettings(module.project), posts: scratch, repeating: { scratch, changedFiles } }
    return new FileSweep(new FileVisits(vitest, module, settings, survey, watch, children), source)
  })
}

/** Writes a line now and then, and gives a function that stops it. */
function showProgress(vitest: Vitest, line: () => string): () => void {
  let ticks = 0
  let last = ''
  const timer = setInterval(() => {
    // A long sweep writes less often, so that it does not fill a log.
    if (++ticks > 2 && ticks % (ticks <= 24 ? 2 : 12) !== 0) return
    const text = line()
    if (text !== last) vitest.logger.error(colors.dim(`ordeal: ${text}`))
    last = text
  }, PROGRESS_MS)
  return () => clearInterval(timer)
}

/** Sweeps the tests that have just run, fails those that show evidence, and leaves a record on each file. */
export async function runSweep(
  vitest: Vitest,
  modules: readonly TestModule[],
  { config: { root }, worker }: Resolved,
  plainMs: number,
): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'ordeal-sweep-'))
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true })
  process.once('exit', removeScratch)
  const global = GlobalChildren.of(vitest).survey()
  const source = new SourceLines(root)
  const files = fileSweeps(vitest, modules, scratch, global, source)
  // A child of global set-up can follow only one try at a time.
  const widen = global.hasIo ? keepToOneLane(vitest) : undefined
  const tests = files.flatMap((file) => file.tests)
  const suspects = new Suspects(source, root)
  const isCancelled = (): boolean => isCancelling(vitest)
  const budgetMs = worker.io.maxTimeMs ?? Math.max(MIN_BUDGET_MS, BUDGET_FACTOR * plainMs)
  const startMs = realNowMs()
  let sweptMs: number | undefined
  const stopProgress = showProgress(vitest, () => {
    if (worker.plan) return 'replaying the finding in new workers'
    if (sweptMs !== undefined)
      return `I/O sweep: confirming ${counted(suspects.size, 'possible finding')} in new workers`
    const [tries, waiting] = tests.reduce(([a, b], test) => [a + test.tries, b + test.waiting.length], [0, 0])
    const recorded = `${tests.filter(({ cold }) => cold).length} of ${tests.length} tests with I/O recorded`
    const time = `${Math.round((realNowMs() - startMs) / 1000)} s of ${Math.round(budgetMs / 1000)} s`
    return `I/O sweep: ${recorded}, ${tries} faults tried, ${waiting} waiting, ${time}`
  })
  try {
    const plan = worker.plan?.io
    if (plan) {
      for (const file of files)
        for (const test of file.tests) await replayFinding(file, test, plan, source, root)
    } else await sweepInRounds(files, budgetMs, { source, suspects, isCancelled })
    sweptMs = realNowMs() - startMs
    await suspects.settle(isCancelled)
  } finally {
    stopProgress()
    widen?.()
    await GlobalChildren.of(vitest).afterSweep(false)
    removeScratch()
    process.off('exit', removeScratch)
  }
  const timing = { run: randomUUID(), ms: sweptMs }
  for (const file of files)
    Object.assign(file.module.meta(), { ordealIo: file.record(timing) } satisfies Meta)
}
