import { realNowMs } from '@ordeal/io'
import { isBasic, type Planned } from './plans.ts'
import type { SourceLines } from './source-lines.ts'
import type { Campaign } from './swept-test.ts'

/** What one file may do in one round. */
export interface Turn {
  readonly lane: number
  /** When its time is up, on the clock of `realNowMs`. */
  readonly endMs: number
  /** Some sites have never had a fault, so all other tries get little time. */
  readonly isFrugal: boolean
  readonly source: SourceLines
  isNew(planned: Planned): boolean
  isCancelled(): boolean
  readonly judge: Campaign['judge']
}

/** Basic tries at new sites may take this many fair shares, since later tests meet many of the same sites. */
const NEW_SHARES = 2
/** While some sites are still untried, other tries take only this part of a fair share. */
const FRUGAL_SHARE = 0.4
/** A shorter share would go to the clean runs that come before a test's tries. */
const MIN_SHARE_MS = 500

/**
 * Chooses one test's tries for as long as its share of the turn lasts, so that a test with many or slow
 * tries leaves time for the `testsLeft - 1` after it. Calls `onEnd` when it has no more to give.
 */
export function shareOf(turn: Turn, testsLeft: number, onEnd: () => void): Campaign['choose'] {
  const startMs = realNowMs()
  const fairMs = (turn.endMs - startMs) / Math.max(1, testsLeft)
  const newMs = NEW_SHARES * Math.max(MIN_SHARE_MS, fairMs)
  const otherMs = turn.isFrugal ? FRUGAL_SHARE * fairMs : Math.max(MIN_SHARE_MS, fairMs)
  return (waiting) => {
    const nowMs = realNowMs()
    const urgent = waiting.find((planned) => isBasic(planned) && turn.isNew(planned))
    const chosen = urgent ?? waiting.find(isBasic) ?? waiting.find(turn.isNew) ?? waiting[0]
    if (chosen && nowMs - startMs < (urgent ? newMs : otherMs) && nowMs < turn.endMs && !turn.isCancelled())
      return chosen
    onEnd()
    return undefined
  }
}
