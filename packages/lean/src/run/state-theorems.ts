import { digest } from '@ordeal/agent'
import { type Agreement, checkFailure } from '../check/checked.ts'
import { quoted } from '../project/lake.ts'
import type { StampedFile } from '../project/stamped-file.ts'
import type { TheoremRecord } from '../results/record.ts'
import { auditTheorems } from '../theorems/audit-theorems.ts'
import { candidatesFor } from '../theorems/candidates.ts'
import { findProofs } from '../theorems/find-proofs.ts'
import { testConjectures } from '../theorems/test-conjectures.ts'
import { theoremsFile } from '../theorems/theorems-file.ts'
import type { LeanModel } from '../translation.ts'
import type { partnersOf } from './partners.ts'
import { type FormalizeRun, type FunctionWork, fail } from './work.ts'

/** Completes the record of a function whose model has passed. */
export function noteTheorems(
  work: FunctionWork,
  file: StampedFile,
  theorems: TheoremRecord[],
  problem?: string,
): void {
  const { path } = work.layout.theorems
  const none =
    theorems.length > 0 ? null : 'No statement about it both passed its tests and was more than trivial.'
  work.record = {
    ...work.record,
    status: none ? 'all_theorems_hole' : 'formalized',
    reason: problem ? `${path} was edited, and is kept. ${problem}` : none,
    lean_file: path,
    theorems,
    resume: { ...work.record.resume, theorems: digest(file.text) },
  }
  work.isDone = true
}

/** Has Lean judge a file of theorems that the user or an agent edited, which is left as it is. */
export async function judgeEdited(
  { project }: FormalizeRun,
  work: FunctionWork,
  file: StampedFile,
): Promise<void> {
  const { layout, earlier } = work
  // This builds whatever the file now imports. The audit reports on the file itself.
  await project.lake.build([`${layout.theorems.name}:deps`])
  const { theorems, problem } = await auditTheorems(
    project.lake,
    file.text,
    layout.model.name,
    earlier?.resume.stated ?? earlier?.theorems ?? [],
  )
  // An agent's own lemmas have passed no test for being more than trivial.
  noteTheorems(
    work,
    file,
    theorems.filter(({ law }) => file.author === 'user' || law !== null),
    problem,
  )
}

/** States the theorems of a model that has passed its check, proves those that it can, and writes their file. */
export async function stateTheorems(
  run: FormalizeRun,
  work: FunctionWork,
  partners: ReturnType<typeof partnersOf>,
): Promise<void> {
  const { project, proofSeconds } = run
  const { lake } = project
  const { source, layout } = work
  const [model, { samples, laws, inputs, leftOut, violation }] = [
    work.model as LeanModel,
    work.agreement as Agreement,
  ]
  work.record = { ...work.record, inputs_checked: inputs, inputs_left_out: leftOut }
  const before = project.read(layout.theorems)
  if (before && before.author !== 'ordeal') return judgeEdited(run, work, before)
  const others = partners.map((partner) => partner.work.layout.model.name)
  const imports = [layout.model.name, ...others]
  const tested = { model, samples, imports: [layout.runner.name, ...others] }
  const conjectures = await testConjectures(lake, tested, candidatesFor(model, { laws, violation }, partners))
  const attempted =
    typeof conjectures === 'string' ? conjectures : await findProofs(lake, imports, conjectures, proofSeconds)
  const written =
    typeof attempted === 'string'
      ? attempted
      : await theoremsFile(lake, { id: source.id, model, imports }, attempted)
  if (run.signal.aborted) return
  if (typeof written === 'string')
    return fail(work, {
      ...checkFailure('build_failure', `Its theorems could not be stated. ${quoted(written)}`),
      inputs,
    })
  const file = project.write(layout.theorems, written.text)
  work.record.resume.proof_seconds = proofSeconds
  // The user may have edited the file while the proofs were being sought.
  if (file.author !== 'ordeal') return judgeEdited(run, work, file)
  noteTheorems(work, file, written.theorems)
  if (violation)
    work.record.reason = `${violation} breaks a property that the source declares, so that is no theorem.`
}
