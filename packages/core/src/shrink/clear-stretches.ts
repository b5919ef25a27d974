import { offset, type SpanAddress, spanAddresses, spanAt, withOffset, withSpan } from '../choice/tape.ts'
import type { Shrinking, TryingCandidates } from './shrinking.ts'

/** The passes that try one choice at a time are quick enough for a shorter span. */
const LONG_SPAN = 500
/** Where most items matter, halving learns nothing, so it ends after this many tries that passed. */
const MAX_MISSES = 120

/**
 * Makes stretches of a long value the simplest, by halving. One item that matters among thousands
 * is then found in a few dozen tries, even in a list that cannot be made shorter.
 */
export function* clearStretches(shrinking: Shrinking): TryingCandidates {
  for (const at of spanAddresses(shrinking.best))
    if (spanAt(shrinking.best, at).length >= LONG_SPAN) yield* clearByHalves(shrinking, at)
}

function* clearByHalves(shrinking: Shrinking, at: SpanAddress): TryingCandidates {
  const waiting: [start: number, end: number][] = [[0, spanAt(shrinking.best, at).length]]
  let misses = 0
  for (const [start, end] of waiting) {
    const span = spanAt(shrinking.best, at)
    if (span.slice(start, end).every((choice) => offset(choice) === 0n)) continue
    const cleared = span.map((choice, index) =>
      index >= start && index < end ? withOffset(choice, 0n) : choice,
    )
    if (yield* shrinking.attempt(withSpan(shrinking.best, at, cleared))) continue
    if (++misses >= MAX_MISSES) return
    const middle = (start + end) >> 1
    if (middle > start) waiting.push([middle, end], [start, middle])
  }
}
