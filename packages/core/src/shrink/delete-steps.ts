import type { Shrinking, TryingCandidates } from './shrinking.ts'

/** Deletes blocks of steps, long ones first. The first step sets the run up, and stays. */
export function* deleteSteps(shrinking: Shrinking): TryingCandidates {
  for (let size = shrinking.best.length >> 1; size >= 1; size = size > 4 ? size >> 1 : size - 1) {
    for (let start = shrinking.best.length - size; start >= 1; ) {
      const deleted = yield* shrinking.attempt(shrinking.best.toSpliced(start, size))
      start = Math.min(start - (deleted || size > 4 ? size : 1), shrinking.best.length - size)
    }
  }
}
