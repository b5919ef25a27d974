import { Decider, exactPlan, type Firing } from '@ordeal/core'
import type { Chooser } from '@ordeal/io'

/** Only so many different sites are counted, besides those of the plan. */
const MAX_SITES = 5000
/**
 * A connection is cut from then on only this often. That is past the usual limits of retries, and a client
 * that resends for ever, as ioredis does, would otherwise use up the try's whole time and its worker.
 */
const MAX_CUTS = 21
const CUT = /^(close|reset|drop|lost-commit)$/

/** Gives these faults to their operations, and none to any other. `nameOf` gives a site's name in the plan. */
export function chooserOf(firings: readonly Firing[], nameOf = (site: string): string => site): Chooser {
  const decider = new Decider(exactPlan(firings))
  return {
    next(given) {
      const site = nameOf(given)
      const isCounted = decider.calls.size < MAX_SITES || decider.calls.has(site)
      if (!isCounted && !firings.some((firing) => firing.site === site)) return { call: 1, fault: undefined }
      const { call, firing } = decider.next(site)
      const isSpent = firing?.onward && CUT.test(firing.fault ?? '') && call - firing.call >= MAX_CUTS
      return { call, fault: isSpent ? undefined : firing?.fault }
    },
  }
}
