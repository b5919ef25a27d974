// Changing an array or an object in place becomes an assignment to the variable that holds it.

import type ts from 'typescript-6'
import { construct, operate, part } from '../ir/build.ts'
import type { Expression, Statement } from '../ir/program.ts'
import { INT, type IrType, innerTypes, listOf } from '../ir/types.ts'
import { itemType, keyOf } from './access.ts'
import { coerce, unwrapped } from './coerce.ts'
import { type FunctionFrame, spill } from './frame.ts'
import { isReference, join, present } from './join.ts'
import { holderOf, rootOf } from './roots.ts'
import { described, unsupported } from './unsupported.ts'
import { write } from './variables.ts'

/** A change in place, for the check that no other name can see it. */
export interface PlaceMutation {
  node: ts.Node
  /** How many arrays or objects lie on the way from the variable to the changed one, both counted. */
  depth: number
  /** What is put into it. */
  stored: Expression[]
}

export const MUTATIONS = new WeakMap<Statement, PlaceMutation>()

/** A list and an item, both of a type that lets the one hold the other. */
export function withItem(list: Expression, item: Expression): [Expression, Expression] {
  const type = join(itemType(list), item.type)
  if (present(type).kind === 'function')
    unsupported('function value', 'An array of functions has no translation.')
  return [
    coerce(list, list.type.kind === 'set' ? { kind: 'set', item: type } : listOf(type)),
    coerce(item, type),
  ]
}

/** A map or a dictionary with one more entry. */
export function withEntry(table: Expression, key: Expression, value: Expression): Expression {
  const [keys, values] = innerTypes(table.type) as [IrType, IrType]
  const type = { kind: table.type.kind as 'map', key: join(keys, key.type), value: join(values, value.type) }
  if (isReference(type.key))
    unsupported('identity of objects', 'A Map tells objects apart by their identity.')
  if (present(type.value).kind === 'function')
    unsupported('function value', 'A table of functions has no translation.')
  return operate('put', type, coerce(table, type), coerce(key, type.key), coerce(value, type.value))
}

function withPart(whole: Expression, index: number, value: Expression): Expression {
  const parts = innerTypes(whole.type).map((_, position) =>
    position === index ? value : part(whole, position),
  )
  const types = parts.map(({ type }) => type)
  if (whole.type.kind !== 'record') return construct({ kind: 'tuple', items: types }, parts)
  const fields = whole.type.fields.map(({ name }, position) => ({ name, type: types[position] as IrType }))
  return construct({ ...whole.type, fields }, parts)
}

/** `owner` as it is after `owner[key] = value`. */
export function withElement(
  frame: FunctionFrame,
  owner: Expression,
  key: Expression,
  value: Expression,
): Expression {
  const { type } = owner
  const name = key.kind === 'literal' ? key.value : undefined
  if (type.kind === 'dictionary') return withEntry(owner, keyOf(frame, key), value)
  if (type.kind === 'list' && name === 'length') return operate('shorten', type, owner, coerce(value, INT))
  if (type.kind === 'list' && unwrapped(key).type.kind !== 'string') {
    const [list, item] = withItem(owner, value)
    return operate('store', list.type, list, coerce(key, INT), item)
  }
  const names =
    type.kind === 'record'
      ? type.fields.map((field) => field.name)
      : innerTypes(type).map((_, index) => `${index}`)
  const index = type.kind === 'record' || type.kind === 'tuple' ? names.indexOf(`${name}`) : -1
  if (index >= 0 && name !== undefined) return withPart(owner, index, value)
  return unsupported('property', `This assignment to a property of ${described(type)} has no translation.`)
}

/** The value of the variable that holds `place`, once `place` has this value. */
function rebuilt(place: Expression, value: Expression): Expression {
  const [holder, steps] = holderOf(place) ?? []
  if (!holder) return value
  if (steps === 0) return rebuilt(holder, value)
  if (place.kind === 'part') return rebuilt(holder, withPart(holder, place.index, value))
  const key = (place.kind === 'operation' && place.args[1]) as Expression
  if (holder.type.kind !== 'list') return rebuilt(holder, withEntry(holder, key, value))
  if (place.kind === 'operation' && place.operation === 'lookupFromEnd')
    unsupported('mutation', 'A change to an item that was found by at() has no translation.')
  const [list, item] = withItem(holder, value)
  return rebuilt(holder, operate('setAt', list.type, list, key, item))
}

/** A value as a place that can be changed. One that no variable holds is put in one. */
export const asPlace = (frame: FunctionFrame, value: Expression): Expression =>
  rootOf(value) ? value : spill(frame, value)

/** Gives a place the value that it has after a change. */
export function mutate(
  frame: FunctionFrame,
  node: ts.Node,
  place: Expression,
  after: Expression,
  stored: Expression[] = [],
): Statement {
  const root = rootOf(place)
  if (!root) throw new Error('Only a place can be changed.')
  const statement = write(frame, root.variable, rebuilt(place, after), node, 'mutated')
  MUTATIONS.set(statement, { node, depth: root.steps + 1, stored })
  return statement
}
