/** An integer of C's kind. Arithmetic on it wraps. */
export interface FixedType {
  kind: 'fixed'
  bits: 8 | 16 | 32 | 64
  signed: boolean
}

/** A record. Its fields are sorted by name, and `name` is only a suggestion for its Lean name. */
export interface RecordType {
  kind: 'record'
  name?: string | undefined
  fields: { name: string; type: IrType }[]
}

/** Which of JavaScript's two absent values is meant. Other languages use `undefined`. */
export type Absence = 'undefined' | 'null' | 'either'

/** The type of a value. Values are never shared: assigning a list copies it. `values` lists all that occur. */
export type IrType =
  /** An integer within ±(2⁵³ − 1). A result beyond that is outside the domain. */
  | { kind: 'int'; values?: number[] }
  /** An integer of any size. */
  | { kind: 'bigint' }
  /** A finite double. */
  | { kind: 'fraction' }
  /** An `int` or one of the two infinities. */
  | { kind: 'extended' }
  | FixedType
  | { kind: 'bool'; values?: boolean[] }
  /** A list of UTF-16 code units. */
  | { kind: 'string'; values?: string[] }
  | { kind: 'unit'; absent: Absence }
  /** It has no value, as the items of a list that stays empty. */
  | { kind: 'never' }
  | { kind: 'variable'; name: string }
  | { kind: 'option'; item: IrType; absent: Absence }
  | { kind: 'list' | 'set'; item: IrType }
  /** A list of pairs in the order of insertion. A dictionary's keys are strings, and it is a JSON object. */
  | { kind: 'map' | 'dictionary'; key: IrType; value: IrType }
  | { kind: 'tuple'; items: IrType[] }
  | RecordType
  /** Its members have different tags, and are sorted by them. */
  | { kind: 'union'; name?: string | undefined; members: IrType[] }
  | { kind: 'function'; parameters: IrType[]; result: IrType }

export const INT: IrType = { kind: 'int' }
export const BIGINT: IrType = { kind: 'bigint' }
export const FRACTION: IrType = { kind: 'fraction' }
export const BOOL: IrType = { kind: 'bool' }
export const STRING: IrType = { kind: 'string' }
export const UNIT: IrType = { kind: 'unit', absent: 'undefined' }
export const NEVER: IrType = { kind: 'never' }

export const listOf = (item: IrType): IrType => ({ kind: 'list', item })
export const tupleOf = (...items: IrType[]): IrType => ({ kind: 'tuple', items })

/** The types directly within a type. */
export function innerTypes(type: IrType): IrType[] {
  if ('item' in type) return [type.item]
  if ('key' in type) return [type.key, type.value]
  if (type.kind === 'tuple') return type.items
  if (type.kind === 'record') return type.fields.map((field) => field.type)
  if (type.kind === 'union') return type.members
  return type.kind === 'function' ? [...type.parameters, type.result] : []
}

/** A type and all the types within it. */
export const allTypes = (type: IrType): IrType[] => [type, ...innerTypes(type).flatMap(allTypes)]

/** Two types are the same if their keys are. Suggested names and lists of values make no difference. */
export function typeKey(type: IrType): string {
  const inner = innerTypes(type).map(typeKey).join()
  if (type.kind === 'fixed') return `${type.signed ? 'i' : 'u'}${type.bits}`
  if (type.kind === 'variable') return `'${type.name}`
  if (type.kind === 'record') return `${tagOf(type)}(${inner})`
  return `${type.kind}${'absent' in type ? `:${type.absent}` : ''}(${inner})`
}

export const sameType = (a: IrType, b: IrType): boolean => typeKey(a) === typeKey(b)

/** What tells a member of a union from the others when the program runs. */
export function tagOf(type: IrType): string {
  if (type.kind === 'record') return `record${JSON.stringify(type.fields.map((field) => field.name))}`
  if (type.kind === 'int' || type.kind === 'fraction' || type.kind === 'extended') return 'number'
  return type.kind === 'tuple' ? 'list' : type.kind
}
