import { ConfigError, ordealCommand } from '@ordeal/config'
import type { Invocation } from '../command.ts'
import { Place } from '../explorer/place.ts'
import { respond } from '../output/respond.ts'
import { namedSuite, projectSuites, requestsFor } from '../studio/choose.ts'
import { runRequests, sectionsAnswer } from '../studio/sections-answer.ts'

/** `ordeal run`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('run', invocation, async (signal) => {
    const place = new Place(invocation)
    const named = namedSuite(invocation, place)
    const suites = named.length > 0 ? named : projectSuites(place)
    if (suites.length === 0) {
      throw new ConfigError(
        `There is no suite like math.properties.ts beside math.ts. Name one with --module and --properties, or try: ${ordealCommand('example list')}`,
      )
    }
    return sectionsAnswer(
      await runRequests(requestsFor(suites, invocation), invocation, place, signal),
      signal,
    )
  })
}
