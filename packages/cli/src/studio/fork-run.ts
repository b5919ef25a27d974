import { fileURLToPath } from 'node:url'
import { launch, nodeCommand } from '@ordeal/io'
import type { RunEvent, RunRequest } from '@ordeal/studio'

const RUNNER = fileURLToPath(new URL('studio-runner.js', import.meta.url))
/** Long enough for the engine to cut off a step that hangs, and for the project's global teardown. The page does not wait for it. */
const GRACE_MS = 15_000

/** Does one run for the page in a process of its own. `config` is the absolute path that `--config` names. */
export async function forkRun(
  job: { request: RunRequest; config: string | undefined },
  tell: (event: RunEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  const { child, ended } = launch({
    command: nodeCommand(RUNNER, JSON.stringify(job)),
    stdio: ['ignore', 2, 2, 'ipc'],
    signal,
    graceMs: GRACE_MS,
    askToStop: (runner) => runner.send('stop'),
  })
  let isAnswered = false
  child.on('message', (event: RunEvent) => {
    isAnswered ||= event.type === 'done' || event.type === 'error'
    tell(event)
  })
  await ended
  if (isAnswered) return
  const message = signal.aborted
    ? 'It was cancelled, and its process had to be killed.'
    : 'Its process ended without a result. The terminal of ordeal ui may say why.'
  tell({ type: 'error', message })
}
