import { resolve } from 'node:path'
import { closeGaps, isGap, runMutation, scoreOf } from '@ordeal/audit'
import { ConfigError } from '@ordeal/config'
import { formatted } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import { mutateAnswer } from '../mutate/mutate-answer.ts'
import { mutateSettings } from '../mutate/mutate-settings.ts'
import type { Answer } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'
import { tryCreating } from '../output/unwritten.ts'

const PROGRESS_EVERY_MS = 10_000

async function answer(invocation: Invocation, signal: AbortSignal, progress: Progress): Promise<Answer> {
  const settings = mutateSettings(invocation)
  const { config, request, examples, pathFor } = settings
  const target = invocation.operands.join(' ')
  const run = await runMutation({
    ...request,
    signal,
    onProgress: (tested, planned) => progress.update(`Tested ${tested} of ${planned} mutants`),
  })
  if (run.kind === 'failed') throw new ConfigError(run.reason)
  if (run.kind === 'complete' && scoreOf(run.mutants).total === 0) {
    const wider = request.preset === 'thorough' ? '' : ' --preset thorough makes more kinds.'
    throw new ConfigError(`${target} gives no mutant that can be tested, so there is no score.${wider}`)
  }
  const mutants = run.mutants.filter(isGap)
  const { seed, workers } = request
  const startMs = performance.now()
  const onProgress = (line: string): void => progress.update(line)
  const { gaps, files: drafts } =
    settings.filters && !signal.aborted
      ? await closeGaps({ config, mutants, seed, workers, examples, pathFor, signal, onProgress })
      : { gaps: mutants.map((mutant) => ({ mutant })), files: [] }
  const files = drafts.filter(({ path, text }) =>
    tryCreating(resolve(config.root, path), formatted(resolve(config.root, path), text)),
  )
  const gapsMs = Math.round(performance.now() - startMs)
  return mutateAnswer(target, settings, { run, gaps, files, gapsMs, interrupted: signal.aborted })
}

/** `ordeal mutate`. */
export function run(invocation: Invocation): Promise<number> {
  const progress = new Progress(PROGRESS_EVERY_MS)
  return respond('mutate', invocation, (signal) =>
    answer(invocation, signal, progress).finally(() => progress.clear()),
  )
}
