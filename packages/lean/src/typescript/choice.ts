// Expressions that evaluate one of two others: `? :`, `&&`, `||`, `??` and `?.`.
import ts from 'typescript-6'
import { and, assign, conditional, knownTruth, operate, or, read } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { coerce, INDEXED, inRange, unwrapped } from './coerce.ts'
import { type Condition, conditionAt, isAbsent, narrow } from './conditions.ts'
import { type Frame, nested, stable, temporary, valueAt } from './frame.ts'
import { join } from './join.ts'
import { truthy } from './operators.ts'
import { noteAbsence } from './variables.ts'

type Branch = (frame: Frame) => Expression

/** One of two values. A branch that can never be taken is not read. */
export function choose(frame: Frame, node: ts.Node, test: Condition, yes: Branch, no: Branch): Expression {
  const known = knownTruth(test.holds)
  if (known !== undefined) return (known ? yes : no)(frame)
  const [first, second] = [nested(frame), nested(frame)]
  narrow(first, test.yes, node.getStart())
  narrow(second, test.no, node.getStart())
  const [a, b] = [yes(first), no(second)]
  const merged = (x: Expression, y: Expression): [Expression, Expression] => {
    const type = join(x.type, y.type)
    return [coerce(x, type), coerce(y, type)]
  }
  if (first.out.length + second.out.length === 0) {
    const value = conditional(test.holds, ...merged(a, b))
    if (INDEXED.has(a) || INDEXED.has(b))
      INDEXED.set(value, conditional(test.holds, ...merged(inRange(a), inRange(b))))
    return value
  }
  const [x, y] = merged(a, b)
  const chosen = temporary('value', x.type)
  frame.out.push({
    kind: 'if',
    test: test.holds,
    yes: [...first.out, assign(chosen, x)],
    no: [...second.out, assign(chosen, y)],
  })
  return read(chosen)
}

/** `value ?? fallback` */
export function orElse(
  frame: Frame,
  node: ts.Expression,
  value: Expression,
  fallback: Branch,
  wanted?: 'undefined',
): Expression {
  const result = choose(frame, node, { ...isAbsent(node, value, wanted), no: [] }, fallback, () =>
    wanted && 'absent' in value.type && value.type.absent === 'null' ? value : unwrapped({ ...value }),
  )
  const isSimple = (one: Expression): boolean =>
    one.kind === 'literal' || one.kind === 'variable' || (one.kind === 'construct' && one.args.length === 0)
  const isPlain =
    result.kind === 'conditional' &&
    isSimple(result.yes) &&
    result.no.kind === 'operation' &&
    result.no.operation === 'unwrap'
  return isPlain ? operate('orElse', result.type, value, result.yes) : result
}

/** `left && right`, `left || right` or `left ?? right`, where `right` gives the second operand. */
export function logical(frame: Frame, operator: string, left: ts.Expression, right: Branch): Expression {
  noteAbsence(frame, left)
  if (operator === '??') {
    const value = valueAt(frame, left)
    return orElse(
      frame,
      left,
      value.type.kind === 'option' && value.kind !== 'call' ? value : stable(frame, value),
      right,
    )
  }
  const first = isTestOnly(left) ? undefined : valueAt(frame, left)
  const value = first && first.type.kind !== 'bool' ? stable(frame, first) : first
  const narrowed = value?.type.kind === 'option' ? [{ name: left, value: unwrapped(value) }] : []
  const test = value ? { holds: truthy(frame, value), yes: narrowed, no: [] } : conditionAt(frame, left)
  const kept = (truth: boolean): Expression =>
    value && value.type.kind !== 'bool'
      ? truth
        ? unwrapped(value)
        : value
      : { kind: 'literal', value: truth, type: { kind: 'bool' } }
  const result =
    operator === '&&'
      ? choose(frame, left, test, right, () => kept(false))
      : choose(frame, left, test, () => kept(true), right)
  if (result.kind !== 'conditional' || result.test !== test.holds) return result
  if (knownTruth(result.no) === false) return and(result.test, result.yes)
  return knownTruth(result.yes) === true ? or(result.test, result.no) : result
}

/** Whether an expression is made of comparisons and negations, so that its value is its truth. */
function isTestOnly(node: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(node)) return isTestOnly(node.expression)
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken
  if (!ts.isBinaryExpression(node)) return false
  const operator = node.operatorToken.getText()
  return /^(&&|\|\|)$/.test(operator)
    ? isTestOnly(node.left) && isTestOnly(node.right)
    : /^([=!]==?|[<>]=?|in)$/.test(operator)
}
