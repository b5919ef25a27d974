import type { Node } from 'oxc-parser'
import { isFunction } from './scope.ts'
import { sourceConstant } from './source-constants.ts'
import { keyName, type NodePath, unwrap } from './walk.ts'

/** Something in a function's source that its inputs may need. */
export type SourceLiteral =
  | [kind: 'word' | 'key' | 'doc', text: string]
  | [kind: 'number', value: number]
  | [kind: 'pattern', source: string, flags: string]
  | [kind: 'compared', name: string, value: string | number]

const MAX_PER_FUNCTION = 150
const MAX_WORD_LENGTH = 32
const MAX_DOC_LINES = 12
const MAX_MARK_LENGTH = 4
/** How many variables deep a function's constants are followed, as from a table to the words in it. */
const MAX_HOPS = 3
/** The most characters between a doc comment and the function that it is taken to be about. */
const DOC_DISTANCE = 160

/** The literals of a function or of a variable's value, and the names that it uses. */
interface Holder {
  readonly literals: SourceLiteral[]
  readonly names: Set<string>
}

interface FunctionScope extends Holder {
  readonly node: Node | undefined
  readonly parent: FunctionScope | undefined
  readonly variables: Map<string, Holder>
  /** The variables whose values are being read. */
  readonly open: { node: Node; holder: Holder }[]
}

const holder = (): Holder => ({ literals: [], names: new Set() })

/** The name of a variable, or the last name of a chain of properties. */
function nameOf(written: Node): string | undefined {
  const node = unwrap(written)
  if (node.type === 'MemberExpression') return keyName(node.property, node.computed)
  return node.type === 'Identifier' || node.type === 'PrivateIdentifier' ? node.name : undefined
}

/** The name that a declaration or an assignment gives a value to. */
function assignedName(node: Node): string | undefined {
  if (node.type === 'VariableDeclarator') return nameOf(node.id)
  if (node.type === 'PropertyDefinition') return nameOf(node.key)
  return node.type === 'AssignmentExpression' && node.operator === '=' ? nameOf(node.left) : undefined
}

/** The name of what a literal is compared with, or is the default of. */
function comparedName({ node, parent }: NodePath): string | undefined {
  const around = parent?.node
  const outer = parent?.parent?.node
  if (around?.type === 'SwitchCase' && outer?.type === 'SwitchStatement') return nameOf(outer.discriminant)
  if (around?.type === 'AssignmentPattern') return nameOf(around.left)
  if (around?.type === 'LogicalExpression' && around.operator !== '&&') return nameOf(around.left)
  if (around?.type !== 'BinaryExpression' || !/^([!=]==?|[<>]=?)$/.test(around.operator)) return undefined
  return nameOf(around.left === node ? around.right : around.left)
}

function literalsAt(path: NodePath, isInTable: boolean): SourceLiteral[] {
  const { node, parent, key } = path
  if (node.type === 'MemberExpression') {
    const name = keyName(node.property, node.computed)
    const isData = key !== 'callee' && key !== 'left' && /^[a-z_$][\w$]*$/.test(name?.slice(0, 2) ?? '')
    return name && isData && name !== 'prototype' ? [['key', name]] : []
  }
  if (node.type === 'Property') {
    const name = keyName(node.key, node.computed)
    if (parent?.node.type === 'ObjectPattern') return name ? [['key', name]] : []
    return name && isInTable && name.length <= MAX_WORD_LENGTH ? [['word', name]] : []
  }
  if (node.type !== 'Literal' || key === 'key') return []
  if ('regex' in node && node.regex) return [['pattern', node.regex.pattern, node.regex.flags]]
  const { value } = node
  const name = comparedName(path)
  const isMark = typeof value === 'string' && value.length <= (isInTable ? MAX_WORD_LENGTH : MAX_MARK_LENGTH)
  const constant = sourceConstant(path) ?? ((isMark || name) && typeof value === 'string' ? value : undefined)
  if (constant === undefined || constant === '') return []
  const own: SourceLiteral = typeof constant === 'number' ? ['number', constant] : ['word', constant]
  return name ? [own, ['compared', name, constant]] : [own]
}

/** Gathers the literals of each function of a module as it is walked, with those of the constants that it uses. */
export class SourceLiterals {
  private readonly docs: RegExpExecArray[]
  private readonly functions = new Map<number, FunctionScope>()
  private scope: FunctionScope = {
    ...holder(),
    node: undefined,
    parent: undefined,
    variables: new Map(),
    open: [],
  }
  private thrown: Node | undefined

  constructor(code: string) {
    this.docs = [...code.matchAll(/^[ \t]*\/\*\*[\s\S]{0,4000}?\*\//gm)].reverse()
  }

  enter(path: NodePath): void {
    const { node } = path
    if (isFunction(node) && 'params' in node) {
      this.scope = { ...holder(), node, parent: this.scope, variables: new Map(), open: [] }
      const doc = this.docBefore(node.start)
      if (doc !== '') this.scope.literals.push(['doc', doc])
      for (const one of node.params as Node[]) this.scope.variables.set(nameOf(one) ?? '', holder())
    }
    // What is thrown is a message, and no input.
    if (node.type === 'ThrowStatement') this.thrown ??= node
    if (this.thrown) return
    const { open, variables } = this.scope
    const assigned = assignedName(node)
    if (assigned) open.push({ node, holder: variables.get(assigned) ?? holder() })
    const variable = open.at(-1)?.holder
    if (assigned && variable) variables.set(assigned, variable)
    const literals = literalsAt(path, variable !== undefined)
    for (const each of variable ? [this.scope, variable] : [this.scope]) {
      if (node.type === 'Identifier') each.names.add(node.name)
      else if (each.literals.length < 4 * MAX_PER_FUNCTION) each.literals.push(...literals)
    }
  }

  /** @param key For a function, the number by which its probe says that it was entered. */
  leave({ node }: NodePath, key: number | undefined): void {
    const { scope } = this
    if (node === this.thrown) this.thrown = undefined
    if (scope.open.at(-1)?.node === node) scope.open.pop()
    if (scope.node !== node || !scope.parent) return
    if (key !== undefined) this.functions.set(key, scope)
    this.scope = scope.parent
  }

  /** The literals of each function that has any, by its key. Those outside all functions have the key 0. */
  byFunction(): Record<number, SourceLiteral[]> {
    const all = [[0, this.scope] as const, ...this.functions].map(
      ([key, scope]) => [key, gathered(scope)] as const,
    )
    return Object.fromEntries(all.filter(([, literals]) => literals.length > 0))
  }

  private docBefore(start: number): string {
    let doc = ''
    for (let next = this.docs.at(-1); next && next.index < start; next = this.docs.at(-1)) {
      this.docs.pop()
      doc = start - next.index - next[0].length <= DOC_DISTANCE ? next[0] : ''
    }
    // Only the lines that quote something can hold an example.
    return doc
      .split('\n')
      .filter((line) => /['"]/.test(line))
      .slice(0, MAX_DOC_LINES)
      .join('\n')
  }
}

/** Names are matched as text, which is enough for hints. */
function gathered(scope: FunctionScope): SourceLiteral[] {
  const holders = new Set<Holder>([scope])
  let latest: Holder[] = [scope]
  for (let hop = 0; hop < MAX_HOPS; hop++) {
    const names = latest.flatMap((each) => [...each.names])
    latest = []
    for (const name of names) {
      let owner: FunctionScope | undefined = scope
      while (owner && !owner.variables.has(name)) owner = owner.parent
      const variable = owner === scope ? undefined : owner?.variables.get(name)
      if (variable && !holders.has(variable) && holders.size < MAX_PER_FUNCTION) latest.push(variable)
      for (const each of latest.slice(-1)) holders.add(each)
    }
  }
  const distinct = new Map<string, SourceLiteral>()
  for (const { literals } of holders)
    for (const literal of literals)
      if (distinct.size < MAX_PER_FUNCTION) distinct.set(literal.join(' '), literal)
  return [...distinct.values()]
}
