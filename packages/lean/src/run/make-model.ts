import { digest } from '@ordeal/agent'
import { pathFrom, readText } from '@ordeal/files'
import { askForModel } from '../agent/ask-for-model.ts'
import { type CheckFailure, checkFailure } from '../check/checked.ts'
import { modelText, runnerText } from '../project/lake-project.ts'
import { firstWord } from '../project/lean-text.ts'
import type { StampedFile } from '../project/stamped-file.ts'
import { verdictOf } from '../theorems/axioms.ts'
import type { Hole, LeanModel } from '../translation.ts'
import { type FormalizeRun, type FunctionWork, fail } from './work.ts'

/** With any of these, what a theorem sees of a definition is not what the runner runs. */
const NOT_IN_A_MODEL = [
  'sorry',
  'sorryAx',
  'admit',
  'axiom',
  'opaque',
  'partial',
  'unsafe',
  'implemented_by',
  'extern',
  'csimp',
]

/** The holes that no other author could fill either. */
const STATUS_OF_TOPIC = new Map<string, CheckFailure['status']>([
  ['not deterministic', 'non_deterministic'],
  ['not JSON', 'non_json_input_domain'],
])

function holeFailure({ config }: FormalizeRun, work: FunctionWork, holes: readonly Hole[]): CheckFailure {
  work.record.holes = holes.map((hole) => ({ ...hole, file: pathFrom(config.root, hole.file) }))
  const decisive = work.record.holes.find(({ topic }) => STATUS_OF_TOPIC.has(topic))
  const { file, line, reason, topic = '' } = decisive ?? work.record.holes[0] ?? {}
  return checkFailure(STATUS_OF_TOPIC.get(topic) ?? 'translation_hole', `${file}:${line}: ${reason}`)
}

/** For a function with holes: the definitions that the user or an agent wrote, with the types to check them by. */
async function fillHoles(
  run: FormalizeRun,
  work: FunctionWork,
  holes: readonly Hole[],
): Promise<LeanModel | CheckFailure> {
  const { project } = run
  const { source, layout } = work
  const failure = holeFailure(run, work, holes)
  project.remove(layout.model, layout.runner)
  if (failure.status !== 'translation_hole') return failure
  const outline = await source.outline?.(layout.namespace)
  if (outline?.kind !== 'model')
    return outline ? { ...outline, reason: `${outline.reason} ${failure.reason}` } : failure
  const refusal = await askForModel(run, work, outline)
  if (refusal) return refusal
  return project.read(layout.model) ? outline : failure
}

/** What is wrong with definitions that the translator did not write, once they build. */
async function objection(
  { project }: FormalizeRun,
  { layout }: FunctionWork,
  model: LeanModel,
): Promise<string | undefined> {
  const said = await project.lake.elaborate(`import ${layout.model.name}`, [
    `#print axioms ${model.leanName}`,
  ])
  const { proved, note } = verdictOf(said.pieces[0])
  return proved ? undefined : (note ?? 'Its definition rests on a sorry.')
}

async function problemOf(
  run: FormalizeRun,
  work: FunctionWork,
  model: LeanModel,
  file: StampedFile,
): Promise<string | undefined> {
  const word = file.author !== 'ordeal' && firstWord(file.text, NOT_IN_A_MODEL)
  if (word) return `${work.layout.model.path} has \`${word}\` in it, which no definition may have.`
  const problem = (await run.library) ?? (await run.project.lake.build([work.layout.runner.name]))
  return problem ?? (file.author === 'ordeal' ? undefined : objection(run, work, model))
}

/** Translates a function, writes its model and its runner, and builds them. */
export async function makeModel(run: FormalizeRun, work: FunctionWork): Promise<void> {
  const { project } = run
  const { source, layout } = work
  const flaw = await source.screen?.()
  if (flaw?.holes) holeFailure(run, work, flaw.holes)
  if (flaw) return fail(work, flaw)
  const translation = await source.translate(layout.namespace)
  const model = translation.kind === 'model' ? translation : await fillHoles(run, work, translation.holes)
  if (model.kind === 'failed') return fail(work, model)
  const file =
    translation.kind === 'model'
      ? project.write(layout.model, modelText(source.id, model.source))
      : (project.read(layout.model) as StampedFile)
  const runner = project.write(layout.runner, runnerText(source.name, model, layout))
  work.record = { ...work.record, source: model.origin.text, domain: model.domain.text, author: file.author }
  work.record.resume.model = digest(file.text)
  const problem = await problemOf(run, work, model, file)
  if (problem)
    return fail(work, checkFailure(file.author === 'agent' ? 'agent_unclear' : 'build_failure', problem))
  const made = {
    definition: model.leanName,
    definition_file: layout.model.path,
    runner: project.runner(layout),
  }
  work.record = { ...work.record, ...made }
  // Only the translator's own model changes whenever a callee does.
  const original = file.author === 'ordeal' ? model.origin.text : readText(source.file)
  work.checkDigest = digest(
    JSON.stringify([project.digest, file.text, runner.text, original, run.seed, run.inputs]),
  )
  work.model = { ...model, source: file.text }
}
