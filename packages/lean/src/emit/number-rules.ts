import type { NumberOperation } from '../ir/operations.ts'
import type { IrType } from '../ir/types.ts'
import { CONDITIONS, type DomainNeed, type EmitRule, type OperationNode, type Rules } from './rule.ts'
import { fixedName } from './type-names.ts'

const DIVISOR: DomainNeed[] = [['$1 ≠ 0', CONDITIONS.divisor]]
const ROOT: DomainNeed[] = [['0 ≤ $0', CONDITIONS.finite]]

const arithmetic = (operator: string, level: number, { type }: OperationNode): EmitRule => ({
  lean: type.kind === 'fraction' ? `Js.nearest ($0 ${operator} $1)` : [operator, level],
  grows: true,
})

const bitwise =
  (operator: string, level: number, name: string) =>
  ({ type }: OperationNode): EmitRule | string => {
    if (type.kind === 'fixed') return { lean: [operator, level] }
    return type.kind === 'int' ? `Js.${name} $0 $1` : `Js.bigBits (· ${operator} ·) $0 $1`
  }

const shift =
  (operator: string, name: string, count: string) =>
  ({ type }: OperationNode): EmitRule | string => {
    if (type.kind === 'fixed') return { lean: [operator, 75] }
    if (type.kind === 'int') return `Js.${name} $0 $1`
    return {
      lean: `Js.bigShift $0 ${count}`,
      needs: [['Js.abs $1 ≤ Js.maxBits', CONDITIONS.size]],
      grows: true,
    }
  }

function conversion(from: IrType, to: IrType): EmitRule | string {
  if (from.kind === 'bool') return '(if $0 then 1 else 0 : $T)'
  if (from.kind === 'fixed' && to.kind === 'fixed') {
    const resized = from.bits === to.bits ? '' : `.to${fixedName({ ...from, bits: to.bits })}`
    return `$0${resized}${from.signed === to.signed ? '' : `.to${fixedName(to)}`}`
  }
  const sources: Partial<Record<IrType['kind'], [string, DomainNeed[]]>> = {
    fixed: [from.kind === 'fixed' && from.signed ? '$0.toInt' : '($0.toNat : Int)', []],
    fraction: ['$0.floor', [['$0.den = 1', CONDITIONS.whole]]],
    extended: ['$0.toInt', [['$0.isFinite', CONDITIONS.finite]]],
  }
  const [whole, needs] = sources[from.kind] ?? ['$0', []]
  if (to.kind === 'fixed') return { lean: `${fixedName(to)}.ofInt ${whole}`, needs }
  if (to.kind === 'fraction') return { lean: `((${whole} : Int) : Rat)`, needs }
  if (to.kind === 'extended') return { lean: `Js.Extended.finite ${whole}`, needs }
  return { lean: whole, needs, grows: true }
}

const extreme =
  (name: string) =>
  ({ type }: OperationNode): string =>
    type.kind === 'extended' ? `$0.${name} $1` : `${name} $0 $1`

export const NUMBER_RULES: Rules<NumberOperation> = {
  add: (node) =>
    node.type.kind === 'extended'
      ? { lean: '$0.add $1', needs: [['$0.isFinite ∨ $0.neg ≠ $1', CONDITIONS.finite]], grows: true }
      : arithmetic('+', 65, node),
  subtract: (node) => arithmetic('-', 65, node),
  multiply: (node) => arithmetic('*', 70, node),
  negate: ({ type }) => (type.kind === 'extended' ? '$0.neg' : '(-$0)'),
  abs: ({ type }) =>
    type.kind === 'int' || type.kind === 'bigint' ? 'Js.abs $0' : '(if $0 < 0 then -$0 else $0)',
  sign: ({ type }) => (type.kind === 'fraction' ? '($0.num.sign : Rat)' : '$0.sign'),
  min: extreme('min'),
  max: extreme('max'),
  power: {
    lean: '($0 ^ (Int.toNat $1))',
    needs: [
      ['0 ≤ $1', 'no exponent is negative'],
      ['Js.isModestPower $0 $1', CONDITIONS.size],
    ],
    grows: true,
  },
  quotient: ({ type }) => ({ lean: type.kind === 'fixed' ? ['/', 70] : '$0.tdiv $1', needs: DIVISOR }),
  remainder: ({ type }) => {
    if (type.kind === 'fraction') return { lean: '($0 - $1 * Js.trunc ($0 / $1))', needs: DIVISOR }
    return { lean: type.kind === 'fixed' ? ['%', 70] : '$0.tmod $1', needs: DIVISOR }
  },
  floorQuotient: ({ args: [, divisor] }) =>
    // Lean's own division rounds down if the divisor is positive, and `omega` understands it.
    divisor?.kind === 'literal' && Number(divisor.value) > 0
      ? { lean: ['/', 70] }
      : { lean: '$0.fdiv $1', needs: DIVISOR },
  ceilQuotient: { lean: 'Js.ceilDiv $0 $1', needs: DIVISOR },
  divide: (node) => ({ ...arithmetic('/', 70, node), needs: DIVISOR }),
  floor: { lean: '$0.floor', grows: true },
  ceil: { lean: '$0.ceil', grows: true },
  round: { lean: 'Js.round $0', grows: true },
  truncate: { lean: 'Js.trunc $0', grows: true },
  isWhole: { lean: '$0.den = 1', isProp: true },
  floorRoot: {
    lean: '(Js.floorRoot $0.toNat : Int)',
    // Above this, the root of a number just below a square is rounded up to a whole number.
    needs: [...ROOT, ['$0 < 2 ^ 52', 'the operand of a square root that is rounded down is below 2^52']],
  },
  root: { lean: 'Js.sqrt $0', needs: ROOT },
  bitAnd: bitwise('&&&', 60, 'bitAnd'),
  bitOr: bitwise('|||', 55, 'bitOr'),
  bitXor: bitwise('^^^', 58, 'bitXor'),
  bitNot: ({ type }) => (type.kind === 'int' ? 'Js.bitNot $0' : '(~~~$0)'),
  shiftLeft: shift('<<<', 'shiftLeft', '$1'),
  shiftRight: shift('>>>', 'shiftRight', '(-$1)'),
  shiftRightUnsigned: 'Js.shiftRightUnsigned $0 $1',
  multiply32: 'Js.imul $0 $1',
  leadingZeros32: 'Js.clz32 $0',
  convert: ({ args: [value], type }) => conversion(value?.type ?? type, type),
}
