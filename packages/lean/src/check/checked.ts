import type { FormalStatus, FunctionRecord } from '../results/record.ts'
import type { Hole, LeanModel } from '../translation.ts'

/** A model to hold to its original. Plain data, as it is sent to workers. */
export interface CheckOrder {
  /** `file:name` */
  id: string
  /** The function's name in the line protocol. */
  name: string
  model: LeanModel
  /** The program that runs the model, its folder, and how long it may take to start. */
  runner: { command: string[]; cwd: string; startMs: number }
  /** The laws of `ordeal mine` that could be stated of the model, and so are worth mining. */
  laws: string[]
  /** How many distinct inputs within the domain are enough. */
  inputs: number
  seed: number
}

/** The model gave what the original gave, on every input that was within its domain. */
export interface Agreement {
  kind: 'agreed'
  inputs: number
  leftOut: number
  /** A call that breaks an `always` or reaches an `unreachable`, in the original and in the model. */
  violation?: string | undefined
  /** Some of the inputs, to test statements on. Each has one JSON value for each parameter. */
  samples: unknown[][]
  /** The names of the laws of `ordeal mine` that held of the original. Left out, all are tried on the model. */
  laws?: string[] | undefined
}

/** Why a function has no checked model. */
export interface CheckFailure {
  kind: 'failed'
  status: Exclude<FormalStatus, 'formalized' | 'all_theorems_hole'>
  /** Whole sentences. */
  reason: string
  counterexample?: NonNullable<FunctionRecord['counterexample']> | undefined
  inputs?: number | undefined
  holes?: Hole[] | undefined
}

/** What came of a differential check. */
export type Checked = Agreement | CheckFailure

export const checkFailure = (status: CheckFailure['status'], reason: string): CheckFailure => ({
  kind: 'failed',
  status,
  reason,
})
