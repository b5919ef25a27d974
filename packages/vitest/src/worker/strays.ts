import { appendParagraph, firingLines } from '../blame/explain.ts'
import type { Try } from './try.ts'

/**
 * Lays an unhandled error at the door of the try whose faults led to it, so that it can be blamed.
 * Left to Vitest it would fail the run and no test, once for every rerun.
 */
export function claimStray(attempt: Try, error: unknown, event: string): boolean {
  // A listener beside Vitest's own means that the user handles these, and Vitest then keeps quiet too.
  if (!attempt.hasFired || process.listenerCount(event) > 1) return false
  if (!attempt.isOver) attempt.strays.push(error)
  else if (attempt.options.afterwards) {
    const note = [
      'It came after its test had ended, in which these faults fired:',
      ...firingLines([...attempt.fired, ...attempt.injections.fired], attempt.places()),
    ]
    if (error instanceof Error && !Object.isFrozen(error)) appendParagraph(error, note.join('\n  '))
    return false
  }
  return true
}
