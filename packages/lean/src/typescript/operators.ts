// JavaScript's operators, on values that are already translated.
import { and, conditional, integer, knownTruth, lambdaOf, not, operate, text, truth } from '../ir/build.ts'
import type { IrOperation } from '../ir/operations.ts'
import type { Expression } from '../ir/program.ts'
import { BOOL, FRACTION, INT, type IrType, listOf, STRING, tagOf } from '../ir/types.ts'
import { byMember, coerce, inRange, isNone, tupleAsList, unwrapped } from './coerce.ts'
import { type FunctionFrame, stable } from './frame.ts'
import { isNumber, isReference, join, present } from './join.ts'
import { described, settle, unsupported } from './unsupported.ts'

/** An operand of arithmetic: a number or a bigint. */
export function numeric(operand: Expression): Expression {
  const value = unwrapped(operand)
  if (isNumber(value.type) || value.type.kind === 'bigint') return value
  if (value.type.kind === 'bool') return operate('convert', INT, value)
  if (['never', 'variable', 'union', 'unit'].includes(value.type.kind)) return coerce(value, INT)
  return unsupported('implicit conversion', `The code uses ${described(value.type)} as a number.`)
}

/** Numbers, all of the type that holds them all. */
export function alike(operands: Expression[]): Expression[] {
  const numbers = operands.map(numeric)
  const type = numbers.map((one): IrType => ({ kind: one.type.kind }) as IrType).reduce(join)
  if (type.kind === 'union') unsupported('implicit conversion', 'The code mixes a bigint with a number.')
  return numbers.map((one) => coerce(one, type))
}

const finite = (value: Expression): Expression =>
  value.type.kind === 'extended' ? coerce(value, INT) : value

/** The integer that a fraction was made from, if it was. */
function integerIn(value: Expression | undefined): Expression | undefined {
  if (value?.kind === 'literal' && typeof value.value === 'bigint') return integer(value.value)
  const [inner] = value?.kind === 'operation' && value.operation === 'convert' ? value.args : []
  return inner?.type.kind === 'int' ? inner : undefined
}

const QUOTIENTS = {
  floor: 'floorQuotient',
  ceil: 'ceilQuotient',
  truncate: 'quotient',
  round: undefined,
} as const

/** A number rounded to an integer. The rounded quotient of two safe integers is the exact one, rounded. */
export function rounded(operand: Expression, how: keyof typeof QUOTIENTS): Expression {
  const value = numeric(operand)
  if (value.type.kind === 'bigint') unsupported('implicit conversion', 'The code uses a bigint as a number.')
  if (value.type.kind !== 'fraction') return value
  if (value.kind === 'operation') {
    const [a, b] = value.args.map(integerIn)
    const quotient = QUOTIENTS[how]
    if (value.operation === 'divide' && a && b && quotient) return operate(quotient, INT, a, b)
    if (value.operation === 'root' && how === 'floor') return operate('floorRoot', INT, ...value.args)
  }
  return operate(how, INT, value)
}

/** A number as a position or a count, for which JavaScript drops the fraction. */
export const wholeNumber = (value: Expression): Expression => finite(rounded(value, 'truncate'))

export function negated(operand: Expression): Expression {
  const value = numeric(operand)
  if (value.kind !== 'literal') return operate('negate', { kind: value.type.kind } as IrType, value)
  return { ...value, value: -(value.value as number) }
}

const ARITHMETIC: Record<string, IrOperation> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '%': 'remainder',
}
const BITWISE: Record<string, IrOperation> = {
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
  '>>>': 'shiftRightUnsigned',
}
const ORDERS: Record<string, IrOperation> = {
  '<': 'less',
  '<=': 'lessOrEqual',
  '>': 'greater',
  '>=': 'greaterOrEqual',
}

const isText = ({ type }: Expression): boolean => present(type).kind === 'string'

export function concatenated(a: Expression, b: Expression): Expression {
  if (a.kind === 'literal' && b.kind === 'literal') return text(`${a.value}${b.value}`)
  if (a.kind === 'literal' && a.value === '') return b
  return b.kind === 'literal' && b.value === '' ? a : operate('concat', STRING, a, b)
}

/** An operator other than those of equality, logic and assignment. */
export function binary(
  frame: FunctionFrame,
  operator: string,
  left: Expression,
  right: Expression,
): Expression {
  if (operator === '+' && (isText(left) || isText(right)))
    return concatenated(asText(frame, inRange(left)), asText(frame, inRange(right)))
  const order = ORDERS[operator]
  if (order && isText(left) && isText(right)) return operate(order, BOOL, unwrapped(left), unwrapped(right))
  const isBigOnly = [left, right].some(({ type }) => present(type).kind === 'bigint')
  const operand = (one: Expression): Expression =>
    isBigOnly && present(one.type).kind === 'never' ? coerce(one, { kind: 'bigint' }) : numeric(one)
  const [x, y] = [operand(left), operand(right)]
  const isBig = x.type.kind === 'bigint'
  if (order && isBig !== (y.type.kind === 'bigint'))
    return operate(
      order,
      BOOL,
      ...[x, y].map((one) =>
        one.type.kind === 'bigint' ? one : operate('convert', { kind: 'bigint' }, coerce(one, INT)),
      ),
    )
  const keepsInfinity = order || operator === '+' || operator === '-'
  const [a, b] = alike(keepsInfinity ? [x, y] : [finite(x), finite(y)]) as [Expression, Expression]
  const type = { kind: a.type.kind } as IrType
  if (order) return operate(order, BOOL, a, b)
  if (operator === '-' && type.kind === 'extended') return operate('add', type, a, negated(b))
  const [arithmetic, bitwise] = [ARITHMETIC[operator], BITWISE[operator]]
  if (arithmetic) return operate(arithmetic, type, a, b)
  if (operator === '/')
    return isBig
      ? operate('quotient', type, a, b)
      : operate('divide', FRACTION, coerce(a, FRACTION), coerce(b, FRACTION))
  if (operator === '**' && type.kind === 'fraction')
    unsupported('fraction', 'A power whose base or exponent may be a fraction has no translation.')
  if (operator === '**')
    return isBig ? operate('power', type, a, b) : operate('power', INT, coerce(x, INT), coerce(y, INT))
  if (!bitwise || (isBig && operator === '>>>'))
    return unsupported('operator', `The operator ${operator} has no translation.`)
  return isBig ? operate(bitwise, type, a, b) : operate(bitwise, INT, wholeNumber(x), wholeNumber(y))
}

/** Whether a value is truthy. */
export function truthy(frame: FunctionFrame, operand: Expression): Expression {
  const { type } = operand
  settle(type, INT)
  if (type.kind === 'bool' || type.kind === 'never') return coerce(operand, BOOL)
  if (operand.kind === 'literal') return truth(Boolean(operand.value))
  if (type.kind === 'string') return not(operate('equal', BOOL, operand, text('')))
  if (isNumber(type) || type.kind === 'bigint') return not(operate('equal', BOOL, operand, integer(0, type)))
  const value = stable(frame, operand)
  // These parts may be missing, so nothing of them can be evaluated ahead.
  const ofPart = (one: Expression): Expression => truthy({ ...frame, out: [] }, one)
  if (type.kind === 'option' && type.item.kind !== 'union')
    return and(not(isNone(value)), ofPart(unwrapped(value)))
  if (type.kind === 'option') return and(not(isNone(value)), byMember(unwrapped(value), ofPart))
  return type.kind === 'union' ? byMember(value, ofPart) : truth(type.kind !== 'unit')
}

/** `a === b`, where neither is the literal `undefined` or `null`. */
export function equal(a: Expression, b: Expression): Expression {
  if (isReference(a.type) && isReference(b.type))
    unsupported('identity of objects', 'The code compares arrays or objects by their identity.')
  const type = join(a.type, b.type)
  if ('absent' in a.type && 'absent' in b.type && 'absent' in type && type.absent === 'either')
    unsupported('null or undefined', 'The code tells null from undefined in a value that may be either.')
  if (a.kind === 'literal' && b.kind === 'literal' && tagOf(type) !== 'number')
    return truth(a.value === b.value)
  if (type.kind === 'bool' && knownTruth(b) !== undefined) return knownTruth(b) ? a : not(a)
  return operate('equal', BOOL, coerce(a, type), coerce(b, type))
}

/** `String(value)` */
export function asText(frame: FunctionFrame, operand: Expression): Expression {
  const { type } = operand
  settle(type, INT)
  if (type.kind === 'string') return operand
  if (type.kind === 'never') return coerce(operand, STRING)
  if (isNumber(type)) return operate('toText', STRING, coerce(operand, INT))
  if (type.kind === 'bool' || type.kind === 'bigint') return operate('toText', STRING, operand)
  if (type.kind === 'list' || type.kind === 'tuple') return joined(frame, tupleAsList(operand), text(','))
  if (type.kind === 'union') return byMember(operand, (member) => asText(frame, member))
  if (!('absent' in type))
    return unsupported('implicit conversion', `The code turns ${described(type)} into text.`)
  if (type.absent === 'either')
    return asText(frame, type.kind === 'option' ? unwrapped(operand) : coerce(operand, STRING))
  return type.kind === 'unit'
    ? text(type.absent)
    : conditional(isNone(operand), text(type.absent), asText(frame, unwrapped(operand)))
}

/** `list.join(separator)`, where an absent item is empty. */
export function joined(frame: FunctionFrame, list: Expression, separator: Expression): Expression {
  const item = 'item' in list.type ? list.type.item : STRING
  const written = (one: Expression): Expression => {
    if (item.kind === 'unit') return text('')
    return item.kind === 'option'
      ? conditional(isNone(one), text(''), asText(frame, unwrapped(one)))
      : asText(frame, one)
  }
  const parts =
    item.kind === 'string' ? list : operate('map', listOf(STRING), list, lambdaOf('x', item, written))
  return operate('join', STRING, parts, separator)
}
