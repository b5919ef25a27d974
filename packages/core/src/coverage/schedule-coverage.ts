/** How much of a simulation's schedules a search has covered. */
export interface ScheduleCoverage {
  /** How many different orders of events it ran. Counting stops at a million. */
  readonly distinct: number
  /** An exhaustive search has run every schedule there is. */
  readonly isComplete: boolean
  /** For an exhaustive search, what it has covered, as a sentence. */
  readonly summary: string | undefined
}
