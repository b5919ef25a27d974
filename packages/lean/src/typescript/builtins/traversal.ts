// Calling a callback on each item of a list, as a lambda or within a loop.
import type ts from 'typescript-6'
import { assign, construct, operate, part, read } from '../../ir/build.ts'
import { liveBefore, NONE_LIVE } from '../../ir/flow.ts'
import type { Expression, Variable } from '../../ir/program.ts'
import { INT, type IrType, listOf, tupleOf } from '../../ir/types.ts'
import { itemType } from '../access.ts'
import { callbackBody, type Finish, type Given, inline, lambdaFrom } from '../callbacks.ts'
import { coerce } from '../coerce.ts'
import { type FunctionFrame, nested, TEMPORARIES, temporary } from '../frame.ts'
import { eachLoop } from '../iteration.ts'
import { MUTATIONS } from '../places.ts'
import { bare, isFunctionLiteral } from '../syntax.ts'
import type { BuiltinCall } from './call.ts'

/** A list with the callback that is called on its items. */
export interface Traversal {
  call: BuiltinCall
  list: Expression
  callback: ts.Expression
  /** The callback is not given the list itself. */
  hidesList?: boolean
}

export const traversal = (call: BuiltinCall): Traversal => ({
  call,
  list: call.self,
  callback: call.syntax(0),
})

/** The list, in a form that the callback's last parameter can be given too. */
function subject({ call, list, callback }: Traversal, before = 0): Expression {
  const node = bare(callback)
  if (list.kind === 'variable' && !TEMPORARIES.has(list.variable)) return list
  if (isFunctionLiteral(node) && node.parameters.length < before + 3) return list
  const shared = { name: 'items', type: list.type }
  call.frame.out.push(assign(shared, list))
  return read(shared)
}

/** A lambda over the items, or over the pairs of an item and its index if the callback reads that. */
export function overItems(
  how: Traversal,
  finish?: Finish,
  before: Variable[] = [],
): { list: Expression; lambda: Expression; result: IrType; isPaired: boolean } {
  const list = subject(how, before.length)
  const [item, index] = [
    { name: 'x', type: itemType(list) },
    { name: 'i', type: INT },
  ]
  const { body, result } = callbackBody(
    how.call.frame,
    how.callback,
    [...before, item, index, ...(how.hidesList ? [] : [list])],
    finish,
  )
  if (!liveBefore(body, { next: NONE_LIVE }).has(index))
    return { list, lambda: lambdaFrom([...before, item], { body, result }), result, isPaired: false }
  const pair = { name: 'entry', type: tupleOf(item.type, INT) }
  const unpacked = [assign(item, part(read(pair), 0)), assign(index, part(read(pair), 1)), ...body]
  const lambda = lambdaFrom([...before, pair], { body: unpacked, result })
  return { list: operate('indexed', listOf(pair.type), list), lambda, result, isPaired: true }
}

/** A loop with the callback written out in it. */
export function looping(
  how: Traversal,
  use: (frame: FunctionFrame, value: Expression, item: Expression) => void,
  total?: Variable,
  isBackwards = false,
): void {
  const { call, callback } = how
  if (isBackwards) call.refuse('with a callback that changes something')
  const list = subject(how, total ? 1 : 0)
  const [item, index] = [
    { name: 'x', type: itemType(list) },
    { name: 'i', type: INT },
  ]
  const inner = nested(call.frame)
  const given: Given[] = [...(total ? [total] : []), item, index, ...(how.hidesList ? [] : [list])]
  inline(inner, callback, given, (at, value) => use(at, value, read(item)), {
    writable: total,
    isTest: call.name === 'filter',
  })
  call.frame.out.push(eachLoop({ item, index, list, body: inner.out }, how.list))
}

/** A loop that adds to a new array. */
export function collecting(
  how: Traversal,
  add: (
    frame: FunctionFrame,
    value: Expression,
    item: Expression,
    push: (at: FunctionFrame, item: Expression) => void,
  ) => void,
): Expression {
  const { frame, node } = how.call
  const found = temporary('found', listOf(frame.knowledge.typeOf(node)))
  frame.out.push(assign(found, construct(found.type, [])))
  const push = (at: FunctionFrame, item: Expression): void => {
    const stored = coerce(item, frame.knowledge.widen(node, item.type))
    const statement = assign(found, operate('push', found.type, read(found), stored))
    MUTATIONS.set(statement, { node, depth: 1, stored: [stored] })
    at.out.push(statement)
  }
  looping(how, (at, value, item) => add(at, value, item, push))
  return read(found)
}
