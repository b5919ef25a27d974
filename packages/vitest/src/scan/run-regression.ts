import { resolve } from 'node:path'
import { runSuite } from '../host/run-suite.ts'

/** How a regression test ended. It is `broken` if its file did not load, and `missing` if it did not run. */
export interface RegressionRun {
  state: 'passed' | 'failed' | 'broken' | 'missing'
  message: string
}

/** Runs the tests of a file whose names hold some word, as the project's own Vitest would. */
export async function runRegression(
  root: string,
  file: string,
  word: string,
  signal: AbortSignal,
): Promise<RegressionRun> {
  const env = { ORDEAL_CHAOS: '', ORDEAL_IO: '', ORDEAL_PLAN: '' }
  const run = await runSuite({ root, files: [resolve(root, file)], namePattern: word, env, signal })
  if (run.kind === 'broken') return { state: 'broken', message: run.reason }
  const [broken] = run.files.flatMap(({ error }) => error ?? [])
  if (broken !== undefined) return { state: 'broken', message: broken }
  const tests = run.files.flatMap(({ tests }) => tests)
  const message = tests.find(({ state }) => state === 'failed')?.message
  if (message === undefined)
    return { state: tests.some(({ state }) => state === 'passed') ? 'passed' : 'missing', message: '' }
  // An import that fails says nothing about the defect.
  return {
    state: /Cannot find (module|package)|Failed to (load|resolve)/.test(message) ? 'broken' : 'failed',
    message,
  }
}
