import type { Hole } from '../../translation.ts'

/** A line of a source file, before preprocessing. */
export interface SourceLine {
  file: string
  line: number
}

/** A node of tree-sitter's grammar for C, as plain data. */
export interface CNode {
  type: string
  /** What it is to its parent, such as `condition`. */
  field: string | undefined
  /** Only a node without children has text. */
  text: string
  /** Of the punctuation, only operators are kept. */
  children: CNode[]
  at: SourceLine
}

/** Thrown at something that has no translation. */
export class Untranslatable extends Error {
  readonly hole: Hole

  constructor({ at }: { at: SourceLine }, topic: string, reason: string) {
    super(reason)
    this.hole = { ...at, topic, reason }
  }
}

export const fieldOf = (node: CNode, name: string): CNode | undefined =>
  node.children.find(({ field }) => field === name)

export const fieldsOf = (node: CNode, name: string): CNode[] =>
  node.children.filter(({ field }) => field === name)

/** A child that the grammar requires. Without a name, it is the first. */
export function childOf(node: CNode, name?: string): CNode {
  const child = name === undefined ? node.children[0] : fieldOf(node, name)
  if (!child) throw new Untranslatable(node, 'syntax', 'The parser does not understand this line.')
  return child
}

export const operatorOf = (node: CNode): string => fieldOf(node, 'operator')?.text ?? ''

/** A node and all within it. */
export const nodesIn = (node: CNode): CNode[] => [node, ...node.children.flatMap(nodesIn)]

export const withoutParentheses = (node: CNode): CNode =>
  node.type === 'parenthesized_expression' ? withoutParentheses(childOf(node)) : node

/** The declarator within another, if any. */
export const innerDeclarator = (node: CNode): CNode | undefined =>
  node.type.endsWith('parenthesized_declarator') ? node.children[0] : fieldOf(node, 'declarator')

/** The name that a declarator declares, or '' for an abstract one. */
export function declaredName(declarator: CNode | undefined): string {
  if (!declarator?.type.endsWith('_declarator')) return declarator?.text ?? ''
  return declaredName(innerDeclarator(declarator))
}

/** The list of parameters, if a declarator declares a function and not a pointer to one. */
export function parameterList(declarator: CNode | undefined): CNode | undefined {
  if (!declarator) return undefined
  let inner = innerDeclarator(declarator)
  while (inner?.type === 'parenthesized_declarator') inner = inner.children[0]
  if (declarator.type === 'function_declarator' && inner?.type === 'identifier')
    return fieldOf(declarator, 'parameters')
  return parameterList(inner)
}

/** Whether a declaration has a word such as `static` or `const` among its own specifiers. */
export const hasSpecifier = (node: CNode, word: string): boolean =>
  node.children.some(
    ({ type, text }) => /^(storage_class_specifier|type_qualifier)$/.test(type) && text === word,
  )
