// The private parts of Vitest's workers.
import { type RunnerTestFile, type TestContext, TestRunner } from 'vitest'
import { checked } from './checked.ts'

/** The parts of Vitest's `SnapshotState` that we lean on. */
export interface SnapshotState {
  _updateSnapshot: 'all' | 'new' | 'none'
  _snapshotData: Record<string, string | undefined>
  added: ReadonlyMap<string, number>
  updated: ReadonlyMap<string, number>
  unmatched: Map<string, number>
  match(options: { testId: string }): { pass: boolean; expected?: string | undefined }
  clearTest(testId: string): void
  markSnapshotsAsCheckedForTest(testName: string): void
}

/** The part of Vite's module runner that evaluates one module. */
export interface ModuleRunner {
  directRequest(...args: unknown[]): Promise<unknown>
}

/** The prototype of Vitest's runner, whose suite hooks we extend. */
export function runnerPrototype(): TestRunner {
  checked(TestRunner.prototype, 'TestRunner', { onBeforeRunSuite: 'function', onAfterRunSuite: 'function' })
  return TestRunner.prototype
}

/** The snapshots of a file that is running. */
export function snapshotsOf(runner: TestRunner, { filepath }: RunnerTestFile): SnapshotState {
  const client = checked<{ getSnapshotState(path: string): unknown }>(
    Reflect.get(runner, 'snapshotClient'),
    'runner.snapshotClient',
    { getSnapshotState: 'function' },
  )
  return checked<SnapshotState>(client.getSnapshotState(filepath), 'SnapshotState', {
    _updateSnapshot: 'string',
    _snapshotData: 'object',
    added: 'object',
    updated: 'object',
    unmatched: 'object',
    match: 'function',
    clearTest: 'function',
    markSnapshotsAsCheckedForTest: 'function',
  })
}

/**
 * Vite's module runner, or undefined where Node's own loader is used. This also checks what is read by code
 * that can import nothing: the prelude of a marked module, and `forward-timers.ts`.
 */
export function moduleRunnerOf(runner: TestRunner): ModuleRunner | undefined {
  if (runner.config.experimental.viteModuleRunner === false) return undefined
  const { moduleRunner } = checked<{ moduleRunner: { evaluator?: unknown }; getDependencyMock: unknown }>(
    Reflect.get(globalThis, '__vitest_mocker__'),
    '__vitest_mocker__',
    { moduleRunner: 'object', getDependencyMock: 'function' },
  )
  checked(moduleRunner.evaluator, 'moduleRunner.evaluator', { vm: 'declared', stubs: 'object' })
  return checked<ModuleRunner>(Reflect.get(runner, 'moduleRunner'), 'runner.moduleRunner', {
    directRequest: 'function',
  })
}

/** The `aroundEach` hooks of a file. The first is the outermost. */
export function aroundEachOf(
  file: RunnerTestFile,
): ReturnType<typeof TestRunner.getSuiteHooks>['aroundEach'] {
  const hooks = TestRunner.getSuiteHooks(file)
  checked(hooks, 'suite hooks', { aroundEach: 'array' })
  return hooks.aroundEach
}

/** Whether a test has taken the `expect` of its context, which counts assertions by itself. */
export const usesOwnExpect = (context: TestContext): boolean =>
  checked<{ _local: boolean }>(context, 'context', { _local: 'declared' })._local

/** The parts of a worker's state that the sweep uses. */
interface WorkerState {
  readonly filepath: string | undefined
  readonly ctx: { readonly pool: string }
  readonly rpc: { onTaskArtifactRecord(test: string, artifact: unknown): Promise<unknown> }
}

export const workerState = (): WorkerState =>
  checked<WorkerState>(Reflect.get(globalThis, '__vitest_worker__'), '__vitest_worker__', {
    filepath: 'declared',
    ctx: 'object',
    rpc: 'object',
  })

/** Asks the main process from the worker of a `HiddenRun`, which takes an artifact of no test for a question. */
export const askMain = async <Answer>(question: object): Promise<Answer | undefined> =>
  ((await workerState().rpc.onTaskArtifactRecord('', question)) ?? undefined) as Answer | undefined
