import { resolve } from 'node:path'
import { tieWorkers } from '../pool/tie-workers.ts'

/** How a regression test ended. It is `broken` if its file did not load, and `missing` if it did not run. */
export interface RegressionRun {
  state: 'passed' | 'failed' | 'broken' | 'missing'
  message: string
}

/** Runs the tests of a file whose names hold some word, as the project's own Vitest would. */
export async function runRegression(root: string, file: string, word: string): Promise<RegressionRun> {
  const { createVitest } = await import('vitest/node')
  Object.assign(process.env, { TEST: 'true', VITEST: 'true', NODE_ENV: process.env.NODE_ENV ?? 'test' })
  delete process.env.ORDEAL_CHAOS
  delete process.env.ORDEAL_IO
  const options = {
    root,
    watch: false,
    reporters: [{}],
    coverage: { enabled: false },
    cache: false as const,
    api: false,
    testNamePattern: word,
  }
  tieWorkers()
  const vitest = await createVitest('test', options, { logLevel: 'error' }, { stdout: process.stderr })
  const { exitCode } = process
  try {
    await vitest.standalone()
    const path = resolve(root, file).replaceAll('\\', '/')
    // The defect may show in only one of the projects that have the file.
    const testing = vitest.projects.filter((one) => one.matchesTestGlob(path))
    const projects = testing.length > 0 ? testing : [vitest.projects[0] ?? vitest.getRootProject()]
    const { testModules } = await vitest.runTestSpecifications(
      projects.map((one) => one.createSpecification(path)),
    )
    const results = testModules.flatMap((module) =>
      [...module.children.allTests()].map((test) => test.result()),
    )
    const failed = results.find(({ state }) => state === 'failed')
    const [broken] = testModules.flatMap((module) => module.errors())
    if (broken) return { state: 'broken', message: broken.message }
    if (!failed)
      return { state: results.some(({ state }) => state === 'passed') ? 'passed' : 'missing', message: '' }
    const [error] = failed.errors ?? []
    const message = error?.message ?? ''
    // Anything else, such as an import that fails, says nothing about the defect.
    return {
      state: /Cannot find (module|package)|Failed to (load|resolve)/.test(message) ? 'broken' : 'failed',
      message,
    }
  } finally {
    await vitest.close()
    process.exitCode = exitCode
  }
}
