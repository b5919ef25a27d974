import { writeFileAtomic } from '@ordeal/files'
import { disableModuleCache } from '@ordeal/vitest'
import type { DryRunResult, MutantRunResult, TestRunner } from '@stryker-mutator/api/test-runner'
import { resolve } from 'pathe'
import type { RunnerTask, Vitest } from 'vitest/node'
import { changeKey, PLUGIN, type PluginSettings } from './messages.ts'

interface Injector {
  resolve(token: 'options'): { [PLUGIN]: PluginSettings }
}

/** Stryker's Vitest runner, which keeps its Vitest in `ctx`. */
type VitestRunner = Required<TestRunner> & { ctx: Vitest }

/**
 * Limits every run to some files. Stryker's own `testFiles` would turn a mutant on only after its module
 * has loaded, so that all mutants in top-level code survive.
 */
function keepTo(vitest: Vitest, files: readonly string[]): void {
  const paths = files.map((file) => resolve(file))
  for (const project of vitest.projects) {
    const glob = project.globTestFiles.bind(project)
    project.globTestFiles = async (filters) => {
      const found = await glob(filters)
      return { ...found, testFiles: found.testFiles.filter((path) => paths.includes(path)) }
    }
  }
}

/** Limits by name the runs for which Stryker chooses no tests. Those that it chooses come from such a run. */
function filterBy(vitest: Vitest, pattern: string): void {
  const start = vitest.start.bind(vitest)
  vitest.start = (filters) => {
    for (const { config } of vitest.projects) config.testNamePattern ??= new RegExp(pattern)
    return start(filters)
  }
}

/** Makes a file a test, though no `include` may name it. */
function include(vitest: Vitest, file: string): void {
  const path = resolve(file)
  const [first] = vitest.projects
  if (first && !vitest.projects.some((project) => project.matchesTestGlob(path)))
    first.config.include = [...first.config.include, path]
}

/** Stryker sees only tests, so it misses the error of a file that does not load, or of an `afterAll`. */
function errorsOutsideTests(vitest: Vitest): string[] {
  const within = (task: RunnerTask): string[] =>
    task.type === 'test'
      ? []
      : [
          ...(task.result?.errors?.slice(0, 1).map(({ message }) => `${task.file.name}: ${message}`) ?? []),
          ...task.tasks.flatMap(within),
        ]
  return vitest.state.getFiles().flatMap(within)
}

function strictBaseline(vitest: Vitest, result: DryRunResult): DryRunResult {
  const errors = errorsOutsideTests(vitest)
  if (result.status !== 'complete' || errors.length === 0) return result
  return { status: 'error', errorMessage: errors.join('\n\t') } as DryRunResult
}

/** Vitest fails a run that has such an error, so the mutant is caught, though by no one test. */
function strictVerdict(vitest: Vitest, result: MutantRunResult): MutantRunResult {
  const [failureMessage] = errorsOutsideTests(vitest)
  // Up to 10.0.0 the runner lets such a mutant survive, and from 10.1.1 it calls it an error of its own.
  if (failureMessage === undefined || !/^(survived|error)$/.test(result.status)) return result
  return {
    status: 'killed',
    failureMessage,
    killedBy: [] as string[],
    nrOfTests: 0,
  } as MutantRunResult
}

/** Stryker's Vitest runner, with a choice of test files and an eye for errors outside tests. */
export function createRunner(injector: Injector): TestRunner {
  const settings = injector.resolve('options')[PLUGIN]
  let runner: VitestRunner
  return {
    capabilities: () => ({ reloadEnvironment: true }),
    async init() {
      // The working directory is Stryker's copy of the project.
      for (const [file, text] of Object.entries(settings.extraTests)) writeFileAtomic(file, text)
      const { strykerPlugins } = await import(settings.runner)
      runner = strykerPlugins[0].factory(injector)
      await runner.init()
      disableModuleCache(runner.ctx)
      for (const file of Object.keys(settings.extraTests)) include(runner.ctx, file)
      if (settings.testFiles) keepTo(runner.ctx, [...settings.testFiles, ...Object.keys(settings.extraTests)])
      if (settings.testFilter) filterBy(runner.ctx, settings.testFilter)
    },
    dryRun: async (options) => strictBaseline(runner.ctx, await runner.dryRun(options)),
    async mutantRun(options) {
      const { location, replacement } = options.activeMutant
      // Test runners are given places that count from 0.
      const key = changeKey({ line: location.start.line + 1, column: location.start.column + 1, replacement })
      const isWanted = settings.only?.includes(key) ?? true
      if (!isWanted) return { status: 'survived', nrOfTests: 0 } as MutantRunResult
      return strictVerdict(runner.ctx, await runner.mutantRun(options))
    },
    dispose: async () => runner?.dispose(),
  }
}
