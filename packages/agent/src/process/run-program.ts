import { createInterface } from 'node:readline'
import { keepTail, launch, type ProgramExit } from '@ordeal/io'

const MAX_OUTPUT_LENGTH = 8 * 1024 * 1024
/** How long a program has to tidy up when it is asked to end. */
const GRACE_MS = 5000

/** A program, and its bounds. */
interface Program {
  /** A program and its arguments. No shell reads them. */
  readonly command: readonly string[]
  readonly env: NodeJS.ProcessEnv
  readonly input?: string | undefined
  readonly cwd: string
  readonly limitMs: number
  readonly signal: AbortSignal
  /** Asks it to end. The default is SIGTERM. */
  readonly stopSignal?: NodeJS.Signals | undefined
  /** Hears each line of its standard output, and tells whether to stop it. */
  stopsAt?(line: string): boolean
}

/** How a program ended, and the end of what it printed. */
export interface ProgramRun {
  readonly ending: ProgramExit
  readonly stdout: string
  readonly stderr: string
}

/** Runs a program within a time limit, and leaves none of its processes behind. */
export async function runProgram({ input, stopsAt, ...order }: Program): Promise<ProgramRun> {
  if (order.signal.aborted) return { ending: { kind: 'interrupted' }, stdout: '', stderr: '' }
  const { child, ended, stop } = launch({ ...order, stdio: 'pipe', graceMs: GRACE_MS })
  const stdout = keepTail(child.stdout, MAX_OUTPUT_LENGTH)
  const stderr = keepTail(child.stderr, MAX_OUTPUT_LENGTH)
  if (stopsAt && child.stdout) createInterface(child.stdout).on('line', (line) => stopsAt(line) && stop())
  child.stdin?.end(input)
  return { ending: await ended, stdout: stdout(), stderr: stderr() }
}

/** Why a program gave no result, to follow its name. */
export function describeEnding({ ending, stderr }: ProgramRun): string {
  if (ending.kind === 'not started') return `could not be started: ${ending.message}`
  if (ending.kind !== 'exited') return ending.kind === 'timed out' ? 'ran out of time' : 'was interrupted'
  const lines = stderr.split('\n').filter((line) => line.trim())
  const said =
    lines
      .filter((line) => /error/i.test(line))
      .slice(0, 2)
      .join('; ') || lines.at(-1)
  return `ended with ${ending.code}${said ? `: ${said}` : ''}`
}
