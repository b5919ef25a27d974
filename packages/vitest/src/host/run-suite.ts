import { join } from 'node:path'
import { scratchFolder } from '@ordeal/io'
import type { JobEnding } from './protocol.ts'
import { runJob } from './run-job.ts'
import { type FileEvent, SUITE_JOB, type SuiteOrder, type SuiteRun } from './suite-job.ts'

/** What to run, and how. */
export interface SuiteRequest extends Omit<SuiteOrder, 'coverage'> {
  /** The modules whose coverage is wanted, from the root. */
  readonly measured?: readonly string[] | undefined
  /** The folder in which Vitest starts. Default: the root. */
  readonly cwd?: string | undefined
  readonly env?: Readonly<Record<string, string>> | undefined
  readonly limitMs?: number | undefined
  readonly signal: AbortSignal
}

const MAX_NAMED = 3

function reasonOf(ending: Exclude<JobEnding<unknown>, { kind: 'done' }>, running: readonly string[]): string {
  if (ending.kind === 'interrupted') return 'The test run was interrupted.'
  if (ending.kind === 'crashed') return `Vitest's process ended early. ${ending.lastOutput}`.trim()
  if (ending.kind === 'failed')
    return ending.message.startsWith('Vitest ') ? ending.message : `Vitest could not run: ${ending.message}`
  const where = running.length > 0 ? ` Still running: ${running.slice(0, MAX_NAMED).join(', ')}.` : ''
  return `The tests did not end in time.${where}`
}

/** Runs tests with the project's own Vitest and config, in a process of their own. It writes no report and no snapshot. */
export async function runSuite(request: SuiteRequest): Promise<SuiteRun> {
  const { measured, cwd = request.root, env, limitMs, signal, ...order } = request
  const folder = measured && scratchFolder('coverage')
  const coverage = folder && { modules: measured, folder: join(folder.path, 'coverage') }
  const running: string[] = []
  const onEvent = ({ kind, file }: FileEvent): void => {
    if (kind === 'started') running.push(file)
    else if (running.includes(file)) running.splice(running.indexOf(file), 1)
  }
  try {
    const ending = await runJob(SUITE_JOB, { ...order, coverage }, { cwd, env, limitMs, signal, onEvent })
    return ending.kind === 'done' ? ending.result : { kind: 'broken', reason: reasonOf(ending, running) }
  } finally {
    folder?.remove()
  }
}
