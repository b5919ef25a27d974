import type { RunnerTask, RunnerTaskResult, RunnerTaskResultPack } from 'vitest'
import { experimental_getRunnerTask, type TestCase } from 'vitest/node'
import { updateResults } from '../internals/main.ts'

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
  await updateResults(test.project.vitest, packs)
}
