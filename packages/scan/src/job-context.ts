import type { Config, ScanConfig } from '@ordeal/config'
import type { Target } from '@ordeal/signatures'
import type { Fixtures } from './inputs/arguments.ts'

/** What a job has of one export, inside a worker whose guard is up. */
export interface JobContext {
  target: Target
  /** The module's other exports that the entry allows to be called. */
  siblings: readonly Target[]
  exports: Record<string, unknown>
  /** The module's path from the project's root, or the package's name. */
  label: string
  config: Config
  /** The `[[scan]]` entry, with the command's flags applied. */
  scan: ScanConfig
  /** Already mixed with the module's and the export's name. */
  seed: number
  fixtures: Fixtures
  /** Imports a file of the project, by its path from the root, or a package, through Vite. */
  importFile(file: string): Promise<Record<string, unknown>>
  /** To be told of each call before it is made, in case the process does not survive it. */
  onCall(call: string, tiny: boolean): void
  /** Any evidence will be looked for again on a fresh module, so a hang need not be waited out now. */
  provisional: boolean
}
