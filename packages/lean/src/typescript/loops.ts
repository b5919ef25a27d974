import ts from 'typescript-6'
import { knownTruth, not, read, truth } from '../ir/build.ts'
import type { Expression, Statement, Variable } from '../ir/program.ts'
import { BOOL, listOf, STRING } from '../ir/types.ts'
import { assignedIn } from '../ir/walk.ts'
import { itemType, iterated } from './access.ts'
import { attempt } from './bodies.ts'
import { column } from './builtins/tables.ts'
import { labelled } from './callbacks.ts'
import { unwrapped } from './coerce.ts'
import { conditionAt } from './conditions.ts'
import { discard, type FunctionFrame, type JumpTarget, nested, valueAt } from './frame.ts'
import { eachLoop } from './iteration.ts'
import { type Condition, narrow } from './narrowing.ts'
import { bindInput } from './patterns.ts'
import { described, unsupported } from './unsupported.ts'
import { bindingOf } from './variables.ts'

/** A test. If it has a hole, the statements that it guards are still read, for what they say about types. */
export const testAt = (frame: FunctionFrame, node: ts.Expression): Condition =>
  attempt(frame, node, () => conditionAt(frame, node)) ?? {
    holds: { kind: 'arbitrary', type: BOOL },
    yes: [],
    no: [],
  }

function bodyFrame(
  frame: FunctionFrame,
  node: ts.IterationStatement,
  target?: Partial<JumpTarget>,
): FunctionFrame {
  return { ...nested(frame), targets: [...frame.targets, { node, isLoop: true, ...target }] }
}

const leaveUnless = (holds: Expression): Statement => ({
  kind: 'if',
  test: not(holds),
  yes: [{ kind: 'break' }],
  no: [],
})

/** `while`, and `for` once its variables are declared. */
export function whileLoop(
  frame: FunctionFrame,
  node: ts.IterationStatement,
  test?: ts.Expression,
  increment?: ts.Expression,
): void {
  const [head, body, step] = [nested(frame), bodyFrame(frame, node), nested(frame)]
  const condition = test && testAt(head, test)
  const holds = condition?.holds ?? truth(true)
  if (knownTruth(holds) === false) return void frame.out.push(...head.out)
  narrow(body, condition?.yes ?? [], node.getStart())
  frame.session.statements(body, [node.statement])
  if (increment) discard(step, valueAt(step, increment))
  const isPlain = head.out.length === 0
  frame.out.push({
    kind: 'while',
    test: isPlain ? holds : truth(true),
    body: isPlain ? body.out : [...head.out, leaveUnless(holds), ...body.out],
    step: step.out,
  })
}

export function doLoop(frame: FunctionFrame, node: ts.DoStatement): void {
  const continueLabel = Symbol('test')
  const [body, tail] = [bodyFrame(frame, node, { continueLabel }), nested(frame)]
  frame.session.statements(body, [node.statement])
  const { holds } = testAt(tail, node.expression)
  frame.out.push({
    kind: 'while',
    test: truth(true),
    body: [...labelled(continueLabel, body.out), ...tail.out, leaveUnless(holds)],
    step: [],
  })
}

/** The counter and the array of `for (let i = 0; i < array.length; i++)`. */
function counting(
  frame: FunctionFrame,
  { initializer, condition, incrementor }: ts.ForStatement,
): { index: Variable; list: Variable } | undefined {
  const [declaration] =
    initializer && ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.Let
      ? initializer.declarations
      : []
  if (
    !declaration ||
    !condition ||
    !ts.isBinaryExpression(condition) ||
    !ts.isPropertyAccessExpression(condition.right)
  )
    return undefined
  const name = declaration.name.getText()
  const isCount =
    declaration.initializer?.getText() === '0' &&
    [condition.left, condition.operatorToken, condition.right.name].map((one) => one.getText()).join(' ') ===
      `${name} < length` &&
    [`${name}++`, `++${name}`, `${name}+=1`].includes(incrementor?.getText().replace(/\s/g, '') ?? '')
  const [index, list] = [condition.left, condition.right.expression].map(
    (one) => bindingOf(frame, one)?.value,
  )
  const isList = list?.kind === 'variable' && (list.type.kind === 'list' || list.type.kind === 'string')
  return isCount && isList && index?.kind === 'variable' && index.type.kind === 'int'
    ? { index: index.variable, list: list.variable }
    : undefined
}

/** A `for` loop whose variables are declared. One that counts through an array becomes a loop over its items. */
export function forLoop(frame: FunctionFrame, node: ts.ForStatement): void {
  const count = frame.knowledge.has(node, 'counted') ? undefined : counting(frame, node)
  if (count) countingLoop(frame, node, count)
  else whileLoop(frame, node, node.condition, node.incrementor)
}

function countingLoop(
  frame: FunctionFrame,
  node: ts.ForStatement,
  count: { index: Variable; list: Variable },
): void {
  const { index } = count
  const isText = count.list.type.kind === 'string'
  const list: Expression = isText
    ? { kind: 'operation', operation: 'units', args: [read(count.list)], type: listOf(STRING) }
    : read(count.list)
  const item = { name: 'x', type: itemType(list) }
  const body = { ...bodyFrame(frame, node), items: [...frame.items, { ...count, item }] }
  frame.session.statements(body, [node.statement])
  const changed = assignedIn(body.out)
  if (changed.has(index) || changed.has(count.list)) frame.knowledge.mark(node, 'counted')
  const start = frame.out.at(-1)
  if (start?.kind === 'assign' && start.variable === index) frame.out.pop()
  frame.out.push({ kind: 'each', item, index, list, body: body.out })
}

/** `for (const item of list)` and `for (const key in object)` */
export function itemLoop(frame: FunctionFrame, node: ts.ForOfStatement | ts.ForInStatement): void {
  const { initializer } = node
  const [declaration] =
    ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.BlockScoped
      ? initializer.declarations
      : []
  if (!declaration)
    unsupported('pattern', 'A loop whose variable is not declared with const or let has no translation.')
  const source = unwrapped(valueAt(frame, node.expression))
  if (ts.isForInStatement(node) && source.type.kind !== 'dictionary')
    unsupported(
      'iteration',
      `A loop over the keys of ${source.type.kind === 'record' ? 'an object with fixed keys' : described(source.type)} has no translation.`,
    )
  const list = ts.isForInStatement(node) ? column(source, 0) : iterated(source)
  const item = { name: 'x', type: itemType(list) }
  const body = bodyFrame(frame, node)
  bindInput(body, declaration, item, false)
  frame.session.statements(body, [node.statement])
  frame.out.push(eachLoop({ item, list, body: body.out }, source))
}
