import { keepTail, launch } from '@ordeal/io'
import { builtFile } from '@ordeal/vitest'
import type { Answer } from '../output/envelope.ts'

const MAX_LOG = 2000
/** How long an interrupted command has to give its answer. */
const GRACE_MS = 15_000

/** One run of a command, from the start of its process until it has answered. */
export interface TimedRun<Details> {
  readonly seconds: number
  readonly status: Answer['status']
  readonly summary: string
  readonly findings: NonNullable<Answer['findings']>
  readonly raw_details: Details
}

/** Where commands run, and how that is told of and ended. */
export interface Bench {
  readonly cwd: string
  readonly signal: AbortSignal
  onProgress(line: string): void
}

/** The middle of some numbers. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2
}

/** Runs `ordeal <args> --json` in a fresh process. One that gives no envelope counts as an error. */
export async function timeCommand<Details>(
  [command, ...args]: readonly string[],
  { cwd, signal }: Bench,
): Promise<TimedRun<Details>> {
  const startMs = performance.now()
  const { child, ended } = launch({
    command: [process.execPath, builtFile('cli.js'), command as string, '--json', ...args],
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
    graceMs: GRACE_MS,
  })
  let [output, seconds] = ['', 0]
  child.stdout?.setEncoding('utf8').on('data', (text) => {
    output += text
    seconds = (performance.now() - startMs) / 1000
  })
  const log = keepTail(child.stderr, MAX_LOG)
  await ended
  const crashed = { status: 'error', summary: log().trim() || 'The timed process ended early.', findings: [] }
  return { seconds, ...(output.endsWith('}\n') ? JSON.parse(output) : crashed) }
}
