import { basename } from 'node:path'
import {
  exploreIn,
  hashSeed,
  originKey,
  projectPath,
  realNowMs,
  replayIn,
  savedTraces,
  Tally,
  traceToText,
} from '@ordeal/core'
import type { SearchJob, SearchJobProgress } from './job.ts'
import { FolderExchange } from './job-folder.ts'
import { whyUnsteady } from './replay-job.ts'
import type { HostedModel, WorkerContext } from './worker-context.ts'

const POST_MS = 250

async function replaySaved(
  { saved }: SearchJob,
  hosted: HostedModel,
  context: WorkerContext,
  progress: SearchJobProgress,
): Promise<void> {
  const { model, options, surroundings } = hosted
  const { root, file } = surroundings
  const { traces, unreadable } = savedTraces(context.corpusDir, { name: model.name, file, root })
  const stale = (path: string, reason: string): unknown =>
    progress.warnings.push(`The saved failure ${projectPath(root, path)} is stale: ${reason}`)
  for (const { path, reason } of unreadable) stale(path, reason)
  for (const { path, trace } of traces.filter(({ path }) => saved.includes(basename(path)))) {
    const result = await replayIn(surroundings, model, trace, { ...options, shrink: false })
    // Another project's or config's trace is worth a try, but a pass here says nothing of it.
    const isOwn = originKey(trace) === originKey(surroundings)
    if (result.status === 'reproduced')
      progress.failures.push({ trace: traceToText(result.trace), ...(isOwn && { path }) })
    else if (result.status === 'stale' && (isOwn || !trace.origin)) stale(path, `${result.reason}.`)
    else if (result.status === 'fixed' && isOwn) {
      const reason = result.inconclusive ?? (await whyUnsteady(hosted, trace))
      if (reason === undefined) progress.fixed++
      else progress.warnings.push(`The replay of ${projectPath(root, path)} is inconclusive: ${reason}.`)
    }
    context.post()
  }
}

/** Searches one model with what its earlier lives have left of the worker's budget. */
export async function runSearch(job: SearchJob, hosted: HostedModel, context: WorkerContext): Promise<void> {
  const { model, options, surroundings } = hosted
  const { folder, worker, deaths } = context
  const earlier = folder.read(worker).flatMap(({ search }) => search ?? [])
  const spent = (cost: (progress: SearchJobProgress) => number): number =>
    earlier.reduce((sum, each) => sum + cost(each), 0)
  const maxTimeMs = job.maxTimeMs - spent(({ elapsedMs }) => elapsedMs)
  const runs = job.runs && job.runs - spent(({ coverage }) => coverage?.runs ?? 0)
  const progress: SearchJobProgress = {
    name: model.name,
    thresholds: options.coverage,
    elapsedMs: 0,
    edges: 0,
    coverage: undefined,
    counts: [],
    failures: [],
    fixed: 0,
    warnings: deaths
      .slice(-1)
      .map(
        ({ how }) =>
          `A worker was replaced, and its run is lost: the code under test ${how}, or it was killed.`,
      ),
  }
  context.progress.search = progress
  context.post()
  if (job.saved.length > 0 && deaths.length === 0) await replaySaved(job, hosted, context, progress)
  if (maxTimeMs <= 0 || (runs !== undefined && runs <= 0)) return

  const exchange = new FolderExchange(folder, worker, deaths.length)
  const tally = new Tally()
  const startMs = realNowMs()
  let [isStopped, nextPostMs] = [folder.isStopped, 0]
  const result = await exploreIn(
    {
      ...surroundings,
      tuning: { ...surroundings.tuning, swarm: job.swarm ?? surroundings.tuning?.swarm },
      countsStates: job.countsStates,
      tally,
      exchange,
      shouldStop: () => isStopped,
      onProgress({ edges, coverage }) {
        exchange.sync()
        isStopped = folder.isStopped || !process.connected
        if (realNowMs() < nextPostMs) return
        nextPostMs = realNowMs() + POST_MS
        Object.assign(progress, { edges, coverage: coverage(), elapsedMs: realNowMs() - startMs })
        context.post()
      },
      onFailure({ trace, flaky }) {
        progress.failures.push({ trace: traceToText(trace), flaky })
        context.post()
      },
    },
    model,
    {
      ...options,
      // The same seed would lead a replacement to the run that killed its predecessor.
      seed: deaths.length === 0 ? job.seed : hashSeed(job.seed, 'life', deaths.length),
      runs,
      maxTimeMs,
      shrink: job.shrink && options.shrink !== false,
      steps: (model.kind === 'machine' ? job.steps : undefined) ?? options.steps,
    },
  )
  Object.assign(progress, {
    edges: result.edges,
    coverage: result.coverage,
    elapsedMs: result.elapsedMs,
    counts: tally.list(),
  })
}
