/** How much of a machine its runs exercised. Plain data, in which a count of 0 means never. */
export interface ModelCoverage {
  readonly runs: number
  readonly steps: number
  readonly failures: number
  /** How often each rule ran. */
  readonly rules: Readonly<Record<string, number>>
  /** How often one rule was followed by another: `transitions[from][to]`. */
  readonly transitions: Readonly<Record<string, Readonly<Record<string, number>>>>
  /** How often each fault fired. */
  readonly faults: Readonly<Record<string, number>>
  /** How often each invariant and property was evaluated. */
  readonly checks: Readonly<Record<string, number>>
  /** Hashes of the distinct states seen, up to a limit. Empty unless coverage was asked for. */
  readonly states: readonly number[]
  /** For each classifier, how often each class was seen and was followed by another. */
  readonly classes: Readonly<Record<string, ClassCoverage>>
}

/** The state classes of one classifier. */
export interface ClassCoverage {
  readonly counts: Readonly<Record<string, number>>
  readonly transitions: Readonly<Record<string, Readonly<Record<string, number>>>>
}

/** The minimum coverage that a machine's test needs in order to pass. */
export interface CoverageThresholds {
  /** Percent of the rules that must have run. */
  readonly rules?: number
  /** Percent of the pairs of rules that must have followed each other. */
  readonly transitions?: number
  /** Percent of the invariants and properties that must have been evaluated. */
  readonly checks?: number
  /** The fewest steps in all. */
  readonly steps?: number
  /** The fewest distinct states. */
  readonly states?: number
  /** State classes that must have been seen, by classifier. */
  readonly classes?: Readonly<Record<string, readonly string[]>>
}
