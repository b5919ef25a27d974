import type { Parser, TreeCursor } from 'web-tree-sitter'
import { supportFile } from '../support-file.ts'
import type { CNode, SourceLine } from './syntax.ts'
import { closing, isWord, type Token } from './tokens.ts'

/** Whether a name is that of a type, at the place that is being parsed. */
export type IsTypeName = (name: string) => boolean

/** Parses the tokens of one declaration. What it cannot parse becomes a node of the type `ERROR`. */
export type CParser = (tokens: readonly Token[], isTypeName: IsTypeName) => CNode

const MAX_DEPTH = 400
const TYPE_WORD =
  /^(void|char|short|int|long|float|double|signed|unsigned|_Bool|bool|const|volatile|struct|union|enum|_Atomic|_*typeof_*|__int128)$/
/** These can follow a cast, and can follow an expression too. */
const AMBIGUOUS = /^([-+*&(]|\+\+|--|&&)$/
const LEAVES = /^(char_literal|string_literal|storage_class_specifier|type_qualifier)$/

/**
 * tree-sitter does not know which names are types, and `(a) - b * c` is a cast if `a` is one. So a type's name in
 * parentheses gets a qualifier that means nothing, and an expression there gets a second pair.
 */
function unambiguous(tokens: readonly Token[], isTypeName: IsTypeName): string[] {
  const texts = tokens.map(({ text }) => text)
  for (const [at, { text }] of tokens.entries()) {
    const first = tokens[at + 1]?.text ?? ''
    if (text !== '(' || !isWord(first)) continue
    const end = closing(tokens, at)
    if (TYPE_WORD.test(first) || isTypeName(first)) {
      if (first.startsWith('_') || !TYPE_WORD.test(first)) texts[at] = '( restrict'
      if (tokens[at - 1]?.text !== 'sizeof') continue
      texts[at - 1] = '( sizeof'
      texts[end] += ' )'
    } else if (AMBIGUOUS.test(tokens[end + 1]?.text ?? '') && isOneExpression(tokens, at, end)) {
      texts[at] = '( ('
      texts[end] += ' )'
    }
  }
  return texts
}

function isOneExpression(tokens: readonly Token[], opening: number, end: number): boolean {
  for (let at = opening + 1; at < end; at++) {
    const text = tokens[at]?.text
    if (text === ',' || text === ';') return false
    if (text === '(' || text === '[') at = closing(tokens, at)
  }
  return true
}

/** The grammar reads `!n--` as `(!n)--`. A postfix operator belongs to the innermost operand. */
function withPostfixInside(node: CNode): CNode {
  const [outer, operator] = node.children
  const isPrefixed = outer && /^(unary|pointer|cast|update)_expression$/.test(outer.type)
  const operand = outer?.children.at(-1)
  if (node.type !== 'update_expression' || !isPrefixed || !operand || !operator) return node
  if (operand.field === 'operator') return node
  const inner = { ...node, field: operand.field, children: [{ ...operand, field: 'argument' }, operator] }
  return { ...outer, field: node.field, children: outer.children.with(-1, withPostfixInside(inner)) }
}

function plainNode(cursor: TreeCursor, rows: readonly SourceLine[], depth: number): CNode {
  const type = cursor.nodeIsMissing || depth > MAX_DEPTH ? 'ERROR' : cursor.nodeType
  const at = rows[cursor.startPosition.row] ?? (rows[0] as SourceLine)
  const node: CNode = { type, field: cursor.currentFieldName ?? undefined, text: '', children: [], at }
  if (depth <= MAX_DEPTH && !LEAVES.test(type) && cursor.gotoFirstChild()) {
    const keepsWords = type === 'sized_type_specifier'
    do {
      if (keepsWords || cursor.nodeIsNamed || cursor.nodeIsMissing || cursor.currentFieldName)
        node.children.push(plainNode(cursor, rows, depth + 1))
    } while (cursor.gotoNextSibling())
    cursor.gotoParent()
  }
  if (node.children.length === 0) node.text = cursor.nodeText
  return withPostfixInside(node)
}

function parse(parser: Parser, tokens: readonly Token[], isTypeName: IsTypeName): CNode {
  const rows: SourceLine[] = []
  const texts = unambiguous(tokens, isTypeName).map((text, index) => {
    const { at } = tokens[index] as Token
    const last = rows.at(-1)
    if (at === last) return ` ${text}`
    rows.push(at)
    return last ? `\n${text}` : text
  })
  const tree = parser.parse(texts.join(''))
  if (!tree) throw new Error('The C parser gave no tree.')
  const cursor = tree.walk()
  const root = plainNode(cursor, rows, 0)
  cursor.delete()
  tree.delete()
  return root.children.length === 1 ? (root.children[0] as CNode) : { ...root, type: 'ERROR' }
}

let loading: Promise<CParser> | undefined

/** Loads tree-sitter and its grammar for C, once. */
export function loadParser(): Promise<CParser> {
  loading ??= import('web-tree-sitter').then(async ({ Language, Parser }): Promise<CParser> => {
    await Parser.init({ locateFile: () => supportFile('web-tree-sitter/web-tree-sitter.wasm') })
    const parser = new Parser().setLanguage(
      await Language.load(supportFile('tree-sitter-c/tree-sitter-c.wasm')),
    )
    return (tokens, isTypeName) => parse(parser, tokens, isTypeName)
  })
  return loading
}
