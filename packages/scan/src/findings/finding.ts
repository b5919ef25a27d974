import type { WrittenCase } from '@ordeal/failures'

/** The family of a check. A `crash` is anything that one call shows with nothing declared or mined. */
export type FindingKind = 'crash' | 'property' | 'relation' | 'contract'

/** The body of a plain Vitest test that fails while a finding stands. */
export type Regression = WrittenCase

/** One way in which a function went wrong, as a job reports it. Plain data. */
export interface NewFinding {
  kind: FindingKind
  /** The name by which `ordeal.toml` speaks of the check, in snake_case. */
  check: string
  /** `expected` is what `ordeal.toml` has declared to be known. */
  strength: 'evidence' | 'candidate' | 'expected'
  /** What the call did, to follow the function's name. */
  what: string
  /** The smallest call that shows it, as source text. */
  call: string
  /** Shrinking ran out of time, so a smaller call may exist. */
  isPartlyShrunk?: boolean
  /** Tells apart the findings of one check in one function. It must hold no line number and no input. */
  variant?: string
  /** The function in which it goes wrong, as `file:name`. Exports that share this share the finding. */
  origin?: string
  /** Findings of one check that share this are shown as one. Unlike `origin`, it has no part in an id. */
  cause?: string | undefined
  /** What it does, to follow "exports". If many exports of a module do that, it is most likely meant. */
  habit?: string | undefined
  /** Why it is not evidence. */
  doubt?: string
  /** How likely a candidate is to be a defect, from 0 to 1. It decides the order. Default 0.3. */
  plausibility?: number
  /** Why a caller may pass this input. */
  legitimacy?: string
  /** How often the call was made again, and how often it then failed the same way. */
  replays?: { made: number; failed: number }
  /** How many inputs a scan with the same seed needs to come to it. */
  examples?: number
  /** The frames of the error, if one was thrown. */
  stack?: string
  regression?: Regression
}

/** A finding with its identity. */
export interface Finding extends NewFinding {
  /** The same for the same defect, whatever the seed, and through edits elsewhere. */
  id: string
  /** The scanned module's path from the project's root, or the package's name. */
  module: string
  /** The export's name. */
  target: string
  /** Its entry has `proof_bundles = false`, so reports give only its call and its command. */
  isBrief?: boolean
}
