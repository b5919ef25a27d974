import { existsSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { hashSeed, mergeCoverage, traceFromText } from '@ordeal/core'
import {
  type Exploration,
  type ExploredFailure,
  type ModelReport,
  mergeReports,
  type Shard,
} from './exploration.ts'
import { FailureSaver } from './failure-saver.ts'
import type { JobProgress, ModelJob } from './job.ts'
import { confirmTraces } from './replay-saved.ts'
import type { ModelTarget } from './targets.ts'
import type { Workbench } from './workbench.ts'

/** The budget of each model, and how it is split. */
export interface SearchPlan {
  readonly seed: number
  readonly maxTimeMs: number
  /** Over all shards and workers. */
  readonly runs: number | undefined
  readonly workers: number
  readonly shard: Shard
  readonly shrink: boolean
  readonly countsStates: boolean
}

/** The part of a total that falls to one of `count`, counted from 0. The parts add up to the total. */
const partOf = (total: number, index: number, count: number): number =>
  Math.floor(total / count) + Number(index < total % count)

/** A job for each worker of this shard. The first of the first shard has the seed itself. */
function searchJobs(
  { file, project, name, steps, swarm }: ModelTarget,
  plan: SearchPlan,
  saved: readonly string[],
): ModelJob[] {
  const { seed, shard, workers, maxTimeMs, shrink, countsStates } = plan
  const shardRuns = plan.runs && partOf(plan.runs, shard.index - 1, shard.count)
  const jobs = Array.from({ length: workers }, (_, worker) => ({
    ...({ kind: 'search', file, project, name, steps, swarm, maxTimeMs, shrink, countsStates } as const),
    seed: shard.index === 1 && worker === 0 ? seed : hashSeed(seed, shard.index, worker),
    runs: shardRuns && partOf(shardRuns, worker, workers),
    saved: worker === 0 ? saved : [],
  }))
  return jobs.filter(({ runs }, worker) => runs !== 0 || worker === 0)
}

function reportOf(
  { file, project, name }: ModelTarget,
  workers: readonly (readonly JobProgress[])[],
  error?: string,
): ModelReport {
  const parts = workers.flatMap((lives) => {
    let elapsedMs = 0
    return lives.flatMap(({ search }): ModelReport[] => {
      if (!search) return []
      elapsedMs += search.elapsedMs
      const findings = search.failures.map((each) => ({
        ...each,
        trace: traceFromText(each.trace, name),
        wasSaved: 'path' in each,
      }))
      return [{ ...search, file, elapsedMs, findings, coverage: search.coverage ?? mergeCoverage() }]
    })
  })
  const nothing = {
    elapsedMs: 0,
    edges: 0,
    coverage: mergeCoverage(),
    counts: [],
    findings: [],
    fixed: 0,
    warnings: [],
  }
  return mergeReports({ ...nothing, file, project, name: parts[0]?.name ?? name, error }, ...parts)
}

/** Replays a search's new failures in a fresh worker, and notes in each whether it failed there. */
async function confirmed(workbench: Workbench, report: ModelReport): Promise<ModelReport> {
  const { findings } = report
  const fresh = findings.filter(({ path, wasSaved }) => path !== undefined && !wasSaved)
  const saved = fresh.map(({ path = '', trace }) => ({ path: resolve(workbench.config.root, path), trace }))
  const answers = await confirmTraces(workbench, saved).catch((error) => {
    if (workbench.signal.aborted) return []
    throw error
  })
  const noted = (finding: ExploredFailure): ExploredFailure => {
    const answer = answers[fresh.indexOf(finding)]
    return answer === undefined ? finding : { ...finding, trace: { ...finding.trace, confirmed: answer } }
  }
  return { ...report, findings: findings.map(noted) }
}

/** Searches each model in turn, with all workers, and saves the failures. `watch` hears of each search as it goes. */
export async function exploreTargets(
  workbench: Workbench,
  targets: readonly ModelTarget[],
  plan: SearchPlan,
  watch: (report: ModelReport, isDone: boolean) => void,
): Promise<Exploration> {
  const models: ModelReport[] = []
  const corpus = join(workbench.config.root, workbench.config.report.corpus_dir)
  const saved = existsSync(corpus) ? readdirSync(corpus) : []
  for (const target of targets) {
    if (workbench.signal.aborted) break
    const saver = new FailureSaver(workbench.config)
    const results = await workbench.run(searchJobs(target, plan, saved), (progress) =>
      watch(saver.keep(reportOf(target, progress)), false),
    )
    const error = results.find((result) => result.error !== undefined)?.error
    const report = saver.keep(
      reportOf(
        target,
        results.map(({ lives }) => lives),
        error,
      ),
    )
    watch(report, true)
    models.push(await confirmed(workbench, report))
  }
  return { seed: plan.seed, shards: [plan.shard], interrupted: workbench.signal.aborted, models }
}
