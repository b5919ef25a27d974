import { digest } from '@ordeal/agent'
import type { LakeProject } from '../project/lake-project.ts'
import { layoutOf } from '../project/layout.ts'
import type { LineStore } from '../results/line-store.ts'
import { type FunctionRecord, hasPassed } from '../results/record.ts'
import { unproved } from '../theorems/axioms.ts'
import { withoutModel } from '../theorems/theorems-file.ts'

/** A record whose relations to some other models no longer count. Undefined if it has none. */
function withoutRelations(
  project: LakeProject,
  record: FunctionRecord,
  models: readonly string[],
): FunctionRecord | undefined {
  const { theorems: module } = layoutOf(record.unit)
  const isStale = ({ statement }: { statement: string }): boolean =>
    models.some((name) => statement.includes(`${name}.`))
  const file = record.theorems.some(isStale) ? project.read(module) : undefined
  if (!file) return undefined
  const resume = { ...record.resume, work: undefined }
  if (file.author !== 'ordeal') {
    const verdict = unproved('A model that it names has changed since Lean judged it.')
    return {
      ...record,
      resume,
      theorems: record.theorems.map((one) => (isStale(one) ? { ...one, ...verdict } : one)),
    }
  }
  const { text } = project.write(module, models.reduce(withoutModel, file.text))
  const theorems = record.theorems.filter((one) => !isStale(one))
  const status = theorems.length > 0 ? 'formalized' : 'all_theorems_hole'
  return { ...record, status, theorems, resume: { ...resume, theorems: digest(text) } }
}

/**
 * Brings the rest of the project into line with a run: it drops the functions that are gone from the source, and
 * the relations of other functions to a model that has changed. It then lists what `lake build` is to build.
 *
 * @param done The records that the run completed, each with that of the run before.
 */
export async function tidyProject(
  project: LakeProject,
  results: LineStore<FunctionRecord>,
  done: readonly { record: FunctionRecord; earlier: FunctionRecord | undefined }[],
  isGone: (id: string) => boolean,
): Promise<void> {
  const others = results.read().filter((one) => !done.some(({ record }) => record.function === one.function))
  const gone = others.filter((record) => isGone(record.function))
  for (const { model, runner, theorems } of gone.map(({ unit }) => layoutOf(unit)))
    project.remove(model, runner, theorems)
  const changed = done.flatMap(({ record, earlier }) =>
    hasPassed(record) && record.resume.model === earlier?.resume.model ? [] : record,
  )
  const models = [...changed, ...gone].map(({ unit }) => layoutOf(unit).model.name)
  const mended = others.flatMap((record) =>
    gone.includes(record) ? [] : (withoutRelations(project, record, models) ?? []),
  )
  await results.save(
    mended,
    gone.map((record) => record.function),
  )
  const all = results.read()
  project.writeRoots({
    Model: all.filter(({ definition_file }) => definition_file).map(({ unit }) => layoutOf(unit).model),
    Theorems: all.filter(hasPassed).map(({ unit }) => layoutOf(unit).theorems),
  })
}
