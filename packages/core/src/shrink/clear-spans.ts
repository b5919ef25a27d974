import { offset, spanAddresses, spanAt, withSpan } from '../choice/tape.ts'
import type { Shrinking, TryingCandidates } from './shrinking.ts'

/** Makes a whole value the simplest one, in a single try. */
export function* clearSpans(shrinking: Shrinking): TryingCandidates {
  for (const at of spanAddresses(shrinking.best)) {
    if (spanAt(shrinking.best, at).every((choice) => offset(choice) === 0n)) continue
    yield* shrinking.attempt(withSpan(shrinking.best, at, []))
  }
}
