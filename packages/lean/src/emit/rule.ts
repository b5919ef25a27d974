import type { Expression } from '../ir/program.ts'

/** A test on `$0`, `$1` and so on, and the condition of the domain that it stands for. */
export type DomainNeed = [test: string, condition: string]

/** How to write one operation. In a template, `$0` is the first operand. */
export interface EmitRule {
  /** A template, or an infix operator with its level. */
  lean: string | [operator: string, level: number]
  isProp?: boolean
  /** The template for a callback that is monadic. */
  monadic?: string
  /** What must hold of the operands. */
  needs?: DomainNeed[]
  /** The result may be too large for its type, or for the runner. */
  grows?: boolean
}

export type OperationNode = Extract<Expression, { kind: 'operation' }>

/** Rules by operation. One that depends on the types of the operands is a function. */
export type Rules<Name extends string> = Record<
  Name,
  string | EmitRule | ((node: OperationNode) => string | EmitRule)
>

export const CONDITIONS = {
  safe: 'every number on the way is a safe integer, or a finite result of a division',
  size: 'no array or string has more than 2000 items, and no bigint more than 20000 bits',
  divisor: 'no divisor is 0',
  finite: 'no number is NaN, and none is infinite where a finite one is needed',
  whole: 'a number that serves as an integer is one',
  defined: 'no value is undefined or null where the code takes it to be there',
  index: 'no index is out of range where the code takes it to be within it',
  length: 'no length or count is negative',
  ascii: 'text is ASCII where its case, its normal form or a Unicode property matters',
  order: 'the function given to sort is a consistent order',
  search: 'no search for a regular expression takes more than 20000 steps',
  member: 'a value is of the type that the code takes it to have',
} as const
