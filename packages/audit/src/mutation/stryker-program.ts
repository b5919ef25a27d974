// The process in which Stryker runs. Stryker logs to standard output and exits at a signal, and a command may do neither.
import { serveJob } from '@ordeal/vitest'
import { STRYKER_JOB, type StrykerOrder } from './messages.ts'

interface StrykerCore {
  Stryker: new (options: StrykerOrder['options']) => { runMutationTest(): Promise<unknown> }
}

serveJob(STRYKER_JOB, async ({ core, options }) => {
  const { Stryker } = (await import(core)) as StrykerCore
  await new Stryker(options).runMutationTest()
})
