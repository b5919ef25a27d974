// Expressions that serve as tests.

import ts from 'typescript-6'
import { operate } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { BOOL, type IrType, tagOf } from '../ir/types.ts'
import { keyOf } from './access.ts'
import { unwrapped } from './coerce.ts'
import { type FunctionFrame, inOrder, stable, valueAt } from './frame.ts'
import { present } from './join.ts'
import { both, type Condition, hasType, isAbsent, opposite, plain, typeWord } from './narrowing.ts'
import { equal, truthy } from './operators.ts'
import { bare, globalName } from './syntax.ts'
import { described, unsupported } from './unsupported.ts'
import { bindingOf, noteAbsence } from './variables.ts'

function subjectAt(frame: FunctionFrame, node: ts.Expression): Expression {
  noteAbsence(frame, node)
  return stable(frame, valueAt(frame, node))
}

function absenceIn(node: ts.Expression): 'null' | 'undefined' | undefined {
  if (node.kind === ts.SyntaxKind.NullKeyword) return 'null'
  const isVoid = ts.isVoidExpression(node) && ts.isNumericLiteral(node.expression)
  return isVoid || (ts.isIdentifier(node) && node.text === 'undefined') ? 'undefined' : undefined
}

/** `shape.kind === 'circle'` tests for a member of a union, where each member has its own values of `kind`. */
function discriminated(
  frame: FunctionFrame,
  node: ts.Expression,
  tag: Expression,
  holds: Expression,
): Condition {
  if (!ts.isPropertyAccessExpression(node) || tag.kind !== 'literal') return plain(holds)
  const owner = bindingOf(frame, node.expression)?.value
  if (owner?.type.kind !== 'union') return plain(holds)
  const valuesIn = (member: IrType): string[] | undefined => {
    const field =
      member.kind === 'record' ? member.fields.find(({ name }) => name === node.name.text)?.type : undefined
    return field && 'values' in field ? field.values?.map(String) : undefined
  }
  const has = (member: IrType): boolean => valuesIn(member)?.includes(`${tag.value}`) ?? true
  const test = hasType(node.expression, owner, has)
  if (!owner.type.members.every((member) => !has(member) || valuesIn(member)?.length === 1))
    return { ...plain(holds), yes: test.yes }
  const condition = 'the tag of a union agrees with its other properties'
  return {
    ...test,
    holds: {
      kind: 'assume',
      test: operate('equal', BOOL, holds, test.holds),
      value: test.holds,
      condition,
      type: BOOL,
    },
  }
}

/** `left === right`, or `left == right`. */
export function equality(
  frame: FunctionFrame,
  leftNode: ts.Expression,
  rightNode: ts.Expression,
  isStrict: boolean,
): Condition {
  const [left, right] = [bare(leftNode), bare(rightNode)]
  const absence = absenceIn(right)
  if (absence) return isAbsent(left, subjectAt(frame, left), isStrict ? absence : undefined)
  if (absenceIn(left) || (ts.isTypeOfExpression(right) && ts.isStringLiteralLike(left)))
    return equality(frame, right, left, isStrict)
  if (ts.isTypeOfExpression(left) && ts.isStringLiteralLike(right))
    return hasType(left.expression, subjectAt(frame, left.expression), (type) =>
      type.kind === 'unit' && !['object', 'undefined'].includes(right.text)
        ? false
        : typeWord(type) === right.text,
    )
  const [a, b] = inOrder(frame, [(at) => valueAt(at, left), (at) => valueAt(at, right)]) as [
    Expression,
    Expression,
  ]
  const [x, y] = [present(a.type), present(b.type)]
  const isAlike = (tagOf(x) === tagOf(y) && x.kind !== 'union') || x.kind === 'never' || y.kind === 'never'
  if (!isStrict && !isAlike)
    unsupported(
      'implicit conversion',
      `The operator == converts between ${described(x)} and ${described(y)}.`,
    )
  return discriminated(frame, left, b, equal(a, b))
}

/** `x === null || x === undefined` is one test, and so is its opposite. */
function eitherAbsence(
  frame: FunctionFrame,
  { left, right, operatorToken }: ts.BinaryExpression,
): Condition | undefined {
  const isOr = operatorToken.kind === ts.SyntaxKind.BarBarToken
  const [a, b] = [left, right]
    .map(bare)
    .map((one) =>
      ts.isBinaryExpression(one) &&
      one.operatorToken.getText() === (isOr ? '===' : '!==') &&
      absenceIn(one.right)
        ? one
        : undefined,
    )
  if (
    !a ||
    !b ||
    a.left.getText() !== b.left.getText() ||
    absenceIn(a.right) === absenceIn(b.right) ||
    /[^\w$.]/.test(a.left.getText())
  )
    return undefined
  const test = isAbsent(a.left, subjectAt(frame, a.left))
  return isOr ? test : opposite(test)
}

function membership(frame: FunctionFrame, { left, right }: ts.BinaryExpression): Condition {
  const [key, owner] = inOrder(frame, [(at) => valueAt(at, left), (at) => unwrapped(valueAt(at, right))]) as [
    Expression,
    Expression,
  ]
  if (owner.type.kind === 'dictionary') return plain(operate('has', BOOL, owner, keyOf(frame, key)))
  return hasType(right, stable(frame, owner), (type) => {
    const field =
      type.kind === 'record' &&
      key.kind === 'literal' &&
      !(`${key.value}` in Object.prototype) &&
      (type.fields.find(({ name }) => name === key.value) ?? 'none')
    if (!field || (field !== 'none' && 'absent' in field.type))
      unsupported('operator', 'This use of the operator in has no translation.')
    return field !== 'none'
  })
}

/** Whether `conditionAt` knows more of an expression than its truthiness. It then has a Boolean value. */
export function isTest(frame: FunctionFrame, node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken
  if (ts.isCallExpression(node))
    return (
      globalName(frame.session.checker, node.expression) === 'Array.isArray' && node.arguments.length === 1
    )
  return ts.isBinaryExpression(node) && /^([=!]==?|in)$/.test(node.operatorToken.getText())
}

/** An expression whose truthiness is all that matters. */
export function conditionAt(frame: FunctionFrame, written: ts.Expression): Condition {
  const node = bare(written)
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.getText() : ''
  if (ts.isBinaryExpression(node) && (operator === '&&' || operator === '||')) {
    const turn = operator === '&&' ? (one: Condition): Condition => one : opposite
    const whole = eitherAbsence(frame, node)
    if (whole) return whole
    return turn(
      both(frame, turn(conditionAt(frame, node.left)), node.getStart(), (at) =>
        turn(conditionAt(at, node.right)),
      ),
    )
  }
  if (!isTest(frame, node)) {
    noteAbsence(frame, node)
    const value = valueAt(frame, node)
    return {
      holds: truthy(frame, value),
      yes: value.type.kind === 'option' ? [{ name: node, value: unwrapped(value) }] : [],
      no: [],
    }
  }
  if (ts.isPrefixUnaryExpression(node)) return opposite(conditionAt(frame, node.operand))
  if (ts.isCallExpression(node)) {
    const subject = node.arguments[0] as ts.Expression
    return hasType(subject, subjectAt(frame, subject), (type) => tagOf(type) === 'list')
  }
  const comparison = node as ts.BinaryExpression
  if (operator === 'in') return membership(frame, comparison)
  const test = equality(frame, comparison.left, comparison.right, operator.length === 3)
  return operator.startsWith('!') ? opposite(test) : test
}
