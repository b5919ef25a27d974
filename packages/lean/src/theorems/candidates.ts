import type { Agreement } from '../check/checked.ts'
import type { LeanModel } from '../translation.ts'
import { atom, type Conjecture, DraftConjecture, isSigned } from './conjecture.ts'
import { LEAN_LAWS } from './laws.ts'

/** One law of one function. The first of its forms that passes its tests is stated. */
export interface CandidateLaw {
  forms: Conjecture[]
  /** The laws beside which it would add nothing. */
  unless: readonly string[]
}

/** Another function that a relation may involve. */
export interface Partner {
  name: string
  model: LeanModel
  /** The relations that hold both ways are stated once, in the file of the function that comes first. */
  comesLater: boolean
}

const only = (form: Conjecture): CandidateLaw => ({ forms: [form], unless: [] })

function lawCandidates(model: LeanModel, mined: readonly string[] | undefined): CandidateLaw[] {
  const [first, second] = model.parameters
  if (!first) return []
  const types = { result: model.result, first, second }
  const hasSigned = model.parameters.some(({ leanType }) => isSigned(leanType) || leanType === 'List Int')
  return LEAN_LAWS.map(({ name, isMined, orForNaturals, unless = [], state }) => {
    const hasHeld = !isMined || (mined?.includes(name) ?? true)
    const kinds = [...(hasHeld ? [false] : []), ...(orForNaturals && hasSigned ? [true] : [])]
    const forms = kinds.flatMap((isNatural) => {
      const draft = new DraftConjecture(model, isNatural)
      const claim = state(draft, types)
      return claim ? draft.finish(name, claim) : []
    })
    return { forms, unless }
  })
}

/** The names of the laws that the types of a model allow. */
export const statableLaws = (model: LeanModel): string[] =>
  lawCandidates(model, undefined).flatMap(({ forms }) => forms[0]?.law ?? [])

/** The arguments of `g` after its first: those of `f` with the same name or place. Undefined if there are none. */
function othersFor(g: LeanModel, { model: f, args }: DraftConjecture): string[] | undefined {
  const others = g.parameters.slice(1).map(({ name, leanType }, index) => {
    const named = f.parameters.findIndex((one) => one.name === name)
    const at = named > 0 ? named : index + 1
    return f.parameters[at]?.leanType === leanType ? args[at] : undefined
  })
  return others.every((one) => one !== undefined) ? others : undefined
}

/** The relations of `ordeal mine-pair` that the types of two models allow. */
export function relationCandidates(f: LeanModel, { name, model: g, comesLater }: Partner): CandidateLaw[] {
  const [x, y] = [f, g].map(({ parameters }) => parameters[0]?.leanType)
  const [fx, gy] = [f.result.leanType, g.result.leanType]
  const forms: Conjecture[] = []
  const add = (
    law: string,
    state: (draft: DraftConjecture, x: string, gOf: (first: string) => string) => [string, string],
  ): void => {
    const draft = new DraftConjecture(f)
    const others = othersFor(g, draft)
    if (!others) return
    const [claim, telling] = state(draft, draft.args[0] as string, (first) =>
      draft.call(g, [first, ...others]),
    )
    forms.push(draft.finish(`${law} ${name}`, { claim, telling }))
  }
  if (x === undefined || y === undefined) return []
  if (fx === y && gy === x)
    add('round trip with', (draft, arg, gOf) => [
      `${gOf(draft.result())} = ${arg}`,
      fx === x ? `${draft.result()} ≠ ${arg}` : 'True',
    ])
  if (comesLater && x === y && fx === gy && f.parameters.length === g.parameters.length)
    add('equivalent to', (draft, arg, gOf) => [`${draft.result()} = ${gOf(arg)}`, 'True'])
  if (comesLater && x === y && fx === x && gy === x)
    add('commuting with', (draft, arg, gOf) => [
      `${gOf(draft.result())} = ${draft.result(gOf(arg))}`,
      `${draft.result()} ≠ ${arg} ∧ ${gOf(arg)} ≠ ${arg} ∧ ${draft.result()} ≠ ${gOf(arg)}`,
    ])
  return forms.map(only)
}

/** A model throws a `PropertyViolation` where the source's `always` or `unreachable` is broken. */
function declaredCandidates(model: LeanModel): CandidateLaw[] {
  if (!model.canThrow || model.parameters.length === 0 || !model.source.includes('"PropertyViolation"'))
    return []
  const draft = new DraftConjecture(model)
  const call = [model.leanName, ...draft.args.map(atom)].join(' ')
  const claim = {
    claim: `∀ ${draft.item}, ${call} ≠ .error ⟨"PropertyViolation", ${draft.item}⟩`,
    decidable: `(${call} matches .error ⟨"PropertyViolation", _⟩) = false`,
    telling: `(${call}).isOk`,
  }
  return [only(draft.finish('declared properties', claim))]
}

/** All that might be true of a model, given what its check showed of the original. */
export function candidatesFor(
  model: LeanModel,
  { laws, violation }: Pick<Agreement, 'laws' | 'violation'>,
  partners: readonly Partner[],
): CandidateLaw[] {
  return [
    ...(violation ? [] : declaredCandidates(model)),
    ...lawCandidates(model, laws),
    ...partners.flatMap((partner) => relationCandidates(model, partner)),
  ].filter(({ forms }) => forms.length > 0)
}
