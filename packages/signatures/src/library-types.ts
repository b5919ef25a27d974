import type TS from 'typescript-6'
import { BUILTINS, type Shape } from './shape.ts'

/** The compiler, loaded and pointed at the scanned modules. */
export interface Compiler {
  ts: typeof TS
  checker: TS.TypeChecker
  /** Collects the files whose declarations were read. */
  sources: Set<TS.SourceFile>
}

const CONTAINERS = new Map<string, Extract<Shape, { item: Shape }>['kind']>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['ArrayLike', 'array'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Promise', 'promise'],
  ['PromiseLike', 'promise'],
  ...['Iterable', 'Iterator', 'IterableIterator', 'IteratorObject', 'Generator'].flatMap(
    (name) =>
      [
        [name, 'iterable'],
        [`Async${name}`, 'asyncIterable'],
      ] as const,
  ),
])

/** The files that declare the language's and Node's own types. */
export const PLATFORM_FILE = /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\/|\/undici-types\//

/** The shape of a type whose values are not just their properties, or undefined for any other. */
export function readLibraryType(
  { ts, checker }: Compiler,
  type: TS.Type,
  read: (inner: TS.Type) => Shape,
): Shape | undefined {
  const symbol = type.getSymbol()
  if (!symbol) return undefined
  const { name } = symbol
  const file = symbol.valueDeclaration?.getSourceFile().fileName ?? ''
  const opaque: Shape = { kind: 'opaque', why: `${name} is a class`, instanceOf: { name, file } }
  if (!symbol.declarations?.some((node) => PLATFORM_FILE.test(node.getSourceFile().fileName))) {
    if (symbol.flags & ts.SymbolFlags.Class) return opaque
    // An interface that extends Array or Date would otherwise get stubs for all their methods.
    const declared = checker.getDeclaredTypeOfSymbol(symbol)
    const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : []
    const stop = (): Shape => opaque
    const base = bases.find((one) => readLibraryType({ ts, checker, sources: new Set() }, one, stop))
    if (!base) return undefined
    const item = checker.isArrayLikeType(type) && type.getNumberIndexType()
    const adds = declared.getProperties().length > base.getProperties().length
    return item && !adds
      ? { kind: 'array', item: read(item) }
      : { kind: 'opaque', why: `${name} extends a class` }
  }
  const isReference = (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference
  const [first, second] = isReference ? checker.getTypeArguments(type as TS.TypeReference) : []
  const container = CONTAINERS.get(name)
  if (container && first) return { kind: container, item: read(first) }
  if ((name === 'Map' || name === 'ReadonlyMap') && first && second) {
    return { kind: 'map', key: read(first), value: read(second) }
  }
  if (name === 'Function') return { kind: 'function', returns: read(checker.getAnyType()) }
  if (name === 'Object') return read(checker.getAnyType())
  const builtin = BUILTINS.find((known) => known === name)
  if (builtin) return { kind: 'builtin', name: builtin }
  const hasMethods = type.getProperties().some((member) => member.flags & ts.SymbolFlags.Method)
  return symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable) || hasMethods ? opaque : undefined
}
