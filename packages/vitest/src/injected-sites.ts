import type { Firing, Plan } from '@ordeal/core'

/** Sets the site of an injected fault apart from a `buggify` site of the same name. */
const PREFIX = 'ordeal.inject:'

/** The site of the fault that a test injected under this name. */
export function injectedSite(name: string): string {
  return PREFIX + name
}

/** A site as the user knows it. */
export function siteLabel(site: string): string {
  return site.startsWith(PREFIX) ? site.slice(PREFIX.length) : site
}

/** Listed in a plan, it leaves injected faults no call but those that the plan lists. */
export const NO_OTHER_INJECTIONS: Firing = { site: PREFIX, call: 1 }

/**
 * A plan that lists an injected fault decides for them all. Under any other they act as the test
 * wrote them, which is what the plans of the first release mean.
 */
export function decidesInjections(plan: Plan): boolean {
  return plan.kind === 'exact' && plan.firings.some(({ site }) => site.startsWith(PREFIX))
}

/** Listed in a plan, it has the replay follow child processes, as the run that found the failure did. */
export const IN_CHILDREN: Firing = { site: 'ordeal.children', call: 1 }
