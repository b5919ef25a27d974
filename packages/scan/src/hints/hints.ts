import type { Parameter } from '@ordeal/signatures'
import type { Arbitrary } from 'fast-check'
import type { Matcher } from './patterns.ts'

/** What is known of the values that one function cares about. It stays the same for the length of a round. */
export interface Hints {
  /** Short strings that the code looks for, the most telling first. */
  words: readonly string[]
  /** Whole strings that it has been given elsewhere, or that it and its neighbours return. */
  texts: readonly string[]
  /** The regular expressions that it runs. */
  patterns: readonly Matcher[]
  numbers: readonly number[]
  /** The names of the properties that it reads. */
  keys: readonly string[]
  /** The constants that it compares a variable or a property with, by the name of that. */
  compared: ReadonlyMap<string, readonly (string | number)[]>
  /** The size of the largest finite number that is safe to pass, short of those too large to be a length. */
  ceiling: number
  /** Makes the arguments of each call that tests, the README and doc comments hold. */
  calls: readonly (() => unknown[])[]
  /** Not even the names of parameters are to be used. */
  isBlind?: boolean
  /** Values for a parameter that come out of another function. `NOT_MADE` where that refused. */
  produced?(parameter: Parameter): Arbitrary<unknown> | undefined
}

/** What a producer gives when it turned its own input away. */
export const NOT_MADE = Symbol('not made')

/** As a size, a number above this can tie a built-in up past any watchdog. */
export const FIRST_CEILING = 100_000

/** For a search that knows only the types. */
export const NO_HINTS: Hints = {
  words: [],
  texts: [],
  patterns: [],
  numbers: [],
  keys: [],
  compared: new Map(),
  ceiling: FIRST_CEILING,
  calls: [],
}
