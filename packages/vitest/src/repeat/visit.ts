import type { RunnerTestFile } from 'vitest'
import type { TestModule, Vitest } from 'vitest/node'
import { HiddenRun } from '../internals/hidden-run.ts'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'

/** One more run of a test file, in a new worker, that no reporter hears of. */
export interface Visit {
  readonly module: TestModule
  /** What the worker goes by, in place of the project's settings. */
  readonly settings: WorkerSettings
  /** More values for the worker's `inject`. */
  readonly provide?: Record<string, unknown>
  /** Whether what it runs counts towards coverage. */
  readonly isCovered?: boolean
  /** Answers what the worker asks with `askMain`. */
  answer?(question: unknown): unknown
  /** The worker is killed if it asks nothing for this long. */
  readonly silenceMs?: number
}

/**
 * Makes a visit in the user's own kind of pool, with their global set-up still in place. Gives
 * the file as it ended, unless the worker never got to collect it.
 */
export async function visit(vitest: Vitest, job: Visit): Promise<RunnerTestFile | undefined> {
  const { module, settings, provide, isCovered = false } = job
  let thrown: { error: unknown } | undefined
  const run: HiddenRun = new HiddenRun(vitest, isCovered, (question) => {
    silence?.refresh()
    try {
      return job.answer?.(question)
    } catch (error) {
      thrown ??= { error }
      return run.kill()
    }
  })
  const silence = job.silenceMs === undefined ? undefined : setTimeout(() => run.kill(), job.silenceMs)
  const forget = vitest.onCancel(() => run.kill())
  try {
    const file = await run.runFile(module, { ...provide, [SETTINGS_KEY]: settings })
    if (thrown) throw thrown.error
    return file
  } finally {
    clearTimeout(silence)
    forget()
  }
}
