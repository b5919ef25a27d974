import type TS from 'typescript-6'
import { type Compiler, libraryBase, readLibraryClass, readLibraryType } from './library-types.ts'
import { readExtended } from './read-extended.ts'
import { resolve, type Shape, type Slot } from './shape.ts'

/** Past these, a type is opaque. Generic types can expand without end. */
const TYPE_LIMITS = { depth: 24, types: 2000 }

const UNKNOWN: Shape = { kind: 'unknown' }
const KEYS = ['a', 'b', 'c']

/** Turns the types of one signature into shapes that share a table. */
export class ShapeReader {
  readonly table: Shape[] = []
  /** Whether anything read so far was loose in the sense of `Parameter.loose`. */
  loose = false
  /** Type parameters that `keyof` was applied to and that have no keys of their own. */
  readonly keyed: Set<TS.Type>
  /** The type parameters that a call's arguments choose, as against those of its class. */
  chosen: readonly TS.Type[] = []
  private readonly ids = new Map<TS.Type, number>()
  private readonly looseIds = new Set<number>()
  private readonly compiler: Compiler
  private readonly side: 'argument' | 'result'
  private depth = 0

  constructor(compiler: Compiler, side: 'argument' | 'result', keyed = new Set<TS.Type>(), table?: Shape[]) {
    this.compiler = compiler
    this.side = side
    this.keyed = keyed
    if (table) this.table = table
  }

  read(type: TS.Type): Shape {
    const simple = this.readPrimitive(type)
    if (simple) return simple
    let id = this.ids.get(type)
    if (id === undefined) {
      if (this.depth >= TYPE_LIMITS.depth || this.ids.size >= TYPE_LIMITS.types) {
        const { depth, types } = TYPE_LIMITS
        return {
          kind: 'opaque',
          why: `its type nests deeper than ${depth} levels or holds over ${types} types`,
        }
      }
      id = this.table.push(UNKNOWN) - 1
      this.ids.set(type, id)
      const before = this.loose
      this.loose = false
      this.depth++
      const shape = this.readCompound(type)
      this.table[id] = shape.kind === 'ref' && shape.id === id ? UNKNOWN : shape
      this.depth--
      if (this.loose) this.looseIds.add(id)
      this.loose ||= before
    }
    if (this.looseIds.has(id)) this.loose = true
    // Plain values stand in place, so that only real nesting counts against a generator's depth.
    const entry = this.table[id] as Shape
    return entry.kind === 'union' && entry.members.every((m) => m.kind !== 'ref')
      ? entry
      : { kind: 'ref', id }
  }

  private readPrimitive(type: TS.Type): Shape | undefined {
    const { ts, checker } = this.compiler
    const is = (flags: TS.TypeFlags): boolean => (type.flags & flags) !== 0
    const flag = ts.TypeFlags
    if (is(flag.Any)) {
      const unresolved = type !== checker.getAnyType() && type.aliasSymbol
      if (unresolved) return { kind: 'opaque', why: `the type ${unresolved.name} could not be resolved` }
      return this.loosely(UNKNOWN)
    }
    if (is(flag.Unknown)) return UNKNOWN
    if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: 'literal', value: type.value }
    if (is(flag.BooleanLiteral)) return { kind: 'literal', value: checker.typeToString(type) === 'true' }
    if (is(flag.BigIntLiteral)) {
      const { negative, base10Value } = (type as TS.BigIntLiteralType).value
      return { kind: 'bigintLiteral', digits: (negative ? '-' : '') + base10Value }
    }
    if (is(flag.String)) return { kind: 'string' }
    if (is(flag.StringMapping) && (type as TS.StringMappingType).type.flags & flag.String)
      return { kind: 'string', casing: type.symbol.name }
    if (is(flag.StringMapping)) return this.loosely({ kind: 'string' })
    if (is(flag.Number)) return { kind: 'number' }
    if (is(flag.BigInt)) return { kind: 'bigint' }
    if (is(flag.ESSymbol)) return { kind: 'symbol' }
    if (is(flag.UniqueESSymbol)) return { kind: 'opaque', why: 'it is a unique symbol' }
    if (is(flag.Null)) return { kind: 'null' }
    if (is(flag.Undefined)) return { kind: 'undefined' }
    if (is(flag.Void)) return { kind: 'void' }
    if (is(flag.Never)) return { kind: 'never' }
    if (is(flag.Enum) && !type.isUnion()) return this.loosely({ kind: 'number' })
    return undefined
  }

  private readCompound(type: TS.Type): Shape {
    const { ts, checker, sources } = this.compiler
    for (const symbol of [type.aliasSymbol, type.getSymbol()]) {
      for (const node of symbol?.declarations ?? []) sources.add(node.getSourceFile())
    }
    if (type.isUnion()) return { kind: 'union', members: type.types.map((member) => this.read(member)) }
    if (type.flags & ts.TypeFlags.TemplateLiteral) {
      const { texts, types } = type as TS.TemplateLiteralType
      return { kind: 'template', texts: [...texts], holes: types.map((hole) => this.read(hole)) }
    }
    if (type.flags & ts.TypeFlags.Instantiable) return this.readGeneric(type)
    if (type.flags & ts.TypeFlags.NonPrimitive) return this.side === 'result' ? UNKNOWN : this.anyObject()
    if (type.isIntersection()) {
      // A brand stands for a check that the value has passed, which we cannot see.
      const branded = type.types.find((part) => this.readPrimitive(part))
      const isBrand = (part: TS.Type): boolean =>
        part !== branded && (part.getProperties().length > 0 || !(part.flags & ts.TypeFlags.Object))
      if (branded) return type.types.some(isBrand) ? this.loosely(this.read(branded)) : this.read(branded)
      const open = type.types.find((part) => part.flags & ts.TypeFlags.Instantiable)
      const special = open && (type.types.find((part) => checker.isArrayLikeType(part)) ?? open)
      if (special) return this.side === 'result' ? UNKNOWN : this.loosely(this.read(special))
    }
    // An interface that extends Array or Date would otherwise get stubs for all their methods.
    const base = readLibraryType(this.compiler, type, () => UNKNOWN)
      ? undefined
      : libraryBase(this.compiler, type)
    if (base) {
      if (this.side === 'result') return checker.isArrayLikeType(base) ? this.readList(type) : UNKNOWN
      const { shape, isLoose } = readExtended(this.compiler, type, base, (inner) => this.read(inner))
      return isLoose ? this.loosely(shape) : shape
    }
    if (checker.isTupleType(type)) return this.readTuple(type as TS.TupleTypeReference)
    return readLibraryType(this.compiler, type, (inner) => this.read(inner)) ?? this.readObject(type)
  }

  private readList(type: TS.Type): Shape {
    const item = type.getNumberIndexType()
    return { kind: 'array', item: item ? this.read(item) : UNKNOWN }
  }

  /** Each type parameter is taken to be its constraint, which is one call that the signature allows. */
  private readGeneric(type: TS.Type): Shape {
    const { ts, checker } = this.compiler
    if (this.side === 'result') return UNKNOWN
    if (type.flags & ts.TypeFlags.Substitution) return this.read((type as TS.SubstitutionType).baseType)
    if (type.isIndexType()) {
      const known = checker.getPropertiesOfType(checker.getBaseConstraintOfType(type.type) ?? type.type)
      if (known.length === 0) this.keyed.add(type.type)
      // Only a type parameter can be given the keys that we make up.
      if (known.length === 0 && !type.type.isTypeParameter()) this.loose = true
      const names = known.length > 0 ? known.map((property) => property.name) : KEYS
      return { kind: 'union', members: names.map((value) => ({ kind: 'literal', value })) }
    }
    if (!type.isTypeParameter()) {
      const base = checker.getBaseConstraintOfType(type)
      return this.loosely(base && base !== type ? this.read(base) : UNKNOWN)
    }
    const written = type.symbol.declarations?.find(ts.isTypeParameterDeclaration)
    const node = written && ts.getEffectiveConstraintOfTypeParameter(written)
    const declared = node && checker.getTypeFromTypeNode(node)
    const ownDeclaration = written && checker.getTypeAtLocation(written) === type
    const bound = ownDeclaration ? declared : checker.getBaseConstraintOfType(type)
    const isChosen = this.chosen.includes(type)
    const fallback = this.defaultOf(written)
    // A default of `never` adds nothing to a union, where the constraint would add much.
    const isEmpty = fallback !== undefined && (fallback.flags & ts.TypeFlags.Never) !== 0
    if (isEmpty && bound && !isChosen) return { kind: 'never' }
    const constraint = bound ?? (isEmpty ? undefined : fallback)
    if (!this.keyed.has(type)) {
      const shape = constraint ? this.read(constraint) : UNKNOWN
      const inner = resolve(shape, this.table)
      const isOpen = inner.kind === 'union' || (inner.kind === 'unknown' && shape.kind !== 'ref')
      return isChosen && isOpen ? { ...inner, variable: type.symbol.name } : shape
    }
    const values = constraint?.getStringIndexType()
    const shape = values ? this.read(values) : UNKNOWN
    return { kind: 'object', properties: KEYS.map((name) => ({ name, shape, optional: false })) }
  }

  /** A method's arguments do not choose its class's type parameter, so `new Box()` has the default. */
  private defaultOf(written: TS.TypeParameterDeclaration | undefined): TS.Type | undefined {
    const { ts, checker } = this.compiler
    const type =
      written?.default && ts.isClassLike(written.parent) && checker.getTypeFromTypeNode(written.default)
    return type && !(type.flags & ts.TypeFlags.Any) ? type : undefined
  }

  private readTuple(type: TS.TupleTypeReference): Shape {
    const { ts, checker } = this.compiler
    const tuple: Shape = { kind: 'tuple', head: [], tail: [] }
    type.target.elementFlags.forEach((flags, index) => {
      const element = checker.getTypeArguments(type)[index] as TS.Type
      const isSpread = (flags & ts.ElementFlags.Variadic) !== 0
      const item = isSpread ? checker.getBaseConstraintOfType(element)?.getNumberIndexType() : element
      const shape = item && (!isSpread || this.side === 'argument') ? this.read(item) : this.loosely(UNKNOWN)
      const optional = (flags & ts.ElementFlags.Optional) !== 0
      if (isSpread || flags & ts.ElementFlags.Rest) tuple.rest = shape
      else if (tuple.rest) tuple.tail.push(shape)
      else tuple.head.push({ name: String(index), shape, optional })
    })
    return tuple
  }

  private readObject(type: TS.Type): Shape {
    const { ts, checker } = this.compiler
    const name = (type.aliasSymbol ?? type.getSymbol())?.name.replace(/^__.*/, '') || 'its type'
    const opaque = (what: string): Shape => ({ kind: 'opaque', why: `${name} ${what}` })
    if (type.getConstructSignatures().length > 0)
      return readLibraryClass(this.compiler, type) ?? opaque('is a constructor')
    const members = checker.getPropertiesOfType(type)
    const required = (member: TS.Symbol): boolean => !(member.flags & ts.SymbolFlags.Optional)
    const [call, ...overloads] = type.getCallSignatures()
    if (call) {
      if (this.side === 'result') return { kind: 'function', returns: UNKNOWN }
      if (members.some(required)) return opaque('is a function with properties')
      const returns = this.read(call.getReturnType())
      const later = resolve(returns, this.table)
      const answer = later.kind === 'promise' ? resolve(later.item, this.table) : undefined
      if (answer?.kind === 'builtin' && answer.name === 'Response') return { kind: 'fetch' }
      if (overloads.length > 0 || call.typeParameters) this.loose = true
      return { kind: 'function', returns }
    }
    const properties: Slot[] = []
    for (const member of members) {
      const hidden = member.declarations?.some((node) => {
        return ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier
      })
      if (hidden || /^__[@#]/.test(String(member.escapedName))) {
        if (required(member)) return opaque('has private or symbol-keyed members')
        continue
      }
      const shape = this.read(checker.getTypeOfSymbol(member))
      properties.push({ name: member.name, shape, optional: !required(member) })
    }
    // Stubs do not agree with each other as real methods would: `has` says yes, and `get` finds nothing.
    const methods = properties.filter(
      ({ shape, optional }) => !optional && resolve(shape, this.table).kind === 'function',
    )
    if (methods.length > 1) this.loose = true
    const [info] = checker.getIndexInfosOfType(type)
    if (info)
      return {
        kind: 'object',
        properties,
        index: { key: this.read(info.keyType), value: this.read(info.type) },
      }
    const mapped = (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped
    const generic = mapped && type.aliasTypeArguments?.some((part) => part.flags & ts.TypeFlags.Instantiable)
    if (properties.length > 0)
      return generic && this.side === 'result' ? UNKNOWN : { kind: 'object', properties }
    if (this.side === 'result') return UNKNOWN
    const [key, value] = type.aliasSymbol?.name === 'Record' ? (type.aliasTypeArguments ?? []) : []
    if (!key || !value) return mapped ? this.loosely(this.anyObject()) : this.anyObject()
    return this.loosely({
      kind: 'object',
      properties,
      index: { key: { kind: 'string' }, value: this.read(value) },
    })
  }

  private anyObject(): Shape {
    return { kind: 'object', properties: [], index: { key: { kind: 'string' }, value: UNKNOWN } }
  }

  private loosely(shape: Shape): Shape {
    this.loose = true
    return shape
  }
}
