import { join } from 'node:path'
import { inParallel } from '../in-parallel.ts'
import { type HuntAttempt, hasFailed, readCalls } from '../reports/call-map.ts'
import { type MergedReport, mergeReports } from '../reports/merge-reports.ts'
import { Budget } from './budget.ts'
import { type Hunting, PackageHunt } from './hunt-package.ts'
import type { HuntedPackage } from './manifest.ts'
import { requireTools } from './workspace.ts'

/** What to hunt in, and within what limits. */
interface HuntPlan extends Omit<Hunting, 'budget'> {
  readonly packages: readonly HuntedPackage[]
  /** Absolute. */
  readonly outDir: string
  readonly workers: number
  /** For these packages, earlier runs included. */
  readonly maxTotalCostUsd: number
  readonly retriesFailures: boolean
}

/** Where the hunt in one package stands, over all runs so far. */
export interface PackageResult {
  readonly name: string
  /** Absolute. */
  readonly folder: string
  /** Each with its last call by this kind of hunter, unless it is still to do. */
  readonly modules: readonly { readonly module: string; readonly call: HuntAttempt | undefined }[]
  readonly reports: readonly MergedReport[]
  /** What counts against the limit. */
  readonly costUsd: number
  /** The part of that which is the allowance of calls that told no cost. */
  readonly unknownUsd: number
}

function resultOf(hunted: HuntedPackage, { outDir, hunter }: HuntPlan): PackageResult {
  const folder = join(outDir, hunted.folder)
  const all = readCalls(folder)
  const calls = all.filter(({ source, status }) => source === hunted.source && status !== 'unfinished')
  const modules = hunted.modules.map((module) => ({
    module,
    call: calls.findLast((call) => call.module === module && call.hunter === hunter.name),
  }))
  const reports = mergeReports(calls.flatMap(({ bug_reports }) => bug_reports))
  const costUsd = all.reduce((sum, { cost_usd }) => sum + cost_usd, 0)
  const unknownUsd = all.reduce((sum, call) => sum + (call.cost_unknown ? call.cost_usd : 0), 0)
  return { name: hunted.name, folder, modules, reports, costUsd, unknownUsd }
}

/** Hunts in each module that no earlier run has finished, and gives the results of all runs. */
export async function hunt(plan: HuntPlan): Promise<PackageResult[]> {
  requireTools()
  const before = plan.packages.map((hunted) => ({ hunted, ...resultOf(hunted, plan) }))
  const budget = new Budget(
    before.reduce((left, { costUsd }) => left - costUsd, plan.maxTotalCostUsd),
    plan.hunter.overrunUsd,
  )
  await inParallel(before, plan.workers, async ({ hunted }) => {
    // Read again, as another hunt may have been here meanwhile.
    const { folder, modules } = resultOf(hunted, plan)
    const open = modules.filter(({ call }) => !call || (plan.retriesFailures && hasFailed(call)))
    if (open.length > 0)
      await new PackageHunt(hunted, folder, { ...plan, budget }).run(open.map(({ module }) => module))
  })
  return plan.packages.map((hunted) => resultOf(hunted, plan))
}
