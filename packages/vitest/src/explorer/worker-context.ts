import type { ExploreOptions, Model, SessionSurroundings } from '@ordeal/core'
import type { Death } from '../pool/journal.ts'
import type { JobProgress } from './job.ts'
import type { JobFolder } from './job-folder.ts'

/** What a job is given by the worker process that it runs in. A worker that replaces a dead one is its next life. */
export interface WorkerContext {
  readonly folder: JobFolder
  readonly worker: number
  /** How its earlier lives ended. */
  readonly deaths: readonly Death[]
  readonly progress: JobProgress
  readonly corpusDir: string
  /** Sends the progress to the command. */
  post(): void
  /** Names the work under way, for the next life to see if this one dies of it. */
  begin(name: string): void
}

/** A model of the job's file, from inside the test that runs it. */
export interface HostedModel {
  readonly model: Model
  readonly options: ExploreOptions
  readonly surroundings: SessionSurroundings & { readonly root: string; readonly file: string }
  /** Its export, if importing the file registers no tests. */
  readonly plainExport: string | undefined
}
