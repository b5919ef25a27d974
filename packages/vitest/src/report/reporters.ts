import type { Site } from '@ordeal/core'
import type { Reporter, Vitest } from 'vitest/node'
import { seedCommand } from '../command.ts'
import { EngineModules } from '../plugin/engine-modules.ts'
import type { Resolved } from '../plugin/resolve.ts'
import { noteRerun } from '../replay/rerun-note.ts'
import type { Meta, RunRecord } from '../settings.ts'
import { addFailedProperties, addUntouchedFiles } from './added-failures.ts'
import { countFiles, whyPartial } from './completeness.ts'
import { includedSites } from './included.ts'
import { judgeRun } from './judge-run.ts'
import { saveFailures } from './save-failures.ts'

/** Two reporters: one must see the results before the user's do, and one prints after them. */
export function createReporters(vitest: Vitest, resolved: Resolved): { first: Reporter; last: Reporter } {
  const { chaos, seed, plan, isMutationRun } = resolved.worker
  let record: RunRecord = {
    chaos,
    seed,
    command: seedCommand(resolved.worker),
    partial: 'a filter left tests out.',
    shard: vitest.config.shard,
  }
  let runs = 0
  const { settings, config } = resolved
  let included: readonly Site[] = []
  const first: Reporter = {
    async onTestRunStart(specifications) {
      const isRerun = ++runs > 1
      const projects = new Set(vitest.config.mergeReports ? [] : specifications.map(({ project }) => project))
      await Promise.all([...projects].map((project) => EngineModules.of(project).refresh()))
      // They are read now, as the verdict must be in before the user's reporters run.
      if (chaos || vitest.config.mergeReports)
        included = (await includedSites(settings.include, config.root, vitest.config.root)).sites
      if (!chaos || vitest.config.mergeReports) return
      const { shard } = vitest.config
      const known = plan ? 'a plan replays one test.' : isRerun ? 'this is a rerun in watch mode.' : undefined
      record = {
        ...record,
        shard: shard && { ...shard, files: countFiles(await vitest.globTestSpecifications()) },
        partial: known ?? (await whyPartial(vitest, specifications, resolved.worker.launch)),
      }
    },
    onTestRunEnd(modules, errors, reason) {
      const interrupted = reason === 'interrupted'
      if (!vitest.config.mergeReports) {
        for (const module of modules) Object.assign(module.meta(), { ordealRun: record } satisfies Meta)
        if (!isMutationRun && !noteRerun(modules, errors)) saveFailures(config.root, modules)
        if (!isMutationRun) addUntouchedFiles(modules)
      }
      if (!isMutationRun)
        addFailedProperties(modules, judgeRun(modules, included, interrupted), settings.failOnUnmet)
    },
  }
  const last: Reporter = {
    async onTestRunEnd(modules, _errors, reason) {
      const isTracked = modules.some((module) => {
        const meta = module.meta() as Meta
        return meta.ordeal ?? meta.ordealRun?.chaos
      })
      if (!isTracked || isMutationRun) return
      const { publishReport } = await import('./publish.ts')
      await publishReport(vitest, resolved, modules, reason === 'interrupted', [first, last])
    },
  }
  return { first, last }
}
