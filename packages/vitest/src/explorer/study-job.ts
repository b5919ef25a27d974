import {
  blockedModel,
  type CaseModel,
  DEFAULT_SEED,
  decodePath,
  isSuite,
  type Model,
  realNowMs,
  type Study,
  study,
  studyTape,
  suiteModels,
  withoutColours,
} from '@ordeal/core'
import type { Studied, StudyJob } from './job.ts'
import { environmentPragmas } from './pragmas.ts'
import type { HostedModel, WorkerContext } from './worker-context.ts'

const POST_MS = 150
/** How often the folder is asked whether the user has stopped the job. */
const POLL_MS = 50

/** The models of a property file's suite by their ids. If the module does not load, each is blocked. */
export async function loadSuite(
  job: StudyJob,
  exports: { default?: unknown },
  loadModule: () => Promise<object>,
): Promise<[string, Model][]> {
  const suite = exports.default
  if (!isSuite(suite))
    throw new Error(
      'The default export of the file is not a suite. Write: export default defineProperties({ … })',
    )
  if (job.path !== undefined && suiteModels(suite, {}, job.name).length > 1)
    throw new Error(
      'The suite has several properties, and --path replays only one. Name the property with --case.',
    )
  const models = await loadModule().then(
    (module) => suiteModels(suite, module, job.name),
    (error) =>
      suiteModels(suite, {}, job.name).map((model) =>
        blockedModel(model, `${job.module} could not be loaded: ${Object(error).message ?? error}`),
      ),
  )
  return models.map((model) => [model.suiteCase.id, model])
}

function search(
  job: StudyJob,
  head: Omit<Studied, 'outcome' | 'isCut'>,
  hosted: HostedModel,
  context: WorkerContext,
): Promise<Study> {
  const { model, surroundings } = hosted
  const { steps, swarm } = job.entries.find(({ name }) => name === head.id) ?? {}
  const options = {
    ...hosted.options,
    seed: head.seed,
    ...(job.runs !== undefined && { runs: job.runs, maxTimeMs: undefined }),
    ...(model.kind === 'machine' && steps !== undefined && { steps }),
  }
  const tuning = { ...surroundings.tuning, swarm: swarm ?? surroundings.tuning?.swarm }
  const studied = { model, options, surroundings: { ...surroundings, tuning } }
  if (job.path !== undefined) return studyTape(studied, decodePath(job.path))
  let [isStopped, nextPollMs, nextPostMs] = [false, 0, 0]
  return study(studied, {
    shouldStop() {
      if (isStopped || realNowMs() < nextPollMs) return isStopped
      nextPollMs = realNowMs() + POLL_MS
      isStopped = context.folder.isStopped || !process.connected
      return isStopped
    },
    onProgress(soFar, hasFound) {
      if (!hasFound && realNowMs() < nextPostMs) return
      nextPostMs = realNowMs() + POST_MS
      context.progress.studying = { soFar: { ...head, outcome: soFar(), isCut: true }, of: options.runs }
      context.post()
    },
  })
}

/** Studies one model, unless an earlier life of the worker did, or died of it. */
export async function runStudy(job: StudyJob, hosted: HostedModel, context: WorkerContext): Promise<void> {
  const { folder, worker, deaths, progress } = context
  const { model, plainExport, surroundings } = hosted
  const { suiteCase } = model as Partial<CaseModel>
  const id = suiteCase?.id ?? plainExport ?? model.name
  progress.studies ??= folder.read(worker).findLast(({ studies }) => studies)?.studies ?? []
  if (progress.studies.some((each) => each.id === id)) return
  const outcome = async (): Promise<Studied['outcome']> => {
    const death = deaths.find(({ doing }) => doing.kind === 'call' && doing.name === `study ${id}`)
    if (death) return { blocked: `With one of the generated inputs, the code under test ${death.how}.` }
    if (folder.isStopped) return { blocked: 'The search was cancelled before it began.' }
    context.begin(`study ${id}`)
    return search(job, head, hosted, context).catch((error) => ({
      blocked: withoutColours(String(Object(error).message)),
    }))
  }
  const ownSeed = hosted.options.seed
  const seed = job.seed ?? ownSeed ?? DEFAULT_SEED
  const head = {
    id,
    name: model.name,
    kind: model.kind,
    suite: suiteCase && { title: suiteCase.title, functionName: suiteCase.functionName },
    exportName: plainExport,
    pragmas: environmentPragmas(`${surroundings.root}/${surroundings.file}`),
    seed,
    replacedSeed: ownSeed === seed ? undefined : ownSeed,
  }
  progress.studies.push({ ...head, outcome: await outcome(), isCut: folder.isStopped })
  progress.studying = undefined
}
