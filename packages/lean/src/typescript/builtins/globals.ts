// The global functions and constructors, other than those for numbers.
import { construct, nothing, operate, part, text, tuple } from '../../ir/build.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, INT, type IrType, innerTypes, listOf, NEVER, STRING, tupleOf, UNIT } from '../../ir/types.ts'
import { element, itemType, iterated, keyOf, mapped, pairsOf } from '../access.ts'
import { coerce, inRange, unwrapped } from '../coerce.ts'
import { listFrom } from '../collections.ts'
import { isNumber } from '../join.ts'
import { asText, concatenated, truthy, wholeNumber } from '../operators.ts'
import { described, unsupported } from '../unsupported.ts'
import { mapping } from './array-callbacks.ts'
import type { BuiltinCall, Builtins, BuiltinTranslator } from './call.ts'
import { NUMBER_FUNCTIONS } from './numbers.ts'
import { checkKeys, column } from './tables.ts'

const undefineds = (length: Expression): Expression =>
  operate('replicate', listOf(UNIT), length, nothing(UNIT))

const newArray: BuiltinTranslator = (call) => {
  if (call.count !== 1 || call.pieces()[0]?.isSpread)
    return call.pieces().some(({ isSpread }) => isSpread) ? call.refuse() : call.rest()
  const value = unwrapped(call.value(0))
  if (!isNumber(value.type) && value.type.kind !== 'never') call.refuse()
  call.frame.session.hasGaps = true
  return undefineds(coerce(value, INT))
}

function dictionaryIn(call: BuiltinCall): Expression {
  const value = unwrapped(call.value(0))
  return value.type.kind === 'dictionary'
    ? value
    : call.refuse(`of ${value.type.kind === 'record' ? 'an object with fixed keys' : described(value.type)}`)
}

/** Each item of a list as a pair. */
function pairsIn(call: BuiltinCall, key = (value: Expression): Expression => value): Expression {
  const list = call.count === 0 ? listFrom([]) : iterated(call.value(0))
  const item = itemType(list)
  if (item.kind === 'never') return construct(listOf(tupleOf(NEVER, NEVER)), [])
  const half = (entry: Expression, index: number): Expression =>
    inRange(element(call.frame, entry, { kind: 'literal', value: BigInt(index), type: INT }))
  return mapped(list, 'entry', (entry) => tuple(key(half(entry, 0)), half(entry, 1)))
}

const hasOwn: BuiltinTranslator = (call) => {
  const owner = unwrapped(call.value(0))
  if (owner.type.kind === 'dictionary') return operate('has', BOOL, owner, keyOf(call.frame, call.value(1)))
  if (owner.type.kind !== 'list' || 'absent' in owner.type.item || !isNumber(call.value(1).type))
    return call.refuse()
  return operate(
    'not',
    BOOL,
    operate(
      'isNone',
      BOOL,
      operate(
        'lookup',
        { kind: 'option', item: owner.type.item, absent: 'undefined' },
        owner,
        coerce(call.value(1), INT),
      ),
    ),
  )
}

export const GLOBAL_FUNCTIONS: Builtins = {
  ...NUMBER_FUNCTIONS,
  Array: newArray,
  'new Array': newArray,
  'Array.of': (call) => call.rest(),
  'Array.from'(call) {
    const source = unwrapped(call.value(0))
    const { type } = source
    const isLength = type.kind === 'record' && type.fields.length === 1 && type.fields[0]?.name === 'length'
    const length = isLength
      ? source.kind === 'construct'
        ? (source.args[0] as Expression)
        : part(source, 0)
      : undefined
    const list = length
      ? undefineds(operate('max', INT, wholeNumber(length), { kind: 'literal', value: 0n, type: INT }))
      : iterated(source)
    return call.count > 1 ? mapping({ call, list, callback: call.syntax(1), hidesList: true }) : list
  },
  'new Set'(call) {
    const list = call.count === 0 ? listFrom([]) : iterated(call.value(0))
    const type: IrType = { kind: 'set', item: itemType(list) }
    checkKeys(type.item)
    return call.count === 0 ? construct(type, []) : operate('distinct', type, list)
  },
  'new Map'(call) {
    const pairs = pairsIn(call)
    const [key = NEVER, value = NEVER] = innerTypes(itemType(pairs))
    checkKeys(key)
    const type: IrType = { kind: 'map', key, value }
    return pairs.kind === 'construct' ? construct(type, []) : operate('fromPairs', type, pairs)
  },
  'Object.keys': (call) => column(dictionaryIn(call), 0),
  'Object.values': (call) => column(dictionaryIn(call), 1),
  'Object.entries': (call) => pairsOf(dictionaryIn(call)),
  'Object.fromEntries'(call) {
    const pairs = pairsIn(call, (key) => keyOf(call.frame, key))
    const type: IrType = { kind: 'dictionary', key: STRING, value: innerTypes(itemType(pairs))[1] ?? NEVER }
    return pairs.kind === 'construct' ? construct(type, []) : operate('fromPairs', type, pairs)
  },
  'Object.create': (call) =>
    call.value(0).type.kind === 'unit'
      ? construct({ kind: 'dictionary', key: STRING, value: NEVER }, [])
      : call.refuse(),
  'Object.hasOwn': hasOwn,
  'Object.prototype.hasOwnProperty.call': hasOwn,
  String: (call) => asText(call.frame, call.raw(0)),
  Boolean: (call) => truthy(call.frame, call.raw(0)),
  'String.fromCharCode'(call) {
    const unit = (code: Expression): Expression => operate('fromCharCode', STRING, wholeNumber(code))
    const pieces = call.pieces()
    if (pieces.some(({ isSpread }) => isSpread))
      return operate('join', STRING, mapped(call.rest(), 'code', unit), text(''))
    return pieces.map(({ value }) => unit(value)).reduce(concatenated, text(''))
  },
}

/** Why a global that has no translation has none. */
export function refuseGlobal(name: string): never {
  if (/^(Math\.random|(new )?Date)\b/.test(name))
    unsupported('not deterministic', `${name} gives another value each time.`)
  return unsupported('built-in function', `${name} has no translation.`)
}
