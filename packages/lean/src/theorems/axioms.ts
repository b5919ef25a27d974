import { type Elaborated, quoted } from '../project/lake.ts'
import type { TheoremRecord } from '../results/record.ts'

/** The axioms of Lean's own logic. */
const STANDARD = ['propext', 'Classical.choice', 'Quot.sound']
/** What `bv_decide` and `native_decide` add, each time that they take the word of compiled code. */
const NATIVE = /^Lean\.(ofReduceBool|ofReduceNat|trustCompiler)$|\._native\.\w+\.ax(_\d+)*✝?$/

/** Whether a theorem counts as proved. */
export type ProofVerdict = Pick<TheoremRecord, 'proved' | 'trusts_native_code' | 'note'>

export const unproved = (note: string | null): ProofVerdict => ({
  proved: false,
  trusts_native_code: false,
  note,
})

/**
 * Judges what Lean said of a piece that ends in `#print axioms`.
 *
 * @param mayDeclare The source declares axioms, so one that is named like those of native code may be its own.
 */
export function verdictOf(said: Elaborated | undefined, mayDeclare = false): ProofVerdict {
  if (!said || 'problem' in said) return unproved(said?.problem ?? null)
  const error = said.messages.find(({ isError }) => isError)
  if (error) return unproved(`Lean rejects it: ${quoted(error.text)}`)
  const printed = said.messages.findLast(({ text }) =>
    /^'.*' (depends on|does not depend on any) axioms/.test(text),
  )
  if (!printed) return unproved('Lean did not list its axioms.')
  const listed = /axioms: \[([\s\S]*)\]\s*$/.exec(printed.text)?.[1]?.split(/,\s+/) ?? []
  const extra = listed.filter((name) => !STANDARD.includes(name))
  if (extra.includes('sorryAx')) return unproved(null)
  const foreign = extra.filter((name) => mayDeclare || !NATIVE.test(name))
  if (foreign.length > 0)
    return unproved(`It rests on an axiom that is not Lean's own: ${quoted(foreign.join(', '))}.`)
  return { proved: true, trusts_native_code: extra.length > 0, note: null }
}
