import { resolve, type Shape, type Signature } from '@ordeal/signatures'

// In `equal<T>(a: T, b: T)` the checker refuses a number beside a string. So a type parameter that
// stands in several places is given one type for the whole call, and calls differ in which.

/** One choice of types for a signature's type parameters. */
export interface TypeInstances {
  /** The type parameters that stand in several places, and whether each of those is a whole parameter. */
  readonly shared: ReadonlyMap<string, { isBare: boolean }>
  /** Which of its types each one has. */
  readonly choice: number
}

const MAX_VISITS = 2000
const CHOICES = 5
const NUMBER: Shape = { kind: 'number' }
const STRING: Shape = { kind: 'string' }
const NULLABLE: Shape = { kind: 'union', members: [NUMBER, { kind: 'null' }, { kind: 'undefined' }] }
const ROW: Shape = {
  kind: 'object',
  properties: [
    { name: 'id', shape: NUMBER, optional: false },
    { name: 'a', shape: STRING, optional: false },
  ],
}
/** The checker joins object literals of any form, but only where they stand side by side as arguments. */
const RECORD: Shape = { kind: 'object', properties: [], index: { key: STRING, value: { kind: 'unknown' } } }

/** The shapes that stand directly inside a shape. */
export function innerShapes(shape: Shape): Shape[] {
  switch (shape.kind) {
    case 'union':
      return shape.members
    case 'tuple':
      return [...shape.head.map((slot) => slot.shape), ...(shape.rest ? [shape.rest] : []), ...shape.tail]
    case 'object':
      return [...shape.properties.map((slot) => slot.shape), ...(shape.index ? [shape.index.value] : [])]
    case 'map':
      return [shape.key, shape.value]
    case 'function':
      return [shape.returns]
    case 'extended':
      return [shape.base, shape.extras]
    default:
      return 'item' in shape ? [shape.item] : []
  }
}

/** The choices of types to call a signature with. There is one if no type parameter stands in several places. */
export function instancesOf({ parameters, table, isGeneric }: Signature): TypeInstances[] {
  const places = new Map<string, { count: number; isBare: boolean }>()
  let visits = 0
  const visit = (written: Shape, outer: readonly Shape[], bareDepth: number, count: number): void => {
    const shape = resolve(written, table)
    if (visits++ > MAX_VISITS || outer.includes(shape)) return
    if ('variable' in shape && shape.variable) {
      const known = places.get(shape.variable) ?? { count: 0, isBare: true }
      places.set(shape.variable, {
        count: known.count + count,
        isBare: known.isBare && outer.length === bareDepth,
      })
    } else for (const inner of innerShapes(shape)) visit(inner, [...outer, shape], bareDepth, count)
  }
  // The checker takes each argument for a rest parameter as a place of its own.
  for (const { shape, rest } of isGeneric ? parameters : []) visit(shape, [], rest ? 1 : 0, rest ? 2 : 1)
  const shared = new Map([...places].filter(([, { count }]) => count > 1))
  return Array.from({ length: shared.size > 0 ? CHOICES : 1 }, (_, choice) => ({ shared, choice }))
}

/** The shape that stands for a type parameter in one call. Undefined for any other shape. */
export function instanceOf(shape: Shape, instances: TypeInstances | undefined): Shape | undefined {
  const place = 'variable' in shape ? instances?.shared.get(shape.variable ?? '') : undefined
  if (!place || !instances) return undefined
  if (shape.kind !== 'union') {
    const object = place.isBare ? RECORD : ROW
    return [NUMBER, STRING, object, NULLABLE, place.isBare ? RECORD : NUMBER][instances.choice]
  }
  // Literals of one primitive type agree with each other.
  const sortOf = (member: Shape): string =>
    member.kind === 'literal' ? typeof member.value : JSON.stringify(member)
  const usable = shape.members.filter(({ kind }) => kind !== 'opaque' && kind !== 'never')
  const sorts = [...new Set(usable.map(sortOf))]
  const members = usable.filter((member) => sortOf(member) === sorts[instances.choice % sorts.length])
  return sorts.length > 1 ? { kind: 'union', members } : undefined
}

/** The checker cannot join a literal that has a key such as `toString` with one that only inherits it. */
export function withoutInherited(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutInherited)
  if (Object(value) !== value || Object.getPrototypeOf(value) !== Object.prototype) return value
  const own = Object.entries(value as object).filter(([key]) => key === '__proto__' || !(key in {}))
  return Object.fromEntries(own.map(([key, inner]) => [key, withoutInherited(inner)]))
}
