import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { keepTail, launch, nodeCommand, scratchFolder } from '@ordeal/io'
import { builtFile } from '@ordeal/vitest'
import type { SuiteOrder, SuiteRun } from './messages.ts'

/** What to run, and how. */
export interface SuiteRequest extends Omit<SuiteOrder, 'coverage'> {
  /** The modules whose coverage is wanted, from the root. */
  readonly measured?: readonly string[] | undefined
  readonly env?: Readonly<Record<string, string>> | undefined
  readonly limitMs?: number | undefined
  readonly signal: AbortSignal
}

const MAX_LOG = 2000

/** Does some work with a folder outside the project, which is gone afterwards. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = scratchFolder('audit')
  try {
    return await work(folder.path)
  } finally {
    folder.remove()
  }
}

async function host(order: SuiteOrder, { env, limitMs, signal }: SuiteRequest): Promise<SuiteRun> {
  const { child, ended, stop } = launch({
    command: nodeCommand(builtFile('suite-host.js')),
    cwd: order.root,
    env: { NODE_ENV: 'test', ...process.env, TEST: 'true', VITEST: 'true', ...env },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    limitMs,
    signal,
  })
  const log = keepTail(child.stderr, MAX_LOG)
  let run: SuiteRun | undefined
  child.on('message', (message: SuiteRun) => {
    run ??= message
    stop()
  })
  child.send(order)
  const ending = await ended
  if (run) return run
  if (ending.kind === 'interrupted') return { kind: 'broken', reason: 'It was interrupted.' }
  if (ending.kind === 'timed out') return { kind: 'broken', reason: 'The tests did not end in time.' }
  const said = ending.kind === 'not started' ? ending.message : stripVTControlCharacters(log())
  return { kind: 'broken', reason: `Vitest's process ended early. ${said}`.trim() }
}

/** Runs tests with the project's own Vitest and config, in a process of their own. It writes no report and no snapshot. */
export async function runSuite(request: SuiteRequest): Promise<SuiteRun> {
  const { root, forced, within, replaced, candidates, measured, signal } = request
  if (signal.aborted) return { kind: 'broken', reason: 'It was interrupted.' }
  return withScratchFolder((folder) => {
    const coverage = measured && { modules: measured, folder: join(folder, 'coverage') }
    return host({ root, forced, within, replaced, candidates, coverage }, request)
  })
}

/** The first thing that went wrong in a run, as a sentence. Undefined if all of it passed. */
export function problemOf(run: SuiteRun): string | undefined {
  if (run.kind === 'broken') return run.reason
  const firstLine = (text: string): string => text.split('\n', 1)[0] as string
  const [problem] = run.files.flatMap(({ file, error, tests }) => [
    ...(error === undefined ? [] : [`${file} fails: ${firstLine(error)}`]),
    ...tests.flatMap(({ name, state, message }) =>
      state === 'failed' ? `${file} > ${name} fails: ${firstLine(message)}` : [],
    ),
  ])
  const [unhandled] = run.unhandled
  return problem ?? (unhandled && `An error was not handled: ${firstLine(unhandled)}`)
}

/** Those of some paths, from the root, that the project's Vitest would take for tests. */
export async function includedAmong(
  root: string,
  candidates: readonly string[],
  signal: AbortSignal,
): Promise<readonly string[]> {
  const run = await runSuite({ root, signal, candidates, forced: [] })
  return run.kind === 'ran' ? run.included : []
}
