import type { IoSettings } from '@ordeal/config'
import type { Count, Firing, TraceOrigin, TuningOptions } from '@ordeal/core'
import type { Shell } from '@ordeal/project'
import type { FileSurvey } from './sweep/messages.ts'
import type { IoRecord } from './sweep/record.ts'

export type { Firing }

/** What replays a finding of the I/O sweep. */
export interface IoPlan {
  /** What the finding showed. */
  readonly symptom: string
  readonly firings: readonly Firing[]
  /** The faults belong in the test's first run in its worker. */
  readonly isCold: boolean
}

/** The exact firings of one test, as `--chaos-plan` carries them. */
export interface ReplayPlan {
  readonly seed: number
  /** The hash of the test's identity. */
  readonly test: number
  readonly firings: readonly Firing[]
  readonly io?: IoPlan
}

/** How to write a command that starts this run's Vitest again. */
export interface Launch {
  /** For `ordealCommand`. */
  readonly shell: Shell
  /** Arguments that a replay needs as much as this run did, such as `--config`. */
  readonly args: readonly string[]
  readonly cwd: string
  /** The settings that a flag or variable gave. They may overrule the config, so a replay repeats them. */
  readonly flagged: readonly string[]
}

/** What `chaosTest` and its kin go by. */
export interface EngineSettings {
  readonly root: string
  /** An absolute path. */
  readonly corpusDir: string
  readonly tuning: TuningOptions
  /** The installed packages that get probes. */
  readonly packages: readonly string[]
  readonly origin?: TraceOrigin
}

/** Which tests a worker repeats, after the user's own run. */
export interface VisitSettings {
  /** Stands for `VITEST_POOL_ID`. */
  readonly lane: number
  /** The hashes of the tests' identities. */
  readonly tests: readonly number[]
  /** The tests before them are run once, for the state that they leave. */
  readonly withEarlier: boolean
}

/** What the main process tells the workers of one project. */
export interface WorkerSettings {
  readonly chaos: boolean
  readonly seed: number
  readonly buggifyProb: number
  readonly runs: number
  readonly onEscape: 'fail' | 'skip'
  readonly io: IoSettings
  /** Sites fire in child processes and threads. It comes with the sweep, and stays on in that run's reruns. */
  readonly followsChildren?: boolean
  readonly plan: ReplayPlan | undefined
  readonly visit?: VisitSettings
  /** Under Stryker a failure is the expected result, so none is explained or saved. */
  readonly isMutationRun: boolean
  readonly launch: Launch
  readonly engine: EngineSettings
}

/** How one try of a test ended. */
export interface TryResult {
  /** Equal for the same failure, and undefined if the try passed. */
  readonly failure: string | undefined
  readonly fired: readonly Firing[]
}

/** What is known of why a test failed under chaos. */
export type BlameResult =
  | 'caused'
  | 'partly-reduced'
  | 'not-reduced'
  | 'replayed'
  | 'nothing-fired'
  | 'fails-anyway'
  | 'unsteady'
  | 'earlier-tests'
  | 'unchecked'

/** A failure that reruns in place could not explain, since a module's state outlives a try. */
export interface Doubt extends TryResult {
  readonly test: number
  /** Whether the failure is an injected error that reached the test. */
  readonly escaped: boolean
  /** Whether a fault that the test itself injected has fired. Reruns in new workers do not take those away. */
  readonly isInjecting: boolean
  /** Whether a site or a property of a child process or thread had a part in it. */
  readonly hasChildren?: boolean
  readonly places: Record<string, string>
}

/** What a worker says of one test file. Blob reports keep it, so shards can be merged. */
export interface FileRecord {
  counts: Count[]

  warnings: string[]
  /** Tests skipped because an injected error reached them. */
  escapes: number
  /** A test injected a fault, or was a search of the engine's. */
  hasOwnChaos?: boolean
  /** The test that a replay plan names, if it is in this file. */
  planned?: TryResult
  /** Under a replay plan, how each test in which nothing fired ended, by the hash of its identity. */
  calm: Record<number, TryResult>
}

/** What the main process says of the run that a test file was part of. */
export interface RunRecord {
  readonly chaos: boolean
  readonly seed: number
  /** Repeats the run. The process that merges shards does not know their flags. */
  readonly command: string
  /** Why the run left tests out, sharding aside. */
  readonly partial: string | undefined
  /** `files` counts the test files of all shards. The first release did not write it. */
  readonly shard: { readonly index: number; readonly count: number; readonly files?: number } | undefined
}

/** A trace that has just been saved, and the lines with which its error ends. */
export interface NewTrace {
  readonly path: string
  readonly replayLine: string
  /** What to say in place of that line if the trace does not fail alone. */
  readonly otherwise: string
}

/** Our part of a task's `meta`. It is not declared on Vitest's types, which users would then see. */
export interface Meta {
  ordeal?: FileRecord
  ordealRun?: RunRecord
  ordealDoubt?: Doubt | undefined
  /** Why a test failed under faults, until that is saved. */
  ordealBlame?: { readonly finding: BlameResult; readonly doubt: Doubt } | undefined
  /** The hash of the identity of a test that `--chaos-runs` has more plans for. */
  ordealFurther?: number
  /** In a visit, the test passed under its first plan again, so the further ones were judged. */
  ordealRepeated?: true
  ordealSurvey?: FileSurvey
  ordealIo?: IoRecord
  /** The traces that a test has saved, which no fresh process has replayed yet. */
  ordealSaved?: NewTrace[]
  /** On a failed test that stands for a verdict on the whole run. */
  ordealAdded?: true
}

export const NOT_REPEATABLE =
  'No further fault plans were tried: the test fails when it is run again with no fault.'
/** The key under which the settings are provided. */
export const SETTINGS_KEY = 'ordeal'
/** The name of the global in which marked modules list their sites as they load. */
export const LOADED_KEY = 'ordeal.loaded'
/** The seed where nobody chose one and chaos is off, so that plain CI is stable. */
export const FIXED_SEED = 42
