import type { Config, ScanConfig } from '@ordeal/config'
import type { Target } from '@ordeal/signatures'
import type { DiffJob } from './differential/diff-job.ts'
import type { GapJob } from './differential/gap-job.ts'
import type { Fixtures } from './inputs/arguments.ts'
import type { CheckJob } from './mining/check-job.ts'
import type { MineJob, PairJob } from './mining/mine-jobs.ts'
import type { StarterJob } from './starters/starter-job.ts'

/** Calls each export with generated arguments, and judges the calls. */
export interface ScanJob {
  kind: 'scan'
  /** By `module:export`: search only these, each for so long, and not for a number of inputs. */
  timesMs?: Record<string, number>
  /** A search that is bounded by a count of inputs also ends after this long. */
  shareMs?: number
  /** When to stop, as `Date.now()` gives it. */
  deadline?: number
  /** Search each export for this much processor time, and not for a number of inputs. */
  cpuMs?: number | undefined
  /** Generate from the types alone: no coverage, no hints. */
  unguided?: boolean | undefined
}

/** What to do with each export. Plain data, as it is sent to workers. A new kind also goes in `jobs.ts`. */
export type Job = ScanJob | MineJob | PairJob | CheckJob | StarterJob | DiffJob | GapJob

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
