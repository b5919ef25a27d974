import type { Score } from '@ordeal/audit'
import type { PerfCase } from '@ordeal/config'
import { type Bench, median, type TimedRun, timeCommand } from './timed-command.ts'

/** The parts of the commands' `raw_details` that are read. */
interface Details {
  score?: Score
  phases_ms?: Record<string, number>
  modules?: { generated_mutation: Score | null }[]
}

/** What some fresh runs of one command showed. */
export type Measurement =
  | { readonly error: string }
  | {
      readonly seconds: readonly number[]
      readonly median: number
      /** The median seconds of each phase, if the command tells them. */
      readonly phases: Readonly<Record<string, number>>
      /** The lowest mutation score of the runs, from 0 to 1. */
      readonly score: number | undefined
    }

/** A week, so that only its count of runs ends a search. */
const NO_TIME_LIMIT = 604_800

/** The arguments of the command that a case times. */
export function commandOf(one: PerfCase): string[] {
  switch (one.kind) {
    case 'scan':
      return ['scan', ...(one.max_examples ? [`--max-examples=${one.max_examples}`] : []), '--', one.module]
    case 'explore': {
      const budget = [`--max-runs=${one.max_runs}`, `--max-time=${NO_TIME_LIMIT}`]
      return ['explore', ...budget, `--workers=${one.workers}`, '--', one.target]
    }
    case 'mutate':
      return [
        ...['mutate', `--preset=${one.preset}`, `--workers=${one.workers}`],
        ...(one.test_filter === undefined ? [] : [`--test-filter=${one.test_filter}`]),
        ...(one.filter_equivalent ? [] : ['--no-filter']),
        ...['--', one.target],
      ]
    default:
      return ['audit', `--validation-mode=${one.validation_mode}`, '--', one.module]
  }
}

/** Why a run did not do all its work, so that its time would flatter it. */
function problemOf(
  command: string | undefined,
  { status, summary, findings }: TimedRun<Details>,
): string | undefined {
  if (status === 'error' || (status === 'failed' && command === 'explore')) return summary
  if (command === 'mutate' && status === 'failed') return summary
  return findings.find(({ kind }) => kind === 'failed_figure')?.summary
}

function scoreOf({ raw_details: { score, modules } }: TimedRun<Details>): number[] {
  const scores = score ? [score] : (modules?.flatMap((one) => one.generated_mutation ?? []) ?? [])
  const sum = (key: keyof Score): number => scores.reduce((total, one) => total + one[key], 0)
  return sum('total') > 0 ? [sum('caught') / sum('total')] : []
}

/** Times a command so many times, each in a fresh process. */
export async function measure(
  name: string,
  args: readonly string[],
  repeat: number,
  bench: Bench,
): Promise<Measurement> {
  const trials: TimedRun<Details>[] = []
  while (trials.length < repeat) {
    bench.onProgress(`${name}: run ${trials.length + 1} of ${repeat}`)
    const trial = bench.signal.aborted ? undefined : await timeCommand<Details>(args, bench)
    if (!trial || bench.signal.aborted) return { error: 'The benchmark was interrupted.' }
    const error = problemOf(args[0], trial)
    if (error !== undefined) return { error }
    trials.push(trial)
  }
  const seconds = trials.map((trial) => trial.seconds)
  const phases = Object.keys(trials[0]?.raw_details.phases_ms ?? {}).map((phase) => [
    phase,
    median(trials.map(({ raw_details }) => raw_details.phases_ms?.[phase] ?? 0)) / 1000,
  ])
  const scores = trials.flatMap(scoreOf)
  const score = scores.length > 0 ? Math.min(...scores) : undefined
  return { seconds, median: median(seconds), phases: Object.fromEntries(phases), score }
}
