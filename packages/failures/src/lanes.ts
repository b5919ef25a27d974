import type { SiteCall } from './failure.ts'

const MAX_STEPS = 40
const MAX_LANES = 4
const LANE_WIDTH = 24

/** The operations of a race in the order in which they happened, with each flow in a lane of its own. */
export function laneLines(timeline: readonly SiteCall[]): string[] {
  const steps = timeline.filter(({ flow }) => flow !== undefined)
  if (steps.length === 0) return []
  // In a long test, what comes just before and after the first delay is what matters.
  const start = Math.max(
    0,
    Math.min(steps.findIndex(({ fault }) => fault) - MAX_STEPS / 2, steps.length - MAX_STEPS),
  )
  const shown = steps.slice(start, start + MAX_STEPS)
  const flows = [...new Set(shown.map(({ flow }) => flow))]
  return shown.map(({ flow, site, place, isReply, fault }) => {
    const lane = flows.indexOf(flow)
    const note = !isReply && fault === 'late-reply' ? ' (its reply is held)' : ''
    const text = isReply ? 'the held reply arrives' : `${site}${note}   ${place ?? ''}`
    return `  ${' '.repeat(LANE_WIDTH * (lane % MAX_LANES))}${lane + 1}| ${text}`.trimEnd()
  })
}
