import type { TestModule } from 'vitest/node'
import { runJob } from '../host/run-job.ts'
import type { Meta } from '../settings.ts'
import { CONFIRM_JOB } from './confirm-job.ts'

const MAX_MS = 60_000

/**
 * Replays the traces that this run has saved, each alone in a fresh process, and notes in their files
 * whether they failed there. Only that tells a fix from a failure that needed what other tests left
 * behind, and it cannot wait until the code has changed.
 */
export async function confirmSaved(
  root: string,
  modules: readonly TestModule[],
  signal: AbortSignal,
): Promise<void> {
  const pending = modules.flatMap((module) =>
    [...module.children.allTests('failed')].flatMap((test) => {
      const meta = test.meta() as Meta
      const saved = meta.ordealSaved ?? []
      delete meta.ordealSaved
      return saved.map((each) => ({ test, ...each }))
    }),
  )
  if (pending.length === 0) return
  const provided = pending.map(({ test: { project } }) => [project.name, { ...project.getProvidedContext() }])
  const order = {
    root,
    paths: pending.map(({ path }) => path),
    provided: Object.fromEntries(provided),
  }
  const ending = await runJob(CONFIRM_JOB, order, { limitMs: MAX_MS, signal })
  const answers = ending.kind === 'done' ? ending.result : []
  for (const { test, replayLine, otherwise } of pending.filter((_, index) => answers[index] === false)) {
    for (const error of test.result().errors ?? []) {
      error.message = error.message.replace(replayLine, () => otherwise)
      if (error.stack) error.stack = error.stack.replace(replayLine, () => otherwise)
    }
  }
}
