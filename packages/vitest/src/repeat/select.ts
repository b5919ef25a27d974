import type { RunnerTask, RunnerTestCase } from 'vitest'
import type { VisitSettings } from '../settings.ts'

/** Gives the worker the ids that Vitest would have given it, by which tests often pick a database or a port. */
export function takeLane({ lane }: VisitSettings): void {
  process.env.VITEST_POOL_ID = String(lane)
  process.env.VITEST_WORKER_ID = String(lane)
}

/** The tests at or below a task. */
export function testsOf(task: RunnerTask): RunnerTestCase[] {
  return task.type === 'test' ? [task] : task.tasks.flatMap(testsOf)
}

/** Skips all the tests that are not wanted, and the suites that are left with none. Gives whether any is left. */
export function keepOnly(task: RunnerTask, isWanted: (test: RunnerTask) => boolean): boolean {
  const kept = task.type === 'test' ? [isWanted(task)] : task.tasks.map((child) => keepOnly(child, isWanted))
  if (!kept.includes(true)) task.mode = 'skip'
  return kept.includes(true)
}
