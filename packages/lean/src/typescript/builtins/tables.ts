// Set and Map.
import { operate, part } from '../../ir/build.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, type IrType, innerTypes, NEVER } from '../../ir/types.ts'
import { entryOf, iterated, mapped, pairsOf } from '../access.ts'
import { coerce } from '../coerce.ts'
import { stable } from '../frame.ts'
import { isReference, join } from '../join.ts'
import { withEntry, withItem } from '../places.ts'
import { unsupported } from '../unsupported.ts'
import { checkAbsence, lookingFor } from './arrays.ts'
import type { BuiltinCall, Builtins, BuiltinTranslator } from './call.ts'
import { changeWithResult, changing } from './changes.ts'

/** Refuses a type of keys that equal contents do not make equal. */
export function checkKeys(type: IrType): void {
  if (isReference(type))
    unsupported('identity of objects', 'A Set or a Map tells objects apart by their identity.')
  checkAbsence(type)
}

function withMember(call: BuiltinCall, set: Expression): [Expression, Expression] {
  const both = withItem(set, call.value(0))
  checkKeys(both[1].type)
  return both
}

function withKey(call: BuiltinCall, map: Expression): [Expression, Expression] {
  const [keys = NEVER, value = NEVER] = innerTypes(map.type)
  const key = join(keys, call.value(0).type)
  checkKeys(key)
  return [coerce(map, { kind: 'map', key, value }), coerce(call.value(0), key)]
}

/** The keys or the values of a map or a dictionary. */
export const column = (table: Expression, index: number): Expression =>
  mapped(pairsOf(table), 'entry', (entry) => part(entry, index))

const members: BuiltinTranslator = ({ self }) => iterated(self)

export const SET_METHODS: Builtins = {
  has: lookingFor('contains', BOOL),
  add: changing((call, self) => {
    const [set, item] = withMember(call, self)
    return [operate('setAdd', set.type, set, item)]
  }),
  delete: (call) =>
    changeWithResult(call, (self) => {
      const [set, value] = withMember(call, self)
      const item = stable(call.frame, value)
      return [operate('contains', BOOL, set, item), operate('setDelete', set.type, set, item)]
    }),
  keys: members,
  values: members,
}

export const MAP_METHODS: Builtins = {
  get: (call) => entryOf(...withKey(call, call.self)),
  has: (call) => operate('has', BOOL, ...withKey(call, call.self)),
  set: changing((call, self) => [withEntry(...withKey(call, self), call.value(1)), call.value(1)]),
  delete: (call) =>
    changeWithResult(call, (self) => {
      const [map, value] = withKey(call, self)
      const key = stable(call.frame, value)
      return [operate('has', BOOL, map, key), operate('delete', map.type, map, key)]
    }),
  keys: ({ self }) => column(self, 0),
  values: ({ self }) => column(self, 1),
  entries: members,
}
