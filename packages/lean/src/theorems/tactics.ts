import type { Conjecture } from './conjecture.ts'

/** One way to prove a statement, as lines of tactics. */
export type Proof = string[]

/** Closes a goal that needs no knowledge of the model, or that only repeats its definition. */
export const TRIVIAL: Proof = ['intros', 'first | rfl | omega | (simp_all; done)']

/** Whether a proof needs `import Std.Tactic.BVDecide`. */
export const usesBitVectors = (proof: Proof): boolean => proof.some((line) => line.includes('bv_decide'))

/** Names for all that a statement binds, in order. */
function introduced({ models, variables, hypotheses }: Conjecture): string {
  const binders = models[0]?.typeBinders.match(/\{[^}]*\}|\[[^\]]*\]/g) ?? []
  const types = binders.flatMap((one) =>
    one.startsWith('[') ? '_' : (one.slice(1).split(':')[0] ?? '').trim(),
  )
  const results = hypotheses.flatMap((one) => (one.kind === 'call' ? one.result : []))
  const names = [
    ...types,
    ...variables.map(({ name }) => name),
    ...results,
    ...hypotheses.map((_, at) => `h${at + 1}`),
  ]
  return `intro ${names.join(' ')}`
}

/** The automatic proofs to try, the cheapest and plainest first. */
export function proofsFor(conjecture: Conjecture): Proof[] {
  const { models, variables } = conjecture
  const definitions = models.flatMap((model) => model.definitions)
  const list = (some: typeof definitions): string => `[${some.map(({ name }) => name).join(', ')}]`
  const [all, plain] = [list(definitions), list(definitions.filter(({ recursion }) => recursion === 'none'))]
  const intro = introduced(conjecture)
  const lists = variables.filter(({ type }) => /^(List |Js\.Str$)/.test(type)).slice(0, 1)
  return [
    [intro, `simp_all ${plain}`],
    [intro, `simp only ${plain} at *`, 'omega'],
    [`grind ${all}`],
    ...lists.map(({ name }) => [intro, `induction ${name} <;> grind ${all}`]),
  ]
}
