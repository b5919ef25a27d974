import type {
  Count,
  CoverageThresholds,
  Divergence,
  Inspection,
  ModelCoverage,
  PassingChange,
  StepRole,
  Study,
  TestDraft,
  TestFormat,
  Trace,
} from '@ordeal/core'

// What a command and its workers say to each other. It is all JSON, with traces as the text of their files.

/** One worker's part in the search of one model. */
export interface SearchJob {
  readonly kind: 'search'
  /** The model's export or name. */
  readonly name: string
  readonly seed: number
  readonly runs: number | undefined
  readonly maxTimeMs: number
  readonly shrink: boolean
  readonly steps: number | undefined
  readonly swarm: boolean | undefined
  readonly countsStates: boolean
  /** The files of the corpus to replay first. They are listed up front, as other workers soon add theirs. */
  readonly saved: readonly string[]
}

/** A search of each model of a file in turn, for a report. */
export interface StudyJob {
  readonly kind: 'study'
  /** The module under test, from the project's root. With it, the job's file is a property file. */
  readonly module?: string | undefined
  /** Only the model with this export, name or id. */
  readonly name?: string | undefined
  /** Left out, each model has the seed of its own test, or else the default. */
  readonly seed?: number | undefined
  /** Left out, each model has the budget of its own test. */
  readonly runs?: number | undefined
  /** The one run to make, in place of a search. */
  readonly path?: string | undefined
  /** What `[[tests]]` says of the file's machines. */
  readonly entries: readonly {
    name: string | undefined
    steps: number | undefined
    swarm: boolean | undefined
  }[]
}

/** How a test of its own can reach a model. */
export interface ModelOrigin {
  /** Its export, if importing its file registers no tests. */
  readonly exportName?: string | undefined
  readonly pragmas: readonly string[]
}

/** What came of the study of one model. */
export interface Studied extends ModelOrigin {
  readonly id: string
  readonly name: string
  readonly kind: Trace['kind']
  readonly suite?: { readonly title: string; readonly functionName: string } | undefined
  readonly seed: number
  /** The seed that its test gives, if the job has replaced that. */
  readonly replacedSeed?: number | undefined
  readonly outcome: Study | { readonly blocked: string }
  /** The user stopped it. */
  readonly isCut: boolean
  /** Set if several Vitest projects have its file. */
  readonly project?: string | undefined
}

/** What is wanted of a replay, besides its outcome. */
export interface ReplayWishes {
  readonly shrink?: boolean
  readonly explain?: boolean
  readonly inspect?: boolean
  /** A regression test, for a file at this absolute path. */
  readonly test?: { readonly path: string; readonly format: TestFormat } | undefined
}

/** Replays of traces whose models are in one file. */
export interface ReplayJob extends ReplayWishes {
  readonly kind: 'replay'
  readonly traces: readonly { readonly name: string; readonly text: string }[]
}

/** What one worker is to do with the models of a file, which is given from the project's root. */
export type ModelJob = { readonly file: string; readonly project?: string | undefined } & (
  | { readonly kind: 'list' }
  | SearchJob
  | ReplayJob
  | StudyJob
)

/** The regression test that was asked for, or why there can be none. */
export interface Drafted {
  readonly draft?: TestDraft | undefined
  readonly untested?: string | undefined
}

/** What came of one replay. */
export type Replayed<Form = string> = Drafted &
  (
    | {
        readonly status: 'reproduced'
        readonly trace: Form
        readonly stack: string
        /** It reached outside the process, so only a trace that is known to fail alone can be called fixed. */
        readonly usedRealIo: boolean
        readonly inspection?: (Inspection & ModelOrigin) | undefined
        readonly analysis?:
          | {
              text: string
              roles: readonly StepRole[]
              changes: Pick<PassingChange, 'kind' | 'step' | 'description'>[]
            }
          | undefined
      }
    | { readonly status: 'fixed' }
    /** It passed, in a way that does not show that the bug is gone. */
    | { readonly status: 'inconclusive'; readonly reason: string }
    | { readonly status: 'stale'; readonly reason: string }
  )

/** How far a search has come. */
export interface SearchJobProgress {
  name: string
  thresholds: CoverageThresholds | undefined
  elapsedMs: number
  edges: number
  coverage: ModelCoverage | undefined
  counts: Count[]
  /** `path` is set for a saved failure that still fails. */
  failures: { trace: string; path?: string; flaky?: Divergence | undefined }[]
  fixed: number
  warnings: string[]
}

/** All that one worker has to tell so far. */
export interface JobProgress {
  /** The names of the file's models. */
  models?: string[]
  search?: SearchJobProgress
  studies?: Studied[]
  /** The study under way, as it would be reported if it were stopped now. `of` is its budget of runs, if one is set. */
  studying?: { soFar: Studied & { outcome: Study }; of: number | undefined } | undefined
  /** By the index of the trace. */
  replays?: Record<number, Replayed>
}
