// Expressions that evaluate one of two others: `? :`, `&&`, `||`, `??` and `?.`.
import ts from 'typescript-6'
import { and, assign, conditional, knownTruth, operate, or, read } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { sameType } from '../ir/types.ts'
import { operands } from '../ir/walk.ts'
import { coerce, INDEXED, inRange, unwrapped } from './coerce.ts'
import { conditionAt } from './conditions.ts'
import { type FunctionFrame, nested, stable, temporary, valueAt } from './frame.ts'
import { join } from './join.ts'
import { type Condition, isAbsent, narrow } from './narrowing.ts'
import { truthy } from './operators.ts'
import { noteAbsence } from './variables.ts'

type ValueBranch = (frame: FunctionFrame) => Expression

/** One of two values. A branch that can never be taken is not read. */
export function choose(
  frame: FunctionFrame,
  node: ts.Node,
  test: Condition,
  yes: ValueBranch,
  no: ValueBranch,
): Expression {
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

/** Whether a value can be worked out even where it is not needed. */
const isFree = (value: Expression): boolean =>
  value.kind === 'literal' ||
  value.kind === 'variable' ||
  ((value.kind === 'part' || value.kind === 'construct') && operands(value).every(isFree))

/** `value ?? fallback`, or with `wanted` the same for undefined alone. */
export function orElse(
  frame: FunctionFrame,
  node: ts.Expression,
  value: Expression,
  fallback: ValueBranch,
  wanted?: 'undefined',
): Expression {
  const ahead = { ...frame, out: [] }
  const held = stable(ahead, value)
  const { holds } = isAbsent(node, held, wanted)
  const inner = { ...frame, out: [] }
  const result = choose(inner, node, { holds, yes: [], no: [] }, fallback, () =>
    knownTruth(holds) === false ? held : unwrapped({ ...held }),
  )
  const isPlain =
    inner.out.length === 0 &&
    result.kind === 'conditional' &&
    result.test === holds &&
    isFree(result.yes) &&
    value.type.kind === 'option' &&
    sameType(value.type.item, result.type)
  if (isPlain) return operate('orElse', result.type, value, result.yes)
  frame.out.push(...ahead.out, ...inner.out)
  return result
}

/** `left && right`, `left || right` or `left ?? right`, where `right` gives the second operand. */
export function logical(
  frame: FunctionFrame,
  operator: string,
  left: ts.Expression,
  right: ValueBranch,
): Expression {
  noteAbsence(frame, left)
  if (operator === '??') {
    const value = valueAt(frame, left)
    return orElse(frame, left, value, right)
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
