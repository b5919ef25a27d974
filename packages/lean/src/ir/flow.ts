// Questions about where control and values can go.
import { knownTruth } from './build.ts'
import type { Expression, IrFunction, Statement, Variable } from './program.ts'
import { allExpressions, allStatements, bodiesOf, operands, subexpressions } from './walk.ts'

/** The variables whose values may still be read. */
export type Live = ReadonlySet<Variable>

/** What is live at each place that statements can go on to. */
export interface LiveAfter {
  next: Live
  break?: Live | undefined
  continue?: Live | undefined
  labels?: ReadonlyMap<symbol, Live> | undefined
}

export const NONE_LIVE: Live = new Set()

const union = (...sets: Iterable<Variable>[]): Set<Variable> => new Set(sets.flatMap((set) => [...set]))

const without = (set: Live, ...gone: (Variable | undefined)[]): Variable[] =>
  [...set].filter((variable) => !gone.includes(variable))

/** The variables that an expression reads from around it. */
export function freeIn(node: Expression): Variable[] {
  if (node.kind === 'variable') return [node.variable]
  if (node.kind === 'lambda') return without(liveBefore(node.body, { next: NONE_LIVE }), ...node.parameters)
  return operands(node).flatMap(freeIn)
}

function liveBeforeOne(statement: Statement, after: LiveAfter): Live {
  const { next } = after
  switch (statement.kind) {
    case 'assign':
      return union(freeIn(statement.value), without(next, statement.variable))
    case 'if':
      return union(freeIn(statement.test), liveBefore(statement.yes, after), liveBefore(statement.no, after))
    case 'while': {
      const step = liveBefore(statement.step, { next: NONE_LIVE })
      const body = liveBefore(statement.body, { ...after, next: step, continue: step, break: next })
      return union(freeIn(statement.test), body, knownTruth(statement.test) ? [] : next)
    }
    case 'each': {
      const body = liveBefore(statement.body, { ...after, next: NONE_LIVE, continue: NONE_LIVE, break: next })
      return union(freeIn(statement.list), without(body, statement.item, statement.index), next)
    }
    case 'block':
      return liveBefore(statement.body, {
        ...after,
        labels: new Map(after.labels).set(statement.label, next),
      })
    case 'leave':
      return after.labels?.get(statement.label) ?? NONE_LIVE
    case 'break':
    case 'continue':
      return after[statement.kind] ?? NONE_LIVE
    case 'return':
      return union(freeIn(statement.value))
    case 'throw':
      return union(freeIn(statement.message))
  }
}

/** The variables that may be read before they are assigned, from the start of some statements on. */
export const liveBefore = (body: Statement[], after: LiveAfter): Live =>
  body.reduceRight((next, statement) => liveBeforeOne(statement, { ...after, next }), after.next)

/** The jumps that lead out of some statements. A `throw` is not counted. */
export function jumpsOutOf(body: Statement[]): Statement[] {
  return body.flatMap((statement) => {
    if (['return', 'break', 'continue', 'leave'].includes(statement.kind)) return [statement]
    const inner = bodiesOf(statement).flatMap(jumpsOutOf)
    if (statement.kind === 'block')
      return inner.filter((jump) => jump.kind !== 'leave' || jump.label !== statement.label)
    return statement.kind === 'if'
      ? inner
      : inner.filter(({ kind }) => kind !== 'break' && kind !== 'continue')
  })
}

/** In how many ways control can pass from within a statement to the one after it. */
export function waysOut(statement: Statement): number {
  const jumps = (): Statement[] => bodiesOf(statement).flatMap(jumpsOutOf)
  switch (statement.kind) {
    case 'if':
      return Number(reachesEnd(statement.yes)) + Number(reachesEnd(statement.no))
    case 'block': {
      const leaves = jumps().filter((jump) => jump.kind === 'leave' && jump.label === statement.label)
      return leaves.length + Number(reachesEnd(statement.body))
    }
    case 'while':
      return Number(!knownTruth(statement.test) || jumps().some(({ kind }) => kind === 'break'))
    default:
      return Number(statement.kind === 'assign' || statement.kind === 'each')
  }
}

/** Whether control can reach the end of some statements. */
export const reachesEnd = (body: Statement[]): boolean => body.every((statement) => waysOut(statement) > 0)

/** A function and all that it calls, each after its callees. */
export function functionsFrom(main: IrFunction): IrFunction[] {
  const seen = new Set<IrFunction>()
  const visit = (one: IrFunction): IrFunction[] => {
    if (seen.has(one)) return []
    seen.add(one)
    return [
      ...allExpressions(one.body).flatMap((node) => (node.kind === 'call' ? visit(node.callee) : [])),
      one,
    ]
  }
  return visit(main)
}

const hasThrow = (body: Statement[]): boolean => allStatements(body).some(({ kind }) => kind === 'throw')

const anyThrows = (nodes: Expression[], seen: Set<IrFunction>): boolean =>
  nodes.some((node) => {
    if (node.kind === 'lambda') return hasThrow(node.body)
    if (node.kind !== 'call' || seen.has(node.callee)) return false
    return canThrow(node.callee.body, seen.add(node.callee))
  })

/** Whether some statements can throw, in themselves, in a callee or in a lambda. */
export const canThrow = (body: Statement[], seen = new Set<IrFunction>()): boolean =>
  hasThrow(body) || anyThrows(allExpressions(body), seen)

/** Whether evaluating an expression, or calling it if it is a lambda, can throw. */
export const mayThrow = (node: Expression): boolean => anyThrows(subexpressions(node), new Set())
