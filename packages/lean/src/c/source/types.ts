import type { FixedType } from '../../ir/types.ts'

/** An integer type of C. */
export interface CInteger {
  kind: 'integer'
  bits: FixedType['bits']
  signed: boolean
  /** Plain `char`, whose arrays are text, or `_Bool`. */
  flavour?: 'char' | 'bool'
  /** The least and the greatest constant of an enum. */
  named?: Bounds
}

/** The least and the greatest of some values. */
export type Bounds = readonly [bigint, bigint]

/** A type of C. `what` names any other, such as "a struct". */
export type CType = { isConst?: boolean } & (
  | CInteger
  | { kind: 'void' }
  | { kind: 'pointer'; to: CType }
  | { kind: 'array'; item: CType; length: number | undefined }
  | { kind: 'other'; what: string }
)

export const integerType = (bits: CInteger['bits'], signed: boolean): CInteger => ({
  kind: 'integer',
  bits,
  signed,
})

export const C_INT = integerType(32, true)
export const C_BYTE = integerType(8, false)
export const C_BOOL: CInteger = { ...C_BYTE, flavour: 'bool' }

export function boundsOf({ bits, signed, flavour }: CInteger): Bounds {
  const size = flavour === 'bool' ? 2n : 2n ** BigInt(bits)
  return signed ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n]
}

export const isWithin = (value: bigint, [min, max]: Bounds): boolean => min <= value && value <= max

/** A value as C converts it to a type. */
export function wrapped(value: bigint, { bits, signed, flavour }: CInteger): bigint {
  if (flavour === 'bool') return BigInt(value !== 0n)
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)
}

/** The integer promotions. */
export const promoted = ({ bits, signed }: CInteger): CInteger =>
  bits < 32 ? C_INT : integerType(bits, signed)

/** The usual arithmetic conversions. */
export function commonType(one: CInteger, other: CInteger): CInteger {
  const [a, b] = [promoted(one), promoted(other)]
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b
  return integerType(a.bits, a.signed && b.signed)
}

/** A type in words, with its article. */
export function typeWords(type: CType): string {
  if (type.kind === 'pointer') return `a pointer to ${typeWords(type.to)}`
  if (type.kind === 'other') return type.what
  return type.kind === 'void' ? 'void' : `an ${type.kind}`
}

/** What an array of any number of dimensions holds. */
export const itemOf = (type: CType): CType => (type.kind === 'array' ? itemOf(type.item) : type)

/** How many such items a value has. */
export const itemCount = (type: CType): number =>
  type.kind === 'array' ? (type.length ?? Number.NaN) * itemCount(type.item) : 1
