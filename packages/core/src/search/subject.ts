import type { Choices } from '../choice/choices.ts'
import type { ExtraPasses } from '../shrink/shrink.ts'

/** How a run failed. Two failures with one key are the same failure. */
export interface KeyedFailure {
  readonly key: string
  /** It may be the fault of a shortcut that the run took, so it counts only if it replays. */
  readonly isProvisional?: boolean
  /** Every try at shrinking it waits for the timeout. */
  readonly isHang?: boolean
}

/** Says that a run proved nothing, because a precondition turned its input away. */
export const DISCARDED: unique symbol = Symbol('discarded')

/** How a run ended: `undefined` if it passed. */
export type Ending<F extends KeyedFailure> = F | undefined | typeof DISCARDED

/**
 * Anything whose run is a function of its choices. A search calls `run` many times, and starts a run only
 * when the last has ended or has been given up as hung.
 */
export interface Subject<F extends KeyedFailure> {
  /**
   * Makes one run. `choices` is used again for the next, so keep its `tape()` and not the object.
   * It has no `sampler` while a tape is shrunk or replayed. An error that escapes ends the search.
   */
  run(choices: Choices): Ending<F> | Promise<Ending<F>>
  /**
   * Abandons the run under way, which has hung, and describes it. Without it there is no watchdog.
   * A synchronous run was cut off where it stood, so none of its `finally` blocks has run.
   */
  hung?(): F
  /** Makes an async run that has hung end by itself. Without it, `hung` is used. */
  interrupt?(): void
  /** A run may have any number of steps: those of its script, and then `sampler.freshSteps`. */
  readonly isOpenEnded?: boolean
  readonly shrinkPasses?: ExtraPasses | undefined
  /** It has made every run that it can, so the search is over. Read before each new run. */
  readonly isExhausted?: boolean
}
