import type { Parameter } from '@ordeal/signatures'
import type { Arbitrary } from 'fast-check'

/** What is known of the values that one function cares about. It stays the same for the length of a search. */
export interface Hints {
  /** Short strings that the code looks for, the most telling first. */
  words: readonly string[]
  /** Whole strings that it has been given elsewhere, or that its neighbours return. */
  texts: readonly string[]
  /** Strings that match the regular expressions which it runs. */
  matches: readonly Arbitrary<string>[]
  numbers: readonly number[]
  /** The size of the largest finite number that is safe to pass, short of those too large to be a length. */
  ceiling: number
  /** Makes the arguments of each call that tests and doc comments hold. */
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
  matches: [],
  numbers: [],
  ceiling: FIRST_CEILING,
  calls: [],
}
