import type ts from 'typescript-6'
import { assign, read } from '../ir/build.ts'
import { canThrow, freeIn } from '../ir/flow.ts'
import type { Expression, IrFunction, Statement, Variable } from '../ir/program.ts'
import { type IrType, NEVER } from '../ir/types.ts'
import { assignedIn } from '../ir/walk.ts'
import type { Hole } from '../translation.ts'
import { isReference, join } from './join.ts'
import { rootOf } from './roots.ts'
import { unsupported } from './unsupported.ts'

const MAX_TYPE_SIZE = 20_000

export type FunctionNode = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction

/** What one pass over a function can learn about a node, for the next pass to use. */
type Mark =
  /** A variable is compared with undefined. */
  | 'absent'
  /** A variable may be read before it is given a value. */
  | 'unset'
  /** A parameter is given another value, or the value that it has is changed. */
  | 'reassigned'
  | 'mutated'
  /** A callback changes something, so it must become part of a loop. */
  | 'effects'
  /** A counting loop changes its counter or its array. */
  | 'counted'
  /** A variable is assigned to elsewhere than in the head of a `for`. */
  | 'stepped'
  | 'throws'

/** What is known of one function. It is read again and again, until a pass learns nothing new. */
export class Knowledge {
  hasGrown = false
  readonly #types = new Map<ts.Node, IrType>()
  readonly #marks = new Map<ts.Node, Set<Mark>>()
  readonly #lastWrites = new Map<ts.Node, number>()

  typeOf(node: ts.Node): IrType {
    return this.#types.get(node) ?? NEVER
  }

  /** Makes the type of a variable or a result wide enough for another, and gives it. */
  widen(node: ts.Node, type: IrType): IrType {
    const wider = join(this.typeOf(node), type)
    const written = JSON.stringify(wider)
    if (written.length > MAX_TYPE_SIZE)
      unsupported('recursive type', 'A value has no one type, as it holds values like itself.')
    this.hasGrown ||= written !== JSON.stringify(this.typeOf(node))
    this.#types.set(node, wider)
    return wider
  }

  has(node: ts.Node, mark: Mark): boolean {
    return this.#marks.get(node)?.has(mark) ?? false
  }

  mark(node: ts.Node, mark: Mark): void {
    this.hasGrown ||= !this.has(node, mark)
    this.#marks.set(node, new Set(this.#marks.get(node)).add(mark))
  }

  /** Whether a variable is written to at or after a position in the source. */
  isWritten(declaration: ts.Node, from = 0): boolean {
    return (this.#lastWrites.get(declaration) ?? -1) >= from
  }

  noteWrite(declaration: ts.Node, position: number): void {
    if (this.isWritten(declaration, position)) return
    this.#lastWrites.set(declaration, position)
    this.hasGrown = true
  }
}

/** A function as it is for one list of argument types. */
export interface Instance {
  node: ts.Node
  ir: IrFunction
  /** The positions of the parameters that it changes, whose final values follow its result. */
  changed: number[]
  holes: Hole[]
}

/** The state of one translation. */
export interface Session {
  checker: ts.TypeChecker
  instances: Map<ts.Node, Map<string, Instance>>
  /** The instances that are being read, the innermost last. */
  open: Instance[]
  notes: Set<string>
  /** The code makes an array with gaps, which the model takes for undefined. */
  hasGaps?: boolean
  /** The readers of expressions and statements, which their own parts call in turn. */
  value(frame: Frame, node: ts.Expression): Expression
  statements(frame: Frame, nodes: readonly ts.Statement[]): void
}

/** What a name stands for: a variable, and its value as the tests on the way here have narrowed it. */
export interface Binding {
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
export interface Frame {
  session: Session
  knowledge: Knowledge
  holes: Hole[]
  bindings: Map<ts.Symbol, Binding>
  /** The declaration of each variable, and how many lambdas stand around it. */
  declared: Map<Variable, { node: ts.Node; depth: number }>
  lambdas: ts.Node[]
  targets: JumpTarget[]
  /** The items that the loops around are at. */
  items: { list: Variable; index: Variable; item: Variable }[]
  /** The function or callback whose body this is, and what its `return` becomes. */
  body: {
    node: ts.Node
    giveBack(frame: Frame, value: Expression): void
    /** Only the truthiness of the result matters. */
    isTest?: boolean | undefined
  }
  /** The statements so far. What an expression changes is put here, ahead of the statement that uses its value. */
  out: Statement[]
}

/** Variables that hold a value only on its way to one use. */
export const TEMPORARIES = new WeakSet<Variable>()

export const valueAt = (frame: Frame, node: ts.Expression): Expression => frame.session.value(frame, node)

/** A frame for a block of its own. */
export const nested = (frame: Frame): Frame => ({ ...frame, bindings: new Map(frame.bindings), out: [] })

export function temporary(name: string, type: IrType): Variable {
  const variable = { name, type }
  TEMPORARIES.add(variable)
  return variable
}

/** Evaluates an expression now, and gives its value. */
export function spill(frame: Frame, value: Expression, name = 'value'): Expression {
  const variable = temporary(name, value.type)
  frame.out.push(assign(variable, value))
  return read(variable)
}

const isTrivial = (value: Expression): boolean =>
  value.kind === 'literal' || value.kind === 'variable' || (value.kind === 'part' && isTrivial(value.of))

/** Assignments whose value nothing reads. They are there for what evaluating it needs of the domain. */
export const DISCARDS = new WeakSet<Statement>()

/** Evaluates an expression now, and drops its value. */
export function discard(frame: Frame, value: Expression): void {
  if (isTrivial(value)) return
  const statement = assign({ name: 'unused', type: value.type }, value)
  DISCARDS.add(statement)
  frame.out.push(statement)
}

/** An expression that can be used several times, or not at all. A part of a variable stays a place that can be changed. */
export function stable(frame: Frame, value: Expression): Expression {
  if (isTrivial(value)) return value
  if (!isReference(value.type) || !rootOf(value)) return spill(frame, value)
  discard(frame, value)
  return value
}

/** Evaluates from left to right. A value is put in a variable if what comes later would change it, or may throw. */
export function inOrder(frame: Frame, steps: ((frame: Frame) => Expression)[]): Expression[] {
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
