import type { Trace, TraceStep } from '../trace/trace.ts'
import type { Recorded } from './model.ts'

const firings = (steps: readonly TraceStep[]): string[] =>
  steps.flatMap((step) => (step.type === 'rule' ? step.fired.map(({ name }) => name) : []))

const struck = (steps: readonly TraceStep[]): string[] =>
  steps.flatMap((step) => (step.type === 'decision' && step.kind === 'fault' ? step.name : []))

/** Why a replay that passed does not show that the bug is gone, if it does not. */
export function whyInconclusive(trace: Trace, replay: Recorded): string | undefined {
  if (trace.confirmed === false)
    return 'it did not fail in a fresh process when it was found, so it needs state from outside its run'
  // By name alone, since a fix may well move a call to another step.
  const fired = new Set(firings(replay.steps))
  const missed = firings(trace.steps).find((name) => !fired.has(name))
  if (missed !== undefined) return `${missed} fired in the saved failure, but never fired in the replay`
  // A simulation's faults are named for the calls that they hit, which a fix may change.
  const [planned] = struck(trace.steps)
  if (planned !== undefined && struck(replay.steps).length === 0)
    return `it failed with a fault (${planned}), and no fault fired in the replay`
  if (replay.usedRealIo && !trace.confirmed)
    return 'it uses real I/O, and has never been reproduced in a fresh process'
  return undefined
}
