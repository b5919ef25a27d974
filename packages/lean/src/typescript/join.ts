// The translator works out the type of each variable from what is assigned to it, and trusts no cast.
import { type Absence, INT, type IrType, innerTypes, listOf, NEVER, sameType, tagOf } from '../ir/types.ts'
import { described, settle, unsupported } from './unsupported.ts'

/** Whether JavaScript holds a value of this type by reference. */
export function isReference(type: IrType): boolean {
  if (type.kind === 'option' || type.kind === 'union') return innerTypes(type).some(isReference)
  return innerTypes(type).length > 0 || type.kind === 'record'
}

export const isNumber = (type: IrType): boolean => tagOf(type) === 'number'

/** The type without undefined and null. */
export const present = (type: IrType): IrType =>
  type.kind === 'option' ? type.item : type.kind === 'unit' ? NEVER : type

const absenceOf = (type: IrType): Absence | undefined => ('absent' in type ? type.absent : undefined)

const membersOf = (type: IrType): IrType[] => (type.kind === 'union' ? type.members : [type])

function joinAlike(a: IrType, b: IrType): IrType {
  const [left, right] = [innerTypes(a), innerTypes(b)]
  const both = (index: number): IrType => join(left[index] as IrType, right[index] as IrType)
  if (a.kind !== b.kind && isNumber(a)) {
    if (a.kind !== 'int' && b.kind !== 'int')
      unsupported('infinity', 'A number that may be infinite is mixed with one that may be a fraction.')
    return a.kind === 'int' ? b : a
  }
  if (a.kind !== b.kind || left.length !== right.length) {
    if (a.kind !== 'function') return listOf(joinAll([...left, ...right]))
  }
  switch (a.kind) {
    case 'int':
    case 'bool':
    case 'string': {
      const others = (b as typeof a).values
      return {
        kind: a.kind,
        ...(a.values && others && { values: [...new Set([...a.values, ...others])] }),
      } as IrType
    }
    case 'list':
    case 'set':
      return { kind: a.kind, item: both(0) }
    case 'map':
    case 'dictionary':
      return { kind: a.kind, key: both(0), value: both(1) }
    case 'tuple':
      return { kind: 'tuple', items: left.map((_, index) => both(index)) }
    case 'record':
      return {
        kind: 'record',
        name: a.name ?? (b as typeof a).name,
        fields: a.fields.map(({ name }, index) => ({ name, type: both(index) })),
      }
    default:
      // Joining the parts may settle a type variable, after which the two are the same.
      if (left.length === right.length) for (const index of left.keys()) both(index)
      return sameType(a, b)
        ? a
        : unsupported('function value', 'Functions of different types meet in one place.')
  }
}

/** The narrowest type that holds the values of both. */
export function join(a: IrType, b: IrType): IrType {
  if (a.kind === 'never' || b.kind === 'never') return a.kind === 'never' ? b : a
  const absent = absenceOf(a) ?? absenceOf(b)
  if (absent) {
    const joined = (absenceOf(b) ?? absent) === absent ? absent : 'either'
    if (a.kind === 'unit' && b.kind === 'unit') return { kind: 'unit', absent: joined }
    const item = join(present(a), present(b))
    return { kind: 'option', item, absent: joined }
  }
  if (a.kind === 'variable' && b.kind === 'variable' && a.name !== b.name) settle(b, a)
  if (a.kind !== 'union' && tagOf(a) === tagOf(b)) return joinAlike(a, b)
  const members = new Map<string, IrType>()
  for (const member of [...membersOf(a), ...membersOf(b)]) {
    settle(member, INT)
    if (member.kind === 'function')
      unsupported('function value', `A value is either a function or ${described(member === a ? b : a)}.`)
    members.set(tagOf(member), join(members.get(tagOf(member)) ?? NEVER, member))
  }
  const name = [a, b].find((one) => one.kind === 'union')?.name
  const sorted = [...members].sort(([x], [y]) => (x < y ? -1 : 1)).map(([, member]) => member)
  return { kind: 'union', name, members: sorted }
}

export const joinAll = (types: IrType[]): IrType => types.reduce(join, NEVER)

/** Whether every value of one type is also of the other. */
export const fits = (type: IrType, wider: IrType): boolean => sameType(join(wider, type), wider)

/** The same type with each type directly within it changed. */
export function withInner(type: IrType, change: (inner: IrType) => IrType): IrType {
  if ('item' in type) return { ...type, item: change(type.item) }
  if ('key' in type) return { ...type, key: change(type.key), value: change(type.value) }
  if (type.kind === 'tuple') return { ...type, items: type.items.map(change) }
  if (type.kind === 'union') return { ...type, members: type.members.map(change) }
  if (type.kind !== 'record') return type
  return { ...type, fields: type.fields.map(({ name, type: inner }) => ({ name, type: change(inner) })) }
}
