// The second setup file under `--chaos-io`. It comes before the user's own, so that it sees all their I/O.
import { undoAll, Watch } from '@ordeal/io'
import { inject, type RunnerTask, type RunnerTestSuite, TestRunner } from 'vitest'
import { aroundEachOf, workerState } from '../../internals/worker.ts'
import { currentFile } from '../../worker/attach.ts'
import { Children } from '../children/children.ts'
import { SWEEP_KEY, type SweepSettings } from '../messages.ts'
import { projectFiles } from './project-files.ts'
import { Survey } from './survey.ts'
import { SweptFile } from './swept-file.ts'

const WATCHED = Symbol.for('ordeal.watched')

type WatchedRunner = TestRunner & { [WATCHED]?: true; onTaskFinished?(task: RunnerTask): unknown }

function watchWorker(): void {
  const runner: WatchedRunner = TestRunner.prototype
  const settings = inject(SWEEP_KEY as never) as SweepSettings | undefined
  const { io, followsChildren } = currentFile()?.settings ?? {}
  if (!settings || !io || !followsChildren || runner[WATCHED]) return
  runner[WATCHED] = true
  const files = projectFiles(settings, () => workerState().filepath)
  const watch = new Watch(settings, files, io.boundaries)
  const children = new Children(watch, settings, io.boundaries)
  const undo = undoAll([watch.install(), children.install()])
  const part = settings.repeating ? new SweptFile(watch, children) : new Survey(watch, children)

  const { onBeforeRunSuite, onAfterRunSuite, onTaskFinished } = runner
  runner.onBeforeRunSuite = async function (this: TestRunner, suite: RunnerTestSuite): Promise<void> {
    await onBeforeRunSuite.call(this, suite)
    const file = currentFile()
    if (suite !== suite.file || !file) return
    children.sites.file = file
    // Just inside the hook that makes the try.
    aroundEachOf(suite.file).splice(1, 0, (runTest, { task }) => children.sites.around(runTest, task))
    part.start(suite.file, file)
  }
  runner.onTaskFinished = async function (this: TestRunner, task: RunnerTask): Promise<void> {
    await onTaskFinished?.call(this, task)
    if (part instanceof SweptFile) await part.endBody()
  }
  runner.onAfterRunSuite = async function (this: TestRunner, suite: RunnerTestSuite): Promise<void> {
    if (suite === suite.file && settings.repeating) await children.dismiss('all')
    if (suite === suite.file) part.finish(suite.file)
    // In a vm pool, the next file gets a runner of its own but the same built-in modules.
    if (suite === suite.file && workerState().ctx.pool.startsWith('vm')) undo()
    return onAfterRunSuite.call(this, suite)
  }
}

watchWorker()
