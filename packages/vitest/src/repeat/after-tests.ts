import { realNowMs } from '@ordeal/io'
import type { Vitest } from 'vitest/node'
import { onPool, type Pool } from '../internals/main.ts'
import type { Resolved } from '../plugin/resolve.ts'
import { settingsIn } from '../plugin/settings-in.ts'
import type { Meta } from '../settings.ts'
import { checkFailures } from './check-failures.ts'

function extend(pool: Pool, vitest: Vitest, resolved: Resolved): void {
  const { runTests } = pool
  pool.runTests = async (specifications, invalidates): Promise<void> => {
    const sweeps = specifications.some(({ project }) => settingsIn(project)?.io.enabled)
    const sweep = sweeps ? await import('../sweep/sweep.ts') : undefined
    await sweep?.prepareSweep(specifications, resolved)
    const startMs = realNowMs()
    // A worker that crashed fails the pool's run, and the failures of other files are still reported.
    const crash = await runTests(specifications, invalidates).then(
      () => undefined,
      (error: unknown) => ({ error }),
    )
    const plainMs = realNowMs() - startMs
    const modules = specifications.flatMap(({ testModule }) => testModule ?? [])
    const hasFurther = modules.some((module) =>
      [...module.children.allTests()].some((test) => (test.meta() as Meta).ordealFurther !== undefined),
    )
    if (hasFurther && !crash) await (await import('./further-runs.ts')).runFurtherPlans(vitest, modules)
    await checkFailures(vitest, resolved.config.root, modules)
    if (crash) throw crash.error
    await sweep?.runSweep(vitest, modules, resolved, plainMs)
  }
}

/**
 * Has tests repeated once all of the user's have ended, and before coverage is summed up, the reporters
 * print and global set-up is torn down. Vitest has no hook there, so its pool is extended as it is made.
 */
export function repeatAfterTests(vitest: Vitest, resolved: Resolved): void {
  onPool(vitest, (pool) => extend(pool, vitest, resolved))
}
