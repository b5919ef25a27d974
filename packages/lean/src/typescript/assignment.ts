import ts from 'typescript-6'
import { integer, knownTruth, not, operate, outside, read, text, truth } from '../ir/build.ts'
import { freeIn } from '../ir/flow.ts'
import type { Expression } from '../ir/program.ts'
import { BOOL } from '../ir/types.ts'
import { assignedIn } from '../ir/walk.ts'
import { element, keyOf } from './access.ts'
import { inRange, unwrapped } from './coerce.ts'
import { type FunctionFrame, inOrder, nested, spill, valueAt } from './frame.ts'
import { isReference } from './join.ts'
import { isAbsent } from './narrowing.ts'
import { binary, numeric, truthy } from './operators.ts'
import { unpackable } from './patterns.ts'
import { asPlace, MUTATIONS, mutate, withElement } from './places.ts'
import { APPENDS, appended } from './preallocation.ts'
import { rootOf } from './roots.ts'
import { bare, descendants } from './syntax.ts'
import { unsupported } from './unsupported.ts'
import { bindingOf, boundValue, noteAbsence, passedValue, write } from './variables.ts'

/** Gives the value to assign, from a way to read the target's present one. */
type ValueChange = (frame: FunctionFrame, current: (frame: FunctionFrame) => Expression) => Expression

function assignToName(frame: FunctionFrame, target: ts.Identifier, change: ValueChange): Expression {
  const variable = bindingOf(frame, target)?.variable
  const declared = variable && frame.declared.get(variable)
  if (!declared)
    return unsupported(
      'module state',
      `The code assigns to ${target.text}, which is not local to the function.`,
    )
  const value = boundValue(
    frame,
    declared.node,
    change(frame, (at) => valueAt(at, target)),
  )
  write(frame, variable, value, target, 'reassigned')
  return 'absent' in value.type ? read(variable) : unwrapped(read(variable))
}

/** Refuses what is evaluated between finding a place and changing it, if that could move the place. */
export function checkStaysPut(place: Expression, between: FunctionFrame['out']): void {
  const root = rootOf(place)
  const moves = freeIn(place).some((variable) => assignedIn(between).has(variable))
  const isSameArray =
    root?.steps === 0 && between.every((one) => MUTATIONS.has(one) || !assignedIn([one]).has(root.variable))
  if (moves && !isSameArray)
    unsupported('mutation', 'An expression changes the place that it is being stored in.')
}

function assignToPart(
  frame: FunctionFrame,
  target: ts.AccessExpression,
  change: ValueChange,
  isUsed: boolean,
): Expression {
  const owner = asPlace(frame, unwrapped(valueAt(frame, target.expression)))
  const start = frame.out.length
  let name: Expression = text('')
  const [key, value] = inOrder(frame, [
    (at) => {
      name = ts.isPropertyAccessExpression(target)
        ? text(target.name.text)
        : inRange(valueAt(at, target.argumentExpression))
      return name
    },
    (at) => change(at, (now) => element(now, owner, name)),
  ]) as [Expression, Expression]
  checkStaysPut(owner, frame.out.slice(start))
  const stored = isUsed && !isReference(value.type) ? spill(frame, value) : value
  const place = isUsed && isReference(value.type) ? spill(frame, key, 'key') : key
  const isAppend = APPENDS.has(target) && owner.type.kind === 'list'
  const after = isAppend ? appended(owner, stored) : withElement(frame, owner, place, stored)
  mutate(frame, target, owner, after, [stored])
  if (!isUsed) return integer(0)
  return isReference(value.type) ? inRange(element(frame, owner, place)) : stored
}

function assignTo(
  frame: FunctionFrame,
  written: ts.Expression,
  change: ValueChange,
  isUsed: boolean,
): Expression {
  const target = bare(written)
  if (ts.isNonNullExpression(target)) return assignTo(frame, target.expression, change, isUsed)
  if (ts.isIdentifier(target)) return assignToName(frame, target, change)
  if (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target))
    return assignToPart(frame, target, change, isUsed)
  return unsupported('pattern', 'An assignment to this pattern has no translation.', target)
}

/** `[a, b] = [b, a]`. All values are worked out first, and only those that an earlier target changes are set aside. */
function assignToAll(frame: FunctionFrame, targets: ts.ArrayLiteralExpression, source: ts.Expression): void {
  const isPairwise =
    ts.isArrayLiteralExpression(source) &&
    source.elements.length === targets.elements.length &&
    !source.elements.some(ts.isSpreadElement)
  const whole = isPairwise ? undefined : spill(frame, unpackable(frame, valueAt(frame, source)), 'parts')
  const values = isPairwise
    ? inOrder(
        frame,
        source.elements.map((one) => (at: FunctionFrame) => inRange(valueAt(at, one))),
      )
    : targets.elements.map((_, index) => inRange(element(frame, whole as Expression, integer(index))))
  const held = values.map((value, index) => {
    const earlier = targets.elements.slice(0, index).flatMap(descendants)
    const touched = earlier.filter(ts.isIdentifier).map((name) => bindingOf(frame, name)?.variable)
    return freeIn(value).some((variable) => touched.includes(variable)) ? spill(frame, value, 'next') : value
  })
  const ready = /\+\+|--|[=(]/.test(targets.getText())
    ? held.map((value) => spill(frame, value, 'next'))
    : held
  targets.elements.forEach((target, index) => {
    if (!ts.isOmittedExpression(target)) assignTo(frame, target, () => ready[index] as Expression, false)
  })
}

/** Whether an expression is there only for what it changes. */
export function isUnused(node: ts.Node): boolean {
  const { parent } = node
  if (ts.isParenthesizedExpression(parent)) return isUnused(parent)
  if (ts.isForStatement(parent)) return parent.condition !== node
  const isSequence = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.CommaToken
  return ts.isExpressionStatement(parent) || (isSequence && (parent.left === node || isUnused(parent)))
}

/** `left = right`, or a form such as `left += right`. */
export function assignment(frame: FunctionFrame, node: ts.BinaryExpression): Expression {
  const { left, right } = node
  const operator = node.operatorToken.getText().slice(0, -1)
  const isUsed = !isUnused(node)
  if (ts.isArrayLiteralExpression(left) && !isUsed) {
    assignToAll(frame, left, bare(right))
    return integer(0)
  }
  const given = (at: FunctionFrame): Expression =>
    ts.isIdentifier(left) ? valueAt(at, right) : passedValue(at, right)
  if (operator === '') return assignTo(frame, left, given, isUsed)
  if (['&&', '||', '??'].includes(operator)) return logicalAssignment(frame, operator, left, given)
  const change: ValueChange = (at, current) =>
    binary(
      at,
      operator,
      ...(inOrder(at, [current, (later) => valueAt(later, right)]) as [Expression, Expression]),
    )
  return assignTo(frame, left, change, isUsed)
}

/** `left ??= right` assigns only where `left ?? right` evaluates `right`. The target is read again, so it must be plain. */
function logicalAssignment(
  frame: FunctionFrame,
  operator: string,
  left: ts.Expression,
  given: (frame: FunctionFrame) => Expression,
): Expression {
  const trial = { ...frame, out: [] as FunctionFrame['out'] }
  valueAt(trial, left)
  if ([...assignedIn(trial.out)].some((variable) => frame.declared.has(variable)))
    unsupported('mutation', `The target of ${operator}= changes something itself.`)
  noteAbsence(frame, left)
  const current = valueAt(frame, left)
  const holds = operator === '??' ? isAbsent(left, current).holds : truthy(frame, current)
  const inner = nested(frame)
  if (knownTruth(holds) !== (operator === '||')) assignTo(inner, left, given, false)
  frame.out.push({ kind: 'if', test: operator === '||' ? not(holds) : holds, yes: inner.out, no: [] })
  return operator === '&&' ? valueAt(frame, left) : inRange(valueAt(frame, left))
}

/** `x++`, `--x` and the like. */
export function counted(
  frame: FunctionFrame,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Expression {
  const keepsOld = ts.isPostfixUnaryExpression(node) && !isUnused(node)
  let old: Expression | undefined
  const change: ValueChange = (at, current) => {
    const value = numeric(current(at))
    old = keepsOld ? spill(at, value, 'old') : value
    return binary(
      at,
      node.operator === ts.SyntaxKind.PlusPlusToken ? '+' : '-',
      old,
      integer(1, value.type.kind === 'bigint' ? value.type : undefined),
    )
  }
  const result = assignTo(frame, node.operand, change, !isUnused(node) && !keepsOld)
  return keepsOld && old ? old : result
}

/** `delete owner[key]`. On an array it would leave a gap, so an input that gets there is outside the domain. */
export function deletion(frame: FunctionFrame, { expression }: ts.DeleteExpression): Expression {
  const target = bare(expression)
  if (!ts.isElementAccessExpression(target) && !ts.isPropertyAccessExpression(target))
    return unsupported('operator', 'Only a property can be deleted.')
  const owner = asPlace(frame, unwrapped(valueAt(frame, target.expression)))
  if (owner.type.kind === 'list') return outside(BOOL, 'no item of an array is deleted')
  if (owner.type.kind !== 'dictionary')
    unsupported('property', 'Deleting a property of an object with fixed keys has no translation.')
  const start = frame.out.length
  const key = ts.isPropertyAccessExpression(target)
    ? text(target.name.text)
    : valueAt(frame, target.argumentExpression)
  checkStaysPut(owner, frame.out.slice(start))
  mutate(frame, target, owner, operate('delete', owner.type, owner, keyOf(frame, key)))
  return truth(true)
}
