import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError, splitTarget } from '@ordeal/config'
import { hasTests, show, type Trace, traceFromText, traceToText } from '@ordeal/core'
import { usesEngine } from '../plugin/engine-modules.ts'
import type { Replayed, ReplayWishes } from './job.ts'
import { hasFile } from './targets.ts'
import type { Workbench } from './workbench.ts'

/** The replays of one model's traces in one project. They get a worker to themselves, as a failure leaves state. */
interface Batch {
  readonly file: string
  readonly project: string | undefined
  readonly traces: Trace[]
}

/** A pass counts only if nothing else came of the trace anywhere. */
const RANKS: Replayed['status'][] = ['reproduced', 'inconclusive', 'stale', 'fixed']

/** The verdict of the replays of one trace in several projects or configs. */
export function verdictOfAll<Form>(outcomes: readonly Replayed<Form>[]): Replayed<Form> | undefined {
  return outcomes.toSorted((a, b) => RANKS.indexOf(a.status) - RANKS.indexOf(b.status))[0]
}

/** Where a trace's model may be. Without its file, which has moved or was never known, that is any file with models. */
async function filesFor(workbench: Workbench, { file }: Trace): Promise<string[]> {
  // A trace may come from a stranger, so it cannot have a file outside the project imported.
  const isInside = file !== undefined && !/^([a-z]:|[\\/])|(^|[\\/])\.\.([\\/]|$)/i.test(file)
  if (isInside && hasFile(workbench, file)) return [file]
  const { root, tests } = workbench.config
  const files = new Set([
    ...tests.map((entry) => splitTarget(entry.class).file),
    ...(await workbench.testFiles()),
  ])
  return [...files].filter(
    (each) => hasFile(workbench, each) && usesEngine(readFileSync(resolve(root, each), 'utf8')),
  )
}

/** The trace's own project, or else each that has the file as a test. The workbench picks one for `undefined`. */
function projectsFor(workbench: Workbench, { origin }: Trace, file: string): (string | undefined)[] {
  if (origin && workbench.projects.includes(origin.project)) return [origin.project]
  const testing = workbench.projectsTesting(file)
  return testing.length > 0 ? testing : [undefined]
}

/** Why a pass in this workbench says nothing of the place where the trace failed. */
function whyElsewhere(workbench: Workbench, { origin }: Trace, { file, project }: Batch): string | undefined {
  if (origin?.project && project !== origin.project)
    return `its Vitest project ${show(origin.project)} is gone, and it passes in the others`
  if (!origin && project === undefined && hasTests(resolve(workbench.config.root, file)))
    return `it does not name its Vitest config, and none that was tried has ${file} as a test`
  return undefined
}

async function batchesOf(workbench: Workbench, traces: readonly Trace[]): Promise<Batch[]> {
  const batches = new Map<string, Batch>()
  for (const trace of traces) {
    for (const file of await filesFor(workbench, trace)) {
      for (const project of projectsFor(workbench, trace, file)) {
        const key = JSON.stringify([file, project, trace.name])
        if (!batches.has(key)) batches.set(key, { file, project, traces: [] })
        batches.get(key)?.traces.push(trace)
      }
    }
  }
  return [...batches.values()]
}

/** Replays traces with the config of one workbench, and gives what came of each, in their order. */
export async function replayTraces(
  workbench: Workbench,
  traces: readonly Trace[],
  wishes: ReplayWishes = {},
): Promise<Replayed<Trace>[]> {
  const batches = await batchesOf(workbench, traces)
  const results = await workbench.run(
    batches.map((batch) => ({
      kind: 'replay',
      ...batch,
      ...wishes,
      traces: batch.traces.map((trace) => ({ name: trace.name, text: traceToText(trace) })),
    })),
  )
  if (workbench.signal.aborted)
    throw new ConfigError('The replays were interrupted, and nothing was changed.')
  return traces.map((trace) => {
    const replays: Replayed[] = []
    const broken: (Replayed & { file: string })[] = []
    const homes = new Set([trace.file])
    for (const [at, batch] of batches.entries()) {
      if (!batch.traces.includes(trace)) continue
      const { file } = batch
      const { lives = [], error } = results[at] ?? {}
      const replayed = lives.at(-1)?.replays?.[batch.traces.indexOf(trace)]
      if (replayed) {
        const reason = replayed.status === 'fixed' ? whyElsewhere(workbench, trace, batch) : undefined
        replays.push(reason === undefined ? replayed : { ...replayed, status: 'inconclusive', reason })
        homes.add(file)
      } else if (error !== undefined) {
        broken.push({ file, status: 'stale', reason: `${file} failed: ${error.replace(/\.$/, '')}` })
      }
    }
    // Where the model was looked for in every file, one that does not load may have nothing to do with it.
    const telling = broken.filter(({ file }) => replays.length === 0 || homes.has(file))
    const best = verdictOfAll([...replays, ...telling.map(({ file: _, ...stale }) => stale as Replayed)])
    if (!best)
      return {
        status: 'stale',
        reason: `its ${trace.kind} ${show(trace.name)} is gone from ${trace.file ?? 'the test files'}`,
      }
    return best.status === 'reproduced' ? { ...best, trace: traceFromText(best.trace, trace.name) } : best
  })
}
