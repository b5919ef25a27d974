import { integer, not, operate, truth } from '../../ir/build.ts'
import type { Expression, Variable } from '../../ir/program.ts'
import { BOOL, type IrType, sameType } from '../../ir/types.ts'
import { type CNode, Untranslatable } from '../source/syntax.ts'
import { boundsOf, C_INT, type CInteger, type CType, isWithin, typeWords, wrapped } from '../source/types.ts'

/** An array, a string, or a variable whose address is taken. The model holds it as one list. */
export interface CObject {
  name: string
  item: CInteger
  list: Expression
  /** A constant has none. */
  variable?: Variable | undefined
  /** Hears that it may be changed. */
  onWrite?(): void
}

/** The value of an integer expression. `vague` says that C promises only its truth, or only its sign. */
export interface IntegerValue {
  kind: 'integer'
  type: CInteger
  value: Expression
  vague?: 'truth' | 'sign' | undefined
}

/**
 * Which object a pointer points into is known when it is translated, so the model holds only its index there.
 * The index of a pointer that may be null is an option.
 */
export interface PointerValue {
  kind: 'pointer'
  to: CType
  object: CObject | undefined
  index: Expression
}

/** What an expression gives. */
export type CValue = IntegerValue | PointerValue | { kind: 'void' }

export const irType = ({ bits, signed, flavour }: CInteger): IrType =>
  flavour === 'bool' ? BOOL : { kind: 'fixed', bits, signed }

export const typed = (type: CInteger, value: Expression): IntegerValue => ({ kind: 'integer', type, value })

export const constant = (value: bigint, type: CInteger): IntegerValue =>
  typed(type, type.flavour === 'bool' ? truth(value !== 0n) : integer(wrapped(value, type), irType(type)))

/** The value of a literal. */
export const known = (node: Expression): bigint | undefined =>
  node.kind === 'literal' && node.value !== null ? BigInt(node.value) : undefined

/** A test as the 0 or 1 that C makes of it. */
export function fromTest(test: Expression): IntegerValue {
  const value = known(test)
  return value === undefined ? typed(C_INT, operate('convert', irType(C_INT), test)) : constant(value, C_INT)
}

/** Goes back through conversions that changed no value, so that they do not pile up. */
export function beforeWidening(node: Expression): Expression {
  const from = node.kind === 'operation' && node.operation === 'convert' ? node.args[0] : undefined
  if (from?.type.kind === 'bool') return from
  if (from?.type.kind !== 'fixed' || node.type.kind !== 'fixed') return node
  const outer = boundsOf({ ...node.type, kind: 'integer' })
  return boundsOf({ ...from.type, kind: 'integer' }).every((end) => isWithin(end, outer))
    ? beforeWidening(from)
    : node
}

export function isNonZero({ value }: IntegerValue): Expression {
  const [plain, fixed] = [beforeWidening(value), known(value)]
  if (fixed !== undefined) return truth(fixed !== 0n)
  return plain.type.kind === 'bool' ? plain : not(operate('equal', BOOL, plain, integer(0, plain.type)))
}

/** Converts as C does. A value that does not fit a signed type wraps, as with gcc and clang. */
export function converted(from: IntegerValue, type: CInteger): IntegerValue {
  const [plain, fixed] = [beforeWidening(from.value), known(from.value)]
  if (fixed !== undefined) return constant(fixed, type)
  if (type.flavour === 'bool') return typed(type, isNonZero(from))
  return typed(type, sameType(plain.type, irType(type)) ? plain : operate('convert', irType(type), plain))
}

/** A value that is used as a number. */
export function integerOf(value: CValue, node: CNode): IntegerValue {
  if (value.kind === 'pointer')
    throw new Untranslatable(
      node,
      'pointer as integer',
      'A pointer is used as an integer, and a model has no addresses.',
    )
  if (value.kind === 'void')
    throw new Untranslatable(node, 'syntax', 'An expression without a value is used as a number.')
  if (value.vague)
    throw new Untranslatable(
      node,
      'unspecified value',
      `C promises only the ${value.vague} of this library function's result, and its value is used.`,
    )
  return value
}

/** The hole for a type that no model has. */
export function unsupportedType(type: CType, node: CNode, subject: string): Untranslatable {
  const words = typeWords(type)
  const topic =
    /floating-point|struct|union|function/.exec(words)?.[0] ??
    (type.kind === 'pointer' ? 'pointer to pointer' : 'type')
  return new Untranslatable(node, topic, `${subject} is ${words}, which has no translation.`)
}
