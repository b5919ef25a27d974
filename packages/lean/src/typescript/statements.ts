import ts from 'typescript-6'
import { nothing, text } from '../ir/build.ts'
import { reachesEnd } from '../ir/flow.ts'
import { NEVER, UNIT } from '../ir/types.ts'
import { attempt, giveBack } from './bodies.ts'
import { branch, jump, switchStatement } from './branches.ts'
import { regexIn } from './builtins/regexes.ts'
import { inRange } from './coerce.ts'
import { discard, type FunctionFrame, valueAt } from './frame.ts'
import { doLoop, forLoop, itemLoop, testAt, whileLoop } from './loops.ts'
import { asText } from './operators.ts'
import { bind } from './patterns.ts'
import { preallocate } from './preallocation.ts'
import { bare, functionOf, globalName, syntaxWords } from './syntax.ts'
import { unsupported } from './unsupported.ts'
import { declare, symbolDeclaredBy } from './variables.ts'

const ERRORS = ['Error', 'RangeError', 'TypeError', 'SyntaxError', 'ReferenceError', 'EvalError', 'URIError']

function declareAll(frame: FunctionFrame, list: ts.VariableDeclarationList): void {
  if (list.flags & ts.NodeFlags.Using) unsupported('using', 'A using declaration has no translation.')
  for (const { name, initializer } of list.declarations) {
    const symbol = ts.isIdentifier(name) ? symbolDeclaredBy(frame, name) : undefined
    if (
      !(list.flags & ts.NodeFlags.BlockScoped) &&
      !initializer &&
      frame.targets.some(({ isLoop }) => isLoop)
    )
      unsupported('name', 'A var without a value keeps its value from one round of a loop to the next.')
    // A local function or regular expression is read where it is used.
    if (functionOf(frame.session.checker, symbol) || (ts.isIdentifier(name) && regexIn(frame, name))) continue
    try {
      if (initializer) bind(frame, name, valueAt(frame, initializer))
      else if (symbol && !frame.bindings.has(symbol) && frame.knowledge.has(symbol.valueDeclaration, 'unset'))
        bind(frame, name, nothing(UNIT))
    } finally {
      // After a hole the name is still declared, so that its uses are not reported as well.
      if (ts.isIdentifier(name)) declare(frame, name, NEVER)
    }
  }
}

function throwStatement(frame: FunctionFrame, { expression }: ts.ThrowStatement): void {
  const error = bare(expression)
  const isMade = ts.isNewExpression(error) || ts.isCallExpression(error)
  const name = isMade ? globalName(frame.session.checker, error.expression) : undefined
  if (!isMade || !name || !ERRORS.includes(name))
    unsupported('thrown value', 'What is thrown is not a new error of a built-in class.')
  const [first, ...others] = error.arguments ?? []
  const message = first ? asText(frame, inRange(valueAt(frame, first))) : text('')
  if (others.length > 0) unsupported('thrown value', 'An error with options has no translation.')
  frame.out.push({ kind: 'throw', name, message })
}

function readStatement(frame: FunctionFrame, node: ts.Statement): void {
  if (ts.isVariableStatement(node)) declareAll(frame, node.declarationList)
  else if (ts.isExpressionStatement(node)) discard(frame, valueAt(frame, node.expression))
  else if (ts.isReturnStatement(node)) giveBack(frame, node.expression)
  else if (ts.isThrowStatement(node)) throwStatement(frame, node)
  else if (ts.isBlock(node)) readStatements(frame, node.statements)
  else if (ts.isLabeledStatement(node)) readStatement(frame, node.statement)
  else if (ts.isIfStatement(node)) {
    const { thenStatement, elseStatement } = node
    const test = testAt(frame, node.expression)
    branch(
      frame,
      node,
      test,
      (at) => readStatements(at, [thenStatement]),
      (at) => readStatements(at, elseStatement ? [elseStatement] : []),
    )
  } else if (ts.isSwitchStatement(node)) switchStatement(frame, node)
  else if (ts.isWhileStatement(node)) whileLoop(frame, node, node.expression)
  else if (ts.isDoStatement(node)) doLoop(frame, node)
  else if (ts.isForStatement(node)) {
    const { initializer } = node
    if (initializer && ts.isVariableDeclarationList(initializer)) declareAll(frame, initializer)
    else if (initializer) discard(frame, valueAt(frame, initializer))
    forLoop(frame, node)
  } else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) itemLoop(frame, node)
  else if (ts.isBreakOrContinueStatement(node)) frame.out.push(jump(frame, node))
  else if (!isInert(node)) unsupported(syntaxWords(node), `This ${syntaxWords(node)} has no translation.`)
}

const isInert = (node: ts.Statement): boolean =>
  ts.isEmptyStatement(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isInterfaceDeclaration(node)

/** Reads statements up to the first that control cannot pass. A hole in one does not keep the next from being read. */
export function readStatements(frame: FunctionFrame, nodes: readonly ts.Statement[]): void {
  const filling: [ts.Statement, () => void][] = []
  for (const [index, node] of nodes.entries()) {
    const start = frame.out.length
    attempt(frame, node, () => {
      const pending = preallocate(frame, node, nodes.slice(index + 1))
      if (pending) filling.push(pending)
      else readStatement(frame, node)
      for (const [loop, after] of filling) if (loop === node) after()
    })
    if (!reachesEnd(frame.out.slice(start))) return
  }
}
