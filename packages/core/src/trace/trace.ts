import type { LoggedEvent } from '../events/event.ts'
import type { Decision, ScheduleEntry } from './schedule.ts'

/** The values of one step's choices, span by span. */
export type StepChoices = readonly (readonly (number | bigint)[])[]

/** A fault that hit a call, or a buggify site that fired. Calls count from 1 in each step. */
export interface StepFiring {
  readonly kind: 'fault' | 'site'
  readonly name: string
  readonly call: number
}

/** One step of a trace. A replay follows the names and values, and takes the rest from `choices`. */
export type TraceStep = { readonly choices: StepChoices } & (
  | { readonly type: 'setup'; readonly args: readonly unknown[] }
  | Decision
  | { readonly type: 'fault'; readonly name: string; readonly on: boolean }
  | {
      readonly type: 'rule'
      readonly name: string
      /** Copies from before the call. One that cannot be stored is an `Unstorable`. */
      readonly args: readonly unknown[]
      readonly fired: readonly StepFiring[]
      /** The engine repeated it, as a retrying client would. */
      readonly repeated: boolean
      /** What it returned or threw, as text. */
      readonly outcome: string
      /** With `concurrency`: its branch, and when the next step began, which is empty if that was after all had ended. */
      readonly overlap?: { readonly branch: number; readonly next: string }
    }
)

/** What broke. */
export interface TraceFailure {
  readonly kind:
    | 'setup'
    | 'rule'
    | 'invariant'
    | 'property'
    | 'repeat'
    | 'teardown'
    | 'hang'
    | 'unhandled'
    | 'task'
    | 'deadlock'
    | 'livelock'
    | 'leak'
    | 'linearizability'
  /** The rule, invariant, property or task. */
  readonly name: string
  /** The error's name and message, such as `AssertionError: expected 1 to be 2`. */
  readonly message: string
  /** `file:line` of the user's innermost frame, from the project's root. */
  readonly place: string | undefined
}

/** The Vitest run in which a failure was found. Paths are from the project's root, and defaults are left out. */
export interface TraceOrigin {
  /** The name of the Vitest project, which is empty where the config has no `projects`. */
  readonly project: string
  /** The Vitest config file. */
  readonly config?: string
  readonly mode?: string
  /** Vitest's root. */
  readonly root?: string
  /** The folder in which Vitest was started. */
  readonly cwd?: string
  /** What `--environment` or `--dom` chose. */
  readonly environment?: string
  /** Whether `--globals` was given. */
  readonly globals?: boolean
}

/** A failing run, as plain data: enough to read it, and to replay it after the generators change. */
export interface Trace {
  readonly kind: 'machine' | 'property' | 'simulation'
  /** The name of the machine or property. */
  readonly name: string
  /** The file that defines it, from the project's root. */
  readonly file: string | undefined
  /** The seed of the search that found it. */
  readonly seed: number
  readonly failure: TraceFailure
  /** The steps of the run. The first is the setup. */
  readonly steps: readonly TraceStep[]
  readonly events: readonly LoggedEvent[]
  /** For a simulation: what happened, in order. Its steps are only the decisions that made it so. */
  readonly schedule?: readonly ScheduleEntry[]
  /** Left out by `explore`, which knows no Vitest, and by ordeal 0.1. */
  readonly origin?: TraceOrigin
  /** For a simulation: how likely its sites were to fire. At 0 and 1 that is no decision, and so no step. */
  readonly buggifyProb?: number
  /** Whether it failed again in a fresh process. Left out if that is not known. */
  readonly confirmed?: boolean
  /** Set if shrinking ran out of time or tries, so that a smaller case may exist. */
  readonly partlyShrunk?: boolean
}

/**
 * A placeholder in a trace for a value that cannot be saved, such as a function. A replay generates the
 * value again.
 */
export class Unstorable {
  /** How the value printed. */
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}
