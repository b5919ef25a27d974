import type { CParser } from './parser.ts'
import {
  type CNode,
  declaredName,
  fieldOf,
  fieldsOf,
  hasSpecifier,
  nodesIn,
  parameterList,
  type SourceLine,
} from './syntax.ts'
import { groupsOf, isWord, type Token, type TokenGroup, tokensOf } from './tokens.ts'

/** What a name means outside all functions. A `prototype` is a function or a variable that is defined elsewhere. */
export interface CDeclaration extends TokenGroup {
  kind: 'function' | 'variable' | 'prototype' | 'typedef' | 'enumerator' | 'enum'
  name: string
  /** The whole declaration, and its part for this name. For an enumerator or an enum, both are the enum. */
  node: CNode
  declarator: CNode
  isStatic: boolean
  unit: CUnit
}

/** What the compiler says of itself and its target. */
export interface CTarget {
  longBits: 32 | 64
  isCharSigned: boolean
  /** It can fill a local that has no initial value with a pattern. */
  fillsLocals: boolean
}

/** Preprocessed after each source. */
export const TARGET_PROBE = `
#ifdef __CHAR_UNSIGNED__
int ordeal_char_is_unsigned;
#endif
#if __SIZEOF_LONG__ == 4
int ordeal_long_is_short;
#endif
#if __GNUC__ >= 12 || __clang_major__ >= 8
int ordeal_locals_are_filled;
#endif
`

/** One preprocessed source file. */
export class CUnit {
  readonly file: string
  readonly target: CTarget
  /** The tag of an enum has the key `enum tag`. */
  readonly declarations = new Map<string, CDeclaration>()
  private readonly parser: CParser
  private readonly statics = new Set<string>()

  constructor(file: string, tokens: readonly Token[], parser: CParser, target?: CTarget) {
    this.file = file
    this.parser = parser
    for (const group of groupsOf(tokens)) this.add(group)
    this.target = target ?? {
      longBits: this.declarations.has('ordeal_long_is_short') ? 32 : 64,
      isCharSigned: !this.declarations.has('ordeal_char_is_unsigned'),
      fillsLocals: this.declarations.has('ordeal_locals_are_filled'),
    }
  }

  /** A unit of other text, for the same target. It is not preprocessed. */
  sibling(text: string, at: SourceLine): CUnit {
    const tokens = tokensOf(text, at.file).map((token) => ({ ...token, at }))
    return new CUnit(at.file, tokens, this.parser, this.target)
  }

  /** Parses an expression that stands in no file of C. Undefined if the text is not one. */
  expression(text: string, at: SourceLine): CNode | undefined {
    const node = this.parser(tokensOf(`int value = (${text});`, at.file, at), this.isTypeName)
    const [declarator, more] = fieldsOf(node, 'declarator')
    const value = declarator && !more ? fieldOf(declarator, 'value') : undefined
    return nodesIn(node).some(({ type }) => type === 'ERROR') ? undefined : value
  }

  private readonly isTypeName = (name: string): boolean => this.declarations.get(name)?.kind === 'typedef'

  private add(group: TokenGroup): void {
    const { tokens, attribute } = group
    const locals = new Set(tokens[0]?.text === 'typedef' ? [] : localTypeNames(tokens))
    const node = this.parser(tokens, (name) => locals.has(name) || this.isTypeName(name))
    const isStatic = hasSpecifier(node, 'static') || tokens[0]?.text === 'static'
    const declare = (kind: CDeclaration['kind'], name: string, declarator: CNode, whole = node): void => {
      if (isStatic) this.statics.add(name)
      const known = this.declarations.get(name)
      const addsNothing =
        kind === 'prototype' || (kind === 'variable' && declarator.type !== 'init_declarator')
      if (!name || (known && known.kind !== 'prototype' && addsNothing)) return
      const parts = { tokens, attribute, node: whole, declarator }
      this.declarations.set(name, { ...parts, kind, name, isStatic: this.statics.has(name), unit: this })
    }
    const type = fieldOf(node, 'type') ?? node
    for (const one of nodesIn(type).filter((inner) => inner.type === 'enum_specifier')) {
      const [tag, body] = [fieldOf(one, 'name'), fieldOf(one, 'body')]
      if (tag && body) declare('enum', `enum ${tag.text}`, one, one)
      for (const member of body?.children ?? [])
        declare('enumerator', fieldOf(member, 'name')?.text ?? '', one, one)
    }
    for (const declarator of fieldsOf(node, 'declarator'))
      declare(kindOf(node, declarator), declaredName(declarator), declarator)
    // A function that cannot be parsed is still listed, so that it is reported.
    const opening = tokens.findIndex(({ text }) => text === '(')
    if (node.type === 'ERROR' && tokens.at(-1)?.text === '}' && isWord(tokens[opening - 1]?.text))
      declare('function', tokens[opening - 1]?.text ?? '', node)
  }
}

function localTypeNames(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ text }, at) => {
    if (text !== 'typedef') return []
    return tokens[tokens.findIndex((token, index) => index > at && token.text === ';') - 1]?.text ?? []
  })
}

function kindOf(node: CNode, declarator: CNode): CDeclaration['kind'] {
  if (node.type === 'function_definition') return 'function'
  if (node.type === 'type_definition') return 'typedef'
  const isElsewhere = hasSpecifier(node, 'extern') && declarator.type !== 'init_declarator'
  return isElsewhere || parameterList(declarator) ? 'prototype' : 'variable'
}

/** What a name in one unit stands for, where the definition may be in another. */
export function definitionOf(name: string, unit: CUnit, units: readonly CUnit[]): CDeclaration | undefined {
  const own = unit.declarations.get(name)
  if (own && own.kind !== 'prototype') return own
  const others = units.map(({ declarations }) => declarations.get(name))
  return (
    others.find((one) => one && !one.isStatic && (one.kind === 'function' || one.kind === 'variable')) ?? own
  )
}
