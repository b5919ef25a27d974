import { resolve, type Shape, type Slot } from '@ordeal/signatures'
import { type Arbitrary, constant, tuple } from 'fast-check'
import { fewOf } from './options.ts'
import { weighted } from './scalars.ts'

/** Stands for an optional parameter, property or element that is left out. */
export const ABSENT = Symbol('absent')

/** With so many options or more, an object that has most of them is nearly always turned away by one. */
const MANY_OPTIONS = 4

/** A property, with its values. An optional one that cannot be made has none. */
export interface Property extends Slot {
  values: Arbitrary<unknown> | undefined
}

/** Some values, or at times `ABSENT`. At a rarity of 2, half are absent. */
export const orAbsent = (values: Arbitrary<unknown> | undefined, rarity: number): Arbitrary<unknown> =>
  values ? weighted<unknown>([2 * rarity, constant(ABSENT)], [4, values]) : constant(ABSENT)

/** Whether a shape is that of a flag or a mode. */
function isSwitch(written: Shape, table: readonly Shape[]): boolean {
  const shape = resolve(written, table)
  return shape.kind === 'union' && shape.members.every(({ kind }) => /^(literal|null|undefined)$/.test(kind))
}

/** One value, or `ABSENT`, for each property of an object at some level of nesting. */
export function propertyValues(
  all: readonly Property[],
  table: readonly Shape[],
  level: number,
): Arbitrary<unknown[]> {
  const each = (rarity: (one: Property) => number): Arbitrary<unknown[]> =>
    tuple(...all.map((one) => (one.optional || !one.values ? orAbsent(one.values, rarity(one)) : one.values)))
  // With many optional branches, each must be rare, or a recursive type grows exponentially.
  const branches = all.filter(({ optional, shape }) => optional && shape.kind === 'ref').length
  const most = each(({ shape }) => (shape.kind === 'ref' && level > 1 ? 1 + branches * level : 1))
  const options = all.flatMap(({ optional, values }, at) => (optional && values ? { at, values } : []))
  if (options.length < MANY_OPTIONS) return most
  const needed = tuple(
    ...all.map(({ optional, values }) => (optional || !values ? constant(ABSENT) : values)),
  )
  const few = tuple(needed, fewOf(options.map(({ values }) => values))).map(([values, present]) => {
    const merged: unknown[] = [...values]
    for (const [index, value] of present) merged[options[index]?.at ?? 0] = value
    return merged
  })
  // Setting most flags and modes tries many pairs at once. A callback or a filter often replaces all that those do.
  const switches = all.filter(({ optional, shape }) => optional && isSwitch(shape, table))
  const flagged = each((one) => (switches.includes(one) ? 0.5 : 20))
  return weighted([2, few], [switches.length > 1 ? 4 : 0, flagged], [1, most])
}
