import type { Arbitrary, Random } from 'fast-check'

/** An arbitrary, and its range if its value is nothing but one choice from that range. */
export interface ValueSource {
  readonly arbitrary: Arbitrary<unknown>
  readonly isInteger: boolean
  readonly min: number
  readonly max: number
}

/** Draws from the arbitrary itself, with no look at what it is. */
export function opaqueSource(arbitrary: Arbitrary<unknown>): ValueSource {
  return { arbitrary, isInteger: false, min: 0, max: 0 }
}

/**
 * Lets `fc.integer` and `fc.nat` be drawn without calling them, which takes longer than many a step.
 * The range is the one that the arbitrary asks for, so no private field of fast-check's is read.
 */
export function sourceOf(arbitrary: Arbitrary<unknown>): ValueSource {
  if (arbitrary.constructor?.name !== 'IntegerArbitrary') return opaqueSource(arbitrary)
  const ranges: [min: number, max: number][] = []
  const random = {
    nextInt(min: number, max: number): number {
      ranges.push([min, max])
      return max
    },
  }
  try {
    const { value } = arbitrary.generate(random as Random, undefined)
    const [[min, max] = [0, 0]] = ranges
    if (ranges.length === 1 && min < max && value === max) return { arbitrary, isInteger: true, min, max }
  } catch {
    // It asks for more than whole numbers, so it is another class of that name.
  }
  return opaqueSource(arbitrary)
}
