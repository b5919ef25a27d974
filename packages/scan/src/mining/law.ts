import type { Signature } from '@ordeal/signatures'
import type { LawTrial } from './trial.ts'

/** An input for which a law is false. */
export interface Breach {
  /** The calls that show it, as source text. */
  call: string
  /** What they did: "returns 3, not 2". */
  what: string
  /** Source text that is equal to `call` once the law holds, if the law is an equation. */
  expected?: string
}

/**
 * What one input says of a law. It holds `'trivially'` if it could hardly have failed, as when a
 * function that leaves its input alone is found idempotent. `undefined` if it says nothing.
 */
export type LawVerdict = 'holds' | 'trivially' | Breach | undefined

/** Something that may be true of a function, or of two, for every input. */
export interface Law {
  name: string
  /** What it takes to check it, to follow "it needs". */
  needs: string
  /**
   * Called once for each distinct input, and again while a breach is shrunk, so it must keep no state.
   * It makes its calls through `trial`. A `NoResult` that escapes it counts as no verdict.
   */
  check(trial: LawTrial): LawVerdict | Promise<LawVerdict>
  /** It is about two inputs with one result, which chance would seldom put side by side. */
  onCollision?: boolean
  /** Whether the signature or its doc comment tells callers not to count on it. */
  isWaived?(signature: Signature): boolean
}
