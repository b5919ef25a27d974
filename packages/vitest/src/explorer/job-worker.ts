// What the stand-in test file of a command's worker calls.
import { didYouMean } from '@ordeal/config'
import { isModel, type Model, realSetInterval, show } from '@ordeal/core'
import { beforeAll, inject, type RunnerTask, type RunnerTestCase, TestRunner, test } from 'vitest'
import { type Declaration, declarations } from '../engine/declarations.ts'
import { EngineTest } from '../engine/engine-test.ts'
import { savedName } from '../engine/test-names.ts'
import { JOURNAL_VARIABLE, Journal } from '../pool/journal.ts'
import { testsOf } from '../repeat/select.ts'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'
import '../worker/setup.ts'
import type { ModelJob } from './job.ts'
import { JobFolder } from './job-folder.ts'
import { runReplays } from './replay-job.ts'
import { runSearch } from './search-job.ts'
import { loadSuite, runStudy } from './study-job.ts'
import type { WorkerContext } from './worker-context.ts'

/** A model of the file, and the test that can run it. */
interface Candidate {
  readonly task: RunnerTestCase
  readonly declaration: Declaration
  readonly name: string
  readonly exportNames: readonly string[]
}

const HEARTBEAT_MS = 1000

function startContext(journal: Journal, folder: JobFolder, worker: number): WorkerContext {
  const deaths = journal.entries()
  const { corpusDir } = (inject(SETTINGS_KEY as never) as WorkerSettings).engine
  let name = 'hooks'
  const beat = (): void => journal.begin({ kind: 'call', name, call: '', tiny: false })
  realSetInterval(beat, HEARTBEAT_MS).unref()
  const progress = {}
  const begin = (work: string): void => {
    name = work
    beat()
  }
  begin(name)
  return {
    folder,
    worker,
    deaths,
    progress,
    corpusDir,
    begin,
    post: () => folder.post(worker, deaths.length, progress),
  }
}

/** Gives an exported model a test, in case the file has none for it. */
function declareExport(model: Model, exportName: string): RunnerTask {
  const declaration: Declaration = { model, options: {}, run: async () => undefined }
  test(`ordeal: ${exportName}`, { timeout: 0 }, ({ task, signal }) =>
    declaration.run(new EngineTest(model, {}, task), signal),
  )
  const task = TestRunner.getCurrentSuite().tasks.at(-1) as RunnerTask
  declarations.set(task, declaration)
  return task
}

function candidatesOf(
  file: RunnerTask,
  exports: [string, Model][],
  ours: readonly RunnerTask[],
): Candidate[] {
  const seen = new Set<Model>()
  return testsOf(file).flatMap((task) => {
    const declaration = declarations.get(task)
    const isOurs = ours.includes(task)
    // Ours come last, so a model that has a test of the user's keeps that test's options and hooks.
    if (!declaration || (isOurs && seen.has(declaration.model))) return []
    seen.add(declaration.model)
    const exportNames = exports.filter(([, model]) => model === declaration.model).map(([key]) => key)
    return { task, declaration, exportNames, name: isOurs ? declaration.model.name : savedName(task) }
  })
}

/** What a file's name alone stands for: the tests that `vitest --chaos` would run, or else its exports. */
function listed(candidates: readonly Candidate[], ours: readonly RunnerTask[]): readonly Candidate[] {
  const tested = candidates.filter(({ task }) => !ours.includes(task))
  if (tested.length === 0) return candidates
  return tested.filter(({ task }) => task.mode !== 'skip' || task.tags?.includes('chaos'))
}

function choose(
  job: ModelJob,
  candidates: readonly Candidate[],
  all: readonly Candidate[],
): readonly Candidate[] {
  if (job.kind === 'list') return []
  if (job.kind === 'replay')
    return candidates.filter(({ name }) => job.traces.some((trace) => trace.name === name))
  const wanted = job.name
  if (wanted === undefined) return all
  const found =
    candidates.find(({ exportNames }) => exportNames.includes(wanted)) ??
    candidates.find(({ name }) => name === wanted)
  if (found) return [found]
  const known = candidates.map(({ exportNames, name }) => exportNames[0] ?? name)
  throw new Error(
    `There is no machine or property ${show(wanted)} in the file.${didYouMean(wanted, known)} The file has: ${known.map(show).join(', ') || 'none'}.`,
  )
}

/** Skips all but the chosen tests and the suites around them. Says whether any is at or below `task`. */
function runOnly(task: RunnerTask, chosen: readonly RunnerTask[]): boolean {
  const runs =
    task.type === 'test'
      ? chosen.includes(task)
      : task.tasks.filter((each) => runOnly(each, chosen)).length > 0
  task.mode = runs ? 'run' : 'skip'
  return runs
}

/**
 * Imports the job's file, and does the job in place of the bodies of its models' own tests. So
 * mocks, hooks and variables of a `describe` are there as in a test run, and no other test runs.
 */
export async function doJob(
  job: ModelJob,
  folderPath: string,
  worker: number,
  load: () => Promise<object>,
  loadModule?: () => Promise<object>,
): Promise<void> {
  // Ctrl-C reaches every process of the terminal. The command decides when its workers stop.
  process.on('SIGINT', () => undefined)
  const journal = new Journal(process.env[JOURNAL_VARIABLE] as string)
  const fatal = journal.entries().find(({ doing }) => doing.kind === 'import')
  journal.begin({ kind: 'import', name: job.file })
  if (fatal) throw new Error(`Importing the file ${fatal.how}.`)
  const suite = TestRunner.getCurrentSuite()
  // Before the import, so that it runs before the file's own hooks.
  beforeAll(() => prepare())
  const loaded = await load()
  const exports =
    job.kind === 'study' && loadModule
      ? await loadSuite(job, loaded, loadModule)
      : Object.entries(loaded).filter((entry): entry is [string, Model] => isModel(entry[1]))
  const hasTests = suite.tasks.length > 0
  const ours = exports.map(([key, model]) => declareExport(model, key))
  const context = startContext(journal, new JobFolder(folderPath), worker)
  // A file whose tests are all skipped would run no hook.
  test('ordeal:', () => undefined)

  function prepare(): void {
    // A property file may test its suite too, and perhaps on another module.
    const candidates = candidatesOf(suite.file, exports, ours).filter(
      ({ task }) => !loadModule || ours.includes(task),
    )
    const all = listed(candidates, ours)
    context.progress.models = all.map(({ task, name, exportNames }) =>
      ours.includes(task) ? (exportNames[0] as string) : name,
    )
    if (job.kind === 'list') context.post()
    const chosen = choose(job, candidates, all)
    for (const task of suite.file.tasks)
      runOnly(
        task,
        chosen.map(({ task }) => task),
      )
    for (const { task, declaration, name, exportNames } of chosen) {
      Object.assign(task, { retry: 0, repeats: 0, concurrent: false })
      declaration.run = async ({ surroundings }): Promise<void> => {
        const hosted = {
          model: { ...declaration.model, name },
          options: declaration.options,
          surroundings: { ...surroundings, root: surroundings.root as string, file: job.file },
          plainExport: hasTests ? undefined : exportNames[0],
        }
        if (job.kind === 'search') await runSearch(job, hosted, context)
        if (job.kind === 'replay') await runReplays(job, hosted, context)
        if (job.kind === 'study') await runStudy(job, hosted, context)
        context.post()
      }
    }
  }
}
