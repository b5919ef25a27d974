import { dirname, resolve } from 'node:path'
import { scoreReports } from '@ordeal/agent'
import { ConfigError, integer, parseFlag } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import { oneLine } from '@ordeal/vitest'
import { llmOptions } from '../agent/llm-flags.ts'
import type { Invocation } from '../command.ts'
import { counted } from '../output/counted.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'

const PROGRESS_EVERY_MS = 10_000
const MAX_SHOWN = 10

/** `ordeal score`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('score', invocation, async (signal) => {
    const { flags, operands } = invocation
    const [dir = 'results', ...more] = operands
    if (more.length > 0)
      throw new ConfigError(`Name one folder of reports: ${ordealCommand('score results')}`)
    const csvPath = resolve(String(flags['csv-path'] ?? 'scoring_results.csv'))
    const progress = new Progress(PROGRESS_EVERY_MS)
    const { rows, asked, left } = await scoreReports({
      dir: resolve(dir),
      csvPath,
      llm: llmOptions(invocation),
      workers: parseFlag(flags, 'max-workers', integer(1, 256)) ?? 4,
      retriesFailures: flags['retry-failures'] === true,
      signal,
      onRow: (done, total) => progress.update(`Scored ${done} of ${total} reports`),
    }).finally(() => progress.clear())
    const findings = rows.map(({ report, title, verification, model_score, error }) => ({
      kind: verification,
      summary: title,
      path: pathFrom('.', resolve(dirname(csvPath), report)),
      model_score: model_score ? Number(model_score) : null,
      error: error || null,
    }))
    const failed = findings.filter(({ error }) => error)
    const scored = findings.filter(({ error, model_score }) => !error && model_score !== null)
    const best = scored.slice(0, MAX_SHOWN)
    const sheet = pathFrom('.', csvPath)
    const trouble =
      (failed.length > 0 ? `, ${failed.length} failed` : '') + (left > 0 ? `, ${left} left` : '')
    return {
      status: trouble ? 'error' : 'passed',
      target: dir,
      summary: `${counted(scored.length, 'report')} model-scored in ${sheet}${trouble}.`,
      recommendedAction: trouble ? 'To score the rest, run it again with --retry-failures.' : undefined,
      findings,
      artifacts: [{ kind: 'scores', path: sheet }],
      text: [
        ...best.map(
          (one) => `${String(one.model_score).padStart(2)}/15  ${one.kind.padEnd(10)}  ${one.summary}`,
        ),
        ...failed.slice(0, MAX_SHOWN).map(({ path, error }) => `ERROR  ${path}: ${error}`),
      ]
        .map(oneLine)
        .join('\n'),
      details: { asked, left },
    }
  })
}
