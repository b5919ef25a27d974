import type { TestModule } from 'vitest/node'
import { askFresh } from '../ask-fresh.ts'
import type { Meta } from '../settings.ts'

/** What the fresh process is asked. */
export interface ConfirmJob {
  readonly root: string
  readonly paths: readonly string[]
  /** By project, what global set-up has provided. */
  readonly provided: Record<string, Record<string, unknown>>
}

/**
 * Replays the traces that this run has saved, each alone in a fresh process, and notes in their files
 * whether they failed there. Only that tells a fix from a failure that needed what other tests left
 * behind, and it cannot wait until the code has changed. It blocks, as reporters are about to print.
 */
export function confirmSaved(root: string, modules: readonly TestModule[]): void {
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
  const job: ConfirmJob = {
    root,
    paths: pending.map(({ path }) => path),
    provided: Object.fromEntries(provided),
  }
  const answers = askFresh<boolean | null>('fresh-replay.js', job)
  for (const { test, replayLine, otherwise } of pending.filter((_, index) => answers[index] === false)) {
    for (const error of test.result().errors ?? []) {
      error.message = error.message.replace(replayLine, () => otherwise)
      if (error.stack) error.stack = error.stack.replace(replayLine, () => otherwise)
    }
  }
}
