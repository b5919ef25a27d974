import type { Config } from '@ordeal/config'
import type { Finding, Job, ModulePlan, Outcome } from '@ordeal/scan'

/** The name of the project that holds the scans. */
export const SCAN_PROJECT = 'ordeal-scan'

/** What every scan worker is given. */
export interface ScanRun {
  seed: number
  config: Config
  job: Job
  /** The command that replays a saved finding, less its id. A command that reports for itself gives none. */
  replaySaved?: string | undefined
}

/** What a virtual test file is given for one module. */
export interface ScanFile extends Omit<ModulePlan, 'sources'> {
  /** The command that replays each target under `--chaos`. */
  replays: string[]
}

/** What a scan item leaves in its `meta`. */
export interface ScanItem extends Outcome<Finding> {
  module: string
  name: string
}

declare module 'vitest' {
  interface ProvidedContext {
    ordealScan?: ScanRun
  }
  interface TaskMeta {
    ordealScan?: ScanItem
  }
}
