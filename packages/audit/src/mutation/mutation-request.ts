import type { Mutant } from './mutant.ts'
import type { Preset } from './presets.ts'
import type { MutationTarget } from './targets.ts'

/** What to mutate, and which tests to run. All paths are from `root`. */
export interface MutationRequest {
  /** The folder with the Vitest config. */
  readonly root: string
  readonly targets: readonly MutationTarget[]
  /** The project's test files to run. The default is all that import a target. */
  readonly testFiles?: readonly string[]
  /** A regular expression, as Vitest's `-t` takes: only the tests whose names match it run. */
  readonly testFilter?: string
  /** Mutants of an earlier run. No test runs on any other, so what is said of those means nothing. */
  readonly only?: readonly Mutant[]
  /** More test files, as text by path. They are written only into Stryker's copy of the project. */
  readonly extraTests?: Readonly<Record<string, string>>
  /** The default is `standard`. */
  readonly preset?: Preset
  /** The default is Stryker's. */
  readonly workers?: number
  /** The seed of chaos. */
  readonly seed: number
  /** Goes on after a mutant's first failing test, so that `killedBy` has them all. */
  readonly everyKiller?: boolean
  /** Where Stryker writes its HTML report. */
  readonly htmlReport?: string
  readonly signal?: AbortSignal
  onProgress?(tested: number, planned: number): void
}
