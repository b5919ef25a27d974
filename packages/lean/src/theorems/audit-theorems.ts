import { type Lake, quoted } from '../project/lake.ts'
import { codeOf, declaredTheorems, firstWord } from '../project/lean-text.ts'
import type { TheoremRecord } from '../results/record.ts'
import { unproved, verdictOf } from './axioms.ts'

/** What a file of theorems holds, and the first thing that is wrong with it. */
export interface TheoremAudit {
  theorems: TheoremRecord[]
  problem: string | undefined
}

/**
 * Judges a file of theorems that someone else has edited. A theorem that ordeal stated is proved only if what
 * now stands under its name proves that statement, so a weaker one does not count.
 *
 * @param model The module that the file must import.
 */
export async function auditTheorems(
  lake: Lake,
  text: string,
  model: string,
  stated: readonly TheoremRecord[],
): Promise<TheoremAudit> {
  const theorems = declaredTheorems(text).map(
    ({ name, statement }) =>
      stated.find((one) => one.name === name && one.law !== null) ?? {
        name,
        statement,
        ...unproved(null),
        law: null,
      },
  )
  const failed = (problem: string): TheoremAudit => ({
    theorems: theorems.map((one) => ({ ...one, ...unproved(problem) })),
    problem,
  })
  if (!codeOf(text).split(/\s+/).includes(model)) return failed(`The file no longer imports ${model}.`)
  const checks = theorems.map(({ name, statement, law }, at) =>
    law === null
      ? `#print axioms _root_.${name}`
      : `theorem _root_.Ordeal.stated${at} : ${statement} := @_root_.${name}\n#print axioms _root_.Ordeal.stated${at}`,
  )
  const { head, pieces } = await lake.elaborate(text, checks)
  if ('problem' in head) return failed(head.problem)
  const error = head.messages.find(({ isError }) => isError)
  const mayDeclare = firstWord(text, ['axiom']) !== undefined
  return {
    problem: error && `Lean rejects line ${error.line}: ${quoted(error.text)}`,
    theorems: theorems.map((one, at) => {
      const verdict = verdictOf(pieces[at], mayDeclare)
      const isChanged = one.law !== null && /^Lean rejects it: type mismatch/i.test(verdict.note ?? '')
      return {
        ...one,
        ...(isChanged ? unproved('The file now states something else under this name.') : verdict),
      }
    }),
  }
}
