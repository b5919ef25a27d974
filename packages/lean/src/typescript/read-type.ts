import ts from 'typescript-6'
import {
  BIGINT,
  BOOL,
  INT,
  type IrType,
  innerTypes,
  listOf,
  NEVER,
  STRING,
  tupleOf,
  UNIT,
} from '../ir/types.ts'
import { isReference, join, joinAll, present } from './join.ts'
import { isPlatform } from './syntax.ts'
import { Unsupported, unsupported } from './unsupported.ts'

/** Gives the type that a type parameter stands for, or `any` or `unknown`. */
export type Generics = (type: ts.Type) => IrType

const MAX_DEPTH = 8
const MAX_FIELDS = 40
const LISTS = ['Array', 'ReadonlyArray', 'Iterable', 'ArrayLike']

const argumentsOf = (checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] =>
  (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference
    ? checker.getTypeArguments(type as ts.TypeReference)
    : []

function primitive(checker: ts.TypeChecker, type: ts.Type): IrType | undefined {
  const is = (flags: ts.TypeFlags): boolean => Boolean(type.flags & flags)
  if (type.isStringLiteral()) return { kind: 'string', values: [type.value] }
  if (type.isNumberLiteral())
    return Number.isSafeInteger(type.value) ? { kind: 'int', values: [type.value] } : { kind: 'fraction' }
  if (is(ts.TypeFlags.BooleanLiteral))
    return { kind: 'bool', values: [checker.typeToString(type) === 'true'] }
  if (is(ts.TypeFlags.Boolean)) return BOOL
  if (is(ts.TypeFlags.Union)) return undefined
  if (is(ts.TypeFlags.NumberLike)) return INT
  if (is(ts.TypeFlags.StringLike)) return STRING
  if (is(ts.TypeFlags.BigIntLike)) return BIGINT
  if (is(ts.TypeFlags.VoidLike)) return UNIT
  if (is(ts.TypeFlags.Null)) return { kind: 'unit', absent: 'null' }
  return is(ts.TypeFlags.Never) ? NEVER : undefined
}

/** The translator's type for one of TypeScript's. */
export function readType(
  checker: ts.TypeChecker,
  type: ts.Type,
  generics: Generics,
  around: ts.Type[] = [],
): IrType {
  const simple = primitive(checker, type)
  if (simple) return simple
  const refuse = (topic: string, why: string): never =>
    unsupported(topic, `The type ${checker.typeToString(type)} ${why}.`)
  if (around.includes(type) || around.length > MAX_DEPTH)
    refuse('recursive type', 'holds itself, or is nested too deeply')
  const inner = (one: ts.Type): IrType => readType(checker, one, generics, [...around, type])
  const isGeneric = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter)
  if (type.flags & ts.TypeFlags.Any && type !== checker.getAnyType() && type.aliasSymbol)
    refuse('type', 'is not known')
  if (isGeneric) return generics(type)
  const name =
    (type.aliasSymbol && !isPlatform(type.aliasSymbol) ? type.aliasSymbol : type.getSymbol())?.name.replace(
      /^__.*/,
      '',
    ) || undefined
  if (type.isUnion()) {
    const joined = joinAll(type.types.filter(({ flags }) => !(flags & ts.TypeFlags.ESSymbolLike)).map(inner))
    return joined.kind === 'union' ? { ...joined, name } : joined
  }
  const branded =
    type.isIntersection() && type.types.find((one) => primitive(checker, one) ?? one.isTypeParameter())
  if (branded) return inner(branded)
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
    return refuse('type', 'has no translation')
  const args = argumentsOf(checker, type)
  if (checker.isTupleType(type)) {
    const { combinedFlags } = (type as ts.TupleTypeReference).target
    if (combinedFlags & ts.ElementFlags.Variadic) refuse('type', 'is a tuple of unknown length')
    if (combinedFlags & ts.ElementFlags.NonRequired) return listOf(present(joinAll(args.map(inner))))
    return args.length === 0 ? listOf(NEVER) : tupleOf(...args.map(inner))
  }
  const [signature, ...others] = type.getCallSignatures()
  if (signature && others.length === 0) {
    if (signature.getDeclaration()?.parameters.some((one) => one.dotDotDotToken))
      refuse('function value', 'has a rest parameter')
    const parameters = signature.parameters.map((one) => inner(checker.getTypeOfSymbol(one)))
    return { kind: 'function', parameters, result: inner(signature.getReturnType()) }
  }
  const symbol = type.getSymbol()
  if (symbol && isPlatform(symbol) && !symbol.name.startsWith('__')) {
    const isTable = /^(Readonly)?(Set|Map)$/.test(symbol.name)
    if (!isTable && !LISTS.includes(symbol.name)) refuse('built-in class', 'has no translation')
    const [item, value] = args.slice(0, symbol.name.endsWith('Map') ? 2 : 1).map(inner) as [IrType, IrType?]
    if (isTable && isReference(item)) refuse('identity of objects', 'tells objects apart by their identity')
    return value ? { kind: 'map', key: item, value } : { kind: isTable ? 'set' : 'list', item }
  }
  if ((symbol?.flags ?? 0) & ts.SymbolFlags.Class) refuse('class', 'is a class')
  const properties = type.getProperties()
  const indexed = type.getStringIndexType()
  if (indexed && properties.length === 0) return { kind: 'dictionary', key: STRING, value: inner(indexed) }
  if (properties.length === 0 || properties.length > MAX_FIELDS || indexed || signature)
    refuse('type', 'has no translation')
  const fields = properties
    .map((one) => ({ name: one.name, type: inner(checker.getTypeOfSymbol(one)) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  if (fields.some((field) => field.name in Object.prototype || field.name.startsWith('__@')))
    refuse('type', 'has a property that is a symbol, or that every object inherits')
  if (fields.some((field) => present(field.type).kind === 'function'))
    refuse('function value', 'holds a function')
  return { kind: 'record', name, fields }
}

/** The same, or undefined for a type that has no translation or is generic. */
export function tryType(checker: ts.TypeChecker, type: ts.Type | undefined): IrType | undefined {
  try {
    return type && readType(checker, type, () => NEVER)
  } catch (error) {
    if (error instanceof Unsupported) return undefined
    throw error
  }
}

/** Learns what the type parameters within a declared type stand for, from the type of an argument. */
export function inferGenerics(
  checker: ts.TypeChecker,
  declared: ts.Type,
  actual: IrType,
  known: Map<ts.Type, IrType>,
): void {
  if (declared.flags & ts.TypeFlags.TypeParameter)
    return void known.set(declared, join(known.get(declared) ?? NEVER, actual))
  if (declared.isUnion()) {
    for (const member of declared.types) inferGenerics(checker, member, present(actual), known)
    return
  }
  const inner = innerTypes(actual)
  argumentsOf(checker, declared).forEach((one, index) => {
    const item = checker.isArrayType(declared) && actual.kind === 'tuple' ? joinAll(inner) : inner[index]
    if (item) inferGenerics(checker, one, item, known)
  })
}
