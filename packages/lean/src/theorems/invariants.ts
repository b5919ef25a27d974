// A loop is a recursive function with an accumulator. What is true of its first call is seldom enough for an
// induction, so these guess, from the law and the loop's types, what is true of every call. Lean sorts them out.
import type { DeclaredDefinition } from '../project/lean-text.ts'

/** A guess at a loop, with the loop's parameters as its free variables. */
export interface Invariant {
  /** Further variables, as a binder. */
  binder?: string
  claim: string
  /** The tactics for each case of the induction, where `grind` would not do. */
  cases?: string
}

/** One value that a loop gives, and the parameters that it may come from. */
interface LoopValue {
  value: string
  type: string
  /** The parameter that it starts as, if there is one. */
  start: string | undefined
  /** The other parameters that are lists. The one that the loop consumes, if any, is the last. */
  lists: { name: string; type: string }[]
  integers: string[]
  all: DeclaredDefinition['parameters']
  /** The loop's call with some parameters replaced. */
  with(changes: Record<string, string>): string
}

const isList = (type: string): boolean => /^(List |(Js\.)?Str$)/.test(type)

function valuesOf({ name, parameters, result }: DeclaredDefinition): LoopValue[] {
  const types = /[()]/.test(result) ? [result] : result.split(' × ')
  return types.map((type, at) => {
    const call = (changes: Record<string, string>): string =>
      `(${[name, ...parameters.map((one) => changes[one.name] ?? one.name)].join(' ')})${'.2'.repeat(at)}${at < types.length - 1 ? '.1' : ''}`
    const later = types.slice(at + 1).filter((one) => one === type).length
    const start = parameters.filter((one) => one.type === type).at(-1 - later)?.name
    const others = parameters.filter((one) => one.name !== start)
    return {
      ...{ value: call({}), type, start, all: parameters, with: call },
      lists: others.filter((one) => isList(one.type)),
      integers: others.filter((one) => one.type === 'Int').map((one) => one.name),
    }
  })
}

/** The number of rounds that may be left: the items of a list, or the distance from a counter to a bound. */
function roundsLeft({ lists, integers }: LoopValue): string[] {
  const counter = integers.at(-1)
  const bounds = [...lists.map(({ name }) => `${name}.length`), ...integers.slice(0, -1)]
  const counted = counter
    ? [...bounds.map((bound) => `(${bound} - ${counter}).toNat`), `(${counter} + 1).toNat`]
    : []
  return [...lists.slice(-1).map(({ name }) => `${name}.length`), ...counted]
}

/** No premise, and then that the loop's counter is within the list that it reads. */
function inRange({ lists, integers }: LoopValue): string[] {
  const [counter, list] = [integers.at(-1), lists[0]?.name]
  if (!counter || !list) return ['']
  const limits = integers.slice(0, -1).map((bound) => `0 ≤ ${counter} → ${bound} ≤ ${list}.length → `)
  return ['', `0 ≤ ${counter} → `, `${counter} < ${list}.length → `, ...limits]
}

function lengths(relation: string): (loop: LoopValue) => string[] {
  return (loop) => {
    const { value, type, start } = loop
    if (!isList(type) || !start) return []
    return ['', ...roundsLeft(loop).map((left) => ` + ${left}`)].map(
      (more) => `${value}.length ${relation} ${start}.length${more}`,
    )
  }
}

/** The ways in which an item may be among the loop's parameters. */
function origins({ type, all }: LoopValue): string {
  const item = isList(type) || type.startsWith('Option ') ? type.replace(/^\w+ /, '') : type
  const ways = all.flatMap(({ name, type: own }) =>
    own === item && !isList(own)
      ? `item = ${name}`
      : own.replace(/^(List|Option) /, '') === item
        ? `item ∈ ${name}`
        : [],
  )
  return ways.join(' ∨ ')
}

function members(loop: LoopValue): string[] {
  const { value, type } = loop
  const from = origins(loop)
  const claim =
    isList(type) || type.startsWith('Option ')
      ? `∀ item ∈ ${value}, ${from}`
      : from.replaceAll(/\bitem\b/g, value)
  return from ? inRange(loop).map((premise) => premise + claim) : []
}

const beside =
  (claim: (value: string, whole: string) => string) =>
  ({ value, type, start, lists }: LoopValue): string[] => {
    const rest = lists.findLast((one) => one.type === type)?.name
    return start ? [claim(value, rest ? `(${start} ++ ${rest})` : start)] : []
  }

function nonNegative({ value, type, start, all }: LoopValue): string[] {
  const holds = (term: string, of: string): string[] =>
    of === 'Int' ? [`0 ≤ ${term}`] : of === 'List Int' ? [`(∀ item ∈ ${term}, 0 ≤ item)`] : []
  const premises = [start ? holds(start, type) : [], all.flatMap((one) => holds(one.name, one.type))]
  return holds(value, type).flatMap((claim) => premises.map((some) => [...some, claim].join(' → ')))
}

const fromStart =
  (claim: (value: string, start: string) => string) =>
  ({ value, start }: LoopValue): string[] =>
    start ? [claim(value, start)] : []

const GUESSES: Record<string, (loop: LoopValue) => string[]> = {
  'same length': lengths('='),
  'never longer': lengths('≤'),
  'never shorter': lengths('≥'),
  'never empty': lengths('≥'),
  'subset of input': members,
  'item of input': members,
  'superset of input': (loop) =>
    isList(loop.type) ? [`∀ item, ${origins(loop)} → item ∈ ${loop.value}`] : [],
  'keeps the order': beside((value, whole) => `${value}.Sublist ${whole}`),
  'prefix of input': beside((value, whole) => `${value} <+: ${whole}`),
  'suffix of input': beside((value, whole) => `${value} <:+ ${whole}`),
  'permutation of input': beside((value, whole) => `${value}.Perm ${whole}`),
  'no repeats': fromStart((value, start) => `${start}.Nodup → ${value}.Nodup`),
  'non-negative': nonNegative,
  'at least its arguments': fromStart((value, start) => `${start} ≤ ${value}`),
  'at most its arguments': fromStart((value, start) => `${value} ≤ ${start}`),
}

/** The loop adds to its accumulator what it would make from nothing, and so takes a list in two parts alike. */
function accumulates(loop: LoopValue): Invariant[][] {
  const { value, type, start, lists } = loop
  const rest = lists.at(-1)
  const [operator, zero] = isList(type) ? ['++', '[]'] : ['+', '0']
  if (!start || !rest || !(isList(type) || type === 'Int')) return []
  const inParts = `${loop.with({ [rest.name]: `(${rest.name} ++ more)` })} = ${value} ${operator} ${loop.with({ [rest.name]: 'more', [start]: zero })}`
  return [
    [
      { claim: `${value} = ${start} ${operator} ${loop.with({ [start]: zero })}` },
      { binder: `(more : ${rest.type})`, claim: inParts },
    ],
  ]
}

/** The loop takes remainders, as Euclid's does. `grind` knows nothing of a divisor that is not a constant. */
function divides({ value, type, all }: LoopValue): Invariant[][] {
  const claim = all.flatMap((one) => (one.type === type ? `${value} ∣ ${one.name}` : [])).join(' ∧ ')
  return ['(And.right ‹_›) (And.left ‹_›)', '(And.left ‹_›) (And.right ‹_›)'].map((facts) => [
    { claim, cases: `simp_all +zetaDelta <;> exact Js.dvd_of_dvd_tmod ${facts}` },
  ])
}

/** Guesses that would prove a law. Each is a list of invariants, of which a later one may need the earlier. */
export function invariantsFor(law: string, loop: DeclaredDefinition): Invariant[][] {
  return valuesOf(loop).flatMap((value) => {
    if (law === 'distributes over concatenation') return accumulates(value)
    if (law === 'idempotent') return accumulates(value).map((both) => both.slice(0, 1))
    if (law === 'divides its arguments') return divides(value)
    return [...new Set(GUESSES[law]?.(value))].filter(Boolean).map((claim) => [{ claim }])
  })
}
