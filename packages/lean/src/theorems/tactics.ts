import { type DeclaredDefinition, declaredDefinitions } from '../project/lean-text.ts'
import type { Conjecture } from './conjecture.ts'
import { type Invariant, invariantsFor } from './invariants.ts'

/** One way to prove a statement, as lines of tactics. */
export type TacticProof = string[]

/** Closes a goal that needs no knowledge of the model, or that only repeats its definition. */
export const TRIVIAL: TacticProof = ['intros', 'first | rfl | omega | (simp_all; done)']

const MAX_LOOPS = 2
const MAX_GUESSES = 8
/** What turns the `do` block of a model that can throw into plain cases. */
const EXCEPT = ['bind', 'Except.bind', 'pure', 'Except.pure', 'throw', 'throwThe', 'MonadExceptOf.throw']

/** Whether a proof needs `import Std.Tactic.BVDecide`. */
export const usesBitVectors = (proof: TacticProof): boolean =>
  proof.some((line) => line.includes('bv_decide'))

/** Names for all that a statement binds, in order. */
function introduction({ models, variables, hypotheses }: Conjecture): string {
  const binders = models[0]?.typeBinders.match(/\{[^}]*\}|\[[^\]]*\]/g) ?? []
  const types = binders.flatMap((one) =>
    one.startsWith('[') ? '_' : (one.slice(1).split(':')[0] ?? '').trim(),
  )
  const results = hypotheses.flatMap((one) => (one.kind === 'call' ? one.result : []))
  const names = [...types, ...variables.map(({ name }) => name), ...results, ...hypotheses.map(() => '_')]
  return `intro ${names.join(' ')}`
}

/** The definitions that a statement's proof may unfold, by the names that they have inside its theorem. */
function definitionsOf({ models }: Conjecture): DeclaredDefinition[] {
  const own = `${models[0]?.namespace}.`
  return models
    .flatMap(({ source }) => declaredDefinitions(source))
    .map((one) => ({ ...one, name: one.name.startsWith(own) ? one.name.slice(own.length) : one.name }))
}

const listed = (names: readonly string[]): string => `[${names.join(', ')}]`

const grind = (names: readonly string[]): string => (names.length > 0 ? `grind ${listed(names)}` : 'grind')

/** Proves the invariants of a loop, each by induction on the loop's own recursion. */
function haves(
  loop: DeclaredDefinition,
  invariants: readonly Invariant[],
  helpers: readonly string[],
): TacticProof {
  const names = loop.parameters.map(({ name }) => name)
  const binders = loop.parameters.map(({ name, type }) => `(${name} : ${type})`)
  const consumed = loop.parameters.findLast(({ name }) => /^items'*$/.test(name))
  return invariants.flatMap(({ binder, claim, cases }, at) => {
    // Where a claim calls the loop twice, `fun_induction` would not let the accumulator vary.
    const others = names.filter((name) => name !== consumed?.name).join(' ')
    const induction =
      claim.split(`(${loop.name} `).length > 2 && consumed
        ? `induction ${consumed.name} generalizing ${others} <;> grind ${listed([loop.name, ...helpers])}`
        : `fun_induction ${[loop.name, ...names].join(' ')} <;> ${cases ?? grind(helpers)}`
    const name = `invariant${at > 0 ? at + 1 : ''}`
    return [
      `have ${[name, ...binders, binder ?? []].flat().join(' ')} :`,
      `    ${claim} := by`,
      `  ${induction}`,
    ]
  })
}

/** The automatic proofs to try, the cheapest and plainest first. */
export function proofsFor(conjecture: Conjecture): TacticProof[] {
  const { law, models, variables } = conjecture
  const definitions = definitionsOf(conjecture)
  const loops = definitions.filter(({ isRecursive }) => isRecursive)
  const plain = definitions.filter(({ isRecursive }) => !isRecursive).map(({ name }) => name)
  const all = definitions.map(({ name }) => name)
  const intro = introduction(conjecture)
  const monadic = models.some(({ canThrow }) => canThrow) ? EXCEPT : []
  const unfolded = listed([...plain, ...monadic])
  const unfold = plain.length > 0 ? [`simp only ${unfolded} at *`] : []
  const close = [...unfold, 'all_goals grind']
  const main = definitions.find(({ name }) => models[0]?.leanName.endsWith(`.${name}`))
  const helpers = plain.filter((name) => name !== main?.name)
  const args = variables.filter(({ input }) => input === 0).map(({ name }) => name)
  const list = variables.find(({ type }) => /^(List |Js\.Str$)/.test(type))?.name
  const scalars = variables.flatMap(({ name, type }) => (name === list || type.includes('→') ? [] : name))
  const generalizing = scalars.length > 0 ? ` generalizing ${scalars.join(' ')}` : ''
  const isFixed = models.some(({ source }) => /\bU?Int(8|16|32|64)\b/.test(source))
  const byList = `induction ${list}${generalizing} <;> ${grind([...all, ...monadic])}`
  // `grind` finds no pattern by which to use an invariant of these relations.
  const isOfOrder = /<\+:|<:\+|\.Sublist |\.Perm /.test(conjecture.claim) && monadic.length === 0
  const afterGuess = (): TacticProof => {
    if (isOfOrder) return ['exact invariant ..']
    if (law === 'idempotent') return [byList]
    return law === 'divides its arguments' ? [`simp_all ${unfolded}`] : close
  }
  const guesses = loops
    .slice(-MAX_LOOPS)
    .flatMap((loop) => invariantsFor(law, loop).map((invariants) => haves(loop, invariants, helpers)))
  return [
    [intro, `simp_all ${unfolded}`],
    [intro, ...unfold, 'omega'],
    ...(isFixed && loops.length === 0 ? [[intro, ...unfold, 'bv_decide']] : []),
    ...(monadic.length === 0 ? [[grind(plain)]] : []),
    [intro, ...close],
    ...(main?.isRecursive
      ? [[intro, `fun_induction ${[main.name, ...args].join(' ')} <;> grind ${listed(all)}`]]
      : []),
    ...guesses.slice(0, MAX_GUESSES).map((guess) => [intro, ...guess, ...afterGuess()]),
    [intro, ...unfold, "repeat' split at *", 'all_goals simp_all <;> grind'],
    ...(list ? [[intro, byList]] : []),
    ...(loops.length > 0 ? [[intro, `grind ${listed([...all, ...monadic])}`]] : []),
  ]
}
