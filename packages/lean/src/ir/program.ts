// A small imperative language with typed, immutable values. Expressions change no variable.

import type { IrOperation } from './operations.ts'
import type { Pattern } from './pattern.ts'
import type { IrType } from './types.ts'

/** A local or a parameter. It is known by its identity, so two may have one name. */
export interface Variable {
  name: string
  type: IrType
  /** It is read only in the block that declares it, after that. This allows a tidier model. */
  isConstant?: boolean
}

/** Every expression has its type. Nothing is converted unless an operation says so. */
export type Expression = {
  type: IrType
} /** A `bigint` for every integer type, a number for a fraction or an infinity, `null` for unit and for none. */ & (
  | { kind: 'literal'; value: bigint | number | boolean | string | null }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'operation'; operation: IrOperation; args: Expression[] }
  /** A list, a tuple, or a record with its fields in the order of its type. */
  | { kind: 'construct'; args: Expression[] }
  /** A part of a tuple or record, by its position. */
  | { kind: 'part'; of: Expression; index: number }
  /** Makes a union of a member, tests for a member, or takes it out. Taking another is outside the domain. */
  | { kind: 'inject' | 'is' | 'project'; of: Expression; member: number }
  | { kind: 'conditional'; test: Expression; yes: Expression; no: Expression }
  | { kind: 'call'; callee: IrFunction; args: Expression[] }
  | { kind: 'apply'; callee: Expression; args: Expression[] }
  /** It may read the variables around it, but not assign to them. */
  | { kind: 'lambda'; parameters: Variable[]; body: Statement[] }
  /**
   * The model is `value` alone. If `test` is false, the input is outside the domain, and `condition`, a clause
   * such as "no signed sum overflows", says why. `test` is evaluated first.
   */
  | { kind: 'assume'; test: Expression; value: Expression; condition: string; undefinedBehaviour?: boolean }
  /** Any value of its type, which a correct program never reads. */
  | { kind: 'arbitrary' }
  /** The matches of a pattern in a string, all or the first: a list of tuples of a position, a text and a map of groups. */
  | { kind: 'search'; of: Expression; pattern: Pattern; all: boolean }
)

/** A loop's body may `break` from it, `continue` it, `return` and `throw`. */
export type Loop =
  /** `step` runs after the body and after a `continue`. It has no jumps. */
  | { kind: 'while'; test: Expression; body: Statement[]; step: Statement[] }
  /** The list is evaluated once. `index`, an `int`, counts from 0. The body assigns to neither variable. */
  | { kind: 'each'; item: Variable; index?: Variable | undefined; list: Expression; body: Statement[] }

export type Statement =
  /** The first assignment declares the variable. To assign to `a[i]`, assign the operation `setAt` to `a`. */
  | { kind: 'assign'; variable: Variable; value: Expression }
  | { kind: 'if'; test: Expression; yes: Statement[]; no: Statement[] }
  | Loop
  /** `leave` jumps to the end of the block with its label. No loop may lie between the two. */
  | { kind: 'block'; label: symbol; body: Statement[] }
  | { kind: 'leave'; label: symbol }
  | { kind: 'break' | 'continue' }
  | { kind: 'return'; value: Expression }
  /** `name` is the error's class, and `message` a string. */
  | { kind: 'throw'; name: string; message: Expression }

/** A function may call itself, but two may not call each other. Every path ends in `return` or `throw`. */
export interface IrFunction {
  name: string
  parameters: Variable[]
  result: IrType
  body: Statement[]
}

/** A function with all that it calls. */
export interface IrProgram {
  main: IrFunction
  /** The last parameter, a list, collects the remaining arguments. */
  rest?: boolean
  /** The positions of the parameters that it changes. If any, it returns a tuple: the result, then their values. */
  mutated?: number[]
  /** Sentences about the domain that the types do not imply. */
  notes?: string[]
  origin: { file: string; line: number; text: string }
}
