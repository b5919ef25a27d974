// The laws of one function, as Lean statements. Those with `isMined` are laws of `ordeal mine`, by the same names.
import type { ModelValue } from '../translation.ts'
import { atom, type Claim, type DraftConjecture, isSigned } from './conjecture.ts'

/** A law that can be said of a model. */
export interface LeanLaw {
  name: string
  isMined?: boolean
  /** If it fails, it is tried for arguments that are not negative. It must not feed a result back as an argument. */
  orForNaturals?: boolean
  /** It is left out if one of these holds, as it would add nothing. */
  unless?: string[]
  /** Undefined if the types do not fit. */
  state(draft: DraftConjecture, types: LawTypes): Claim | undefined
}

/** The result and the first two parameters. */
export interface LawTypes {
  result: ModelValue
  first: ModelValue
  second: ModelValue | undefined
}

const isNumber = ({ leanType }: ModelValue): boolean => /^(U?Int\d*|Rat)$/.test(leanType)
const isList = ({ shape }: ModelValue): boolean => ['array', 'set', 'string'].includes(shape.kind)
const same = (a: ModelValue, b: ModelValue | undefined): boolean => a.leanType === b?.leanType
const wraps = (outer: ModelValue, type: string, inner: string): boolean =>
  outer.leanType === `${type} ${atom(inner)}`

/** A law about a list, where the result is a list of the first argument's type. */
function ofItems(
  name: string,
  claim: (result: string, list: string, item: string) => string,
  more = {},
): LeanLaw {
  return {
    name,
    ...more,
    state(draft, { result, first }) {
      if (!isList(result) || !same(result, first)) return undefined
      const [value, list] = [draft.result(), draft.args[0] as string]
      return { claim: claim(value, list, draft.item), telling: `${value} ≠ ${list} ∧ ${value} ≠ []` }
    },
  }
}

function ofLengths(name: string, relation: string, unless: string[] = []): LeanLaw {
  return {
    name,
    isMined: true,
    unless,
    state(draft, { result, first }) {
      if (!isList(result) || !isList(first)) return undefined
      const [value, list] = [draft.result(), draft.args[0]]
      const telling = same(result, first) ? `${value} ≠ ${list} ∧ ${value} ≠ []` : `${value} ≠ []`
      return { claim: `${atom(value)}.length ${relation} ${list}.length`, telling }
    },
  }
}

function ofNumbers(name: string, test: (value: string) => string, more: Partial<LeanLaw>): LeanLaw {
  return {
    name,
    isMined: true,
    ...more,
    state(draft, { result }) {
      if (isNumber(result)) return { claim: test(draft.result()), telling: `${draft.result()} ≠ 0` }
      if (!/^List (U?Int\d*|Rat)$/.test(result.leanType) || result.shape.kind === 'string') return undefined
      const value = draft.result()
      return { claim: `∀ ${draft.item} ∈ ${value}, ${test(draft.item)}`, telling: `${value} ≠ []` }
    },
  }
}

function appliedTwice(name: string, returnsTo: 'result' | 'argument'): LeanLaw {
  return {
    name,
    isMined: true,
    state(draft, { result, first }) {
      if (!same(result, first)) return undefined
      const [once, value] = [draft.result(), draft.args[0]]
      return {
        claim: `${draft.result(once)} = ${returnsTo === 'result' ? once : value}`,
        telling: `${once} ≠ ${value}`,
      }
    },
  }
}

function monotonic(name: string, isIncreasing: boolean): LeanLaw {
  return {
    name,
    isMined: true,
    orForNaturals: true,
    state(draft, { result, first }) {
      if (!isNumber(result) || !isNumber(first)) return undefined
      const greater = draft.another(0)
      draft.assume(`${draft.args[0]} ≤ ${greater}`)
      const [a, b] = [draft.result(), draft.result(greater)]
      return { claim: isIncreasing ? `${a} ≤ ${b}` : `${b} ≤ ${a}`, telling: `${a} ≠ ${b}` }
    },
  }
}

/** A law that sets a numeric result against each of the first two arguments that has its type. */
function againstArguments(
  name: string,
  claim: (result: string, arg: string) => string,
  more: Partial<LeanLaw>,
): LeanLaw {
  return {
    name,
    ...more,
    state(draft, { result, first, second }) {
      if (!isNumber(result) || !same(result, first)) return undefined
      const value = draft.result()
      const args = draft.args.slice(0, same(first, second) ? 2 : 1)
      const telling = `${value} ≠ ${args[0]} ∧ ${value} ≠ 0 ∧ ${value} ≠ 1`
      return { claim: args.map((arg) => claim(value, arg)).join(' ∧ '), telling }
    },
  }
}

/** Every law, in the order of a theorems' file. A law comes after those in its `unless`. */
export const LEAN_LAWS: readonly LeanLaw[] = [
  {
    name: 'never nullish',
    isMined: true,
    state: (draft, { result }) =>
      result.shape.kind === 'optional' ? { claim: `${atom(draft.result())}.isSome = true` } : undefined,
  },
  ofNumbers('within [0, 1]', (value) => `0 ≤ ${value} ∧ ${value} ≤ 1`, {}),
  ofNumbers('non-negative', (value) => `0 ≤ ${value}`, { orForNaturals: true, unless: ['within [0, 1]'] }),
  ofLengths('same length', '='),
  ofLengths('never longer', '≤', ['same length']),
  ofLengths('never shorter', '≥', ['same length']),
  {
    name: 'never empty',
    isMined: true,
    unless: ['same length', 'never shorter'],
    state(draft, { result }) {
      if (!isList(result)) return undefined
      for (const [at, one] of draft.model.parameters.entries())
        if (isList(one)) draft.assume(`${draft.args[at]} ≠ []`)
      const value = draft.result()
      return {
        claim: `${value} ≠ []`,
        telling: same(result, draft.model.parameters[0]) ? `${value} ≠ ${draft.args[0]}` : 'True',
      }
    },
  },
  {
    name: 'sorted',
    isMined: true,
    state(draft, { result }) {
      if (result.shape.kind !== 'array' || !/^List (U?Int\d*|Rat|Js.Str)$/.test(result.leanType))
        return undefined
      const value = atom(draft.result())
      return { claim: `${value}.Pairwise (· ≤ ·)`, telling: `${value}.head? ≠ ${value}.getLast?` }
    },
  },
  ofItems('permutation of input', (result, list) => `${atom(result)}.Perm ${list}`),
  ofItems('subset of input', (result, list, item) => `∀ ${item} ∈ ${result}, ${item} ∈ ${list}`, {
    isMined: true,
  }),
  ofItems('superset of input', (result, list, item) => `∀ ${item} ∈ ${list}, ${item} ∈ ${result}`, {
    isMined: true,
  }),
  ofItems('prefix of input', (result, list) => `${result} <+: ${list}`),
  ofItems('suffix of input', (result, list) => `${result} <:+ ${list}`),
  ofItems('keeps the order', (result, list) => `${atom(result)}.Sublist ${list}`, {
    unless: ['prefix of input', 'suffix of input'],
  }),
  {
    name: 'no repeats',
    state(draft, { result }) {
      if (result.shape.kind !== 'array') return undefined
      const value = atom(draft.result())
      return { claim: `${value}.Nodup`, telling: `2 ≤ ${value}.length`, needsProof: true }
    },
  },
  {
    name: 'item of input',
    state(draft, { result, first }) {
      const type = /^List (.*)/.exec(first.leanType)?.[1]
      if (!type || !isList(first) || result.leanType !== `Option ${type}`) return undefined
      const [value, item] = [draft.result(), draft.item]
      return { claim: `∀ ${item} ∈ ${value}, ${item} ∈ ${draft.args[0]}`, telling: `${atom(value)}.isSome` }
    },
  },
  {
    name: 'parts of input',
    state(draft, { result, first }) {
      if (!isList(first) || !wraps(result, 'List', first.leanType)) return undefined
      const value = atom(draft.result())
      return { claim: `${value}.flatten = ${draft.args[0]}`, telling: `2 ≤ ${value}.length` }
    },
  },
  {
    name: 'distributes over concatenation',
    state(draft, { result, first }) {
      const operator =
        result.leanType === 'Int' ? '+' : result.shape.kind !== 'set' && isList(result) ? '++' : undefined
      if (!operator || !isList(first) || first.shape.kind === 'set') return undefined
      const [left, right] = [draft.args[0] as string, draft.another(0)]
      const [whole, a, b] = [draft.result(`${left} ++ ${right}`), draft.result(), draft.result(right)]
      const changes = same(result, first) ? ` ∧ ${a} ≠ ${left}` : ''
      return {
        claim: `${whole} = ${a} ${operator} ${b}`,
        telling: `${whole} ≠ ${a} ∧ ${whole} ≠ ${b}${changes}`,
        needsProof: first.shape.kind === 'string',
      }
    },
  },
  appliedTwice('idempotent', 'result'),
  appliedTwice('involution', 'argument'),
  monotonic('monotonic increasing', true),
  monotonic('monotonic decreasing', false),
  {
    name: 'commutative',
    isMined: true,
    orForNaturals: true,
    state(draft, { result, first, second }) {
      const [a = '', b = ''] = draft.args
      if (!same(first, second)) return undefined
      // Unrelated values are seldom equal, contained or overlapping, whichever comes first.
      return {
        claim: `${draft.result()} = ${draft.result(b, a)}`,
        telling: `${a} ≠ ${b}`,
        needsProof: result.shape.kind === 'boolean',
      }
    },
  },
  {
    name: 'associative',
    isMined: true,
    state(draft, { result, first, second }) {
      if (!same(first, second) || !same(first, result)) return undefined
      const [a = '', b = ''] = draft.args
      const c = draft.another(1)
      return {
        claim: `${draft.result(draft.result(), c)} = ${draft.result(a, draft.result(b, c))}`,
        telling: `${a} ≠ ${b}`,
      }
    },
  },
  {
    name: 'linear',
    isMined: true,
    state(draft, { result, first }) {
      if (!isSigned(result.leanType) || !isSigned(first.leanType)) return undefined
      const [x, y] = [draft.args[0], draft.another(0)]
      const [a, b, c] = [draft.result(), draft.result(y), draft.result(`2 * ${y} - ${x}`)]
      return { claim: `${a} + ${c} = 2 * ${b}`, telling: `${a} ≠ ${b}` }
    },
  },
  {
    name: 'injective',
    isMined: true,
    unless: ['involution'],
    state(draft, { result, first }) {
      const [x, y] = [draft.args[0], draft.another(0)]
      draft.assume(`${x} ≠ ${y}`)
      const telling = same(result, first) ? `${draft.result()} ≠ ${x}` : 'True'
      return { claim: `${draft.result()} ≠ ${draft.result(y)}`, telling, needsProof: true }
    },
  },
  againstArguments('divides its arguments', (result, arg) => `${result} ∣ ${arg}`, {}),
  againstArguments('at most its arguments', (result, arg) => `${result} ≤ ${arg}`, { orForNaturals: true }),
  againstArguments('at least its arguments', (result, arg) => `${arg} ≤ ${result}`, { orForNaturals: true }),
]
