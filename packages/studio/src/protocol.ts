// What the page and its server say to each other. Both come from one build, so none of it is stored.
import type { Section, Status, SubjectResult } from './result.ts'

/** Something that can be run or opened. Paths are from the project's root. */
export type StudioSubject =
  | { readonly kind: 'example'; readonly id: string }
  | { readonly kind: 'suite'; readonly file: string; readonly module: string }
  | { readonly kind: 'models'; readonly file: string }
  | { readonly kind: 'scan'; readonly module: string }
  | { readonly kind: 'trace'; readonly file: string }
  /** A saved failure of any kind but a model's trace. */
  | { readonly kind: 'failure'; readonly id: string }
  | { readonly kind: 'io-map'; readonly file: string }

/** Whether a subject is a saved failure, which is replayed and so takes no seed. */
export const isSavedFailure = ({ kind }: StudioSubject): boolean => kind === 'trace' || kind === 'failure'

/** The seed where none is given, as in every other command. */
export const DEFAULT_SEED = 42

/** What tells a subject from others in the page's URL and among the server's runs. */
export function keyOf(subject: StudioSubject): string {
  const name = 'id' in subject ? subject.id : 'file' in subject ? subject.file : subject.module
  return `${subject.kind}:${name}`
}

/** How to run a subject. */
export interface RunRequest {
  readonly subject: StudioSubject
  /** What the run is kept under, if that is not the subject's key: a form may have edited the subject. */
  readonly key?: string | undefined
  /** The id of the one result that is wanted. */
  readonly only?: string | undefined
  /** Left out, each test has its own seed, or else the default. */
  readonly seed?: number | undefined
  readonly runs?: number | undefined
  readonly path?: string | undefined
}

/** How far a run has come. */
export interface RunProgress {
  readonly text: string
  /** From 0 to 1. */
  readonly share: number
}

/** What a run reports as it goes. The last event is `done` or `error`. */
export type RunEvent =
  | ({ readonly type: 'progress' } & RunProgress)
  /** One test has ended. */
  | { readonly type: 'result'; readonly result: SubjectResult }
  /** The result that the test under way would have if it were cancelled now. */
  | { readonly type: 'partial'; readonly result: SubjectResult }
  | { readonly type: 'done'; readonly section: Section }
  | { readonly type: 'error'; readonly message: string }

/** The last run of a subject, as the server keeps it. */
export interface RunState {
  readonly key: string
  readonly request: RunRequest
  readonly status: 'waiting' | 'running' | 'cancelled' | 'done'
  /** Its process has ended, so its results will not change. */
  readonly isOver: boolean
  readonly progress: RunProgress
  readonly error?: string | undefined
  /** The worst status among its results. */
  readonly worst?: Status | undefined
  /** It changes whenever the results do. */
  readonly revision: number
}

/** All that the page offers. */
export interface Catalog {
  readonly project: string
  readonly entries: readonly {
    readonly subject: StudioSubject
    readonly title: string
    readonly detail: string
  }[]
  readonly examples: readonly { readonly family: string; readonly summary: string }[]
  /** What could not be listed, and why. */
  readonly problems: readonly string[]
}

/** Whether a run is under way, or waits for its turn. */
export const isActive = (run: Pick<RunState, 'status'> | undefined): boolean =>
  run?.status === 'waiting' || run?.status === 'running'
