import type { Firing } from '@ordeal/core'
import type { TestCase } from 'vitest/node'
import type { Order, TryReport } from './messages.ts'
import { followUps, onlyIn, type Planned, singleFaults } from './plans.ts'
import { isHealthy, isSign, type SweepVerdict } from './verdict.ts'

/** The tries of one test in one worker. It is sent each one's report, and ends with whether the worker is spoilt. */
export type Trying = Generator<Order, 'stay' | 'leave', TryReport | undefined>

/** What a test's sweep needs of the whole. */
export interface Campaign {
  /** Takes the most useful of these tries that there is time for. */
  choose(waiting: readonly Planned[]): Planned | undefined
  /** Judges a try and books it. No report means that the worker died or stopped answering. */
  judge(test: SweptTest, planned: Planned, tried: TryReport | undefined, clean: TryReport): SweepVerdict
}

const MAX_WAITING = 5000
/** A worker is given up after this many tries, since Vitest and spies keep a little of each. */
const MAX_TRIES_IN_WORKER = 1000

/** A try in which timers are hurried, or with `isRealTime` are not. */
export function orderOf(firings: readonly Firing[], clean?: TryReport, isRealTime = false): Order {
  return { firings, isRealTime, limitMs: 2000 + 10 * (clean?.durationMs ?? 0) }
}

/** A try in a worker that has seen other faults, which may have left a back-off running or a client broken. */
function orderInPlace(firings: readonly Firing[], clean: TryReport): Order {
  return { ...orderOf(firings, clean), overdueMs: 200 + 3 * clean.durationMs }
}

export const CLEAN: Order = orderOf([])

/** The sweep of one test. It may take several workers. */
export class SweptTest {
  readonly test: TestCase
  readonly id: number
  waiting: Planned[] = []
  tries = 0
  /** Tries that were planned and will never be made. */
  dropped = 0
  /** It passes only after the tests before it in its file. */
  needsEarlier = false
  /** Why it is swept no further. */
  stopped: string | undefined
  /** Its first clean run in a worker, and one that came after that. */
  cold: TryReport | undefined
  warm: TryReport | undefined
  /** It has operations under way at the same time, so their order is worth trying. */
  hasOverlap = false
  /** The try that the others are compared with. */
  protected calm: Order = CLEAN
  protected readonly cannotRepeat: string = 'it fails when it is run again with no fault'
  private readonly maxTries: number
  private readonly retried = new WeakSet<Planned>()

  constructor(test: TestCase, id: number, maxTries: number | undefined) {
    this.test = test
    this.id = id
    this.maxTries = maxTries ?? Infinity
  }

  get hasWarmWork(): boolean {
    return !this.stopped && (!this.cold || this.waiting.some(({ isCold }) => !isCold))
  }

  /** Records the test if that is still to do, and makes its tries one after another. */
  *inPlace(campaign: Campaign): Trying {
    const first = yield this.calm
    this.hasOverlap ||= first?.hasOverlap === true
    if (!first || !isHealthy(first)) return this.fail(first)
    if (!this.cold && !(yield* this.record(first))) return 'leave'
    const clean = this.warm
    let isSuspect = false
    for (let count = 0; clean; count++) {
      if (count === MAX_TRIES_IN_WORKER) return 'leave'
      const planned = this.take(campaign, false)
      if (!planned) break
      const tried = yield orderInPlace(planned.firings, clean)
      const isMissed = tried?.fired.length === 0
      // A fault that is not reached may mean that an earlier try has spoilt the worker.
      if (isMissed && !isHealthy(tried) && !this.retried.has(planned)) {
        this.retried.add(planned)
        this.tries--
        this.waiting.unshift(planned)
        return 'leave'
      }
      const verdict = this.book(campaign, planned, tried, clean)
      // A try that was still working when it ended would go on into the next one.
      const isRunning = tried?.stall ? tried.stall.kind !== 'idle' : tried?.failure?.kind === 'timeout'
      // A child that was kept alive after a crash is in no state that it could really be in.
      if (tried?.childCrashes?.some(({ isService }) => isService)) return 'leave'
      if (!tried || isRunning || tried.kept.length > clean.kept.length) return 'leave'
      isSuspect = !isMissed
      if (isSign(verdict) || tried.stall || tried.crashes.length > 0) {
        if (!(yield* this.stillPasses(clean))) return 'leave'
        isSuspect = false
      }
    }
    return !isSuspect || !clean || (yield* this.stillPasses(clean)) ? 'stay' : 'leave'
  }

  /** Makes one try as the test's first run in its worker. */
  *coldTry(campaign: Campaign, planned: Planned): Trying {
    const clean = this.cold as TryReport
    this.book(campaign, planned, yield orderOf(planned.firings, clean), clean)
    return 'leave'
  }

  take(campaign: Campaign, isCold: boolean): Planned | undefined {
    if (this.tries >= this.maxTries) this.dropped += this.waiting.splice(0).length
    const planned = campaign.choose(this.waiting.filter((each) => each.isCold === isCold))
    if (planned) {
      this.waiting.splice(this.waiting.indexOf(planned), 1)
      this.tries++
    }
    return planned
  }

  /** Whether a try that has failed shows only what the test itself assumes. */
  isExcused(_planned: Planned, _tried: TryReport): boolean {
    return false
  }

  /** Gives up on running the test as it was run, and on the test itself if that was the last way. */
  fail(report: TryReport | undefined): 'leave' {
    const [host] = report?.hosts ?? []
    if (host !== undefined) this.stopped = `it talks to ${host}, which is not in [io] hosts`
    else if (this.needsEarlier) this.stopped = this.cannotRepeat
    this.needsEarlier = true
    return 'leave'
  }

  // biome-ignore lint/correctness/useYield: A subclass needs a try of its own to plan from.
  protected *firstPlans(cold: TryReport): Generator<Order, Planned[], TryReport | undefined> {
    const coldSites = this.warm ? onlyIn(cold, this.warm) : cold.sites
    return [...singleFaults(this.warm?.sites ?? [], false), ...singleFaults(coldSites, true)]
  }

  protected nextPlans(
    planned: Planned,
    tried: TryReport,
    verdict: SweepVerdict,
    clean: TryReport,
  ): Planned[] {
    // A fault that shows something by itself is the smallest case already.
    return isSign(verdict) || verdict.outcome === 'timed out' ? [] : followUps(planned, tried, clean)
  }

  private *record(first: TryReport): Generator<Order, boolean, TryReport | undefined> {
    const second = yield this.calm
    this.hasOverlap ||= second?.hasOverlap === true
    this.cold = first
    this.warm = second && isHealthy(second) ? second : undefined
    this.add(yield* this.firstPlans(first))
    return this.warm !== undefined
  }

  private *stillPasses(clean: TryReport): Generator<Order, boolean, TryReport | undefined> {
    const report = yield orderInPlace(this.calm.firings, clean)
    return report !== undefined && isHealthy(report)
  }

  private book(
    campaign: Campaign,
    planned: Planned,
    tried: TryReport | undefined,
    clean: TryReport,
  ): SweepVerdict {
    const verdict = campaign.judge(this, planned, tried, clean)
    if (tried) this.add(this.nextPlans(planned, tried, verdict, clean))
    return verdict
  }

  private add(plans: readonly Planned[]): void {
    this.waiting.push(...plans)
    this.dropped += this.waiting.splice(MAX_WAITING).length
  }
}
