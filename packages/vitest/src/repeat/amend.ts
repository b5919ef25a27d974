import type { RunnerTask, RunnerTaskResult, RunnerTaskResultPack } from 'vitest'
import { experimental_getRunnerTask, type TestCase, type TestModule } from 'vitest/node'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'

interface TestRun {
  updated(packs: RunnerTaskResultPack[], events: [string, string, undefined][]): Promise<void>
}

/** The settings that a file's tests ran with, if the plugin is in their project. */
export function settingsOf({ project }: TestModule): WorkerSettings | undefined {
  return (project.getProvidedContext() as Record<string, WorkerSettings | undefined>)[SETTINGS_KEY]
}

/** Changes how a test that has finished ended, and tells the reporters. */
export async function amendResult(test: TestCase, change: Partial<RunnerTaskResult>): Promise<void> {
  const task = experimental_getRunnerTask(test)
  const result = { ...task.result, ...change } as RunnerTaskResult & { attempts?: object[] }
  // Vitest 5 prints the errors of each attempt.
  const last = result.attempts?.at(-1)
  if (last) Object.assign(last, { state: result.state, errors: result.errors })
  task.mode = result.state === 'skip' ? 'skip' : 'run'
  const packs: RunnerTaskResultPack[] = [[task.id, result, task.meta]]
  let parent: RunnerTask = task
  while (result.state === 'fail' && parent !== task.file) {
    parent = parent.suite ?? task.file
    packs.push([parent.id, { ...parent.result, state: 'fail' }, parent.meta])
  }
  const { _testRun } = test.project.vitest as unknown as { _testRun: TestRun }
  await _testRun.updated(packs, [[task.id, 'test-finished', undefined]])
}
