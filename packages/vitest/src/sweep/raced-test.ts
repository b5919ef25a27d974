import type { Firing } from '@ordeal/core'
import type { Order, TryReport } from './messages.ts'
import type { Planned } from './plans.ts'
import { calmOf, failsAsSerial, furtherDelays, isGathered, isSerial, orderKey } from './races.ts'
import { orderOf, SweptTest } from './swept-test.ts'
import { isHealthy, isSign, type SweepVerdict } from './verdict.ts'

/** How many orders a test gets, unless `[io] max_tries` says otherwise. */
const DEFAULT_ORDERS = 100

/** The search for a race in one test. Orders with fewer delays come first, so the first that fails is the smallest. */
export class RacedTest extends SweptTest {
  /** `IN_TURN` or `GATHERED`. */
  readonly manner: Firing
  protected override readonly cannotRepeat: string =
    'it fails when its concurrent operations run one after another'
  private readonly orders = new Set<string>()
  private readonly maxOrders: number
  /** It fails as soon as its calls begin together, with no further delay. */
  private failsTogether = false
  /** A try that failed only because another call came first. */
  private reversed: TryReport | undefined

  constructor({ test, id }: SweptTest, manner: Firing, maxTries: number | undefined) {
    super(test, id, undefined)
    this.manner = manner
    this.calm = orderOf(calmOf([manner]))
    this.maxOrders = maxTries ?? DEFAULT_ORDERS
  }

  override isExcused({ firings }: Planned, tried: TryReport): boolean {
    // A head start may be what the test relies on. Its first order shows that, by taking the start away.
    if (isGathered(firings) && this.tries === 1 && !this.failsTogether) return !isHealthy(tried)
    return failsAsSerial(tried, this.reversed)
  }

  protected override *firstPlans(): Generator<Order, Planned[], TryReport | undefined> {
    const firings = [this.manner]
    const first = this.warm && isGathered(firings) ? yield orderOf(firings, this.warm) : this.warm
    if (!first) return []
    this.failsTogether = !isHealthy(first)
    return this.unlessKnown(firings, first).slice(0, this.failsTogether ? 1 : undefined)
  }

  protected override nextPlans(planned: Planned, tried: TryReport, verdict: SweepVerdict): Planned[] {
    const needsHeadStart = isGathered(planned.firings) && this.tries === 1 && verdict.outcome !== 'survived'
    // After a race, other orders would only show it again.
    if (isSign(verdict) || needsHeadStart) this.waiting = []
    if (verdict.outcome === 'reported' && isSerial(tried.lanes)) this.reversed ??= tried
    return verdict.outcome === 'survived' && !this.failsTogether
      ? this.unlessKnown(planned.firings, tried)
      : []
  }

  private unlessKnown(firings: Planned['firings'], report: TryReport): Planned[] {
    if (this.orders.has(orderKey(report))) return []
    this.orders.add(orderKey(report))
    return furtherDelays(firings, report).slice(
      0,
      Math.max(0, this.maxOrders - this.tries - this.waiting.length),
    )
  }
}
