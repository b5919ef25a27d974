// Short ways to write expressions.
import type { IrOperation } from './operations.ts'
import type { Expression, Statement, Variable } from './program.ts'
import { BOOL, INT, type IrType, STRING, tupleOf } from './types.ts'

export const integer = (value: number | bigint, type: IrType = INT): Expression => ({
  kind: 'literal',
  value: BigInt(value),
  type,
})

export const truth = (value: boolean): Expression => ({ kind: 'literal', value, type: BOOL })

export const text = (value: string): Expression => ({ kind: 'literal', value, type: STRING })

/** The value of a unit type, or an option's none. */
export const nothing = (type: IrType): Expression => ({ kind: 'literal', value: null, type })

export const read = (variable: Variable): Expression => ({ kind: 'variable', variable, type: variable.type })

export const assign = (variable: Variable, value: Expression): Statement => ({
  kind: 'assign',
  variable,
  value,
})

export const operate = (operation: IrOperation, type: IrType, ...args: Expression[]): Expression => ({
  kind: 'operation',
  operation,
  args,
  type,
})

export const construct = (type: IrType, args: Expression[]): Expression => ({ kind: 'construct', args, type })

export const tuple = (...args: Expression[]): Expression =>
  construct(tupleOf(...args.map((one) => one.type)), args)

/** A part of a tuple or a record. */
export function part(of: Expression, index: number): Expression {
  const { type } = of
  const inner = type.kind === 'tuple' ? type.items[index] : type.kind === 'record' && type.fields[index]?.type
  if (!inner) throw new Error(`A value of the kind ${type.kind} has no part ${index}.`)
  return { kind: 'part', of, index, type: inner }
}

/** The value of a Boolean literal. */
export const knownTruth = (test: Expression): boolean | undefined =>
  test.kind === 'literal' && typeof test.value === 'boolean' ? test.value : undefined

export function not(test: Expression): Expression {
  const known = knownTruth(test)
  if (known !== undefined) return truth(!known)
  if (test.kind === 'operation' && test.operation === 'not') return test.args[0] as Expression
  if (test.kind === 'operation' && (test.operation === 'and' || test.operation === 'or')) {
    const isNegative = (one: Expression): boolean =>
      one.kind === 'operation' &&
      (one.operation === 'not' || one.operation === 'and' || one.operation === 'or')
    if (test.args.some(isNegative))
      return operate(test.operation === 'and' ? 'or' : 'and', BOOL, ...test.args.map(not))
  }
  return operate('not', BOOL, test)
}

export function and(a: Expression, b: Expression): Expression {
  if (knownTruth(a) !== undefined) return knownTruth(a) ? b : a
  return knownTruth(b) === true ? a : operate('and', BOOL, a, b)
}

export function or(a: Expression, b: Expression): Expression {
  if (knownTruth(a) !== undefined) return knownTruth(a) ? a : b
  return knownTruth(b) === false ? a : operate('or', BOOL, a, b)
}

export function conditional(test: Expression, yes: Expression, no: Expression): Expression {
  const known = knownTruth(test)
  if (known !== undefined) return known ? yes : no
  return { kind: 'conditional', test, yes, no, type: yes.type }
}

/** An expression that puts every input that reaches it outside the domain. */
export const outside = (type: IrType, condition: string): Expression => ({
  kind: 'assume',
  test: truth(false),
  value: { kind: 'arbitrary', type },
  condition,
  type,
})

/** A function of one parameter whose body is one expression. */
export function lambdaOf(name: string, type: IrType, body: (value: Expression) => Expression): Expression {
  const parameter = { name, type }
  const value = body(read(parameter))
  return {
    kind: 'lambda',
    parameters: [parameter],
    body: [{ kind: 'return', value }],
    type: { kind: 'function', parameters: [type], result: value.type },
  }
}
