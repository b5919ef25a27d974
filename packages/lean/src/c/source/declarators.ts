import {
  type CNode,
  childOf,
  declaredName,
  fieldOf,
  hasSpecifier,
  innerDeclarator,
  parameterList,
  Untranslatable,
} from './syntax.ts'
import { C_BOOL, type CType, integerType } from './types.ts'
import type { CDeclaration, CUnit } from './unit.ts'

/** What reading a type needs to know of the place where it stands. */
export interface TypeScope {
  readonly unit: CUnit
  /** The type that a typedef's name, or `enum tag`, stands for. */
  typeNamed(name: string): CType | undefined
  /** The type of an enum with a list of constants. */
  enumType(specifier: CNode): CType
  /** Undefined if the expression is no constant. */
  constantOf(node: CNode): bigint | undefined
}

/** A parameter as it is declared. An array is not yet a pointer. */
export interface DeclaredParameter {
  name: string
  type: CType
  /** What stands between the brackets of an array. */
  size: CNode | undefined
  node: CNode
}

const other = (what: string): CType => ({ kind: 'other', what })

function typeOfWords(words: readonly string[], scope: TypeScope): CType {
  const has = (word: string): boolean => words.includes(word)
  if (has('float') || has('double')) return other('a floating-point number')
  if (has('void')) return { kind: 'void' }
  const unknown = words.find(
    (word) => !/^(char|short|int|long|(un)?signed|const|volatile|restrict)$/.test(word),
  )
  if (unknown)
    return scope.typeNamed(unknown) ?? (/^(_Bool|bool)$/.test(unknown) ? C_BOOL : other(`a ${unknown}`))
  const { longBits, isCharSigned } = scope.unit.target
  if (has('char') && !has('signed') && !has('unsigned'))
    return { ...integerType(8, isCharSigned), flavour: 'char' }
  const longs = words.filter((word) => word === 'long').length
  return integerType(
    has('char') ? 8 : has('short') ? 16 : longs > 1 ? 64 : longs > 0 ? longBits : 32,
    !has('unsigned'),
  )
}

function specifiedType(specifier: CNode, scope: TypeScope): CType {
  const { type, text, children } = specifier
  if (type === 'struct_specifier' || type === 'union_specifier') return other(`a ${type.split('_')[0]}`)
  if (type === 'sized_type_specifier')
    return typeOfWords(
      children.map((word) => word.text),
      scope,
    )
  if (type === 'primitive_type' || type === 'type_identifier') return typeOfWords([text], scope)
  if (type !== 'enum_specifier' || fieldOf(specifier, 'underlying_type'))
    return other('a type of an unknown form')
  if (fieldOf(specifier, 'body')) return scope.enumType(specifier)
  return scope.typeNamed(`enum ${childOf(specifier, 'name').text}`) ?? other('an enum without constants')
}

const asConst = (type: CType): CType =>
  type.kind === 'array' ? { ...type, item: asConst(type.item) } : { ...type, isConst: true }

function derived(type: CType, declarator: CNode | undefined, scope: TypeScope, own?: CNode): CType {
  if (!declarator?.type.endsWith('_declarator')) return type
  const next = (inner: CType): CType => derived(inner, innerDeclarator(declarator), scope, own)
  if (declarator.type.endsWith('pointer_declarator'))
    return next({ kind: 'pointer', to: type, isConst: hasSpecifier(declarator, 'const') })
  if (declarator.type.endsWith('function_declarator'))
    return own && fieldOf(declarator, 'parameters') === own ? type : next(other('a function'))
  if (!declarator.type.endsWith('array_declarator')) return next(type)
  const size = fieldOf(declarator, 'size')
  const length = size && scope.constantOf(size)
  return next({ kind: 'array', item: type, length: length === undefined ? undefined : Number(length) })
}

/** The type of one declarator of a declaration, a parameter or a cast. For a function, it is that of its result. */
export function declaredType(declaration: CNode, declarator: CNode | undefined, scope: TypeScope): CType {
  const specifier = childOf(declaration, 'type')
  const base = specifiedType(specifier, scope)
  const isConst = hasSpecifier(declaration, 'const') || hasSpecifier(specifier, 'const')
  const own = declaration.type === 'function_definition' ? parameterList(declarator) : undefined
  return derived(isConst ? asConst(base) : base, declarator, scope, own)
}

/** The type that a cast or a `sizeof` names. */
export const describedType = (descriptor: CNode, scope: TypeScope): CType =>
  declaredType(descriptor, fieldOf(descriptor, 'declarator'), scope)

/** The parameters and the result of a function that is defined. */
export function prototypeOf(
  { node, declarator, name }: CDeclaration,
  scope: TypeScope,
): { parameters: DeclaredParameter[]; result: CType } {
  const list = parameterList(declarator)
  if (!list)
    throw new Untranslatable(node, 'syntax', `The parser does not understand the definition of ${name}.`)
  const parameters = list.children.map((one): DeclaredParameter => {
    if (one.type === 'variadic_parameter')
      throw new Untranslatable(one, 'variable arguments', `${name} takes a variable number of arguments.`)
    if (one.type !== 'parameter_declaration')
      throw new Untranslatable(
        one,
        'old-style definition',
        `${name} does not give its parameters' types in their list.`,
      )
    const own = fieldOf(one, 'declarator')
    const size = own?.type === 'array_declarator' ? fieldOf(own, 'size') : undefined
    return { name: declaredName(own), type: declaredType(one, own, scope), size, node: one }
  })
  return {
    parameters: parameters.filter(({ type }) => type.kind !== 'void'),
    result: declaredType(node, declarator, scope),
  }
}
