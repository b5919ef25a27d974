import { ConfigError } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { respond } from '../output/respond.ts'
import { namedSuite, projectSuites, requestsFor } from '../studio/choose.ts'
import { runRequests, sectionsAnswer } from '../studio/sections-answer.ts'

/** `ordeal run`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('run', invocation, async (signal) => {
    const place = new CommandPlace(invocation)
    const named = namedSuite(invocation, place)
    const { subjects, leftOut } = named.length > 0 ? { subjects: named, leftOut: [] } : projectSuites(place)
    if (subjects.length + leftOut.length === 0) {
      throw new ConfigError(
        `No suite was found. A suite is a file such as math.properties.ts beside math.ts. Name one with --module and --properties, or try: ${ordealCommand('example list')}`,
      )
    }
    const requests = subjects.length > 0 ? requestsFor(subjects, invocation) : []
    const sections = await runRequests(requests, invocation, place, signal, true)
    // With --case only one suite was asked for.
    const isPicked = invocation.flags.case !== undefined && subjects.length > 0
    return sectionsAnswer(isPicked ? sections : [...sections, ...leftOut], signal)
  })
}
