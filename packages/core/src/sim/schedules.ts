import type { Choices } from '../choice/choices.ts'
import type { Tape } from '../choice/tape.ts'
import type { ScheduleCoverage } from '../coverage/schedule-coverage.ts'
import { Ledger } from './schedule/ledger.ts'
import type { Scheduler } from './schedule/scheduler.ts'
import { Exhaustive } from './strategies/exhaustive.ts'
import { STRATEGIES, type StrategyName } from './strategies/strategies.ts'
import type { Strategy } from './strategies/strategy.ts'

const MAX_COUNTED = 1_000_000

/** Invents the schedules of one search, and keeps count of them. */
export class Schedules {
  private strategy: Strategy
  private readonly seen = new Set<number>()
  private inventing: Choices | undefined
  /** An exhaustive search keeps its drawn values until it has run all their schedules. */
  private values: Tape | undefined
  private hasValues = false
  private hasHurried = false
  private passes = 0

  constructor(name: StrategyName) {
    this.strategy = new STRATEGIES[name]()
  }

  get isExhausted(): boolean {
    return this.strategy instanceof Exhaustive && this.strategy.isDone
  }

  /** The ledger of a run that the strategy decides. */
  invent(choices: Choices): Ledger {
    if (choices.sampler) this.strategy.startRun(choices.sampler.rng)
    this.inventing = choices
    return new Ledger(choices, this.values ?? choices.script, this.strategy)
  }

  /** `hasLearnt` says that time turns out to matter, so that there are more schedules than it seemed. */
  endRun(scheduler: Scheduler, hasLearnt: boolean): void {
    const { strategy, inventing } = this
    if (!inventing) return
    this.inventing = undefined
    if (this.seen.size < MAX_COUNTED) this.seen.add(scheduler.hash)
    if (!(strategy instanceof Exhaustive)) return
    strategy.endRun()
    this.values ??= inventing.tape()
    this.hasValues ||= scheduler.ledger.hasDrawn || scheduler.hasUsedRandom
    this.hasHurried ||= scheduler.hasHurried
    if (hasLearnt || (strategy.isDone && this.hasValues)) {
      if (!hasLearnt) this.passes++
      this.strategy = new Exhaustive()
      this.values = undefined
    }
  }

  coverage(usesTime: boolean): ScheduleCoverage {
    const { strategy } = this
    const distinct = this.seen.size
    if (!(strategy instanceof Exhaustive)) return { distinct, isComplete: false, summary: undefined }
    const hasGaps = strategy.hasGaps || this.hasHurried
    const timing = usesTime ? ', with each wait at its shortest and its longest' : ''
    let summary = `Covered all ${distinct} schedules${timing}.`
    if (hasGaps)
      summary = `Covered ${distinct} schedules. The search cannot cover them all, because runs are too long or are not deterministic.`
    else if (this.passes > 0)
      summary = `Covered every schedule for ${this.passes} samples of the random values${timing}.`
    else if (!strategy.isDone)
      summary = `Covered every schedule with up to ${Math.max(0, strategy.depth - 1)} departures from the default order${timing}. Raise \`runs\` to cover more.`
    return { distinct, isComplete: strategy.isDone && !hasGaps, summary }
  }
}
