// The second setup file under `--chaos-io`. It comes before the user's own, so that it sees all their I/O.
import { Watch } from '@ordeal/io'
import { inject, type RunnerTask, type RunnerTestSuite, TestRunner } from 'vitest'
import { workerState } from '../../internals/worker.ts'
import { currentFile } from '../../worker/attach.ts'
import { SWEEP_KEY, type SweepSettings } from '../messages.ts'
import { projectFiles } from './project-files.ts'
import { Survey } from './survey.ts'
import { SweptFile } from './swept-file.ts'

const WATCHED = Symbol.for('ordeal.watched')

type WatchedRunner = TestRunner & { [WATCHED]?: true; onTaskFinished?(task: RunnerTask): unknown }

function watchWorker(): void {
  const runner: WatchedRunner = TestRunner.prototype
  const settings = inject(SWEEP_KEY as never) as SweepSettings | undefined
  const io = currentFile()?.settings.io
  if (!settings || !io?.enabled || runner[WATCHED]) return
  runner[WATCHED] = true
  const files = projectFiles(settings, () => workerState().filepath)
  const watch = new Watch(settings, files, io.boundaries)
  const undo = watch.install()
  const part = settings.repeating ? new SweptFile(watch) : new Survey(watch)

  const { onBeforeRunSuite, onAfterRunSuite, onTaskFinished } = runner
  runner.onBeforeRunSuite = async function (this: TestRunner, suite: RunnerTestSuite): Promise<void> {
    await onBeforeRunSuite.call(this, suite)
    const file = currentFile()
    if (suite === suite.file && file) part.start(suite.file, file)
  }
  runner.onTaskFinished = async function (this: TestRunner, task: RunnerTask): Promise<void> {
    await onTaskFinished?.call(this, task)
    if (part instanceof SweptFile) await part.endBody()
  }
  runner.onAfterRunSuite = function (this: TestRunner, suite: RunnerTestSuite): Promise<void> {
    if (suite === suite.file) part.finish(suite.file)
    // In a vm pool, the next file gets a runner of its own but the same built-in modules.
    if (suite === suite.file && workerState().ctx.pool.startsWith('vm')) undo()
    return onAfterRunSuite.call(this, suite)
  }
}

watchWorker()
