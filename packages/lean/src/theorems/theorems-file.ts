import type { Lake } from '../project/lake.ts'
import { commentText, declaredDefinitions } from '../project/lean-text.ts'
import type { TheoremRecord } from '../results/record.ts'
import type { LeanModel } from '../translation.ts'
import { type ProofVerdict, unproved, verdictOf } from './axioms.ts'
import { statementOf } from './conjecture.ts'
import type { Attempted } from './find-proofs.ts'
import { usesBitVectors } from './tactics.ts'

/** The function that a file of theorems is about. */
export interface TheoremSubject {
  id: string
  model: LeanModel
  /** The module of its model first, and then those of any others that its theorems may name. */
  imports: readonly string[]
}

function headOf({ id, model, imports }: TheoremSubject, all: readonly Attempted[]): string {
  const used = all.flatMap(({ conjecture }) => conjecture.models.map(({ namespace }) => namespace))
  const modules = [
    ...(all.some(({ proof }) => proof && usesBitVectors(proof)) ? ['Std.Tactic.BVDecide'] : []),
    ...imports.filter((name, at) => at === 0 || used.includes(name)),
  ]
  return `${modules.map((name) => `import ${name}\n`).join('')}
/-!
Theorems about the model of \`${commentText(id)}\`. A proof is about the model, and not about the code.
The model agreed with the code on a sample of inputs from this domain:

${commentText(model.domain.text)}
-/
`
}

function nameOf({ namespace, leanName }: LeanModel, law: string, taken: Set<string>): string {
  const words =
    `${leanName.slice(namespace.length + 1)} ${law.replace('non-', 'non')}`.match(/[A-Za-z\d]+/g) ?? []
  let name = `${namespace}.${words.join('_').replace(/^\d/, 'f$&')}`
  while (taken.has(name)) name += "'"
  taken.add(name)
  return name
}

/**
 * The text of a file of theorems, each of which Lean has accepted just as it stands there. A proof that it
 * rejects gives way to `sorry`, and a statement that it rejects is dropped.
 */
export async function theoremsFile(
  lake: Lake,
  subject: TheoremSubject,
  attempted: readonly Attempted[],
): Promise<{ text: string; theorems: TheoremRecord[] } | string> {
  const all = attempted.filter(({ conjecture, proof }) => proof || !conjecture.needsProof)
  const taken = new Set(declaredDefinitions(subject.model.source).map(({ name }) => name))
  const written = all.map(({ conjecture, proof = ['sorry'] }) => {
    const { law } = conjecture
    const [name, statement] = [nameOf(subject.model, law, taken), statementOf(conjecture)]
    const text = `\n/-- ${commentText(law)} -/\ntheorem ${name} :\n    ${statement} := by\n${proof.map((line) => `  ${line}\n`).join('')}`
    return { name, statement, law, text }
  })
  const head = headOf(subject, all)
  const fileOf = (verdicts: readonly ProofVerdict[]): { text: string; theorems: TheoremRecord[] } => ({
    text: head + written.map(({ text }) => text).join(''),
    theorems: written.map(({ name, statement, law }, at) => ({
      name,
      statement,
      ...(verdicts[at] ?? unproved(null)),
      law,
    })),
  })
  // Lean has read each statement already, in the search for its proof.
  if (all.every(({ proof }) => !proof)) return fileOf([])
  const said = await lake.elaborate(
    head,
    written.map(({ name, text }) => `${text}#print axioms ${name}`),
  )
  if ('problem' in said.head) return said.head.problem
  const verdicts = said.pieces.map((piece) => verdictOf(piece))
  if (verdicts.some(({ note }) => note !== null)) {
    const mended = all.flatMap((one, at) =>
      verdicts[at]?.note === null ? one : one.proof ? { ...one, proof: undefined } : [],
    )
    return theoremsFile(lake, subject, mended)
  }
  return fileOf(verdicts)
}

/** The text of a file that `theoremsFile` wrote, less an import and the theorems that need it. */
export function withoutModel(text: string, module: string): string {
  const [head = '', ...theorems] = text.split(/(?=\n\/-- )/)
  return [
    head.replace(`import ${module}\n`, ''),
    ...theorems.filter((one) => !one.includes(`${module}.`)),
  ].join('')
}
