import { realNowMs } from '@ordeal/io'
import type { TestSpecification, Vitest } from 'vitest/node'
import type { Resolved } from '../plugin/resolve.ts'
import type { Meta } from '../settings.ts'

interface Pool {
  runTests(specifications: TestSpecification[], invalidates?: string[]): Promise<void>
}

function extend(pool: Pool, vitest: Vitest, resolved: Resolved, sweeps: boolean): Pool {
  const { runTests } = pool
  pool.runTests = async (specifications, invalidates): Promise<void> => {
    const sweep = sweeps ? await import('../sweep/sweep.ts') : undefined
    await sweep?.prepareSweep(specifications, resolved)
    const startMs = realNowMs()
    await runTests(specifications, invalidates)
    const plainMs = realNowMs() - startMs
    const modules = specifications.flatMap(({ testModule }) => testModule ?? [])
    const hasFurther = modules.some((module) =>
      [...module.children.allTests()].some((test) => (test.meta() as Meta).ordealFurther !== undefined),
    )
    if (hasFurther) await (await import('./further-runs.ts')).runFurtherPlans(vitest, modules)
    await sweep?.runSweep(vitest, modules, resolved, plainMs)
  }
  return pool
}

/**
 * Has tests repeated once all of the user's have ended, and before coverage is summed up, the reporters
 * print and global set-up is torn down. Vitest has no hook there, so its pool is extended as it is made.
 */
export function repeatAfterTests(vitest: Vitest, resolved: Resolved, sweeps: boolean): void {
  const extended = (pool: Pool | undefined): Pool | undefined => pool && extend(pool, vitest, resolved, sweeps)
  let current = extended((vitest as unknown as { pool?: Pool }).pool)
  Object.defineProperty(vitest, 'pool', {
    configurable: true,
    get: () => current,
    set(pool: Pool | undefined) {
      current = extended(pool)
    },
  })
}
