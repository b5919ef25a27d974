import type { InitConfig } from '@ordeal/config'
import type { SetupStep } from '@ordeal/project'
import type { ScanRequest } from '@ordeal/vitest'

/** `[init]` with the flags laid over it. Paths are from the config's root. */
export interface InitSettings extends InitConfig {
  /** The modules of the source. Undefined if none was found. */
  readonly scan: ScanRequest | undefined
}

/** Takes the steps of `init` as they are worked out, so that an interruption loses none that are ready. */
export interface StepTaker {
  readonly isDryRun: boolean
  /** Applies the steps, unless it is a dry run. */
  take(steps: readonly SetupStep[]): void
  /** Notes a change that a dry run cannot work out, as that would run the project's code. */
  plan(file: string, what: string): void
}
