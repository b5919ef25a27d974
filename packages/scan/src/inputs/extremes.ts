import { toStringMethod } from 'fast-check'
import { ORDINARY } from './scalars.ts'
import { heldBy } from './stand-ins.ts'

const MAX_VALUES = 5000
const LONE_SURROGATE = /\p{Surrogate}/u

/** A value and everything inside it, up to a bound. No getter is run. */
export function valuesIn(root: unknown): unknown[] {
  const values = [root]
  const seen = new Set<unknown>()
  for (const value of values) {
    if (Object(value) !== value || seen.has(value) || ArrayBuffer.isView(value)) continue
    seen.add(value)
    for (const inner of partsOf(value as object)) {
      if (values.push(inner) >= MAX_VALUES) return values
    }
  }
  return values
}

function partsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return value
  return heldBy(value) ?? Object.keys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value)
}

/** Names what makes some arguments extreme, if anything does. */
export function extremeIn(args: readonly unknown[]): string | undefined {
  for (const value of valuesIn(args)) {
    if (typeof value === 'number' || typeof value === 'bigint') {
      const size = Math.abs(Number(value))
      if (!Number.isFinite(size)) return String(value)
      if (Object.is(value, -0)) return 'negative zero'
      if (size > ORDINARY.magnitude) return 'a huge number'
      if (size > 0 && size < ORDINARY.fraction) return 'a tiny number'
    } else if (typeof value === 'string') {
      if (value.length > ORDINARY.length) return 'a very long string'
      if (LONE_SURROGATE.test(value)) return 'a lone surrogate'
    } else if (value !== args && Array.isArray(value) && value.length > ORDINARY.items) {
      return 'a very long list'
    } else if (ArrayBuffer.isView(value) && value.byteLength > ORDINARY.length) {
      return 'a very long buffer'
    } else if (value instanceof Date && !(Math.abs(value.getUTCFullYear()) < 10_000)) {
      return 'an invalid or far-off Date'
    } else if (
      Object(value) === value &&
      Object.hasOwn(value as object, 'toString') &&
      !Object.hasOwn(value as object, toStringMethod)
    ) {
      return 'an object with a key named toString'
    }
  }
  return undefined
}

/** Whether some arguments are so small that no algorithm's cost could explain a hang on them. */
export function isTiny(args: readonly unknown[]): boolean {
  const values = valuesIn(args)
  const isSmall = (value: unknown): boolean => {
    // A few digits can be read as a year or an exponent.
    if (typeof value === 'string') return value.length <= 4 && !/\d/.test(value)
    if (typeof value !== 'number' && typeof value !== 'bigint') return !(value instanceof Date)
    return [0, 0.5, 1, 2].includes(Math.abs(Number(value)))
  }
  return values.length <= 8 && values.every(isSmall)
}

/** The size of the largest finite number in some arguments. */
export function largestIn(args: readonly unknown[]): number {
  const sizes = valuesIn(args).map((value) =>
    typeof value === 'number' || typeof value === 'bigint' ? Math.abs(Number(value)) : 0,
  )
  return Math.max(0, ...sizes.filter(Number.isFinite))
}
