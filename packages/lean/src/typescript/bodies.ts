// The bodies of functions and callbacks, and their results.
import ts from 'typescript-6'
import { nothing, outside } from '../ir/build.ts'
import { reachesEnd } from '../ir/flow.ts'
import type { Expression } from '../ir/program.ts'
import { type IrType, NEVER, UNIT } from '../ir/types.ts'
import { coerce, inRange } from './coerce.ts'
import { conditionAt } from './conditions.ts'
import { type FunctionFrame, type FunctionNode, valueAt } from './frame.ts'
import { admitsUndefined } from './syntax.ts'
import { holeOf, Unsupported, unsupported } from './unsupported.ts'
import { noteAbsence } from './variables.ts'

/** A function, or a module's constant, which is read as a function of nothing. */
export type CallableNode = FunctionNode | ts.VariableDeclaration

export const parametersOf = (node: CallableNode): ts.ParameterDeclaration[] =>
  ts.isVariableDeclaration(node) ? [] : node.parameters.filter(({ name }) => name.getText() !== 'this')

/** Runs a reader, and notes a hole in place of what it throws. */
export function attempt<Result>(frame: FunctionFrame, node: ts.Node, read: () => Result): Result | undefined {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error
    frame.holes.push(holeOf(error, node))
    return undefined
  }
}

function returnTypeOf({ session: { checker }, body: { node } }: FunctionFrame): ts.Type | undefined {
  return ts.isFunctionLike(node) ? checker.getSignatureFromDeclaration(node)?.getReturnType() : undefined
}

/** `return node`. `a[i]` stays undefined out of range, unless a written type says that it is never that. */
export function giveBack(frame: FunctionFrame, node: ts.Expression | undefined): void {
  if (node && frame.body.isTest) {
    frame.body.giveBack(frame, conditionAt(frame, node).holds)
    return
  }
  const type = returnTypeOf(frame)
  const isDeclaredOpen = type !== undefined && admitsUndefined(type)
  if (node && isDeclaredOpen) noteAbsence(frame, node)
  const value = node ? valueAt(frame, node) : nothing(UNIT)
  const owner = frame.body.node
  const isUnwritten =
    ts.isFunctionLike(owner) &&
    !owner.type &&
    frame.lambdas.length === 0 &&
    frame.session.open.length === 1 &&
    owner === frame.session.open[0]?.node
  frame.body.giveBack(frame, isDeclaredOpen || isUnwritten ? value : inRange(value))
}

/** Reads the body of a function or a callback. */
export function readBody(frame: FunctionFrame, node: CallableNode): void {
  if (
    !ts.isVariableDeclaration(node) &&
    (node.asteriskToken || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async)
  )
    unsupported('async or generator', 'An async function or a generator has no translation.', node)
  const body = ts.isVariableDeclaration(node) ? node.initializer : node.body
  if (body && ts.isBlock(body)) frame.session.statements(frame, body.statements)
  else giveBack(frame, body)
  if (!reachesEnd(frame.out)) return
  const type = returnTypeOf(frame)
  const isExpected = !type || admitsUndefined(type)
  frame.body.giveBack(
    frame,
    isExpected ? nothing(UNIT) : outside(NEVER, 'a function that must return a value does so'),
  )
}

/** A value as the result of a function, whose type is wide enough for all of its results. */
export function asResult(
  frame: FunctionFrame,
  node: ts.Node,
  value: Expression,
  change = (type: IrType): IrType => type,
): Expression {
  const type = frame.knowledge.widen(node, change(value.type))
  return coerce(value, type)
}
