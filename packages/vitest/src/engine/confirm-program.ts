// The process in which `confirmSaved` has traces replayed.
import { loadTrace } from '@ordeal/core'
import { confirmTraces } from '../explorer/replay-saved.ts'
import { startOf } from '../explorer/starts.ts'
import { withWorkbench } from '../explorer/with-workbench.ts'
import { serveJob } from '../host/serve-job.ts'
import { CONFIRM_JOB } from './confirm-job.ts'

serveJob(CONFIRM_JOB, ({ root, paths, provided }) => {
  const saved = paths.map((path) => ({ path, trace: loadTrace(path) }))
  return withWorkbench(
    undefined,
    // A job that is cancelled is killed.
    new AbortController().signal,
    (workbench) => {
      workbench.borrowSetup(provided)
      return confirmTraces(workbench, saved)
    },
    startOf(root, saved[0]?.trace.origin),
  )
})
