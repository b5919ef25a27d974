import type { Scheduler } from '../schedule/scheduler.ts'

/** Next to never, until a run has shown how many writes there are. */
const UNCOUNTED_CHANCE = 1e-9

/** For each search, the most writes that the work of each node has made. */
const counts = new WeakMap<object, Map<string, number>>()

/** Chooses the write before which a node crashes, so that each of them and the end are equally likely. */
export class CrashPoints {
  private readonly scheduler: Scheduler
  private readonly name: string
  private readonly known: Map<string, number>
  private passed = 0

  /** `name` tells this piece of work from the others of its run. */
  constructor(scheduler: Scheduler, name: string) {
    this.scheduler = scheduler
    this.name = name
    this.known = counts.get(scheduler.scheduling) ?? new Map()
    counts.set(scheduler.scheduling, this.known)
  }

  /** Whether the crash comes before the next write. */
  strikes(): boolean {
    const { ledger } = this.scheduler
    const left = (this.known.get(this.name) ?? 0) - this.passed++
    return ledger.strikes(ledger.stream(`crash ${this.name}`), left > 0 ? 1 / (left + 1) : UNCOUNTED_CHANCE)
  }

  /** The work has ended with no crash. */
  finish(): void {
    this.known.set(this.name, Math.max(this.passed, this.known.get(this.name) ?? 0))
  }
}
