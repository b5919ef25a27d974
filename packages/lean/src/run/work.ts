import type { AgentHelp } from '../agent/agent-help.ts'
import type { Agreement, CheckFailure } from '../check/checked.ts'
import type { SourceFunction, SourceSet, SourceSettings } from '../languages/language.ts'
import type { LakeProject } from '../project/lake-project.ts'
import type { Layout } from '../project/layout.ts'
import type { FunctionRecord } from '../results/record.ts'
import type { LeanModel } from '../translation.ts'

/** What to formalize, and within what limits. */
export interface FormalizePlan extends SourceSettings {
  operands: readonly string[]
  /** How many distinct inputs each check is to have. */
  inputs: number
  /** For each run of Lean. */
  limitMs: number
  /** For the automatic proof of each theorem. With 0, none is tried. */
  proofSeconds: number
  agent: AgentHelp | undefined
  onProgress(line: string): void
}

/** What the functions of one run share. */
export interface FormalizeRun extends FormalizePlan {
  project: LakeProject
  /** Settles when the library is built, with the reason if it could not be. */
  library: Promise<string | undefined>
}

/** One function on its way through a run. */
export interface FunctionWork {
  readonly source: SourceFunction
  readonly set: SourceSet
  readonly layout: Layout
  /** What an earlier run recorded. */
  readonly earlier: FunctionRecord | undefined
  record: FunctionRecord
  /** Set while it has a model that builds, and that no check has failed. */
  model?: LeanModel | undefined
  /** A digest of all that its check depends on. */
  checkDigest?: string
  agreement?: Agreement
  /** Its record is complete. */
  isDone?: boolean
}

/** Ends the work on a function that has no checked model. */
export function fail(work: FunctionWork, { status, reason, counterexample, inputs = 0 }: CheckFailure): void {
  work.record = {
    ...work.record,
    status,
    reason,
    counterexample: counterexample ?? null,
    inputs_checked: inputs,
  }
  work.model = undefined
  work.isDone = true
}
