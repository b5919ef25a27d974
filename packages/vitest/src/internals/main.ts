// The private parts of Vitest's main process.
import type { RunnerTaskResultPack, RunnerTestCase, RunnerTestFile } from 'vitest'
import type {
  TestModule,
  TestProject,
  TestSpecification,
  Vite,
  Vitest,
  VitestPluginContext,
} from 'vitest/node'
import { changed, checked } from './checked.ts'

const majorOf = ({ version }: Vitest): number => Number.parseInt(version, 10)

/** The reporters of a run that has started. Before that the list is empty, and Vitest makes it from the config. */
export const liveReporters = (vitest: Vitest): object[] =>
  checked<{ reporters: object[] }>(vitest, 'vitest', { reporters: 'array' }).reporters

/** The file filters of the command line, or of watch mode's prompt. */
export const fileFilters = (vitest: Vitest): readonly string[] =>
  checked<{ filenamePattern?: string[] }>(vitest, 'vitest', { filenamePattern: 'declared' })
    .filenamePattern ?? []

/** Whether `--last-failed`, or a list of test names, narrows the run. Both came in Vitest 5.1. */
export function isNarrowedByName(vitest: Vitest, specifications: readonly TestSpecification[]): boolean {
  if (/^(4|5\.0)\./.test(vitest.version)) return false
  const { cliOptions } = checked<{ cliOptions: { lastFailed?: boolean } }>(vitest.config, 'config', {
    cliOptions: 'object',
  })
  const namesOf = (one: TestSpecification): string[] | undefined =>
    checked<{ testNames?: string[] }>(one, 'specification', { testNames: 'declared' }).testNames
  return Boolean(cliOptions.lastFailed) || specifications.some((one) => namesOf(one)?.length)
}

/** Sets what a project takes for its test files, which then need not be on disk. */
export function setTestFiles(project: TestProject, files: string[]): void {
  checked<{ testFilesList: string[] }>(project, 'project', { testFilesList: 'declared' }).testFilesList =
    files
}

/** The list that a running server calls for a hook. A change to it takes effect. */
export function livePlugins(
  { pluginContainer }: Vite.DevEnvironment,
  hook: 'transform' | 'resolveId',
): Vite.Plugin[] {
  const plugins = pluginContainer.getSortedPlugins(hook)
  if (plugins !== pluginContainer.getSortedPlugins(hook))
    throw changed("Vite's pluginContainer.getSortedPlugins")
  return plugins as Vite.Plugin[]
}

/** What holds the options from which Vitest 4 starts a project's browser server. */
export function browserOwner(project: TestProject): { options?: Vite.UserConfig } {
  const { _parent } = checked<{ _parent?: object }>(project, 'project', { _parent: 'declared' })
  return checked<{ options?: Vite.UserConfig }>(_parent ?? project, 'project', { options: 'declared' })
}

/** Gives a module's key in `fsModuleCache`, or false to keep it out. */
type CacheKey = (module: { id: string }) => string | false

/** Adds to the cache keys of the plugin's own project. The function lost its prefix in Vitest 5. */
export function defineCacheKey(context: VitestPluginContext, key: CacheKey): void {
  const name =
    'defineCacheKeyGenerator' in context ? 'defineCacheKeyGenerator' : 'experimental_defineCacheKeyGenerator'
  checked<Record<string, (key: CacheKey) => void>>(context, 'context', { [name]: 'function' })[name]?.(key)
}

/**
 * Turns off `fsModuleCache` in a Vitest that has been created. That cache goes by a file's text, so it would
 * keep a replaced source for the user's next run. And under Stryker it lets mutants survive that a test kills.
 */
export function disableModuleCache(vitest: Vitest): void {
  const isOlder = majorOf(vitest) < 5
  const cache = checked<{ defineCacheKeyGenerator(...args: unknown[]): void }>(
    isOlder ? Reflect.get(vitest, '_fsCache') : Reflect.get(vitest.cache, '_modules'),
    isOlder ? 'vitest._fsCache' : 'vitest.cache._modules',
    { defineCacheKeyGenerator: 'function' },
  )
  if (isOlder) cache.defineCacheKeyGenerator(() => false)
  else for (const { config } of vitest.projects) cache.defineCacheKeyGenerator(config, () => false)
}

/** Makes a Vitest ready to run tests, and runs none. In 4.1.0 the method had another name. */
export const standBy = (vitest: Vitest): Promise<void> =>
  vitest.version === '4.1.0' ? vitest.init() : vitest.standalone()

/** A failure that belongs to no test that ran. */
export interface AddedFailure {
  readonly title: string
  /** The first frame of its stack that Vite has loaded is where GitHub shows it. */
  readonly error: { readonly name: string; readonly message: string; readonly stack: string }
  readonly meta: object
}

/**
 * Adds a failed test to a finished module, unless it has it from a shard, and fails the run. Reporters
 * see it if this is called by the first of them, in `onTestRunEnd` and before any `await`.
 */
export function addFailedTest(module: TestModule, { title, error, meta }: AddedFailure): void {
  const { project } = module
  const { task: file } = checked<{ task: RunnerTestFile }>(module, 'testModule', { task: 'object' })
  const state = checked<{ updateId(task: object, project: TestProject): void }>(
    project.vitest.state,
    'vitest.state',
    { updateId: 'function' },
  )
  process.exitCode = 1
  if (file.tasks.some(({ name }) => name === title)) return
  const task: Partial<RunnerTestCase> & { benchmarks: [] } = {
    type: 'test',
    id: `${file.id}_${file.tasks.length}`,
    name: title,
    fullName: `${file.name} > ${title}`,
    fullTestName: title,
    mode: 'run',
    file,
    meta,
    timeout: 0,
    tags: [],
    annotations: [],
    artifacts: [],
    benchmarks: [],
    result: { state: 'fail', errors: [error], duration: 0, startTime: Date.now() },
  }
  file.tasks.push(task as RunnerTestCase)
  file.result = { ...file.result, state: 'fail' }
  state.updateId(task, project)
  if (module.ok()) throw changed('how a test module keeps its result')
}

/** Whether the user has interrupted the run, or `--bail` has ended it. */
export const isCancelling = (vitest: Vitest): boolean =>
  checked<{ isCancelling: boolean }>(vitest, 'vitest', { isCancelling: 'declared' }).isCancelling

/** Gives finished tasks new results, and tells the reporters that the first one has finished again. */
export function updateResults(vitest: Vitest, packs: RunnerTaskResultPack[]): Promise<void> {
  type Events = [string, string, undefined][]
  return checked<{ updated(packs: RunnerTaskResultPack[], events: Events): Promise<void> }>(
    Reflect.get(vitest, '_testRun'),
    'vitest._testRun',
    { updated: 'function' },
  ).updated(
    packs,
    packs.slice(0, 1).map(([id]) => [id, 'test-finished', undefined]),
  )
}

/** What runs the files of a run in workers. */
export interface Pool {
  runTests(specifications: TestSpecification[], invalidates?: string[]): Promise<void>
}

/** Shows `extend` the pool that there is, and each that Vitest makes later. */
export function onPool(vitest: Vitest, extend: (pool: Pool) => void): void {
  const extended = (pool: Pool | undefined): Pool | undefined => {
    if (pool) extend(checked<Pool>(pool, 'vitest.pool', { runTests: 'function' }))
    return pool
  }
  let current = extended(checked<{ pool?: Pool }>(vitest, 'vitest', { pool: 'declared' }).pool)
  Object.defineProperty(vitest, 'pool', {
    configurable: true,
    get: () => current,
    set(pool: Pool | undefined) {
      current = extended(pool)
    },
  })
}
