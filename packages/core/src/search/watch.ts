import { realNowMs } from '@ordeal/io'
import { guarded } from './guarded.ts'

/** Stops a step that has taken too long. */
export class Hung extends Error {}

const TURNS_PER_CHECK = 0x3fff

/** Notices a step that does not end. One search runs at a time, and has it to itself. */
export class HangWatch {
  /** The subject raises it before each call of the user's code. */
  progress = 0
  timeoutMs = Number.POSITIVE_INFINITY
  /** Each call gets a watchdog of its own, which is too dear unless calls are few or slow. */
  isCareful = false
  /** Lets a run of slow steps end early, once the search is out of time or has been stopped. */
  isSearchOver: (() => boolean) | undefined
  private turns = 0
  private seen = -1
  private seenAtMs = 0
  private stuckAt = -1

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

  /** Calls `fn` under a watchdog of its own, which waits a little so that a probe can say where. */
  carefully<T>(fn: () => T): T {
    const result = guarded(fn, this.timeoutMs * 1.2)
    if (result.hung) throw this.stop()
    return result.value
  }
}

/** The watch of the search under way. */
export const watch: HangWatch = new HangWatch()
