import { realNowMs } from '@ordeal/io'
import { guarded } from './guarded.ts'

/** Stops a step that has taken too long. */
export class Hung extends Error {}

const TURNS_PER_CHECK = 0x3fff
/** How long the calls under one careful watchdog may go on starting. */
const SLICE_MS = 20

/** Notices a step that does not end. One search runs at a time, and has it to itself. */
export class HangWatch {
  /** The subject raises it before each call of the user's code. */
  progress = 0
  timeoutMs = Number.POSITIVE_INFINITY
  /** The run has no watchdog around it. It gets one for each call, or for each slice of quick calls. */
  isCareful = false
  /** Lets a run of slow steps end early, once the search is out of time or has been stopped. */
  isSearchOver: (() => boolean) | undefined
  private turns = 0
  private seen = -1
  private seenAtMs = 0
  private stuckAt = -1
  private sliceEndsAtMs: number | undefined

  /** Whether the call under way was stopped, even if the user's code caught that. */
  get isStuck(): boolean {
    return this.stuckAt === this.progress
  }

  /** Called by probes. It is all that can stop a loop which starts after an `await`. */
  turn(): void {
    if ((++this.turns & TURNS_PER_CHECK) !== 0) return
    if (this.seen !== this.progress) {
      this.seen = this.progress
      this.seenAtMs = realNowMs()
    } else if (this.isStuck || realNowMs() - this.seenAtMs > this.timeoutMs) {
      // The next turn throws too, so that a loop which catches errors still ends.
      this.turns--
      throw this.stop()
    }
  }

  /** Marks the call under way as hung. */
  stop(): Hung {
    this.stuckAt = this.progress
    return new Hung()
  }

  /** Whether the watchdog of `carefully` is too old to give another call its whole timeout. */
  get isSliceOver(): boolean {
    return this.sliceEndsAtMs !== undefined && realNowMs() >= this.sliceEndsAtMs
  }

  /**
   * Calls `fn` under a watchdog, which waits a little so that a probe can say where. A watchdog
   * costs a thread, so `fn` may make many calls under one, as long as it returns once `isSliceOver`.
   */
  carefully<T>(fn: () => T): T {
    if (this.sliceEndsAtMs !== undefined) return fn()
    this.sliceEndsAtMs = realNowMs() + SLICE_MS
    try {
      const result = guarded(fn, this.timeoutMs * 1.2 + SLICE_MS)
      if (result.hung) throw this.stop()
      return result.value
    } finally {
      this.sliceEndsAtMs = undefined
    }
  }
}

/** The watch of the search under way. */
export const watch: HangWatch = new HangWatch()
