/** What the tests made of a mutant. `invalid` is one that broke the test runner, and counts for neither side. */
export type MutantStatus = 'killed' | 'timeout' | 'survived' | 'uncovered' | 'invalid'

/** One small change to the source, and what came of it. */
export interface Mutant {
  /** Unique in a run. */
  readonly id: string
  /** From the project's root, with forward slashes. */
  readonly file: string
  /** The dotted name of the function that it is in. Empty for code that runs as the module loads. */
  readonly function: string
  /** Stryker's name for the kind of change. */
  readonly mutator: string
  /** From 1. */
  readonly line: number
  /** From 1. */
  readonly column: number
  /** Where `original` starts in the file's text. */
  readonly offset: number
  readonly original: string
  readonly replacement: string
  readonly status: MutantStatus
  /** The ids of the tests that failed: the first alone, unless the run asked for `everyKiller`. It is empty if a file failed outside its tests. */
  readonly killedBy: readonly string[]
  /** The ids of the tests that reach it. */
  readonly coveredBy: readonly string[]
}

/** A test that ran on the original code. */
export interface BaselineTest {
  readonly id: string
  readonly name: string
  /** From the project's root. */
  readonly file: string
}

/** How many mutants the tests caught, of those that count. */
export interface Score {
  readonly caught: number
  readonly total: number
}

/** Whether the tests let a mutant through. */
export const isGap = ({ status }: Mutant): boolean => status === 'survived' || status === 'uncovered'

/** The score as Stryker reckons it: a timeout is caught, and an invalid mutant is left out. */
export function scoreOf(mutants: readonly Mutant[]): Score {
  const valid = mutants.filter(({ status }) => status !== 'invalid')
  return { caught: valid.filter((mutant) => !isGap(mutant)).length, total: valid.length }
}

/** `15/18 (83%)`. It rounds down, so that 100% means all. */
export const formatScore = ({ caught, total }: Score): string =>
  `${caught}/${total} (${total === 0 ? 100 : Math.floor((100 * caught) / total)}%)`
