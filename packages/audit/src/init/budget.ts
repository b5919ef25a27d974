import { counted } from '@ordeal/errors'
import { ordealCommand } from '@ordeal/project'

// The shares of the budget after which a stage takes on no more, so that the later stages have time too.
export const READING = 0.2
export const DRAFTING = 0.55
export const CHECKING = 0.75
export const SCANNING = 0.85

/** The time that starter tests may take, from now. */
export class StarterBudget {
  /** Aborted when the time is up, or by the user. */
  readonly signal: AbortSignal
  private readonly seconds: number
  private readonly startMs = Date.now()

  constructor(seconds: number, interruption: AbortSignal) {
    const controller = new AbortController()
    setTimeout(() => controller.abort(), seconds * 1000).unref()
    interruption.addEventListener('abort', () => controller.abort())
    this.seconds = seconds
    this.signal = controller.signal
  }

  /** The time at which a share of the budget is spent, as `Date.now()` gives it. */
  at(share: number): number {
    return this.startMs + share * this.seconds * 1000
  }

  isPast(share: number): boolean {
    return Date.now() >= this.at(share)
  }

  /** The note that says how many modules were left out, and how to go on. */
  note(modules: number): string[] {
    if (modules === 0) return []
    const more = ordealCommand(`init --max-time ${Math.max(60, Math.ceil(5 * this.seconds))}`)
    return [
      `${counted(modules, 'module')} did not fit into the time limit of ${this.seconds} s. To continue: ${more}`,
    ]
  }
}
