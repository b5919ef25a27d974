// Methods that change their array or collection.
import { integer } from '../../ir/build.ts'
import type { Expression } from '../../ir/program.ts'
import { isUnused } from '../assignment.ts'
import { VIEWS } from '../coerce.ts'
import { spill } from '../frame.ts'
import { asPlace, mutate } from '../places.ts'
import { holderOf } from '../roots.ts'
import type { BuiltinCall, BuiltinTranslator } from './call.ts'

/** Whether an expression makes a new array, which nothing else can see. */
const isNew = (value: Expression): boolean =>
  !VIEWS.has(value) &&
  (value.kind === 'construct' ||
    (value.kind === 'operation' && !holderOf(value) && !['fold', 'orElse'].includes(value.operation)))

/** A method that changes its array or collection and returns it. */
export const changing =
  (
    change: (call: BuiltinCall, self: Expression) => [after: Expression, ...stored: Expression[]],
  ): BuiltinTranslator =>
  (call) => {
    if (isNew(call.self)) return change(call, call.self)[0]
    const place = asPlace(call.frame, call.self)
    const [after, ...stored] = change(call, place)
    mutate(call.frame, call.node, place, after, stored)
    return place
  }

/** A method that changes its array or collection, and returns something that is worked out before. */
export function changeWithResult(
  call: BuiltinCall,
  change: (self: Expression) => [result: Expression, after: Expression, ...stored: Expression[]],
): Expression {
  const place = asPlace(call.frame, call.self)
  const [result, after, ...stored] = change(place)
  const kept = isUnused(call.node) ? integer(0) : spill(call.frame, result)
  mutate(call.frame, call.node, place, after, stored)
  return kept
}
