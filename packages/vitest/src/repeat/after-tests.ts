import { realNowMs } from '@ordeal/io'
import type { Vitest } from 'vitest/node'
import { aroundGlobalSetup } from '../internals/global-setup.ts'
import { onPool, type Pool } from '../internals/main.ts'
import type { Resolved } from '../plugin/resolve.ts'
import { settingsIn } from '../plugin/settings-in.ts'
import type { Meta } from '../settings.ts'
import { checkFailures } from './check-failures.ts'

function extend(pool: Pool, vitest: Vitest, resolved: Resolved): void {
  const { runTests } = pool
  pool.runTests = async (specifications, invalidates): Promise<void> => {
    const sweeps = specifications.some(({ project }) => settingsIn(project)?.io.enabled)
    const follows = specifications.some(({ project }) => settingsIn(project)?.followsChildren)
    const sweep = follows ? await import('../sweep/sweep.ts') : undefined
    await sweep?.prepareSweep(vitest, specifications, resolved)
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
    if (sweeps) await sweep?.runSweep(vitest, modules, resolved, plainMs)
  }
}

function followGlobalSetups(vitest: Vitest, resolved: Resolved): void {
  for (const project of new Set([vitest.getRootProject(), ...vitest.projects])) {
    const isSwept = (project.isRootProject() ? vitest.projects : [project]).some(
      (each) => settingsIn(each)?.followsChildren,
    )
    if (!isSwept || project.config.globalSetup.length === 0) continue
    aroundGlobalSetup(project, async (setUp) =>
      (await import('../sweep/sweep.ts')).followGlobalSetup(project, resolved, setUp),
    )
  }
}

/**
 * Has tests repeated once all of the user's have ended, and before coverage is summed up, the reporters
 * print and global set-up is torn down. Vitest has no hook there, so its pool is extended as it is made.
 */
export function repeatAfterTests(vitest: Vitest, resolved: Resolved): void {
  // The root project does not exist yet, and the pool is made before any global set-up runs.
  onPool(vitest, (pool) => {
    followGlobalSetups(vitest, resolved)
    extend(pool, vitest, resolved)
  })
}
