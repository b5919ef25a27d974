import { describe, inject, it, type RunnerTestSuite, TestRunner, test } from 'vitest'
import { addChaos } from '../api/chain.ts'
import { moduleRunnerOf, runnerPrototype, snapshotsOf } from '../internals/worker.ts'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'
import { FileRun } from './file-run.ts'
import { calmImports } from './imports.ts'

const CURRENT = Symbol.for('ordeal.file')

/** On the runner's prototype, so that a second copy of this module finds it. */
type AttachedState = TestRunner & { [CURRENT]?: FileRun }

/** The test file that this worker is running, if the plugin is in its project. */
export function currentFile(): FileRun | undefined {
  return (TestRunner.prototype as AttachedState)[CURRENT]
}

/**
 * Brings chaos to this worker, once. It extends the runner and registers no hook, since a hook lasts
 * for one file, and under `isolate: false` the module that asked for us is not evaluated again.
 */
export function attach(): void {
  const settings = inject(SETTINGS_KEY as never) as WorkerSettings | undefined
  const runner: AttachedState = runnerPrototype()
  if (!settings || runner[CURRENT]) return
  for (const api of [describe, test, it]) addChaos(api)
  runner[CURRENT] = new FileRun(settings)

  const { onBeforeRunSuite, onAfterRunSuite } = runner
  runner.onBeforeRunSuite = async function (this: TestRunner, suite: RunnerTestSuite): Promise<void> {
    await onBeforeRunSuite.call(this, suite)
    if (suite !== suite.file || suite.mode === 'skip' || suite.result?.state === 'fail') return
    calmImports(moduleRunnerOf(this))
    runner[CURRENT]?.start(suite.file, snapshotsOf(this, suite.file))
  }
  runner.onAfterRunSuite = function (this: TestRunner, suite: RunnerTestSuite): Promise<void> {
    if (suite === suite.file) {
      runner[CURRENT]?.finish(suite.file)
      runner[CURRENT] = new FileRun(settings)
    }
    return onAfterRunSuite.call(this, suite)
  }
}
