import { digest, inParallel } from '@ordeal/agent'
import { ConfigError } from '@ordeal/errors'
import { askForProofs } from '../agent/ask-for-proofs.ts'
import { checkFailure } from '../check/checked.ts'
import type { SourceSet } from '../languages/language.ts'
import { LANGUAGES } from '../languages/languages.ts'
import { findLake } from '../project/find-lake.ts'
import { quoted } from '../project/lake.ts'
import { LakeProject } from '../project/lake-project.ts'
import { layoutOf, newUnit } from '../project/layout.ts'
import { blankRecord, type FunctionRecord, hasPassed } from '../results/record.ts'
import { resultsFile } from '../results/results-file.ts'
import { checkModels } from './check-models.ts'
import { makeModel } from './make-model.ts'
import { partnersOf } from './partners.ts'
import { judgeEdited, stateTheorems } from './state-theorems.ts'
import { tidyProject } from './tidy-project.ts'
import { type FormalizePlan, type FormalizeRun, type FunctionWork, fail } from './work.ts'

/** What a run came to. */
export interface Formalized {
  /** Those of the functions that were named, less any that the run was stopped before. */
  records: FunctionRecord[]
  /** How many functions were named, and how many of them an earlier run had already done. */
  total: number
  resumed: number
  /** A message for each target whose functions could not be listed. */
  problems: string[]
}

type OpenedSet = { language: string; set: SourceSet }

function worksOf(sets: readonly OpenedSet[], earlier: readonly FunctionRecord[]): FunctionWork[] {
  const taken = new Set(earlier.map(({ unit }) => unit.toLowerCase()))
  const known = new Map(earlier.map((record) => [record.function, record]))
  const works = new Map<string, FunctionWork>()
  for (const { language, set } of sets)
    for (const source of set.functions.filter(({ id }) => !works.has(id))) {
      const old = known.get(source.id)
      const unit = old?.unit ?? newUnit(source.name, taken)
      const record = { ...blankRecord(source.id, language, unit), resume: { agent: old?.resume.agent } }
      works.set(source.id, { source, set, layout: layoutOf(unit), earlier: old, record })
    }
  return [...works.values()]
}

/** Whether an earlier run did all that this one would do. If so, its record is taken over. */
function resume({ project, proofSeconds }: FormalizeRun, work: FunctionWork): boolean {
  const { earlier, record, layout } = work
  const file = project.read(layout.theorems)
  if (!earlier || !file || !hasPassed(earlier) || earlier.resume.work !== record.resume.work) return false
  const hasHadTime =
    (earlier.resume.proof_seconds ?? 0) >= proofSeconds || earlier.theorems.every(({ proved }) => proved)
  if (file.author === 'ordeal' && (!hasHadTime || earlier.resume.theorems !== digest(file.text))) return false
  work.record = { ...earlier, runner: record.runner }
  // Lean's verdict on an edited file may turn on other files that it imports, so it is asked for again.
  work.isDone = file.author === 'ordeal'
  return true
}

/** An error in the work on one function must not cost the others. Wrong flags and a full disk end the run. */
function giveUp(work: FunctionWork, error: unknown): void {
  if (!(error instanceof Error) || error instanceof ConfigError || 'syscall' in error) throw error
  fail(work, checkFailure('build_failure', `ordeal failed on this function: ${quoted(String(error))}`))
}

async function doWork(
  run: FormalizeRun,
  works: FunctionWork[],
  save: (work: FunctionWork) => Promise<void>,
): Promise<number> {
  const { project, workers, signal, onProgress } = run
  const each = (
    verb: string,
    some: FunctionWork[],
    act: (work: FunctionWork) => Promise<void>,
  ): Promise<void> => {
    let count = 0
    return inParallel(some, workers, async (work) => {
      if (signal.aborted) return
      await act(work).catch((error) => giveUp(work, error))
      // What Lean said as it was being stopped is no verdict.
      if (signal.aborted) work.isDone = false
      if (work.isDone) await save(work)
      onProgress(`${verb} ${++count} of ${some.length} functions  ${work.source.id}`)
    })
  }
  await each('Translated', works, (work) => makeModel(run, work))
  const modelled = works.filter(({ model }) => model)
  const partners = new Map(modelled.map((work) => [work, partnersOf(work, modelled)]))
  for (const [work, others] of partners)
    work.record.resume.work = digest(
      [work, ...others.map((other) => other.work)].map((one) => one.checkDigest).join(),
    )
  const resumed = new Set(modelled.filter((work) => resume(run, work)))
  await checkModels(
    run,
    modelled.filter((work) => !resumed.has(work)),
  )
  for (const work of modelled) if (work.isDone && !work.model) await save(work)
  await each(
    'Stated the theorems of',
    modelled.filter(({ model }) => model),
    async (work) => {
      const edited = resumed.has(work) && !work.isDone && project.read(work.layout.theorems)
      if (edited) await judgeEdited(run, work, edited)
      else if (!work.isDone)
        await stateTheorems(run, work, partners.get(work)?.filter((other) => other.work.model) ?? [])
    },
  )
  const open = works.filter(({ isDone, record }) => isDone && record.theorems.some(({ proved }) => !proved))
  if (run.agent) await each('Asked the agent about', open, (work) => askForProofs(run, work))
  return resumed.size
}

/** Formalizes the functions that some operands name, and does again only what has changed since an earlier run. */
export async function formalize(plan: FormalizePlan): Promise<Formalized> {
  const { operands, outDir, limitMs } = plan
  const results = resultsFile(outDir)
  const earlier = results.read()
  const sets: OpenedSet[] = []
  const over = new AbortController()
  findLake()
  try {
    for (const language of LANGUAGES) {
      const own = operands.filter((operand) => LANGUAGES.find((one) => one.claims(operand)) === language)
      if (own.length > 0) sets.push({ language: language.name, set: await language.open(own, plan) })
    }
    const project = await LakeProject.open(
      outDir,
      results.path,
      limitMs,
      AbortSignal.any([plan.signal, over.signal]),
    )
    const works = worksOf(sets, earlier)
    const saved = new Map<string, FunctionRecord>()
    const save = async ({ record, layout, earlier }: FunctionWork): Promise<void> => {
      if (!hasPassed(record)) project.remove(layout.theorems)
      // What ordeal stated in a file that the user has edited is needed when the model passes again.
      const stated = !hasPassed(record) && project.read(layout.theorems) ? earlier : undefined
      if (stated) record.resume.stated = stated.resume.stated ?? stated.theorems
      saved.set(record.function, record)
      await results.save([record])
    }
    const resumed = await doWork({ ...plan, project, library: project.buildLibrary() }, works, save)
    const done = works.filter(({ source }) => saved.has(source.id))
    await tidyProject(project, results, done, (id) => sets.some(({ set }) => set.isGone?.(id)))
    const records = works.flatMap(({ source }) => saved.get(source.id) ?? [])
    return { records, total: works.length, resumed, problems: sets.flatMap(({ set }) => set.problems) }
  } finally {
    over.abort()
    for (const { set } of sets) set.close?.()
  }
}
