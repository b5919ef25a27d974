import { resolve, type Shape } from '@ordeal/signatures'
import type { Input } from '../inputs/input.ts'
import { kindOf } from '../mining/likeness.ts'

/** The way from a list of arguments to one value in it. */
export type PartKeys = readonly (string | number)[]

/** An argument, or a value inside one. */
export interface ArgumentPart {
  keys: PartKeys
  /** The name of the parameter or declared property. An item has that of its list, and a record's value has none. */
  name: string
  value: unknown
  /** The members of its declared type. */
  shapes: Shape[]
}

const MAX_PARTS = 200
const MAX_DEPTH = 4

function membersOf(written: Shape, table: readonly Shape[], depth = 0): Shape[] {
  const shape = resolve(written, table)
  if (shape.kind !== 'union' || depth > MAX_DEPTH) return [shape]
  return shape.members.flatMap((member) => membersOf(member, table, depth + 1))
}

function declaredAt(shape: Shape, key: string | number): Shape[] {
  if (shape.kind === 'array') return [shape.item]
  if (shape.kind === 'tuple') return [shape.head[Number(key)]?.shape ?? []].flat()
  return shape.kind === 'object' ? shape.properties.flatMap((one) => (one.name === key ? one.shape : [])) : []
}

/** The arguments of a call and the plain data inside them, the outermost first, up to a bound. No getter is run. */
export function partsOf({ signature: { parameters, table }, args }: Input): ArgumentPart[] {
  const members = (shapes: Shape[]): Shape[] => shapes.flatMap((shape) => membersOf(shape, table))
  const parts = args.flatMap((value, at): ArgumentPart[] => {
    const parameter = parameters[at] ?? parameters.at(-1)
    if (!parameter) return []
    const own = members([parameter.shape])
    const shapes = parameter.rest
      ? members(own.flatMap((one) => declaredAt(one, at - parameters.length + 1)))
      : own
    return [{ keys: [at], name: parameter.name, value, shapes }]
  })
  for (const { keys, name, value, shapes } of parts) {
    const isList = Array.isArray(value)
    // What a registered fixture has made is whole as it is.
    if (shapes.length > 0 && shapes.every(({ kind }) => kind === 'given')) continue
    if (keys.length >= MAX_DEPTH || !(isList || kindOf(value) === 'object')) continue
    for (const text of Object.keys(isList ? value.slice(0, MAX_PARTS) : (value as object))) {
      if (parts.length >= MAX_PARTS) return parts
      const key = isList ? Number(text) : text
      const declared = members(shapes.flatMap((shape) => declaredAt(shape, key)))
      parts.push({
        keys: [...keys, key],
        name: isList ? name : declared.length > 0 ? text : '',
        value: Object.getOwnPropertyDescriptor(value, key)?.value,
        shapes: declared,
      })
    }
  }
  return parts
}

/** Another value for one place in some arguments. */
export type PartEdit = readonly [keys: PartKeys, value: unknown]

/** Some arguments with edits made. Only what leads to an edit is copied, and the originals stay as they are. */
export function withEdits(args: readonly unknown[], edits: readonly PartEdit[]): unknown[] {
  const put = (holder: unknown, [key, ...rest]: PartKeys, value: unknown): unknown => {
    if (key === undefined) return value
    const inner = put(Object(holder)[key], rest, value)
    return Array.isArray(holder)
      ? Object.assign([...holder], { [key]: inner })
      : { ...Object(holder), [key]: inner }
  }
  return edits.reduce<unknown>((edited, [keys, value]) => put(edited, keys, value), args) as unknown[]
}
