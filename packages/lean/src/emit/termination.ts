// Finds a measure that a loop or a recursive function plainly makes smaller. It only proposes what the tactic
// `js_decreasing` can prove, from the tests and assignments that Lean sees on the way to each recursive call.
import { integer, not, operate, read } from '../ir/build.ts'
import { freeIn } from '../ir/flow.ts'
import type { IrOperation } from '../ir/operations.ts'
import type { Expression, Variable } from '../ir/program.ts'
import { INT } from '../ir/types.ts'
import { operands, subexpressions, withOperands } from '../ir/walk.ts'

/** What is known on one path through a definition, in terms of its parameters. */
export interface LoopPath {
  values: ReadonlyMap<Variable, Expression>
  facts: readonly Expression[]
}

/** A recursive call: what holds there, and the new value of each parameter that changes. */
export type Recursion = LoopPath

/** A measure is an integer taken as a natural number, the size of an integer, or the length of a list. */
export interface Measure {
  of: Expression
  by: 'toNat' | 'natAbs' | 'length'
}

export const START: LoopPath = { values: new Map(), facts: [] }

const MAX_SIZE = 40

const unknown = ({ type }: Variable | Expression): Expression => read({ name: '?', type })

/** An expression in terms of the parameters, and of unknowns for what is not tracked. */
export function onPath(path: LoopPath, node: Expression): Expression {
  const visit = (one: Expression): Expression => {
    const [copied] = operandsIf(one, 'retype')
    if (copied) return visit(copied)
    if (one.kind === 'variable') return path.values.get(one.variable) ?? one
    return one.kind === 'literal' || one.kind === 'operation' ? withOperands(one, visit) : unknown(one)
  }
  const value = visit(node)
  return subexpressions(value).length > MAX_SIZE ? unknown(node) : value
}

export const afterAssigning = (path: LoopPath, variable: Variable, value: Expression): LoopPath => ({
  ...path,
  values: new Map(path.values).set(variable, onPath(path, value)),
})

export const forgetting = (path: LoopPath, variables: Iterable<Variable>): LoopPath => ({
  ...path,
  values: new Map([...path.values, ...[...variables].map((one) => [one, unknown(one)] as const)]),
})

const operandsIf = (node: Expression, ...names: IrOperation[]): Expression[] =>
  node.kind === 'operation' && names.includes(node.operation) ? node.args : []

function conjuncts(test: Expression): Expression[] {
  const [negated] = operandsIf(test, 'not')
  const parts = negated ? operandsIf(negated, 'or').map(not) : operandsIf(test, 'and')
  return parts.length > 0 ? parts.flatMap(conjuncts) : [test]
}

export const assuming = (path: LoopPath, test: Expression): LoopPath => ({
  ...path,
  facts: [...path.facts, ...conjuncts(onPath(path, test))],
})

const ids = new WeakMap<Variable, number>()
let lastId = 0

function keyOf(node: Expression): string {
  if (node.kind === 'literal') return `${typeof node.value} ${JSON.stringify(String(node.value))}`
  if (node.kind === 'operation') return `${node.operation}(${operands(node).map(keyOf)})`
  if (node.kind !== 'variable') return `?${++lastId}`
  if (!ids.has(node.variable)) ids.set(node.variable, ++lastId)
  return `#${ids.get(node.variable)}`
}

const isInteger = ({ type }: Expression): boolean => type.kind === 'int' || type.kind === 'bigint'

const constantOf = (node: Expression | undefined): bigint | undefined =>
  node?.kind === 'literal' && typeof node.value === 'bigint' ? node.value : undefined

/** `a - b`, if that is a constant. */
function difference(a: Expression, b: Expression): bigint | undefined {
  const sum = new Map<string, bigint>()
  const add = (node: Expression, sign: bigint): void => {
    const [left, right] = operandsIf(node, 'add', 'subtract')
    const [grown] = operandsIf(operandsIf(node, 'length')[0] ?? node, 'push')
    if (left && right) {
      add(left, sign)
      add(right, operandsIf(node, 'add').length > 0 ? sign : -sign)
    } else if (grown) {
      add(operate('add', INT, operate('length', INT, grown), integer(1)), sign)
    } else {
      const key = constantOf(node) === undefined ? keyOf(node) : ''
      sum.set(key, (sum.get(key) ?? 0n) + sign * (constantOf(node) ?? 1n))
    }
  }
  add(a, 1n)
  add(b, -1n)
  return [...sum].every(([key, count]) => key === '' || count === 0n) ? (sum.get('') ?? 0n) : undefined
}

/** The integer that a fact says is positive. */
function positiveIn(fact: Expression): Expression | undefined {
  const [negated] = operandsIf(fact, 'not')
  const test = negated ?? fact
  const [a, b] = operandsIf(test, 'less', 'lessOrEqual', 'greater', 'greaterOrEqual')
  if (!a || !b || !isInteger(a)) return undefined
  const is = (...names: IrOperation[]): boolean => operandsIf(test, ...names).length > 0
  const [low, high] = is('less', 'lessOrEqual') === !negated ? [a, b] : [b, a]
  const gap = constantOf(low) === 0n ? high : operate('subtract', a.type, high, low)
  return is('less', 'greater') === !negated ? gap : operate('add', a.type, gap, integer(1, a.type))
}

const isPositive = (value: Expression, { facts }: LoopPath): boolean =>
  facts.some((fact) => {
    const known = positiveIn(fact)
    return known !== undefined && (difference(value, known) ?? -1n) >= 0n
  })

const isNotZero = (value: Expression, path: LoopPath): boolean =>
  isPositive(value, path) ||
  path.facts.some((fact) => {
    const [a, b] = operandsIf(not(fact), 'equal')
    return a !== undefined && keyOf(a) === keyOf(value) && constantOf(b) === 0n
  })

function goesDown({ of, by }: Measure, call: Recursion): boolean {
  const next = onPath(call, of)
  const isOld = (node: Expression | undefined): boolean => node !== undefined && keyOf(node) === keyOf(of)
  const divides = (name: IrOperation): boolean => {
    const [dividend, divisor] = operandsIf(next, name)
    return isOld(dividend) && (constantOf(divisor) ?? 0n) > 1n
  }
  if (by === 'length')
    return isOld(operandsIf(next, 'dropFirst', 'dropLast')[0]) && isNotZero(operate('length', INT, of), call)
  if (by === 'natAbs')
    return isNotZero(of, call) && (isOld(operandsIf(next, 'remainder')[1]) || divides('quotient'))
  return isPositive(of, call) && ((difference(next, of) ?? 0n) < 0n || divides('floorQuotient'))
}

/** A measure of the parameters that goes down at every recursive call, if one is evident. */
export function findMeasure(parameters: Variable[], calls: Recursion[]): Measure | undefined {
  const ofParameters = parameters.map(read).flatMap((of): Measure[] => {
    if (isInteger(of)) return (['toNat', 'natAbs'] as const).map((by) => ({ of, by }))
    return of.type.kind === 'list' || of.type.kind === 'string' ? [{ of, by: 'length' }] : []
  })
  const ofTests = (calls[0]?.facts ?? [])
    .flatMap((fact) => positiveIn(fact) ?? [])
    .filter((of) => freeIn(of).every((variable) => parameters.includes(variable)))
    .map((of): Measure => ({ of, by: 'toNat' }))
  return [...ofParameters, ...ofTests].find((measure) => calls.every((call) => goesDown(measure, call)))
}
