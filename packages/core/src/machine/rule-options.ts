/** The options of a machine's rule: when it may run, how often it is chosen, and which errors it may throw. */
export interface RuleOptions<State, Result = unknown> {
  /** The rule is taken only in states where this is true. */
  when?: (state: State) => boolean
  /** How often it is taken, beside the other rules. Default 1. */
  weight?: number
  /**
   * The errors that may escape it: of these classes, or that pass this test, or with `'faults'` any
   * error in a step where a fault or site fired. A failed assertion or property never may.
   */
  tolerates?:
    | 'faults'
    | readonly (abstract new (
        ...args: never[]
      ) => unknown)[]
    | ((error: unknown) => boolean)
  /** Lets the engine repeat the step. The repeat must return an equal value, or one that passes this test. */
  idempotent?: boolean | ((first: Result, again: Result) => boolean)
}
