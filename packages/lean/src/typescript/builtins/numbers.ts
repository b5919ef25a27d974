// Math, Number and BigInt.
import { conditional, integer, not, operate, outside, truth } from '../../ir/build.ts'
import type { IrOperation } from '../../ir/operations.ts'
import type { Expression } from '../../ir/program.ts'
import { BIGINT, BOOL, FRACTION, INT, type IrType, listOf, STRING } from '../../ir/types.ts'
import { coerce, unwrapped } from '../coerce.ts'
import { discard, stable } from '../frame.ts'
import { isNumber } from '../join.ts'
import { alike, asText, binary, numeric, rounded } from '../operators.ts'
import { settle } from '../unsupported.ts'
import type { BuiltinCall, Builtins, BuiltinTranslator } from './call.ts'

/** A number that the source spells out. */
export function numberLiteral(value: number): Expression {
  if (Number.isNaN(value))
    return outside(INT, 'no number is NaN, and none is infinite where a finite one is needed')
  if (Number.isSafeInteger(value)) return integer(value)
  return { kind: 'literal', value, type: Number.isFinite(value) ? FRACTION : { kind: 'extended' } }
}

/** The value of a global such as `Infinity`, `Math.PI` or `Number.MAX_SAFE_INTEGER`. */
export function numberNamed(name: string): Expression | undefined {
  const [owner = '', key = ''] = name.includes('.') ? name.split('.') : ['global', name]
  const value: unknown = { global: { Infinity, NaN }, Math, Number }[owner]?.[key as never]
  return typeof value === 'number' ? numberLiteral(value) : undefined
}

/** The first argument as a number, not a bigint. */
function numberIn(call: BuiltinCall, given = call.value(0)): Expression {
  const value = numeric(given)
  return value.type.kind === 'bigint' ? call.refuse('of a bigint') : value
}

const extreme =
  (operation: 'min' | 'max', ofList: IrOperation): BuiltinTranslator =>
  (call) => {
    const pieces = call.pieces()
    if (pieces.length === 0 || pieces.some(({ isSpread }) => isSpread))
      return operate(ofList, INT, coerce(call.rest(), listOf(INT)))
    return alike(pieces.map(({ value }) => numberIn(call, value))).reduce((a, b) =>
      operate(operation, { kind: a.type.kind } as IrType, a, b),
    )
  }

const ofFinite =
  (operation: IrOperation): BuiltinTranslator =>
  (call) => {
    const value = numberIn(call)
    return value.type.kind === 'fraction'
      ? operate(operation, FRACTION, value)
      : operate(operation, INT, coerce(value, INT))
  }

/** A test such as `Number.isInteger`, which is false of all that is no number. */
const numberTest =
  (test: (value: Expression) => Expression): BuiltinTranslator =>
  (call) => {
    const value = stable(call.frame, call.value(0))
    const inner = unwrapped(value)
    settle(inner.type, INT)
    if (inner.type.kind === 'union') call.refuse('of a union')
    const holds = isNumber(inner.type) ? test(inner) : truth(false)
    return inner === value ? holds : conditional(operate('isNone', BOOL, value), truth(false), holds)
  }

function isFiniteNumber(value: Expression): Expression {
  if (value.type.kind !== 'extended') return truth(true)
  const differs = (from: number): Expression => not(operate('equal', BOOL, value, numberLiteral(from)))
  return operate('and', BOOL, differs(Infinity), differs(-Infinity))
}

const isInteger = (value: Expression): Expression =>
  value.type.kind === 'fraction' ? operate('isWhole', BOOL, value) : isFiniteNumber(value)

/** `Number(value)` or `+value` */
export function toNumber(given: Expression): Expression {
  const value = unwrapped(given)
  if (value.type.kind === 'string') return operate('textToInteger', INT, value)
  return value.type.kind === 'bigint' ? operate('convert', INT, value) : numeric(value)
}

const parseInteger: BuiltinTranslator = (call) =>
  operate('parseInteger', INT, asText(call.frame, call.value(0)), call.integer(1, integer(10)))

export const NUMBER_FUNCTIONS: Builtins = {
  'Math.floor': (call) => rounded(call.value(0), 'floor'),
  'Math.ceil': (call) => rounded(call.value(0), 'ceil'),
  'Math.round': (call) => rounded(call.value(0), 'round'),
  'Math.trunc': (call) => rounded(call.value(0), 'truncate'),
  'Math.abs': ofFinite('abs'),
  'Math.sign': ofFinite('sign'),
  'Math.min': extreme('min', 'minimum'),
  'Math.max': extreme('max', 'maximum'),
  'Math.pow': (call) => binary(call.frame, '**', numberIn(call), call.value(1)),
  'Math.sqrt': (call) => operate('root', FRACTION, coerce(numberIn(call), INT)),
  'Math.imul': (call) => operate('multiply32', INT, call.integer(0), call.integer(1)),
  'Math.clz32': (call) => operate('leadingZeros32', INT, call.integer(0)),
  'Number.isInteger': numberTest(isInteger),
  'Number.isSafeInteger': (call) =>
    call.value(0).type.kind === 'fraction' ? call.refuse('of a fraction') : numberTest(isInteger)(call),
  'Number.isFinite': numberTest(isFiniteNumber),
  'Number.isNaN': numberTest(() => truth(false)),
  isFinite: (call) => isFiniteNumber(stable(call.frame, numberIn(call))),
  isNaN(call) {
    discard(call.frame, numberIn(call))
    return truth(false)
  },
  Number: (call) => toNumber(call.value(0)),
  'Number.parseInt': parseInteger,
  parseInt: parseInteger,
  BigInt(call) {
    const value = unwrapped(call.value(0))
    if (value.type.kind === 'bigint') return value
    if (value.type.kind === 'string') return operate('textToInteger', BIGINT, value)
    const whole = coerce(numeric(value), INT)
    return whole.kind === 'literal' ? { ...whole, type: BIGINT } : operate('convert', BIGINT, whole)
  },
}

export const NUMBER_METHODS: Builtins = {
  toString(call: BuiltinCall) {
    if (call.count === 0 || call.self.type.kind === 'bool') return asText(call.frame, call.self)
    const value = call.self.type.kind === 'bigint' ? call.self : coerce(call.self, INT)
    return operate('toRadix', STRING, value, call.integer(0, integer(10)))
  },
}
