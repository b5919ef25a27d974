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
import { TapeExchange } from './board.ts'
import type { SearchJob, SearchNews } from './job.ts'
import { whyUnsteady } from './replay-job.ts'
import type { Hosted, Shift } from './shift.ts'

const POST_MS = 250

async function replaySaved(
  { saved }: SearchJob,
  hosted: Hosted,
  shift: Shift,
  news: SearchNews,
): Promise<void> {
  const { model, options, surroundings } = hosted
  const { root, file } = surroundings
  const { traces, unreadable } = savedTraces(shift.corpusDir, { name: model.name, file, root })
  const stale = (path: string, reason: string): unknown =>
    news.warnings.push(`The saved failure ${projectPath(root, path)} is stale: ${reason}`)
  for (const { path, reason } of unreadable) stale(path, reason)
  for (const { path, trace } of traces.filter(({ path }) => saved.includes(basename(path)))) {
    const result = await replayIn(surroundings, model, trace, { ...options, shrink: false })
    // Another project's or config's trace is worth a try, but a pass here says nothing of it.
    const isOwn = originKey(trace) === originKey(surroundings)
    if (result.status === 'reproduced')
      news.failures.push({ trace: traceToText(result.trace), ...(isOwn && { path }) })
    else if (result.status === 'stale' && (isOwn || !trace.origin)) stale(path, `${result.reason}.`)
    else if (result.status === 'fixed' && isOwn) {
      const reason = result.inconclusive ?? (await whyUnsteady(hosted, trace))
      if (reason === undefined) news.fixed++
      else news.warnings.push(`The replay of ${projectPath(root, path)} is inconclusive: ${reason}.`)
    }
    shift.post()
  }
}

/** Searches one model with what its earlier lives have left of the worker's budget. */
export async function runSearch(job: SearchJob, hosted: Hosted, shift: Shift): Promise<void> {
  const { model, options, surroundings } = hosted
  const { board, worker, deaths } = shift
  const earlier = board.read(worker).flatMap(({ search }) => search ?? [])
  const spent = (cost: (news: SearchNews) => number): number =>
    earlier.reduce((sum, each) => sum + cost(each), 0)
  const maxTimeMs = job.maxTimeMs - spent(({ elapsedMs }) => elapsedMs)
  const runs = job.runs && job.runs - spent(({ coverage }) => coverage?.runs ?? 0)
  const news: SearchNews = {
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
  shift.news.search = news
  shift.post()
  if (job.saved.length > 0 && deaths.length === 0) await replaySaved(job, hosted, shift, news)
  if (maxTimeMs <= 0 || (runs !== undefined && runs <= 0)) return

  const exchange = new TapeExchange(board, worker, deaths.length)
  const tally = new Tally()
  const startMs = realNowMs()
  let [isStopped, nextPostMs] = [board.isStopped, 0]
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
        isStopped = board.isStopped || !process.connected
        if (realNowMs() < nextPostMs) return
        nextPostMs = realNowMs() + POST_MS
        Object.assign(news, { edges, coverage: coverage(), elapsedMs: realNowMs() - startMs })
        shift.post()
      },
      onFailure({ trace, flaky }) {
        news.failures.push({ trace: traceToText(trace), flaky })
        shift.post()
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
  Object.assign(news, {
    edges: result.edges,
    coverage: result.coverage,
    elapsedMs: result.elapsedMs,
    counts: tally.list(),
  })
}
