import { integer, operate, text } from '../../ir/build.ts'
import type { IrOperation } from '../../ir/operations.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, INT, type IrType, listOf, STRING } from '../../ir/types.ts'
import { maybe } from '../access.ts'
import { stable } from '../frame.ts'
import { asText, concatenated } from '../operators.ts'
import { lengthOf, slice } from './arrays.ts'
import type { BuiltinCall, Builtins, BuiltinTranslator } from './call.ts'

const plain =
  (operation: IrOperation): BuiltinTranslator =>
  ({ self }) =>
    operate(operation, STRING, self)

const withTexts =
  (operation: IrOperation, type: IrType, count = 1): BuiltinTranslator =>
  (call) =>
    operate(operation, type, call.self, ...Array.from({ length: count }, (_, index) => call.text(index)))

const atIndex =
  (operation: IrOperation, type: IrType): BuiltinTranslator =>
  (call) =>
    operate(operation, type, call.self, call.integer(0, integer(0)))

const padding =
  (operation: IrOperation): BuiltinTranslator =>
  (call) =>
    operate(operation, STRING, call.self, call.integer(0), call.text(1, text(' ')))

const atLeastZero = (value: Expression): Expression => operate('max', INT, value, integer(0))

/** The string from the position that the second argument gives. */
const fromPosition = (call: BuiltinCall): Expression =>
  call.count > 1
    ? operate('sliceFrom', STRING, call.self, atLeastZero(call.integer(1, integer(0))))
    : call.self

export const STRING_METHODS: Builtins = {
  slice,
  at: (call) =>
    maybe(STRING, (type) =>
      operate('lookupFromEnd', type, operate('units', listOf(STRING), call.self), call.integer(0)),
    ),
  charAt: atIndex('charAt', STRING),
  charCodeAt: atIndex('charCodeAt', INT),
  codePointAt: atIndex('codePointAt', INT),
  substring(call) {
    const start = call.integer(0, integer(0))
    if (call.count < 2)
      return operate(
        'sliceFrom',
        STRING,
        call.self,
        start.kind === 'literal' && Number(start.value) >= 0 ? start : atLeastZero(start),
      )
    const self = 'absent' in call.value(1).type ? stable(call.frame, call.self) : call.self
    return operate('substring', STRING, self, start, call.integer(1, lengthOf(self)))
  },
  substr(call) {
    const self = stable(call.frame, call.self)
    return operate('spliced', STRING, self, call.integer(0, integer(0)), call.integer(1, lengthOf(self)))
  },
  concat: (call) =>
    call
      .pieces()
      .reduce(
        (whole, { value, isSpread }) =>
          isSpread ? call.refuse() : concatenated(whole, asText(call.frame, value)),
        call.self,
      ),
  indexOf: (call) => operate('textIndexOf', INT, call.self, call.text(0), call.integer(1, integer(0))),
  lastIndexOf: withTexts('textLastIndexOf', INT),
  includes: (call) => operate('includes', BOOL, fromPosition(call), call.text(0)),
  startsWith: (call) => operate('startsWith', BOOL, fromPosition(call), call.text(0)),
  endsWith: withTexts('endsWith', BOOL),
  split(call) {
    const separator = call.text(0)
    if (separator.kind === 'literal' && separator.value === '')
      return operate('units', listOf(STRING), call.self)
    return operate('split', listOf(STRING), call.self, separator)
  },
  replace: withTexts('replaceFirst', STRING, 2),
  replaceAll: withTexts('replaceAll', STRING, 2),
  repeat: atIndex('repeat', STRING),
  padStart: padding('padStart'),
  padEnd: padding('padEnd'),
  trim: plain('trim'),
  trimStart: plain('trimStart'),
  trimEnd: plain('trimEnd'),
  toUpperCase: plain('upperCase'),
  toLowerCase: plain('lowerCase'),
  normalize(call) {
    const form = call.text(0, text('NFC'))
    // Every form leaves ASCII as it is.
    return form.kind === 'literal' && /^NFK?[CD]$/.test(`${form.value}`)
      ? operate('ascii', STRING, call.self)
      : call.refuse()
  },
  toString: ({ self }: BuiltinCall) => self,
}
