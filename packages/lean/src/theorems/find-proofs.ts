import type { Lake } from '../project/lake.ts'
import { type Conjecture, statementOf } from './conjecture.ts'
import { proofsFor, type TacticProof, TRIVIAL, usesBitVectors } from './tactics.ts'

/** Heartbeats count Lean's work, so that one attempt ends at the same point on every machine. */
const HEARTBEATS_EACH_SECOND = 1000
const TRIVIAL_HEARTBEATS = 2000

/** A statement, and the proof that was found for it. */
export interface Attempted {
  conjecture: Conjecture
  proof: TacticProof | undefined
}

const attempt = (label: string | number, heartbeats: number, proof: TacticProof): string =>
  `  | attempt "ordeal ${label}" ${heartbeats} =>\n${proof.map((line) => `      ${line}\n`).join('')}`

/**
 * Drops the statements that are trivial, and tries the automatic proofs on the others.
 *
 * @param seconds The time for each statement. With 0 it only drops.
 */
export async function findProofs(
  lake: Lake,
  imports: readonly string[],
  conjectures: readonly Conjecture[],
  seconds: number,
): Promise<Attempted[] | string> {
  if (conjectures.length === 0) return []
  const heartbeats = Math.ceil(HEARTBEATS_EACH_SECOND * seconds)
  const portfolios = conjectures.map((conjecture) => (seconds > 0 ? proofsFor(conjecture) : []))
  const modules = [
    'Ordeal.Attempt',
    ...(portfolios.flat().some(usesBitVectors) ? ['Std.Tactic.BVDecide'] : []),
    ...imports,
  ]
  const searches = conjectures.map((conjecture, at) => {
    const attempts = (portfolios[at] ?? []).map((proof, index) => attempt(index, heartbeats, proof))
    const first = attempt('trivial', TRIVIAL_HEARTBEATS, TRIVIAL)
    return `example : ${statementOf(conjecture)} := by\n  first\n${first}${attempts.join('')}  | sorry`
  })
  // A theorem is read inside the namespace of its name, so its proof is sought there.
  const source = [
    ...modules.map((name) => `import ${name}`),
    'set_option maxHeartbeats 0',
    `namespace ${conjectures[0]?.models[0]?.namespace}`,
  ].join('\n')
  const { head, pieces } = await lake.elaborate(source, searches, seconds > 0 ? 1000 * seconds : lake.limitMs)
  if ('problem' in head) return head.problem
  return conjectures.flatMap((conjecture, at) => {
    const said = pieces[at]
    const messages = said && 'messages' in said ? said.messages : []
    const label = messages.map(({ text }) => /^ordeal (\w+)$/.exec(text)?.[1]).find(Boolean)
    const isMalformed = label === undefined && messages.some(({ isError }) => isError)
    return label === 'trivial' || isMalformed
      ? []
      : { conjecture, proof: label ? portfolios[at]?.[Number(label)] : undefined }
  })
}
