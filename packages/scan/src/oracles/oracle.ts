import type { Target } from '@ordeal/signatures'
import type { EndedCall } from '../call/call.ts'
import type { Pollution } from '../call/prototypes.ts'
import type { Input } from '../inputs/input.ts'

/** One call, as an oracle sees it. */
export interface Observation extends Input, EndedCall {
  target: Target
  /** Each argument as source text, from before the call. */
  shown: string[]
  /** What made the arguments extreme before the call, if anything did. */
  extreme: string | undefined
}

/** What a regression test can see of a call that goes wrong. */
export type VisibleSymptom =
  | { kind: 'error'; words: string }
  /** The part of the result that these keys lead to has this value. */
  | { kind: 'result'; keys: string[]; value: unknown }
  | { kind: 'argument'; index: number }
  | ({ kind: 'pollution' } & Pollution)
  | { kind: 'endless' | 'pending' | 'violation' }

/** What an oracle has against a call. */
export interface Objection {
  /** Equal for calls that go wrong in the same way. */
  key: string
  /** The most that it can amount to. A doubt about the input still lowers it. */
  strength: 'evidence' | 'candidate'
  /** What the call did, to follow the function's name: "throws TypeError: …". */
  what: string
  /** Why it is only a candidate. */
  doubt?: string | undefined
  /** If many inputs end this way, it is how the function turns them away, and no finding. */
  onlyIfRare?: boolean
  /** As in a finding. */
  variant?: string
  plausibility?: number
  symptom?: VisibleSymptom | undefined
  error?: Error
}

/**
 * One way to tell that a call went wrong. Oracles are asked in the order of `ORACLES` once the call has
 * ended, and the first objection stands. An oracle keeps no state, as shrinking repeats calls.
 */
export interface Oracle {
  name: string
  judge(observation: Observation): Objection | undefined
}
