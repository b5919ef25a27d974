import * as v from 'valibot'

/** What one option may be. */
export interface Allowed {
  /** The same in words, for the message that refuses a value: "a number from 0 to 1". */
  readonly wanted: string
  readonly schema: v.GenericSchema
}

/** Whether an option may have this value. */
export const isAllowed = ({ schema }: Allowed, value: unknown): boolean => v.is(schema, value)

/** A whole number within bounds, both included. */
export function whole(min: number, max: number): Allowed {
  return {
    wanted: `a whole number from ${min} to ${max}`,
    schema: v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max)),
  }
}

/** One of these words. */
export function oneOf(words: readonly string[]): Allowed {
  return { wanted: `one of ${words.join(', ')}`, schema: v.picklist(words) }
}

/** A number from 0 to 1. */
export const PROBABILITY: Allowed = {
  wanted: 'a number from 0 to 1',
  schema: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
}
/** Any value. */
export const ANYTHING: Allowed = { wanted: 'anything', schema: v.unknown() }
/** True or false. */
export const FLAG: Allowed = { wanted: 'true or false', schema: v.boolean() }
/** A string. */
export const TEXT: Allowed = { wanted: 'a string', schema: v.string() }
