import { invoker } from './call/invoker.ts'
import { enterSurroundings } from './call/surroundings.ts'
import { Sequences } from './classes/sequences.ts'
import { findCrashes } from './crashes/find-crashes.ts'
import type { ScanJob } from './job.ts'
import type { JobContext } from './job-context.ts'
import type { Outcome } from './outcome.ts'

/** Calls one export with generated arguments, and says what that showed. */
export async function scanTarget(context: JobContext, job: ScanJob = { kind: 'scan' }): Promise<Outcome> {
  const invoke = (await Sequences.for(context)) ??
    invoker(context.target, context.exports) ?? { kind: 'not exported' as const }
  if ('kind' in invoke) return { findings: [], blocked: invoke, tried: 0, accepted: 0 }
  const world = enterSurroundings()
  try {
    const outcome = await findCrashes(context, job, invoke, world)
    return invoke instanceof Sequences && invoke.obstacle ? { ...outcome, blocked: invoke.obstacle } : outcome
  } finally {
    world.leave()
  }
}
