import type TS from 'typescript-6'
import type { Compiler } from './library-types.ts'
import type { Shape, Slot } from './shape.ts'

const MAX_FIXED_ITEMS = 64

const isOptional = ({ ts }: Compiler, member: TS.Symbol): boolean =>
  (member.flags & ts.SymbolFlags.Optional) !== 0

/** A brand stands for a check that a value has passed. No value really has such a property. */
const isBrand = (member: TS.Symbol): boolean => /^(__|_?(brand|tag)$)/i.test(member.name)

/** An array whose first items, or whose length, are fixed by properties, as in `string[] & { 0: string }`. */
function asTuple(
  compiler: Compiler,
  type: TS.Type,
  item: Shape,
  read: (inner: TS.Type) => Shape,
): Shape | undefined {
  const { checker } = compiler
  const lengthSymbol = type.getProperty('length')
  const length = lengthSymbol && checker.getTypeOfSymbol(lengthSymbol)
  const indexes = type.getProperties().filter(({ name }) => /^\d+$/.test(name))
  const needed = Math.max(0, ...indexes.map((one) => (isOptional(compiler, one) ? 0 : Number(one.name) + 1)))
  const lengths = (length?.isUnion() ? length.types : [length]).flatMap((one) =>
    one?.isNumberLiteral() ? one.value : [],
  )
  const listed = Math.max(0, ...indexes.map(({ name }) => Number(name) + 1))
  if (Math.max(listed, ...lengths) > MAX_FIXED_ITEMS)
    return { kind: 'opaque', why: `it is an array of over ${MAX_FIXED_ITEMS} fixed items` }
  const head = (count: number, required: number): Slot[] =>
    Array.from({ length: count }, (_, at) => {
      const own = type.getProperty(String(at))
      return {
        name: String(at),
        shape: own ? read(checker.getTypeOfSymbol(own)) : item,
        optional: at >= required,
      }
    })
  if (lengths.length > 0)
    return {
      kind: 'union',
      members: lengths.map((count) => ({ kind: 'tuple', head: head(count, count), tail: [] })),
    }
  if (listed === 0) return undefined
  // Items behind one that is left out would leave a hole.
  return { kind: 'tuple', head: head(listed, needed), ...(listed === needed && { rest: item }), tail: [] }
}

/**
 * The shape of a type that adds properties to an array or to a built-in class, by an intersection or
 * by `extends`. It is loose if one of them is a brand.
 */
export function readExtended(
  compiler: Compiler,
  type: TS.Type,
  base: TS.Type,
  read: (inner: TS.Type) => Shape,
): { shape: Shape; isLoose: boolean } {
  const { ts, checker } = compiler
  const isList = checker.isArrayLikeType(base)
  const itemType = isList && !checker.isTupleType(base) ? type.getNumberIndexType() : undefined
  const item = itemType && read(itemType)
  const own = item ? (asTuple(compiler, type, item, read) ?? { kind: 'array' as const, item }) : read(base)
  const properties: Slot[] = []
  let isLoose = false
  for (const member of type.getProperties()) {
    const { name } = member
    const inherited = base.getProperty(name)
    if (isList && /^(\d+|length)$/.test(name)) continue
    if (inherited && !/^(name|message|cause)$/.test(name)) {
      // The members of a real instance cannot be made to fit a narrower type.
      const isMethod = (inherited.flags & ts.SymbolFlags.Method) !== 0
      isLoose ||= !isMethod && checker.getTypeOfSymbol(member) !== checker.getTypeOfSymbol(inherited)
    } else if (isBrand(member)) isLoose ||= !isOptional(compiler, member)
    else if (!inherited || checker.getTypeOfSymbol(member) !== checker.getTypeOfSymbol(inherited))
      properties.push({
        name,
        shape: read(checker.getTypeOfSymbol(member)),
        optional: isOptional(compiler, member),
      })
  }
  const extras: Shape = { kind: 'object', properties }
  return { shape: properties.length > 0 ? { kind: 'extended', base: own, extras } : own, isLoose }
}
