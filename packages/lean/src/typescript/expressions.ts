import ts from 'typescript-6'
import { integer, nothing, operate, text, truth } from '../ir/build.ts'
import { mayThrow } from '../ir/flow.ts'
import type { Expression } from '../ir/program.ts'
import { BIGINT, INT, UNIT } from '../ir/types.ts'
import { element, property } from './access.ts'
import { assignment, counted, deletion } from './assignment.ts'
import { numberLiteral, toNumber } from './builtins/numbers.ts'
import { regexIn, regexTest } from './builtins/regexes.ts'
import { isCallback } from './callbacks.ts'
import { functionCall, methodCall } from './calls.ts'
import { choose, logical } from './choice.ts'
import { inRange, unwrapped } from './coerce.ts'
import { arrayLiteral, objectLiteral } from './collections.ts'
import { conditionAt, isTest } from './conditions.ts'
import { discard, type FunctionFrame, inOrder, spill, stable } from './frame.ts'
import { valueNamed } from './names.ts'
import { isAbsent } from './narrowing.ts'
import { asText, binary, concatenated, negated, numeric, wholeNumber } from './operators.ts'
import { bare, globalName, isNamespace, symbolOf, syntaxWords } from './syntax.ts'
import { Unsupported, unsupported } from './unsupported.ts'
import { noteAbsence } from './variables.ts'

type ChainStep = (frame: FunctionFrame) => Expression

const pair = (frame: FunctionFrame, first: ChainStep, second: ts.Expression): [Expression, Expression] =>
  inOrder(frame, [first, (at) => readExpression(at, second)]) as [Expression, Expression]

/** Whether `a.b` is a name with a dot in it, and not a property of a value. */
function isDottedName({ session: { checker } }: FunctionFrame, node: ts.PropertyAccessExpression): boolean {
  const isEnum = (symbolOf(checker, node.expression)?.flags ?? 0) & ts.SymbolFlags.Enum
  return Boolean(isEnum) || globalName(checker, node) !== undefined || isNamespace(checker, node.expression)
}

/** Reads a chain of properties and calls. `use` gets its value, unless a `?.` on the way cuts the chain short. */
function chain(
  frame: FunctionFrame,
  node: ts.Expression,
  use: (frame: FunctionFrame, value: Expression) => Expression,
): Expression {
  const via = (
    link: ts.AccessExpression,
    next: (at: FunctionFrame, owner: Expression) => Expression,
  ): Expression => {
    const go = (at: FunctionFrame, owner: Expression): Expression => {
      if (!link.questionDotToken) return use(at, next(at, owner))
      const held = stable(at, { ...owner })
      return choose(
        at,
        link,
        isAbsent(link.expression, held),
        () => nothing(UNIT),
        (inner) => use(inner, next(inner, unwrapped(held))),
      )
    }
    if (link.questionDotToken) noteAbsence(frame, link.expression)
    return ts.isOptionalChain(link.expression)
      ? chain(frame, link.expression, go)
      : go(frame, readExpression(frame, link.expression))
  }
  if (ts.isNonNullExpression(node)) return chain(frame, node.expression, use)
  if (ts.isPropertyAccessExpression(node))
    return via(node, (at, owner) => property(at, owner, node.name.text))
  if (ts.isElementAccessExpression(node))
    return via(node, (at, owner) => element(at, ...pair(at, () => unwrapped(owner), node.argumentExpression)))
  const call = node as ts.CallExpression
  const callee = bare(call.expression)
  if (ts.isPropertyAccessExpression(callee) && regexIn(frame, callee.expression))
    return use(frame, regexTest(frame, call, callee))
  if (ts.isPropertyAccessExpression(callee) && !isDottedName(frame, callee))
    return via(callee, (at, owner) => methodCall(at, call, callee, owner))
  if (!call.questionDotToken) return use(frame, functionCall(frame, call))
  if (isCallback(frame, callee)) return use(frame, functionCall(frame, call))
  const isMissing = isAbsent(callee, stable(frame, readExpression(frame, callee)))
  return choose(
    frame,
    call,
    isMissing,
    () => nothing(UNIT),
    (at) => use(at, functionCall(at, call)),
  )
}

function unary(frame: FunctionFrame, node: ts.PrefixUnaryExpression): Expression {
  const operator = ts.tokenToString(node.operator)
  if (operator === '++' || operator === '--') return counted(frame, node)
  const operand = readExpression(frame, node.operand)
  if (operator === '-') return negated(operand)
  if (operand.type.kind === 'bigint' && operator === '+')
    unsupported('implicit conversion', 'The operator + throws for a bigint.')
  if (operator === '+') return toNumber(operand)
  const value = numeric(operand)
  return value.type.kind === 'bigint'
    ? operate('bitNot', BIGINT, value)
    : operate('bitNot', INT, wholeNumber(value))
}

function infix(frame: FunctionFrame, node: ts.BinaryExpression): Expression {
  const { left, right, operatorToken } = node
  const operator = operatorToken.getText()
  if (
    operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    operatorToken.kind <= ts.SyntaxKind.LastAssignment
  )
    return assignment(frame, node)
  if (['&&', '||', '??'].includes(operator))
    return logical(frame, operator, left, (at) => readExpression(at, right))
  if (operator === 'instanceof') unsupported('class', 'The operator instanceof has no translation.')
  if (operator !== ',')
    return binary(frame, operator, ...pair(frame, (at) => readExpression(at, left), right))
  discard(frame, readExpression(frame, left))
  return readExpression(frame, right)
}

function literal(node: ts.Expression): Expression | undefined {
  if (ts.isNumericLiteral(node)) return numberLiteral(Number(node.text))
  if (ts.isBigIntLiteral(node)) return integer(BigInt(node.text.slice(0, -1)), BIGINT)
  if (ts.isStringLiteralLike(node)) return text(node.text)
  if (node.kind === ts.SyntaxKind.NullKeyword) return nothing({ kind: 'unit', absent: 'null' })
  const isTrue = node.kind === ts.SyntaxKind.TrueKeyword
  return isTrue || node.kind === ts.SyntaxKind.FalseKeyword ? truth(isTrue) : undefined
}

function translated(frame: FunctionFrame, node: ts.Expression): Expression {
  const constant = literal(node)
  if (constant) return constant
  if (isTest(frame, node)) return conditionAt(frame, node).holds
  if (ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isDottedName(frame, node)))
    return valueNamed(frame, node)
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node))
    return chain(frame, node, (_, value) => value)
  if (ts.isNonNullExpression(node)) return unwrapped(readExpression(frame, node.expression))
  if (ts.isNewExpression(node)) return functionCall(frame, node)
  if (ts.isPrefixUnaryExpression(node)) return unary(frame, node)
  if (ts.isPostfixUnaryExpression(node)) return counted(frame, node)
  if (ts.isBinaryExpression(node)) return infix(frame, node)
  if (ts.isArrayLiteralExpression(node)) return arrayLiteral(frame, node)
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(frame, node)
  if (ts.isConditionalExpression(node))
    return choose(
      frame,
      node,
      conditionAt(frame, node.condition),
      (at) => readExpression(at, node.whenTrue),
      (at) => readExpression(at, node.whenFalse),
    )
  if (ts.isTemplateExpression(node)) {
    const parts = inOrder(
      frame,
      node.templateSpans.map(
        (span) => (at: FunctionFrame) => asText(at, inRange(readExpression(at, span.expression))),
      ),
    )
    return parts.reduce(
      (whole, part, index) =>
        concatenated(concatenated(whole, part), text(node.templateSpans[index]?.literal.text ?? '')),
      text(node.head.text),
    )
  }
  if (ts.isDeleteExpression(node)) return deletion(frame, node)
  if (ts.isVoidExpression(node)) {
    discard(frame, readExpression(frame, node.expression))
    return nothing(UNIT)
  }
  if (ts.isFunctionLike(node))
    unsupported('function value', 'A function is stored or returned, and not called or passed as a callback.')
  if (ts.isRegularExpressionLiteral(node))
    unsupported('regular expression', 'This use of a regular expression has no translation.')
  return unsupported(syntaxWords(node), `This ${syntaxWords(node)} has no translation.`)
}

/** The value of an expression. What it changes, and each call that can throw, becomes a statement before it. */
export function readExpression(frame: FunctionFrame, written: ts.Expression): Expression {
  const node = bare(written)
  try {
    const value = translated(frame, node)
    return mayThrow(value) ? spill(frame, value) : value
  } catch (error) {
    if (error instanceof Unsupported) error.node ??= node
    throw error
  }
}
