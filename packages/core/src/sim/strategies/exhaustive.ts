import type { SimEvent } from '../schedule/event.ts'
import type { Ready, Strategy } from './strategy.ts'

/** A run, by where it leaves the plain one: at which of its decisions, and for which option. */
interface SchedulePath {
  readonly parent: SchedulePath | undefined
  readonly at: number
  readonly option: number
  readonly depth: number
}

/** A finished run, and how many options it had at each decision after its last departure. */
interface Branching {
  readonly path: SchedulePath
  readonly widths: readonly number[]
}

const PLAIN: SchedulePath = { parent: undefined, at: -1, option: 0, depth: 0 }
/** The most decisions that are remembered for later runs to branch from. */
const MAX_REMEMBERED = 5_000_000

/**
 * Makes every schedule once: the plain one, then those that depart from it at one decision, then at
 * two, and so on. Emmi et al., "Delay-Bounded Scheduling", 2011.
 */
export class Exhaustive implements Strategy {
  /** Some schedules were left out, for lack of memory or because runs did not repeat. */
  hasGaps = false
  private level: Branching[] = []
  private paths: Iterator<SchedulePath, undefined> = this.walk()
  private path: SchedulePath | undefined = this.paths.next().value
  private departures = new Map<number, number>()
  private widths: number[] = []
  private decisions = 0
  private remembered = 0

  get isDone(): boolean {
    return this.path === undefined
  }

  /** Every schedule with fewer departures than this has been run. */
  get depth(): number {
    return this.path?.depth ?? Number.POSITIVE_INFINITY
  }

  startRun(): void {
    this.departures = new Map()
    for (let path = this.path; path?.parent; path = path.parent) this.departures.set(path.at, path.option)
    this.widths = []
    this.decisions = 0
  }

  endRun(): void {
    const { path, widths } = this
    if (path === undefined) return
    this.hasGaps ||= this.decisions <= path.at || this.remembered > MAX_REMEMBERED
    if (widths.length > 0 && this.remembered <= MAX_REMEMBERED) {
      this.remembered += widths.length
      this.level.push({ path, widths })
    }
    this.path = this.paths.next().value
  }

  rank(): number {
    return 0
  }

  pick(ready: Ready, plain: SimEvent): SimEvent {
    const options = [plain, ...ready.all().filter((event) => event !== plain)]
    return options[this.choose(options.length)] as SimEvent
  }

  delayMs(maxMs: number): number {
    return this.choose(2) * maxMs
  }

  chance(): boolean {
    return this.choose(2) === 1
  }

  choose(count: number): number {
    if (count < 2) return 0
    const at = this.decisions++
    if (at > (this.path?.at ?? 0)) this.widths.push(count)
    const option = this.departures.get(at) ?? 0
    this.hasGaps ||= option >= count
    return option < count ? option : 0
  }

  private *walk(): Generator<SchedulePath, undefined> {
    yield PLAIN
    while (this.level.length > 0) {
      const { level } = this
      this.level = []
      for (const { path, widths } of level) {
        this.remembered -= widths.length
        for (const [index, width] of widths.entries())
          for (let option = 1; option < width; option++)
            yield { parent: path, at: path.at + 1 + index, option, depth: path.depth + 1 }
      }
    }
  }
}
