import type { RunEvent, RunRequest, Section } from '@ordeal/studio'
import { builtFile, type JobType, runJob } from '@ordeal/vitest'

/** What a run for the page is given. `config` is the absolute path that `--config` names. */
interface StudioOrder {
  readonly request: RunRequest
  readonly config: string | undefined
}

/** One run for the page. A cancel ends its tests at once, and only the project's global teardown is waited for. */
export const STUDIO_JOB: JobType<StudioOrder, RunEvent, Section> = {
  program: builtFile('studio-runner.js'),
  teardownMs: 10_000,
}

/** Does one run for the page in a process of its own. Results are told as they come, so a cancel loses none. */
export async function runForPage(
  order: StudioOrder,
  tell: (event: RunEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  const onOutput = (text: string): void => void process.stderr.write(text)
  const ending = await runJob(STUDIO_JOB, order, { signal, onEvent: tell, onOutput })
  if (ending.kind === 'done') return tell({ type: 'done', section: ending.result })
  const message =
    ending.kind === 'failed'
      ? ending.message
      : ending.kind === 'crashed'
        ? `The run's process ended without a result. ${ending.lastOutput}`.trim()
        : 'The run was cancelled.'
  tell({ type: 'error', message })
}
