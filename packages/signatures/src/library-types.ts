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

const isPlatform = (symbol: TS.Symbol): boolean =>
  symbol.declarations?.some((node) => PLATFORM_FILE.test(node.getSourceFile().fileName)) === true

const BYTES: Shape = { kind: 'builtin', name: 'Uint8Array' }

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
  if (!isPlatform(symbol)) return symbol.flags & ts.SymbolFlags.Class ? opaque : undefined
  const isReference = (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference
  const [first, second] = isReference ? checker.getTypeArguments(type as TS.TypeReference) : []
  const container = CONTAINERS.get(name)
  if (container && first) return { kind: container, item: read(first) }
  if ((name === 'Map' || name === 'ReadonlyMap') && first && second) {
    return { kind: 'map', key: read(first), value: read(second) }
  }
  // Node's own interfaces for its streams have the names of the web's classes.
  const isNodeStream = type.getProperty('addListener') !== undefined
  if (isNodeStream && /^Readable(Stream)?$/.test(name))
    return { kind: 'nodeStream', item: { kind: 'builtin', name: 'Buffer' } }
  if (isNodeStream && name === 'WritableStream') return { kind: 'builtin', name: 'Writable' }
  if (name === 'ReadableStream')
    return { kind: 'stream', item: first && !(first.flags & ts.TypeFlags.Any) ? read(first) : BYTES }
  // A stream that passes its chunks on as they are fits only where the two types agree.
  if (name === 'TransformStream' && first !== second) return opaque
  if (name === 'Function') return { kind: 'function', returns: read(checker.getAnyType()) }
  if (name === 'Object') return read(checker.getAnyType())
  const builtin = BUILTINS.find((known) => known === name)
  if (builtin) return { kind: 'builtin', name: builtin }
  const hasMethods = type.getProperties().some((member) => member.flags & ts.SymbolFlags.Method)
  return symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable) || hasMethods ? opaque : undefined
}

/** The array or library type that an interface extends, or that is part of an intersection. */
export function libraryBase(compiler: Compiler, type: TS.Type): TS.Type | undefined {
  const { ts, checker } = compiler
  const symbol = type.getSymbol()
  const isOwn = symbol && symbol.flags & ts.SymbolFlags.Interface && !isPlatform(symbol)
  const declared = isOwn ? checker.getDeclaredTypeOfSymbol(symbol) : undefined
  const bases = declared?.isClassOrInterface() ? checker.getBaseTypes(declared) : []
  for (const part of type.isIntersection() ? type.types : bases) {
    const isLibrary =
      checker.isTupleType(part) || readLibraryType(compiler, part, () => ({ kind: 'unknown' }))
    const base = isLibrary ? part : libraryBase(compiler, part)
    if (base) return base
  }
  return undefined
}

/** The shape of a global class itself, if its instances have a generator. */
export function readLibraryClass(compiler: Compiler, type: TS.Type): Shape | undefined {
  const symbol = type.getSymbol()
  const made = symbol && isPlatform(symbol) ? type.getConstructSignatures()[0]?.getReturnType() : undefined
  const instance = made && readLibraryType(compiler, made, () => ({ kind: 'unknown' }))
  return instance?.kind === 'builtin' && instance.name !== 'Writable'
    ? { kind: 'builtinClass', name: instance.name }
    : undefined
}
