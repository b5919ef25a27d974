import { stripVTControlCharacters } from 'node:util'
import { keepTail, launch, nodeCommand } from '@ordeal/io'
import { type JobEnding, type JobMessage, type JobType, TEAR_DOWN } from './protocol.ts'

/** Where a job runs, what ends it early, and who hears of it. */
export interface JobSettings<Event> {
  readonly cwd?: string | undefined
  /** Added to this process's variables. */
  readonly env?: Readonly<Record<string, string>> | undefined
  readonly limitMs?: number | undefined
  /** Ends the job at once, apart from its teardown. Ctrl-C reaches the job in no other way. */
  readonly signal?: AbortSignal | undefined
  /** Called in the order of sending, and never after the job has ended. If it throws, so does `runJob`. */
  onEvent?(event: Event): void
  /** Gets what the job writes to standard output and standard error. */
  onOutput?(text: string): void
}

const MAX_LAST_OUTPUT = 2000

/** Does a job in a new process. When this settles, that process and all that it started are gone. */
export async function runJob<Input, Event, Result>(
  { program, teardownMs }: JobType<Input, Event, Result>,
  input: Input,
  { cwd, env, limitMs, signal, onEvent, onOutput }: JobSettings<Event> = {},
): Promise<JobEnding<Result>> {
  if (signal?.aborted) return { kind: 'interrupted' }
  const { child, ended, stop } = launch({
    command: nodeCommand(program),
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    serialization: 'advanced',
    limitMs,
    signal,
    graceMs: teardownMs,
    askToStop: (job) => job.send(TEAR_DOWN),
  })
  const lastOutput = keepTail(child.stderr, MAX_LAST_OUTPUT)
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text) => onOutput?.(text))
  let answer: JobEnding<Result> | { kind: 'thrown'; error: unknown } | undefined
  const end = (how: NonNullable<typeof answer>): void => {
    answer ??= how
    stop()
  }
  child.on('message', (message: JobMessage<Event, Result> | null) => {
    // What a cancelled job says during its teardown is about the teardown, and not about its work.
    if (signal?.aborted) return
    if (message?.ordealJob === 'done') end({ kind: 'done', result: message.result })
    if (message?.ordealJob === 'failed') end({ kind: 'failed', message: message.message })
    try {
      if (message?.ordealJob === 'event' && !answer) onEvent?.(message.event)
    } catch (error) {
      end({ kind: 'thrown', error })
    }
  })
  try {
    child.send({ input })
  } catch (error) {
    end({ kind: 'failed', message: (error as Error).message })
  }
  const ending = await ended
  if (answer?.kind === 'thrown') throw answer.error
  if (ending.kind === 'not started') return { kind: 'failed', message: ending.message }
  if (answer) return answer
  if (ending.kind === 'interrupted' || ending.kind === 'timed out') return { kind: ending.kind }
  return { kind: 'crashed', lastOutput: stripVTControlCharacters(lastOutput()).trim() }
}
