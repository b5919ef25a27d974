import type { TestCase } from 'vitest/node'
import type { Order, TryReport } from './messages.ts'
import type { Planned } from './plans.ts'
import { furtherDelays, IN_TURN, orderKey } from './races.ts'
import { orderOf, SweptTest } from './swept-test.ts'
import { isSign, type SweepVerdict } from './verdict.ts'

/** How many orders a test gets, unless `[io] max_tries` says otherwise. */
const DEFAULT_ORDERS = 100

/** The search for a race in one test. Orders with fewer delays come first, so the first that fails is the smallest. */
export class RacedTest extends SweptTest {
  protected override readonly calm: Order = orderOf([IN_TURN])
  protected override readonly cannotRepeat: string =
    'it fails when its concurrent operations run one after another'
  private readonly orders = new Set<string>()
  private readonly maxOrders: number

  constructor(test: TestCase, id: number, maxTries: number | undefined) {
    super(test, id, undefined)
    this.maxOrders = maxTries ?? DEFAULT_ORDERS
  }

  protected override firstPlans(): Planned[] {
    return this.warm ? this.unlessKnown([IN_TURN], this.warm) : []
  }

  protected override nextPlans(planned: Planned, tried: TryReport, verdict: SweepVerdict): Planned[] {
    // Other orders would only show the same race again.
    if (isSign(verdict)) this.waiting = []
    return verdict.outcome === 'survived' ? this.unlessKnown(planned.firings, tried) : []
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
