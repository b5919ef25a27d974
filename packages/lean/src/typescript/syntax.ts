import ts from 'typescript-6'
import type { FunctionNode } from './frame.ts'

/** An expression without the parentheses and casts around it, which change no value. */
export function bare(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)
  return isWrapper ? bare(node.expression) : node
}

export const isFunctionLiteral = (node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node)

/** The symbol that a name stands for, past any imports. */
export function symbolOf(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const isShorthand = ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name)
  return symbol && unaliased(checker, symbol)
}

export const unaliased = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

export const isPlatform = (symbol: ts.Symbol | undefined): boolean =>
  symbol?.declarations?.some(
    (node) =>
      node.getSourceFile().hasNoDefaultLib || /\/lib\.[\w.]+\.d\.ts$/.test(node.getSourceFile().fileName),
  ) ?? false

/** The name of a global of the language, such as `Math.max`, unless the code has its own of that name. */
export function globalName(checker: ts.TypeChecker, node: ts.Expression): string | undefined {
  if (ts.isIdentifier(node)) return isPlatform(checker.getSymbolAtLocation(node)) ? node.text : undefined
  const owner = ts.isPropertyAccessExpression(node) && globalName(checker, node.expression)
  return owner ? `${owner}.${node.name.text}` : undefined
}

/** Whether a name is that of a namespace or a module, as after `import * as`. */
export const isNamespace = (checker: ts.TypeChecker, node: ts.Expression): boolean =>
  Boolean((symbolOf(checker, node)?.flags ?? 0) & ts.SymbolFlags.ValueModule)

export const isConstant = (node: ts.Node): node is ts.VariableDeclaration =>
  ts.isVariableDeclaration(node) &&
  (ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const

const MAX_ALIASES = 10

/** The code of the function that a symbol names. Of overloads, that is the one with a body. */
export function functionOf(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
  aliases = 0,
): FunctionNode | undefined {
  for (const node of symbol?.declarations ?? []) {
    if ((ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) && node.body) return node
    const written = isConstant(node)
      ? node.initializer
      : ts.isExportAssignment(node)
        ? node.expression
        : undefined
    const value = written && bare(written)
    if (value && isFunctionLiteral(value)) return value
    if (value && ts.isIdentifier(value) && aliases < MAX_ALIASES)
      return functionOf(checker, symbolOf(checker, value), aliases + 1)
  }
  return undefined
}

/** The function that an expression names, if it is a name. */
export function functionNamed(checker: ts.TypeChecker, node: ts.Expression): FunctionNode | undefined {
  const isName =
    ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isNamespace(checker, node.expression))
  return isName ? functionOf(checker, symbolOf(checker, node)) : undefined
}

export function functionName(node: FunctionNode): string {
  const holder = ts.findAncestor(node.parent, (one) => !ts.isExpression(one))
  const name = node.name ?? (holder && ts.isVariableDeclaration(holder) ? holder.name : undefined)
  return name && ts.isIdentifier(name) ? name.text : 'main'
}

/** A node and all within it, less types. */
export function descendants(node: ts.Node): ts.Node[] {
  const found = [node]
  for (const one of found) ts.forEachChild(one, (child) => void (ts.isTypeNode(child) || found.push(child)))
  return found
}

/** The name of a property, if it is fixed. */
export const fixedKey = (name: ts.Node): string | undefined =>
  ts.isIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name) ? name.text : undefined

/** Whether a type admits undefined. */
export const admitsUndefined = (type: ts.Type): boolean =>
  (type.isUnion() ? type.types : [type]).some(
    ({ flags }) =>
      flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Any | ts.TypeFlags.Unknown),
  )

/** A kind of syntax in words, such as "try statement". */
export const syntaxWords = (node: ts.Node): string =>
  (ts.SyntaxKind[node.kind] ?? 'syntax').replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase()
