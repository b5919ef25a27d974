import type { DiffJob } from './differential/diff-job.ts'
import type { GapJob } from './differential/gap-job.ts'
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

/** The job of a package above this one. The module at `url` exports `run(input, context)`, which gives the outcome. */
export interface ImportedJob {
  kind: 'imported'
  url: string
  input: unknown
}

/** What to do with each export. Plain data, as it is sent to workers. A new kind also goes in `jobs.ts`. */
export type Job = ScanJob | MineJob | PairJob | CheckJob | StarterJob | DiffJob | GapJob | ImportedJob
