import { builtFile, type JobType } from '@ordeal/vitest'
import type { MutantResult } from '@stryker-mutator/api/core'
import type { TestResult } from '@stryker-mutator/api/test-runner'

/** The name of each of our plugins for Stryker, and the key of their settings among its options. */
export const PLUGIN = 'ordeal'

/** What our plugins are told. */
export interface PluginSettings {
  /** The URL of Stryker's Vitest runner. */
  readonly runner: string
  readonly testFiles: readonly string[] | undefined
  readonly testFilter: string | undefined
  readonly extraTests: Readonly<Record<string, string>>
  /** The only mutants to run tests on, as `changeKey` names them. */
  readonly only: readonly string[] | undefined
}

/** Names a change to a file in a way that holds from one run to the next, as Stryker's ids do not. */
export const changeKey = (change: { line: number; column: number; replacement: string }): string =>
  `${change.line}:${change.column} ${change.replacement}`

/** What the process that hosts Stryker is told. */
export interface StrykerOrder {
  /** The URL of Stryker's core. */
  readonly core: string
  readonly options: Record<string, unknown>
}

/** What that process says, in this order. */
export type StrykerEvent =
  | { readonly kind: 'baseline'; readonly tests: readonly TestResult[] }
  | { readonly kind: 'planned'; readonly count: number }
  | { readonly kind: 'tested'; readonly mutant: MutantResult }

/** One run of Stryker. Its results all come as events. */
export const STRYKER_JOB: JobType<StrykerOrder, StrykerEvent, void> = {
  program: builtFile('stryker-program.js'),
}
