import { dirname, join } from 'node:path'
import {
  analyzeIn,
  draftTest,
  formatAnalysis,
  importPath,
  inspect,
  replayIn,
  show,
  type TestDraft,
  type Trace,
  type TraceOrigin,
  traceFromText,
  traceToText,
  userStack,
} from '@ordeal/core'
import type { Drafted, Replayed, ReplayJob, ReplayWishes } from './job.ts'
import { environmentPragmas } from './pragmas.ts'
import type { HostedModel, WorkerContext } from './worker-context.ts'

const REPEATS = 2

async function draft(
  { model, options, surroundings, plainExport }: HostedModel,
  trace: Trace,
  { path, format }: NonNullable<ReplayWishes['test']>,
): Promise<TestDraft> {
  const { root, file } = surroundings
  if (format === 'script' && plainExport === undefined) {
    throw new Error(
      `A script runs without Vitest, so it cannot import ${file}. Export ${show(model.name)} from a file that has no tests, and explore that.`,
    )
  }
  const language = format === 'markdown' || /\.[cm]?tsx?$/.test(path) ? 'ts' : 'js'
  const from = importPath(dirname(path), join(root, file), format === 'script' ? 'js' : language)
  const drafted = await draftTest(surroundings, model, trace, options, {
    format,
    from,
    exportName: plainExport,
    language,
  })
  return { ...drafted, pragmas: environmentPragmas(join(root, file)) }
}

/** A failure that cannot be written as a test has still been replayed, and the job's other traces go on. */
async function tryDraft({ test }: ReplayJob, hosted: HostedModel, trace: Trace): Promise<Drafted> {
  if (!test) return {}
  return draft(hosted, trace, test).then(
    (drafted) => ({ draft: drafted }),
    (error: Error) => ({ untested: error.message }),
  )
}

/** Makes a replay that passed again, since one that needs what a run leaves behind passes the first time. */
export async function whyUnsteady(
  { model, options, surroundings }: HostedModel,
  saved: Trace,
): Promise<string | undefined> {
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const { status } = await replayIn(surroundings, model, saved, { ...options, shrink: false })
    if (status === 'reproduced')
      return 'it passes at first and fails when it is repeated, so it depends on state from outside its run'
  }
  return undefined
}

async function replayOne(job: ReplayJob, hosted: HostedModel, saved: Trace): Promise<Replayed> {
  const { model, options, surroundings } = hosted
  let usedRealIo = false
  const result = await replayIn(
    { ...surroundings, onRecorded: (recorded) => (usedRealIo = recorded.usedRealIo) },
    model,
    saved,
    { ...options, shrink: job.shrink === true },
  )
  if (result.status === 'stale') return result
  if (result.status === 'fixed') {
    const reason = result.inconclusive ?? (await whyUnsteady(hosted, saved))
    const drafted = await tryDraft(job, hosted, saved)
    return reason === undefined
      ? { status: 'fixed', ...drafted }
      : { status: 'inconclusive', reason, ...drafted }
  }
  const { error } = result
  // The origin holds flags of the command that found it, which this worker was not told of.
  const trace = {
    ...result.trace,
    origin: { ...saved.origin, ...result.trace.origin } as TraceOrigin,
    confirmed: true,
  }
  const analysis = job.explain ? await analyzeIn(surroundings, model, trace, options) : undefined
  return {
    status: 'reproduced',
    trace: traceToText(trace),
    stack: userStack(error),
    usedRealIo,
    inspection: job.inspect
      ? {
          ...(await inspect(hosted, result)),
          exportName: hosted.plainExport,
          pragmas: environmentPragmas(join(surroundings.root, surroundings.file)),
        }
      : undefined,
    analysis: analysis && {
      text: formatAnalysis(analysis),
      roles: analysis.roles,
      changes: analysis.changes.map(({ kind, step, description }) => ({ kind, step, description })),
    },
    ...(await tryDraft(job, hosted, trace)),
  }
}

/** Replays the job's traces that are of this model. Of two exports with one name, the one that fails counts. */
export async function runReplays(job: ReplayJob, hosted: HostedModel, context: WorkerContext): Promise<void> {
  context.progress.replays ??= context.folder.read(context.worker).at(-1)?.replays ?? {}
  const { replays } = context.progress
  for (const [index, { name, text }] of job.traces.entries()) {
    if (name !== hosted.model.name || replays[index]?.status === 'reproduced') continue
    if (context.folder.isStopped) return
    const death = context.deaths.find(({ doing }) => doing.kind === 'call' && doing.name === `trace ${index}`)
    context.begin(`trace ${index}`)
    const result: Replayed = death
      ? { status: 'stale', reason: `in its replay the code under test ${death.how}` }
      : await replayOne(job, hosted, traceFromText(text, name))
    if (
      result.status === 'reproduced' ||
      (replays[index]?.status ?? 'stale') === 'stale' ||
      result.status === 'inconclusive'
    )
      replays[index] = result
    context.post()
  }
}
