// Reading the parts of arrays, strings and objects.
import { conditional, integer, lambdaOf, nothing, operate, part, read, text } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { INT, type IrType, innerTypes, listOf, NEVER, STRING, tupleOf, UNIT } from '../ir/types.ts'
import { byMember, coerce, INDEXED, projected, tupleAsList, unreachable, unwrapped } from './coerce.ts'
import { discard, type FunctionFrame, stable } from './frame.ts'
import { join, joinAll } from './join.ts'
import { asText, equal } from './operators.ts'
import { described, settle, unsupported } from './unsupported.ts'

export const itemType = ({ type }: Expression): IrType => ('item' in type ? type.item : NEVER)

/** The result of an operation that gives an item or none, where the item may be absent itself. */
export function maybe(item: IrType, make: (type: IrType) => Expression): Expression {
  const found = make({ kind: 'option', item, absent: 'undefined' })
  if (item.kind === 'unit') return nothing(join(item, UNIT))
  return item.kind === 'option' ? operate('flattenOption', join(item, UNIT), found) : found
}

function indexed(optional: Expression, direct: Expression): Expression {
  INDEXED.set(optional, direct)
  return optional
}

/** A value as the key of an object. */
export function keyOf(frame: FunctionFrame, value: Expression): Expression {
  settle(value.type, STRING)
  const key = asText(frame, INDEXED.get(value) ?? value)
  const isPlain =
    key.kind === 'literal'
      ? !(`${key.value}` in Object.prototype)
      : key.kind === 'operation' && key.operation === 'toText'
  return isPlain ? key : operate('ownKey', STRING, key)
}

/** The value of a key in a map or a dictionary, or undefined. */
export function entryOf(table: Expression, key: Expression): Expression {
  const value = innerTypes(table.type)[1] as IrType
  return maybe(value, (type) => operate('get', type, table, key))
}

export function property(frame: FunctionFrame, owner: Expression, name: string): Expression {
  const value = unwrapped(owner)
  const { type } = value
  if (type.kind === 'never') return unreachable()
  if (type.kind === 'union') {
    const parts = type.members.map(
      (_, member) => tolerantProperty(frame, projected(value, member), name).type,
    )
    return byMember(value, (member) => coerce(tolerantProperty(frame, member, name), joinAll(parts)))
  }
  if (type.kind === 'dictionary') return element(frame, value, text(name))
  if (type.kind === 'record' && !(name in Object.prototype)) {
    const index = type.fields.findIndex((field) => field.name === name)
    if (index >= 0) return value.kind === 'construct' ? part(stable(frame, value), index) : part(value, index)
    discard(frame, value)
    return nothing(UNIT)
  }
  const size = {
    list: 'length',
    string: 'length',
    tuple: 'length',
    set: 'size',
    map: 'size',
  }[type.kind as string]
  if (name !== size)
    return unsupported('property', `The property ${name} of ${described(type)} has no translation.`)
  return operate('length', INT, tupleAsList(value))
}

/** A member of a union that is no object is taken not to be the one whose property is read. */
function tolerantProperty(frame: FunctionFrame, member: Expression, name: string): Expression {
  const { kind } = member.type
  const hasIt = kind === 'record' || (name === 'length' && ['list', 'string', 'tuple'].includes(kind))
  if (hasIt) return property({ ...frame, out: [] }, member, name)
  return unsupported(
    'property',
    `The property ${name} is read of a value that may be ${described(member.type)}.`,
  )
}

function recordElement(frame: FunctionFrame, record: Expression, key: Expression): Expression {
  if (key.kind === 'literal') return property(frame, record, `${key.value}`)
  const fields = record.type.kind === 'record' ? record.type.fields : []
  const type = joinAll(fields.map((field) => field.type))
  const [whole, name] = [stable(frame, record), stable(frame, keyOf(frame, key))]
  const optional = join(type, UNIT)
  const found = fields.reduceRight(
    (no, field, index) =>
      conditional(equal(name, text(field.name)), coerce(part(whole, index), optional), no),
    nothing(optional),
  )
  return indexed(found, coerce({ ...found }, type))
}

/** `owner[key]` */
export function element(frame: FunctionFrame, owner: Expression, key: Expression): Expression {
  const value = unwrapped(owner)
  const { type } = value
  if (type.kind === 'never') return unreachable()
  if (type.kind === 'record') return recordElement(frame, value, key)
  if (type.kind === 'dictionary') {
    const name = keyOf(frame, key)
    const found = operate('get', { kind: 'option', item: type.value, absent: 'undefined' }, value, name)
    return indexed(entryOf(value, name), operate('unwrap', type.value, found))
  }
  if (key.kind === 'literal' && typeof key.value === 'string') return property(frame, value, key.value)
  if (type.kind === 'tuple' && key.kind === 'literal' && type.items[Number(key.value)])
    return part(value, Number(key.value))
  if (!['list', 'tuple', 'string'].includes(type.kind) || unwrapped(key).type.kind === 'string')
    unsupported('property', `An index into ${described(type)} by ${described(key.type)} has no translation.`)
  const index = coerce(key, INT)
  const current = frame.items.findLast(
    (one) =>
      value.kind === 'variable' &&
      index.kind === 'variable' &&
      one.list === value.variable &&
      one.index === index.variable,
  )
  if (current) return read(current.item)
  const list = type.kind === 'string' ? operate('units', listOf(STRING), value) : tupleAsList(value)
  const item = itemType(list)
  return indexed(
    maybe(item, (optional) => operate('lookup', optional, list, index)),
    operate('getAt', item, list, index),
  )
}

/** The pairs of a map or a dictionary. */
export const pairsOf = (table: Expression): Expression =>
  operate('pairs', listOf(tupleOf(...innerTypes(table.type))), table)

export const mapped = (
  list: Expression,
  name: string,
  change: (item: Expression) => Expression,
): Expression => {
  const lambda = lambdaOf(name, itemType(list), change)
  return operate('map', listOf(innerTypes(lambda.type).at(-1) as IrType), list, lambda)
}

/** A new array of what iterating over a value gives. */
export function iterated(iterable: Expression): Expression {
  const value = tupleAsList(unwrapped(iterable))
  const { type } = value
  if (type.kind === 'string') return operate('codePoints', listOf(STRING), value)
  if (type.kind === 'map') return pairsOf(value)
  if (type.kind === 'never') return coerce(value, listOf(NEVER))
  if (type.kind === 'list' || type.kind === 'set') return operate('retype', listOf(type.item), value)
  return unsupported('iteration', `Iterating over ${described(type)} has no translation.`)
}

/** `list.slice(count)` */
export const dropped = (list: Expression, count: number): Expression =>
  count === 1 ? operate('dropFirst', list.type, list) : operate('sliceFrom', list.type, list, integer(count))
