// Integer operators. The model wraps, and what C leaves undefined is outside its domain.
import { and, integer, knownTruth, not, operate, or, truth } from '../../ir/build.ts'
import type { IrOperation } from '../../ir/operations.ts'
import type { Expression } from '../../ir/program.ts'
import { BIGINT, BOOL } from '../../ir/types.ts'
import { subexpressions, withOperands } from '../../ir/walk.ts'
import { boundsOf, type CInteger, commonType, isWithin, promoted } from '../source/types.ts'
import type { CFrame } from './frame.ts'
import { constant, converted, fromTest, type IntegerValue, irType, known, typed } from './values.ts'

const OVERFLOW = 'no signed arithmetic overflows'
const DIVISOR = 'no divisor is 0'
const SHIFT = 'each shift is by less than the width of its type, and by no negative count'
const SHIFTED = 'no left shift of a signed value starts negative or overflows'
/** A larger operand gets a name, since its test repeats it. */
const MAX_REPEATED_SIZE = 24

type Fold<T> = (a: bigint, b: bigint) => T

const COMPARISONS: Record<string, [IrOperation, Fold<boolean>]> = {
  '==': ['equal', (a, b) => a === b],
  '<': ['less', (a, b) => a < b],
  '<=': ['lessOrEqual', (a, b) => a <= b],
  '>': ['greater', (a, b) => a > b],
  '>=': ['greaterOrEqual', (a, b) => a >= b],
}

const OPERATORS: Record<string, [IrOperation, Fold<bigint>]> = {
  '+': ['add', (a, b) => a + b],
  '-': ['subtract', (a, b) => a - b],
  '*': ['multiply', (a, b) => a * b],
  '/': ['quotient', (a, b) => a / b],
  '%': ['remainder', (a, b) => a % b],
  '&': ['bitAnd', (a, b) => a & b],
  '|': ['bitOr', (a, b) => a | b],
  '^': ['bitXor', (a, b) => a ^ b],
  '<<': ['shiftLeft', (a, b) => a << b],
  '>>': ['shiftRight', (a, b) => a >> b],
}

export const isComparison = (operator: string): boolean => operator === '!=' || operator in COMPARISONS

/** Compares two expressions of one type. */
export function compared(operator: string, a: Expression, b: Expression): Expression {
  if (operator === '!=') return not(compared('==', a, b))
  const [operation, fold] = COMPARISONS[operator] as [IrOperation, Fold<boolean>]
  const [x, y] = [known(a), known(b)]
  return x === undefined || y === undefined ? operate(operation, BOOL, a, b) : truth(fold(x, y))
}

/** A value, where C defines it only if the test holds. */
const definedIf = (test: Expression, condition: string, value: Expression): Expression =>
  knownTruth(test)
    ? value
    : { kind: 'assume', test, condition, value, type: value.type, undefinedBehaviour: true }

const unchecked = (node: Expression): Expression =>
  node.kind === 'assume' ? unchecked(node.value) : withOperands(node, unchecked)

/** An operand as the operation has it, and as its test repeats it. */
function repeatable(frame: CFrame, operand: Expression): [Expression, Expression] {
  const plain = unchecked(operand)
  const nodes = subexpressions(plain)
  if (nodes.length <= MAX_REPEATED_SIZE && nodes.every(({ kind }) => kind !== 'call')) return [operand, plain]
  const kept = frame.keep(operand, 'value')
  return [kept, kept]
}

function exact(node: Expression): Expression {
  const value = known(node)
  return value === undefined ? operate('convert', BIGINT, node) : integer(value, BIGINT)
}

function shifted(frame: CFrame, operator: string, left: IntegerValue, right: IntegerValue): IntegerValue {
  const [type, countType] = [promoted(left.type), promoted(right.type)]
  const [operation, fold] = OPERATORS[operator] as [IrOperation, Fold<bigint>]
  const [count, plainCount] = repeatable(frame, converted(right, countType).value)
  const below = compared('<', plainCount, constant(BigInt(type.bits), countType).value)
  const fits = countType.signed
    ? and(compared('>=', plainCount, constant(0n, countType).value), below)
    : below
  const by = (node: Expression): Expression => converted(typed(countType, node), type).value
  const operand = converted(left, type).value
  const [x, y] = [known(operand), known(count)]
  // Both compilers work out a constant such as `1 << 31` as if it wrapped.
  if (x !== undefined && y !== undefined && knownTruth(fits)) return constant(fold(x, y), type)
  const shift = (node: Expression): Expression => operate(operation, irType(type), node, by(count))
  if (operator === '>>' || !type.signed) return typed(type, definedIf(fits, SHIFT, shift(operand)))
  const [value, plain] = repeatable(frame, operand)
  const most = operate('shiftRight', irType(type), constant(boundsOf(type)[1], type).value, by(plainCount))
  const stays = and(compared('>=', plain, constant(0n, type).value), compared('<=', plain, most))
  return typed(type, definedIf(fits, SHIFT, definedIf(stays, SHIFTED, shift(value))))
}

function calculated(
  frame: CFrame,
  operator: string,
  type: CInteger,
  left: Expression,
  right: Expression,
): Expression {
  const [operation, fold] = OPERATORS[operator] as [IrOperation, Fold<bigint>]
  const of = (value: bigint): Expression => constant(value, type).value
  const divides = operator === '/' || operator === '%'
  const [x, y] = [known(left), known(right)]
  if (x !== undefined && y !== undefined && !(divides && y === 0n)) {
    const whole = operator === '%' ? x / y : fold(x, y)
    if (!type.signed || isWithin(whole, boundsOf(type))) return of(fold(x, y))
  }
  const apply = (a: Expression, b: Expression): Expression => operate(operation, irType(type), a, b)
  const isSafe = divides ? y !== undefined && y > 0n : !type.signed || '&|^'.includes(operator)
  if (isSafe) return apply(left, right)
  const [[a, plainA], [b, plainB]] = [repeatable(frame, left), repeatable(frame, right)]
  if (!divides) {
    const whole = operate(operation, BIGINT, exact(plainA), exact(plainB))
    return definedIf(compared('==', whole, exact(apply(plainA, plainB))), OVERFLOW, apply(a, b))
  }
  const fits = type.signed
    ? or(compared('!=', plainA, of(boundsOf(type)[0])), compared('!=', plainB, of(-1n)))
    : truth(true)
  return definedIf(compared('!=', plainB, of(0n)), DIVISOR, definedIf(fits, OVERFLOW, apply(a, b)))
}

/** Any binary operator on two integers but `&&` and `||`. */
export function binary(
  frame: CFrame,
  operator: string,
  left: IntegerValue,
  right: IntegerValue,
): IntegerValue {
  if (operator === '<<' || operator === '>>') return shifted(frame, operator, left, right)
  const type = commonType(left.type, right.type)
  const [a, b] = [converted(left, type).value, converted(right, type).value]
  if (!isComparison(operator)) return typed(type, calculated(frame, operator, type, a, b))
  // A character is compared as a character, where that gives the same.
  const fixed = known(b)
  const isNarrow = left.type.bits < 32 && left.type.flavour !== 'bool' && (type.signed || !left.type.signed)
  if (isNarrow && fixed !== undefined && isWithin(fixed, boundsOf(left.type)))
    return fromTest(compared(operator, left.value, constant(fixed, left.type).value))
  return fromTest(compared(operator, a, b))
}

/** `+`, `-` or `~`. */
export function unary(frame: CFrame, operator: string, operand: IntegerValue): IntegerValue {
  const type = promoted(operand.type)
  const { value } = converted(operand, type)
  const [fixed, [least]] = [known(value), boundsOf(type)]
  if (operator === '+') return typed(type, value)
  if (operator === '~')
    return fixed === undefined ? typed(type, operate('bitNot', value.type, value)) : constant(~fixed, type)
  if (fixed !== undefined && (!type.signed || fixed !== least)) return constant(-fixed, type)
  if (!type.signed) return typed(type, operate('subtract', value.type, constant(0n, type).value, value))
  const [kept, plain] = repeatable(frame, value)
  const fits = compared('!=', plain, constant(least, type).value)
  return typed(type, definedIf(fits, OVERFLOW, operate('negate', value.type, kept)))
}
