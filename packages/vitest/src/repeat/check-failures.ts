import type { TestModule, Vitest } from 'vitest/node'
import { isCancelling } from '../internals/main.ts'
import type { Meta } from '../settings.ts'

/** Looks again, in new workers, at the failures that their own worker could not judge. */
export async function checkFailures(
  vitest: Vitest,
  root: string,
  modules: readonly TestModule[],
): Promise<void> {
  // The failure that made `--bail` cancel the run still needs its explanation.
  if (isCancelling(vitest) && !vitest.config.bail) return
  const metas = modules.flatMap((module) =>
    [...module.children.allTests()].map((test) => test.meta() as Meta),
  )
  const stop = new AbortController()
  const forget = vitest.onCancel(() => stop.abort())
  try {
    if (metas.some(({ ordealDoubt }) => ordealDoubt))
      await (await import('../blame/settle-doubts.ts')).settleDoubts(modules, stop.signal)
    if (metas.some(({ ordealSaved }) => ordealSaved))
      await (await import('../engine/confirm-saved.ts')).confirmSaved(root, modules, stop.signal)
  } finally {
    forget()
  }
}
