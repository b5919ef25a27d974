import { conditional, construct, lambdaOf, nothing, operate, outside, part } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { BOOL, type IrType, innerTypes, listOf, NEVER, sameType, tagOf, tupleOf } from '../ir/types.ts'
import { isNumber, joinAll } from './join.ts'
import { described, settle, unsupported } from './unsupported.ts'

const PRESENT = 'no value is undefined or null where the code takes it to be there'

/** A converted array or object is a copy in the model, but the same one in JavaScript. This gives the original. */
export const VIEWS = new WeakMap<Expression, Expression>()

/** Reads such as `a[i]`, which TypeScript takes to be defined, each with its form for an index that is in range. */
export const INDEXED = new WeakMap<Expression, Expression>()

/** What is read from a value of the type `never`. An early pass meets this before it knows the type. */
export const unreachable = (): Expression => outside(NEVER, PRESENT)

export const isNone = (value: Expression): Expression => operate('isNone', BOOL, value)

/** The value without undefined and null. An input that makes it one of those is outside the domain. */
export function unwrapped(value: Expression): Expression {
  const direct = INDEXED.get(value)
  if (direct) return unwrapped(direct)
  if (value.type.kind !== 'option') return value
  if (value.kind === 'operation' && value.operation === 'some') return value.args[0] as Expression
  return operate('unwrap', value.type.item, value)
}

/** What `a[i]` gives where the code takes the index to be in range. Any other value is left as it is. */
export const inRange = (value: Expression): Expression => INDEXED.get(value) ?? value

export function projected(of: Expression, member: number): Expression {
  return { kind: 'project', of, member, type: innerTypes(of.type)[member] as IrType }
}

/** Works out one expression for each member of a union, and chooses among them. They must have one type. */
export function byMember(value: Expression, each: (member: Expression) => Expression): Expression {
  return innerTypes(value.type)
    .map((_, member) => each(projected(value, member)))
    .reduceRight((no, yes, member) => conditional({ kind: 'is', of: value, member, type: BOOL }, yes, no))
}

function convertedNumber(value: Expression, to: IrType): Expression {
  if (value.kind !== 'literal') return operate('convert', to, value)
  if (typeof value.value === 'bigint') return { ...value, type: to }
  return unsupported('fraction', `The number ${value.value} stands where a safe integer is needed.`)
}

function convertedParts(value: Expression, to: IrType): Expression | undefined {
  const from = value.type
  const inner = innerTypes(to)
  const isFixed = (type: IrType): boolean => type.kind === 'tuple' || type.kind === 'record'
  if (value.kind === 'construct' || isFixed(from)) {
    const parts =
      value.kind === 'construct' ? value.args : innerTypes(from).map((_, index) => part(value, index))
    if (isFixed(to) && parts.length !== inner.length) return undefined
    return construct(
      to,
      parts.map((one, index) => coerce(one, inner[isFixed(to) ? index : 0] as IrType)),
    )
  }
  if (isFixed(to)) return undefined
  const [item, target] = [from, to].map((type) =>
    'item' in type ? type.item : tupleOf(...innerTypes(type)),
  ) as [IrType, IrType]
  if (value.kind === 'operation' && value.operation === 'replicate')
    return operate('replicate', to, value.args[0] as Expression, coerce(value.args[1] as Expression, target))
  if (item.kind === 'option' && sameType(item.item, target)) return operate('unwrapAll', to, value)
  return operate(
    'map',
    to,
    value,
    lambdaOf('x', item, (one) => coerce(one, target)),
  )
}

function converted(value: Expression, to: IrType): Expression | undefined {
  const from = value.type
  if (from.kind === 'never') return outside(to, value.kind === 'assume' ? value.condition : PRESENT)
  if (value.kind === 'conditional')
    return conditional(value.test, coerce(value.yes, to), coerce(value.no, to))
  if (from.kind === 'unit') return 'absent' in to ? nothing(to) : outside(to, PRESENT)
  if (to.kind === 'option') {
    if (from.kind !== 'option') return operate('some', to, coerce(value, to.item))
    if (sameType(from.item, to.item)) return operate('retype', to, value)
    return conditional(isNone(value), nothing(to), coerce(unwrapped(value), to))
  }
  if (from.kind === 'option') return coerce(unwrapped(value), to)
  settle(from, to.kind === 'variable' || to.kind === 'string' ? to : { kind: 'int' })
  settle(to, { kind: 'int' })
  const memberLike = (union: IrType, type: IrType): number =>
    innerTypes(union).findIndex((one) => tagOf(one) === tagOf(type))
  if (from.kind === 'union') {
    if (to.kind === 'union')
      return byMember(value, (one) => (memberLike(to, one.type) < 0 ? outside(to, PRESENT) : coerce(one, to)))
    return memberLike(from, to) < 0 ? undefined : coerce(projected(value, memberLike(from, to)), to)
  }
  if (to.kind === 'union') {
    const member = memberLike(to, from)
    return member < 0
      ? undefined
      : { kind: 'inject', of: coerce(value, to.members[member] as IrType), member, type: to }
  }
  if (tagOf(from) !== tagOf(to) || to.kind === 'function') return undefined
  return isNumber(to) ? convertedNumber(value, to) : convertedParts(value, to)
}

/** The same JavaScript value under another type. Where that type is narrower, the domain says that it fits. */
export function coerce(value: Expression, to: IrType): Expression {
  if (sameType(value.type, to)) return value
  const result = converted(value, to)
  if (!result)
    return unsupported(
      'mixed types',
      `The code uses ${described(value.type)} where ${described(to)} of another type is needed.`,
    )
  if (value.kind !== 'construct' && result !== value && !INDEXED.has(value)) VIEWS.set(result, value)
  return result
}

/** A tuple as an array. Any other value is left as it is. */
export const tupleAsList = (value: Expression): Expression =>
  value.type.kind === 'tuple' ? coerce(value, listOf(joinAll(value.type.items))) : value
