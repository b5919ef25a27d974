import { type Model, modelNamed } from '@ordeal/core'
import { type RunnerTask, type RunnerTestSuite, TestRunner } from 'vitest'
import { declarations } from '../engine/declarations.ts'
import { savedName } from '../engine/test-names.ts'
import { testsOf } from '../repeat/select.ts'

/** The tests and suites that each imported file made. A second import evaluates nothing. */
const tasksByModule = new WeakMap<object, RunnerTask[]>()
const adopted = new WeakSet<RunnerTestSuite>()

/** Gives the current suite the hooks of the suites around `test`, which may set up what its model uses. */
function adoptHooks(tasks: readonly RunnerTask[], test: RunnerTask): void {
  const suite = tasks.find((task) => testsOf(task).some((each) => each === test))
  if (suite?.type !== 'suite') return
  for (const [name, hooks] of adopted.has(suite) ? [] : Object.entries(TestRunner.getSuiteHooks(suite))) {
    TestRunner.getCurrentSuite().on(name as 'beforeAll', ...hooks)
  }
  adopted.add(suite)
  adoptHooks(suite.tasks, test)
}

/**
 * Imports a test file for one of its machines or properties, exported or not. That file's tests are
 * not added to this one, but the hooks around the model's test are. Call it at the top level.
 *
 * @example
 * const cache = await importModel(() => import('./cache.test.js'), 'cache agrees with a Map')
 */
export async function importModel(load: () => Promise<object>, name: string): Promise<Model> {
  const { tasks: own, file } = TestRunner.getCurrentSuite()
  const before = own.length
  const exports = await load()
  const tasks = tasksByModule.get(exports) ?? []
  tasksByModule.set(exports, tasks)
  for (const task of own.splice(before))
    tasks.push(task.type === 'collector' ? await task.collect(file) : task)
  const tests = tasks.flatMap(testsOf)
  const test = tests.find((each) => declarations.has(each) && savedName(each, tests) === name)
  const declared = test && declarations.get(test)
  if (declared) {
    adoptHooks(tasks, test)
    return declared.model
  }
  // Under `isolate: false` the file may have run before, and then its tests are not among these.
  const earlier = [...declarations.values()].map(({ model }) => model).reverse()
  return modelNamed([...Object.values(exports), ...earlier], name)
}
