import type { RunnerTestCase } from 'vitest'
import { testsOf } from '../repeat/select.ts'

/** The name under which a test's failures are saved. Namesakes in its file must not replay each other's. */
export function savedName(
  task: RunnerTestCase,
  inFile: readonly RunnerTestCase[] = testsOf(task.file),
): string {
  const namesakes = inFile.filter(({ name }) => name === task.name)
  const twins = namesakes.filter(({ fullTestName }) => fullTestName === task.fullTestName)
  if (namesakes.length === 1) return task.name
  return twins.length === 1 ? task.fullTestName : `${task.fullTestName} #${twins.indexOf(task) + 1}`
}
