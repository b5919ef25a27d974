import { spanAddresses, spanAt, withSpan } from '../choice/tape.ts'
import type { Shrinking, TryingCandidates } from './shrinking.ts'

const MAX_DESCENDANTS = 12

/**
 * Lets a later choice of the same kind take the place of an earlier one. That replaces a tree by a
 * subtree, and drops the draws that a `filter` turned away.
 */
export function* hoist(shrinking: Shrinking): TryingCandidates {
  for (const at of spanAddresses(shrinking.best)) {
    for (let start = 0; start < spanAt(shrinking.best, at).length - 1; start++) {
      const span = spanAt(shrinking.best, at)
      // Only the top of the range is compared, since `fc.oneof` lowers the bottom with depth.
      const ends = span.flatMap((choice, end) => (end > start && choice.max === span[start]?.max ? end : []))
      for (const end of new Set([...ends.slice(-1), ...ends.slice(0, MAX_DESCENDANTS)])) {
        if (!(yield* shrinking.attempt(withSpan(shrinking.best, at, span.toSpliced(start, end - start)))))
          continue
        start--
        break
      }
    }
  }
}
