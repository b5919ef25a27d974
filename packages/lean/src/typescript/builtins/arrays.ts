// The methods of arrays that take no callback, and sorting.

import { conditional, integer, operate, part, read, text, tuple } from '../../ir/build.ts'
import { mayThrow } from '../../ir/flow.ts'
import type { IrOperation } from '../../ir/operations.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, INT, type IrType, listOf, tupleOf } from '../../ir/types.ts'
import { dropped, itemType, mapped, maybe } from '../access.ts'
import { callbackBody, type Finish, lambdaFrom } from '../callbacks.ts'
import { coerce, tupleAsList } from '../coerce.ts'
import { listFrom } from '../collections.ts'
import { stable } from '../frame.ts'
import { isReference, join } from '../join.ts'
import { asText, joined, numeric } from '../operators.ts'
import { withItem } from '../places.ts'
import { settle, unsupported } from '../unsupported.ts'
import type { BuiltinCall, Builtins, BuiltinTranslator } from './call.ts'
import { changeWithResult, changing } from './changes.ts'

export const lengthOf = (value: Expression): Expression => operate('length', INT, value)

const isLiteral = (value: Expression, wanted: number): boolean =>
  value.kind === 'literal' && value.value === BigInt(wanted)

/** `slice`, of an array or a string. */
export const slice: BuiltinTranslator = (call) => {
  const self = call.count > 1 && 'absent' in call.value(1).type ? stable(call.frame, call.self) : call.self
  const type = self.type.kind === 'string' ? ({ kind: 'string' } as const) : self.type
  const start = call.integer(0, integer(0))
  if (call.count < 2) {
    if (isLiteral(start, 0)) return operate('retype', type, self)
    return isLiteral(start, 1) ? dropped(self, 1) : operate('sliceFrom', type, self, start)
  }
  const end = call.integer(1, lengthOf(self))
  return isLiteral(start, 0) && isLiteral(end, -1)
    ? operate('dropLast', type, self)
    : operate('slice', type, self, start, end)
}

/** Looks for a value among the items of an array or a set. */
export const lookingFor =
  (operation: IrOperation, type: IrType): BuiltinTranslator =>
  (call) => {
    const [list, item] = withItem(call.self, call.value(0))
    if (isReference(itemType(call.self)) && isReference(call.value(0).type))
      unsupported('identity of objects', `${call.name} compares arrays or objects by their identity.`)
    checkAbsence(item.type)
    return operate(operation, type, list, item)
  }

export function checkAbsence(type: IrType): void {
  if ('absent' in type && type.absent === 'either')
    unsupported('null or undefined', 'The code tells null from undefined in a value that may be either.')
}

function sorted(call: BuiltinCall, list: Expression): Expression {
  const item = itemType(list)
  if ('absent' in item) call.refuse('of items that may be undefined')
  const [a, b] = [
    { name: 'a', type: item },
    { name: 'b', type: item },
  ]
  if (call.count === 0) {
    const [x, y] = [a, b].map((one) => asText(call.frame, read(one))) as [Expression, Expression]
    const order = conditional(
      operate('less', BOOL, x, y),
      integer(-1),
      conditional(operate('less', BOOL, y, x), integer(1), integer(0)),
    )
    return operate(
      'sort',
      list.type,
      list,
      lambdaFrom([a, b], { body: [{ kind: 'return', value: order }], result: INT }),
    )
  }
  const sign: Finish = (_, value) => {
    const order = numeric(value)
    return coerce(order.type.kind === 'fraction' ? operate('sign', order.type, order) : order, INT)
  }
  const lambda = lambdaFrom([a, b], callbackBody(call.frame, call.syntax(0), [a, b], sign))
  if (mayThrow(lambda)) call.refuse('with a comparison that can throw')
  return operate('sort', list.type, list, lambda)
}

function adding(call: BuiltinCall, isFront: boolean): Expression {
  return changeWithResult(call, (self) => {
    const added = call.rest()
    const [only] = added.kind === 'construct' && added.args.length === 1 ? added.args : []
    const type = join(self.type, added.type)
    const [list, more] = [coerce(self, type), coerce(added, type)]
    const after = only
      ? operate(isFront ? 'prepend' : 'push', type, ...withItem(self, only))
      : operate('concat', type, ...(isFront ? [more, list] : [list, more]))
    return [lengthOf(after), after, only ?? operate('getAt', itemType(added), added, integer(0))]
  })
}

function splicing(call: BuiltinCall, self: Expression): [Expression, Expression, Expression] {
  const start = stable(call.frame, call.integer(0))
  const count = call.count > 1 ? stable(call.frame, call.integer(1)) : lengthOf(self)
  const added = call.rest(2)
  const type = join(self.type, added.type)
  const after = operate('splice', type, coerce(self, type), start, count, coerce(added, type))
  return [
    operate('spliced', self.type, self, start, count),
    after,
    operate('getAt', itemType(added), added, integer(0)),
  ]
}

function filling(call: BuiltinCall, self: Expression): [Expression, Expression] {
  const value = call.value(0)
  // The item is in every place, so it is shared even if it is new.
  const shared = operate(
    'getAt',
    value.type,
    operate('replicate', listOf(value.type), integer(2), value),
    integer(0),
  )
  if (call.count === 1) {
    const size =
      self.kind === 'operation' && self.operation === 'replicate' ? (self.args[0] as Expression) : undefined
    if (size) return [operate('replicate', listOf(value.type), size, value), shared]
  }
  const [list, item] = withItem(self, value)
  return [
    operate('fill', list.type, list, item, call.integer(1, integer(0)), call.integer(2, lengthOf(self))),
    shared,
  ]
}

const at = (list: Expression, index: Expression): Expression =>
  maybe(itemType(list), (type) => operate('lookupFromEnd', type, list, index))

export const ARRAY_METHODS: Builtins = {
  slice,
  at: (call) => at(call.self, call.integer(0)),
  concat(call) {
    const pieces = call.pieces().map(({ value, isSpread }) => {
      const list = isSpread ? flattened(call, value) : tupleAsList(value)
      if (list.type.kind === 'union' || list.type.kind === 'option')
        call.refuse('with a value that may or may not be an array')
      return { value: list, isSpread: list.type.kind === 'list' }
    })
    return listFrom([{ value: call.self, isSpread: true }, ...pieces])
  },
  includes: lookingFor('contains', BOOL),
  indexOf: lookingFor('indexOf', INT),
  lastIndexOf: lookingFor('lastIndexOf', INT),
  join: (call) => joined(call.frame, call.self, call.text(0, text(','))),
  toString: (call: BuiltinCall) => asText(call.frame, call.self),
  flat: (call) => flattened(call, call.self),
  keys: ({ self }) => operate('range', listOf(INT), lengthOf(self)),
  values: ({ self }) => operate('retype', self.type, self),
  entries: ({ self }) =>
    mapped(operate('indexed', listOf(tupleOf(itemType(self), INT)), self), 'entry', (entry) =>
      tuple(part(entry, 1), part(entry, 0)),
    ),
  toReversed: ({ self }) => operate('reverse', self.type, self),
  toSorted: (call) => sorted(call, call.self),
  toSpliced: (call) => splicing(call, stable(call.frame, call.self))[1],
  reverse: changing((_, self) => [operate('reverse', self.type, self)]),
  sort: changing((call, self) => [sorted(call, self)]),
  fill: changing(filling),
  push: (call) => adding(call, false),
  unshift: (call) => adding(call, true),
  pop: (call) =>
    changeWithResult(call, (self) => [at(self, integer(-1)), operate('dropLast', self.type, self)]),
  shift: (call) =>
    changeWithResult(call, (self) => [
      maybe(itemType(self), (type) => operate('lookup', type, self, integer(0))),
      dropped(self, 1),
    ]),
  splice: (call) => changeWithResult(call, (self) => splicing(call, self)),
}

function flattened(call: BuiltinCall, list: Expression): Expression {
  const item = itemType(list)
  settle(item, INT)
  if (item.kind === 'union' || item.kind === 'option' || item.kind === 'unit')
    call.refuse('of items that may or may not be arrays')
  if (item.kind !== 'list' && item.kind !== 'tuple') return operate('retype', list.type, list)
  const lists = item.kind === 'tuple' ? mapped(list, 'x', tupleAsList) : list
  return operate('flatten', itemType(lists), lists)
}
