// The methods of arrays that take a callback.

import { assign, conditional, construct, integer, nothing, operate, part, read } from '../../ir/build.ts'
import type { IrOperation } from '../../ir/operations.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, INT, type IrType, listOf, NEVER, UNIT } from '../../ir/types.ts'
import { itemType, mapped, maybe } from '../access.ts'
import { type Finish, hasEffects } from '../callbacks.ts'
import { coerce, tupleAsList } from '../coerce.ts'
import { discard, nested, spill, stable } from '../frame.ts'
import { truthy } from '../operators.ts'
import { write } from '../variables.ts'
import type { BuiltinCall, Builtins } from './call.ts'
import { collecting, looping, overItems, type Traversal, traversal } from './traversal.ts'

export function mapping(how: Traversal): Expression {
  if (hasEffects(how.call.frame, how.callback))
    return collecting(how, (at, value, _, push) => push(at, value))
  const { list, lambda, result } = overItems(how)
  if (result.kind === 'function') how.call.refuse('with a callback that returns a function')
  return operate('map', listOf(result), list, lambda)
}

function filtering(how: Traversal): Expression {
  if (hasEffects(how.call.frame, how.callback))
    return collecting(how, (at, value, item, push) => {
      const inner = nested(at)
      push(inner, item)
      at.out.push({ kind: 'if', test: truthy(at, value), yes: inner.out, no: [] })
    })
  const { list, lambda, isPaired } = overItems(how, truthy)
  const kept = operate('filter', list.type, list, lambda)
  return isPaired ? mapped(kept, 'entry', (entry) => part(entry, 0)) : kept
}

const searching =
  (operation: IrOperation, type: IrType) =>
  (call: BuiltinCall): Expression => {
    const { list, lambda } = overItems(traversal(call), truthy)
    return operate(operation, type, list, lambda)
  }

const reversed = (list: Expression): Expression => operate('reverse', list.type, list)

function finding(call: BuiltinCall, order: (list: Expression) => Expression): Expression {
  const { list, lambda, isPaired } = overItems(traversal(call), truthy)
  const item = itemType(call.self)
  if (!isPaired) return maybe(item, (type) => operate('find', type, order(list), lambda))
  const entry = spill(
    call.frame,
    maybe(itemType(list), (type) => operate('find', type, order(list), lambda)),
  )
  const found = part(operate('unwrap', itemType(list), entry), 0)
  return maybe(item, (type) =>
    conditional(operate('isNone', BOOL, entry), nothing(type), operate('some', type, found)),
  )
}

function reducing(call: BuiltinCall, isBackwards: boolean): Expression {
  const { frame, node } = call
  const hasStart = call.count > 1
  const whole = hasStart ? call.self : stable(frame, call.self)
  const first = isBackwards ? reversed(whole) : whole
  const start = hasStart ? call.value(1) : operate('getAt', itemType(whole), first, integer(0))
  const type = frame.knowledge.widen(node, start.type)
  if (type.kind === 'function') call.refuse('over functions')
  const total = { name: 'total', type }
  const how = { call, list: whole, callback: call.syntax(0) }
  const widened: Finish = (_, value) => coerce(value, frame.knowledge.widen(node, value.type))
  if (hasEffects(frame, how.callback)) {
    if (!hasStart) call.refuse('with a callback that changes something, and no first value,')
    frame.out.push(assign(total, coerce(start, type)))
    frame.declared.set(total, { node, depth: frame.lambdas.length })
    looping(
      how,
      (at, value) => void write(at, total, widened(at, value), node, 'reassigned'),
      total,
      isBackwards,
    )
    return read(total)
  }
  const { list, lambda } = overItems(how, widened, [total])
  const ordered = isBackwards ? reversed(list) : list
  return operate(
    'fold',
    type,
    hasStart ? ordered : operate('dropFirst', ordered.type, ordered),
    coerce(start, type),
    lambda,
  )
}

export const ARRAY_CALLBACKS: Builtins = {
  map: (call) => mapping(traversal(call)),
  filter: (call) => filtering(traversal(call)),
  flatMap(call) {
    const asList: Finish = (_, value) => {
      const list = tupleAsList(value)
      if (list.type.kind === 'union' || list.type.kind === 'option')
        call.refuse('with a callback that may or may not return an array')
      return list.type.kind === 'list' ? list : construct(listOf(list.type), [list])
    }
    const { list, lambda, result } = overItems(traversal(call), asList)
    return operate('flatMap', result.kind === 'never' ? listOf(NEVER) : result, list, lambda)
  },
  some: searching('any', BOOL),
  every: searching('all', BOOL),
  findIndex: searching('findIndex', INT),
  findLastIndex(call) {
    const { list, lambda } = overItems({ ...traversal(call), list: stable(call.frame, call.self) }, truthy)
    const fromEnd = spill(call.frame, operate('findIndex', INT, reversed(list), lambda), 'fromEnd')
    const index = operate(
      'subtract',
      INT,
      operate('subtract', INT, operate('length', INT, list), integer(1)),
      fromEnd,
    )
    return conditional(operate('less', BOOL, fromEnd, integer(0)), fromEnd, index)
  },
  find: (call) => finding(call, (list) => list),
  findLast: (call) => finding(call, reversed),
  reduce: (call) => reducing(call, false),
  reduceRight: (call) => reducing(call, true),
  forEach(call) {
    looping(traversal(call), (at, value) => discard(at, value))
    return nothing(UNIT)
  },
}
