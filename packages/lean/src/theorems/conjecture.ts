import type { LeanModel, ModelParameter } from '../translation.ts'

/** A variable that ranges over the values of one parameter. */
interface InputVariable {
  name: string
  type: string
  parameter: number
  /** Which of several inputs it is taken from, when the statement is tested. */
  input: number
}

/** A hypothesis. That of a call says that a model which can throw returns `result`. */
type Hypothesis =
  { kind: 'call'; term: string; result: string; type: string } | { kind: 'fact'; fact: string }

/** A statement about a model that has not been tested yet. */
export interface Conjecture {
  /** The property, as `ordeal mine` would name it. */
  law: string
  /** The first is the model whose parameters the variables follow. */
  models: LeanModel[]
  variables: InputVariable[]
  hypotheses: Hypothesis[]
  claim: string
  /** The same claim in a form that Lean can decide, if it cannot decide that one. */
  decidable?: string | undefined
  /** What is true of an input on which the claim could have failed. */
  telling: string
  /** Tests say little about it, so it is kept only if it is proved. */
  needsProof: boolean
}

/** A conjecture as one closed proposition. */
export function statementOf({ models, variables, hypotheses, claim }: Conjecture): string {
  const groups: { names: string[]; type: string }[] = []
  const results = hypotheses.flatMap((one) =>
    one.kind === 'call' ? { name: one.result, type: one.type } : [],
  )
  for (const { name, type } of [...variables, ...results]) {
    const last = groups.at(-1)
    if (last?.type === type) last.names.push(name)
    else groups.push({ names: [name], type })
  }
  const binders = [
    models[0]?.typeBinders,
    ...groups.map(({ names, type }) => `(${names.join(' ')} : ${type})`),
  ]
  const premises = hypotheses.map((one) =>
    one.kind === 'call'
      ? `${one.term} = .ok ${one.result}`
      : one.fact.startsWith('∀')
        ? `(${one.fact})`
        : one.fact,
  )
  return `∀ ${binders.filter(Boolean).join(' ')}, ${[...premises, claim].join(' → ')}`
}

/** A term as it can stand as an argument, or before a dot. */
export const atom = (term: string): string => (/^[^\s]+$/.test(term) ? term : `(${term})`)

/** Puts one conjecture together. A call's result is a plain term, whether or not its model can throw. */
export class DraftConjecture {
  readonly model: LeanModel
  /** A variable for each parameter. */
  readonly args: string[]
  private readonly models: LeanModel[]
  private readonly variables: InputVariable[] = []
  private readonly hypotheses: Hypothesis[] = []
  private readonly names: Set<string>
  private readonly isNatural: boolean

  /** @param isNatural Every variable is assumed not to be negative, or to have no negative item. */
  constructor(model: LeanModel, isNatural = false) {
    this.model = model
    this.models = [model]
    this.isNatural = isNatural
    this.names = new Set([...model.typeParameters, ...model.parameters.map(({ leanName }) => leanName)])
    this.args = model.parameters.map(({ leanName }, at) => this.declare(leanName, at, 0))
  }

  private declare(name: string, parameter: number, input: number): string {
    const { leanType: type, premises = [] } = this.model.parameters[parameter] as ModelParameter
    // Variables of one parameter stand together.
    const place = this.variables.findLastIndex((one) => one.parameter <= parameter) + 1
    this.variables.splice(place, 0, { name, type, parameter, input })
    for (const fact of premises)
      this.assume(fact.replace(/\$(0|item)/g, (mark) => (mark === '$0' ? name : this.item)))
    if (this.isNatural && isSigned(type)) this.assume(`0 ≤ ${name}`)
    if (this.isNatural && type === 'List Int') this.assume(`∀ ${this.item} ∈ ${name}, 0 ≤ ${this.item}`)
    return name
  }

  private fresh(stem: string): string {
    let name = stem.replace(/^«.*»$/, 'x')
    while (this.names.has(name)) name += "'"
    return name
  }

  private take(stem: string): string {
    const name = this.fresh(stem)
    this.names.add(name)
    return name
  }

  /** A name for a bound variable, which hides no other. */
  get item(): string {
    return this.fresh('item')
  }

  /** One more variable that ranges over a parameter's values. */
  another(parameter: number): string {
    const input = this.variables.filter((one) => one.parameter === parameter).length
    return this.declare(this.take(this.args[parameter] as string), parameter, input)
  }

  /** The result of the model, where some terms take the place of its first arguments. */
  result(...first: string[]): string {
    return this.call(this.model, [...first, ...this.args.slice(first.length)])
  }

  /** The result of any model. */
  call(model: LeanModel, args: readonly string[]): string {
    if (!this.models.includes(model)) this.models.push(model)
    const term = [model.leanName, ...args.map(atom)].join(' ')
    if (!model.canThrow) return term
    for (const one of this.hypotheses) if (one.kind === 'call' && one.term === term) return one.result
    const result = this.take('result')
    this.hypotheses.push({ kind: 'call', term, result, type: model.result.leanType })
    return result
  }

  assume(fact: string): void {
    this.hypotheses.push({ kind: 'fact', fact })
  }

  finish(law: string, { claim, decidable, telling = 'True', needsProof = false }: Claim): Conjecture {
    const { models, variables, hypotheses } = this
    return { law, models, variables, hypotheses, claim, decidable, telling, needsProof }
  }
}

/** The end of a conjecture. */
export type Claim = Pick<Conjecture, 'claim'> &
  Partial<Pick<Conjecture, 'decidable' | 'telling' | 'needsProof'>>

/** Whether a Lean type is one of numbers that can be negative. */
export const isSigned = (type: string): boolean => /^(Int\d*|Rat)$/.test(type)
