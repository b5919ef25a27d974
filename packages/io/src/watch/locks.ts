import type { Exchange } from '../protocols/protocol.ts'
import type { Context } from './context.ts'
import type { Operation } from './operation.ts'
import type { Recording } from './recording.ts'
import { hasLostConnection } from './server-faults.ts'

const MAX_LOCKS = 1000

/** The Redis locks with no expiry that one try has taken, through whichever connection. */
export class Locks {
  private static readonly ofRecording = new WeakMap<Recording, Locks>()
  private readonly held = new Map<string, Operation>()
  private readonly recording: Recording

  private constructor(recording: Recording) {
    this.recording = recording
  }

  static of({ recording }: Context): Locks {
    const locks = Locks.ofRecording.get(recording) ?? new Locks(recording)
    Locks.ofRecording.set(recording, locks)
    return locks
  }

  take(context: Context, key: string, operation: Operation): void {
    if (this.held.size >= MAX_LOCKS) return
    this.held.set(key, operation)
    const isHeld = (): boolean => this.held.get(key) === operation && !this.mayBeCutOff()
    context.hold({ kind: 'lock with no expiry', name: operation.site, trace: operation.trace, isHeld })
  }

  /**
   * With no fault, only the call that set a key can release it. A key that another call or the test
   * deletes is a mark that is meant to stay, and the clean run shows that by keeping it.
   */
  release(keys: NonNullable<Exchange['releases']>, { origin }: Operation): void {
    for (const key of keys === 'all' ? [...this.held.keys()] : keys) {
      const isOwn = origin?.isIncluded && origin.entry === this.held.get(key)?.origin?.entry
      if (isOwn || this.recording.fired.length > 0) this.held.delete(key)
    }
  }

  /** A client that has lost its connection may fail a release without sending it. */
  private mayBeCutOff(): boolean {
    return hasLostConnection(this.recording.fired, 'redis')
  }
}
