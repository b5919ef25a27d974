import type { SessionSurroundings } from '@ordeal/core'
import { aroundEach, type RunnerTask, type RunnerTestCase, type RunnerTestSuite, TestRunner } from 'vitest'

type Hook = (context: RunnerTestCase['context'], suite: RunnerTestSuite) => unknown
type HookName = 'beforeEach' | 'afterEach'

/** The tests whose hooks we call, so that Vitest must not. */
const takenOver = new WeakSet<RunnerTask>()
/** For each stand-in that is in Vitest's lists, the user's hook. */
const originals = new WeakMap<Hook, Hook>()

/** The suites around a test, from the file inwards. */
function suitesOf({ suite, file }: RunnerTask): RunnerTestSuite[] {
  return suite && suite !== file ? [...suitesOf(suite), suite] : [file]
}

const listOf = (suite: RunnerTestSuite, name: HookName): Hook[] => TestRunner.getSuiteHooks(suite)[name]

/** The user's hooks for a test, in the order in which they were declared. */
function hooksOf(task: RunnerTestCase, name: HookName): (() => unknown)[] {
  return suitesOf(task).flatMap((suite) =>
    listOf(suite, name).map((hook) => () => (originals.get(hook) ?? hook)(task.context, suite)),
  )
}

function silenceHooks(task: RunnerTestCase): void {
  const lists = suitesOf(task).flatMap((suite) => [listOf(suite, 'beforeEach'), listOf(suite, 'afterEach')])
  for (const list of lists) {
    for (const [index, hook] of list.entries()) {
      if (originals.has(hook)) continue
      const standIn: Hook = (context, suite) =>
        takenOver.has(context.task) ? undefined : hook(context, suite)
      // Vitest keeps the timeout of a hook's clean-up on the function.
      list[index] = Object.assign(standIn, hook)
      originals.set(standIn, hook)
    }
  }
}

/** Keeps Vitest from calling `beforeEach` and `afterEach` for a test that has just been declared. */
export function takeOverHooks(declared: RunnerTask): void {
  takenOver.add(declared)
  // Only then are all the hooks known.
  aroundEach((runTest, { task }) => {
    if (task === declared) silenceHooks(task)
    return runTest()
  })
}

/** Makes a run between the hooks of its test, if they were taken over. The last declared is the first undone. */
export function hooksAround(task: RunnerTestCase): SessionSurroundings['aroundRun'] {
  if (!takenOver.has(task)) return undefined
  const [before, after] = [hooksOf(task, 'beforeEach'), hooksOf(task, 'afterEach').reverse()]
  return async (run) => {
    const cleanups: unknown[] = []
    try {
      for (const hook of before) cleanups.unshift(await hook())
      return await run()
    } finally {
      for (const hook of [...after, ...cleanups]) if (typeof hook === 'function') await hook()
    }
  }
}
