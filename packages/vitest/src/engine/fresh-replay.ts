// The program that `confirmSaved` starts.
import { readFileSync, writeFileSync } from 'node:fs'
import { deserialize } from 'node:v8'
import { loadTrace } from '@ordeal/core'
import { endWithParent } from '@ordeal/io'
import { confirmTraces } from '../explorer/replay-saved.ts'
import { startOf } from '../explorer/starts.ts'
import { withWorkbench } from '../explorer/with-workbench.ts'
import type { ConfirmJob } from './confirm-saved.ts'

endWithParent()
const [jobFile = '', answersFile = ''] = process.argv.slice(2)
const { root, paths, provided }: ConfirmJob = deserialize(readFileSync(jobFile))
const saved = paths.map((path) => ({ path, trace: loadTrace(path) }))
const stop = new AbortController()
process.once('SIGTERM', () => stop.abort())
const answers = await withWorkbench(
  undefined,
  stop.signal,
  (workbench) => {
    workbench.borrowSetup(provided)
    return confirmTraces(workbench, saved)
  },
  startOf(root, saved[0]?.trace.origin),
)
writeFileSync(answersFile, JSON.stringify(answers))
process.exit(0)
