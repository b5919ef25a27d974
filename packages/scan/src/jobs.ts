import { objectsEntry } from './classes/declared.ts'
import { sinksOf } from './classes/harness.ts'
import { diffJob } from './differential/diff-job.ts'
import { gapJob } from './differential/gap-job.ts'
import { equip } from './equip.ts'
import type { Job } from './job.ts'
import type { JobContext } from './job-context.ts'
import { checkJob } from './mining/check-job.ts'
import { mineJob, pairJob } from './mining/mine-jobs.ts'
import type { Outcome } from './outcome.ts'
import { scanJob } from './scan-job.ts'
import { intercepting } from './sinks/reached.ts'
import { starterJob } from './starters/starter-job.ts'

async function doJob(job: Job, bare: JobContext): Promise<Outcome> {
  if (job.kind === 'imported') return (await import(/* @vite-ignore */ job.url)).run(job.input, bare)
  // These have two sides, and equip each with its own module's classes.
  if (job.kind === 'diff') return diffJob(job, bare)
  if (job.kind === 'gaps') return gapJob(job, bare)
  const context = await equip(bare)
  switch (job.kind) {
    case 'scan':
      return scanJob(job, context)
    case 'mine':
      return mineJob(job, context)
    case 'pair':
      return pairJob(job, context)
    case 'check':
      return checkJob(job, context)
    case 'starter':
      return starterJob(job, context)
  }
}

/** Does a job on one export. */
export function runJob(job: Job, context: JobContext): Promise<Outcome> {
  const sinks = sinksOf(objectsEntry(context.config, context.label, context.target))
  return intercepting(sinks, () => doJob(job, context))
}
