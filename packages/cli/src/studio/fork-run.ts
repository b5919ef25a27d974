import { fileURLToPath } from 'node:url'
import { launch, nodeCommand } from '@ordeal/io'
import type { RunEvent, RunRequest } from '@ordeal/studio'

const RUNNER = fileURLToPath(new URL('studio-runner.js', import.meta.url))
/** Long enough for a step that hangs to be cut off by the engine, which then tells what it found. */
const GRACE_MS = 15_000

/** Does one run for the page in a process of its own. `config` is the absolute path that `--config` names. */
export async function forkRun(
  job: { request: RunRequest; config: string | undefined },
  tell: (event: RunEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return tell({ type: 'error', message: 'It was cancelled before it began.' })
  const { child, ended } = launch({
    command: nodeCommand(RUNNER, JSON.stringify(job)),
    stdio: ['ignore', 2, 2, 'ipc'],
    signal,
    graceMs: GRACE_MS,
    askToStop: (runner) => runner.send('stop'),
  })
  let isAnswered = false
  child.on('message', (event: RunEvent) => {
    isAnswered ||= event.type !== 'progress'
    tell(event)
  })
  await ended
  if (isAnswered) return
  const message = signal.aborted
    ? 'It was cancelled, and had to be ended before it could tell anything.'
    : 'Its process ended without a result. The terminal of ordeal ui may say why.'
  tell({ type: 'error', message })
}
