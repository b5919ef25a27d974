import type ts from 'typescript-6'
import { assign, read } from '../ir/build.ts'
import { canThrow, freeIn } from '../ir/flow.ts'
import type { Expression, IrFunction, Statement, Variable } from '../ir/program.ts'
import type { IrType } from '../ir/types.ts'
import { assignedIn } from '../ir/walk.ts'
import type { Hole } from '../translation.ts'
import { isReference } from './join.ts'
import type { Knowledge } from './knowledge.ts'
import { rootOf } from './roots.ts'

export type FunctionNode = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction

/** A function as it is for one list of argument types. */
export interface FunctionInstance {
  node: ts.Node
  ir: IrFunction
  /** The positions of the parameters that it changes, whose final values follow its result. */
  changed: number[]
  /** Those among them that are variables around it, to which it gives other values. */
  reassigned: number[]
  holes: Hole[]
}

/** The state of one translation. */
export interface TranslationSession {
  checker: ts.TypeChecker
  instances: Map<ts.Node, Map<string, FunctionInstance>>
  /** The instances that are being read, the innermost last. */
  open: FunctionInstance[]
  notes: Set<string>
  /** The code makes an array with gaps, which the model takes for undefined. */
  hasGaps?: boolean
  /** The readers of expressions and statements, which their own parts call in turn. */
  value(frame: FunctionFrame, node: ts.Expression): Expression
  statements(frame: FunctionFrame, nodes: readonly ts.Statement[]): void
  /** Reads a function that stands in for one of this type. Any other expression gives undefined. */
  standIn(frame: FunctionFrame, node: ts.Expression, type: IrType): Expression | undefined
}

/** What a name stands for: a variable, and its value as the tests on the way here have narrowed it. */
export interface NameBinding {
  variable: Variable
  value: Expression
}

/** A loop or a `switch`, which `break` or `continue` can name. */
export interface JumpTarget {
  node: ts.Node
  /** Where `break` and `continue` go if they do not become the statements of those names. */
  breakLabel?: symbol
  continueLabel?: symbol
  isLoop: boolean
}

/** A place in the function that is being read. */
export interface FunctionFrame {
  session: TranslationSession
  knowledge: Knowledge
  holes: Hole[]
  bindings: Map<ts.Symbol, NameBinding>
  /** The declaration of each variable, and how many lambdas stand around it. */
  declared: Map<Variable, { node: ts.Node; depth: number }>
  lambdas: ts.Node[]
  targets: JumpTarget[]
  /** The items that the loops around are at. */
  items: { list: Variable; index: Variable; item: Variable }[]
  /** The function or callback whose body this is, and what its `return` becomes. */
  body: {
    node: ts.Node
    giveBack(frame: FunctionFrame, value: Expression): void
    /** Only the truthiness of the result matters. */
    isTest?: boolean | undefined
  }
  /** The statements so far. What an expression changes is put here, ahead of the statement that uses its value. */
  out: Statement[]
}

/** Variables that hold a value only on its way to one use. */
export const TEMPORARIES = new WeakSet<Variable>()

export const valueAt = (frame: FunctionFrame, node: ts.Expression): Expression =>
  frame.session.value(frame, node)

/** A frame for a block of its own. */
export const nested = (frame: FunctionFrame): FunctionFrame => ({
  ...frame,
  bindings: new Map(frame.bindings),
  out: [],
})

export function temporary(name: string, type: IrType): Variable {
  const variable = { name, type }
  TEMPORARIES.add(variable)
  return variable
}

/** Evaluates an expression now, and gives its value. */
export function spill(frame: FunctionFrame, value: Expression, name = 'value'): Expression {
  const variable = temporary(name, value.type)
  frame.out.push(assign(variable, value))
  return read(variable)
}

const isTrivial = (value: Expression): boolean =>
  value.kind === 'literal' || value.kind === 'variable' || (value.kind === 'part' && isTrivial(value.of))

/** Assignments whose value nothing reads. They are there for what evaluating it needs of the domain. */
export const DISCARDS = new WeakSet<Statement>()

/** Evaluates an expression now, and drops its value. */
export function discard(frame: FunctionFrame, value: Expression): void {
  if (isTrivial(value)) return
  const statement = assign({ name: 'unused', type: value.type }, value)
  DISCARDS.add(statement)
  frame.out.push(statement)
}

/** An expression that can be used several times, or not at all. A part of a variable stays a place that can be changed. */
export function stable(frame: FunctionFrame, value: Expression): Expression {
  if (isTrivial(value)) return value
  if (!isReference(value.type) || !rootOf(value)) return spill(frame, value)
  discard(frame, value)
  return value
}

/** Evaluates from left to right. A value is put in a variable if what comes later would change it, or may throw. */
export function inOrder(frame: FunctionFrame, steps: ((frame: FunctionFrame) => Expression)[]): Expression[] {
  let values: Expression[] = []
  for (const step of steps) {
    const later = { ...frame, out: [] }
    const value = step(later)
    const [changed, throws] = [assignedIn(later.out), canThrow(later.out)]
    const isAtRisk = (one: Expression): boolean =>
      one.kind !== 'lambda' &&
      one.kind !== 'arbitrary' &&
      (freeIn(one).some((variable) => changed.has(variable)) || (throws && !isTrivial(one)))
    values = [...values.map((one) => (isAtRisk(one) ? spill(frame, one) : one)), value]
    frame.out.push(...later.out)
  }
  return values
}
