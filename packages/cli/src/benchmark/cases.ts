import type { PerfCase } from '@ordeal/config'
import { oneLine } from '@ordeal/vitest'
import colors from 'picocolors'
import { counted } from '../output/counted.ts'
import { commandOf, type Measurement, measure } from './measure.ts'
import type { Bench } from './timed-command.ts'

/** One case, as the envelope gives it. What was not measured is null. */
export interface CaseResult {
  readonly name: string
  readonly kind: PerfCase['kind']
  readonly passed: boolean
  /** Why its command could not be timed. */
  readonly error: string | null
  /** A sentence for each budget that it is over. */
  readonly breaches: readonly string[]
  readonly seconds: readonly number[]
  readonly median_seconds: number | null
  readonly phase_seconds: Readonly<Record<string, number>>
  readonly score: number | null
  readonly compare_score: number | null
  readonly score_gap: number | null
}

/** Scores are fractions, whose differences are not exact. */
const ROUNDING = 1e-9

const inSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`
const inPercent = (share: number): string => `${Number((100 * share).toFixed(1))}%`

/** Holds what was measured to a case's budgets. `compared` is the other mode of an `audit_compare`. */
export function judgeCase(one: PerfCase, own: Measurement, compared?: Measurement): CaseResult {
  const [error = null] = [own, compared].flatMap((each) => (each && 'error' in each ? each.error : []))
  const [timed, other] = [own, compared].map((each) => (each && 'median' in each ? each : undefined))
  const { median = null, score = null, seconds = [], phases = {} } = timed ?? {}
  const gap = score !== null && other?.score !== undefined ? other.score - score : null
  const least = 'min_score' in one ? one.min_score : undefined
  const widest = 'max_score_gap' in one ? one.max_score_gap : undefined
  const breaches: string[] = []
  if (median !== null && one.max_seconds !== undefined && median > one.max_seconds)
    breaches.push(`the median is over max_seconds = ${one.max_seconds}`)
  if (timed && score === null && (least ?? widest) !== undefined)
    breaches.push('the case has a budget for its mutation score, but gave no score')
  if (score !== null && least !== undefined && score < least)
    breaches.push(`the score is under min_score = ${least}`)
  if (gap !== null && widest !== undefined && gap > widest + ROUNDING)
    breaches.push(`the score is further behind than max_score_gap = ${widest}`)
  return {
    ...{
      name: one.name,
      kind: one.kind,
      passed: error === null && breaches.length === 0,
      error,
      breaches,
      seconds,
    },
    ...{
      median_seconds: median,
      phase_seconds: phases,
      score,
      compare_score: other?.score ?? null,
      score_gap: gap,
    },
  }
}

/** Runs cases one after another. `extra` are flags for each command. */
export async function runCases(
  cases: readonly PerfCase[],
  extra: readonly string[],
  bench: Bench,
): Promise<CaseResult[]> {
  const timed = (one: PerfCase, repeat: number): Promise<Measurement> =>
    measure(one.name, commandOf(one).toSpliced(1, 0, ...extra), repeat, bench)
  const results: CaseResult[] = []
  for (const one of cases) {
    const own = await timed(one, one.repeat)
    const compared =
      one.kind === 'audit_compare' && !('error' in own)
        ? await timed({ ...one, validation_mode: one.compare_validation_mode }, 1)
        : undefined
    results.push(judgeCase(one, own, compared))
  }
  return results
}

/** A case as people read it. */
export function caseText(result: CaseResult): string {
  const { name, passed, error, breaches, seconds, median_seconds: median, score, compare_score } = result
  const range =
    seconds.length > 1 ? ` (${inSeconds(Math.min(...seconds))} to ${inSeconds(Math.max(...seconds))})` : ''
  const figures = [
    median !== null && `median ${inSeconds(median)} of ${counted(seconds.length, 'run')}${range}`,
    score !== null &&
      `score ${inPercent(score)}${compare_score === null ? '' : ` against ${inPercent(compare_score)}`}`,
  ].filter(Boolean)
  const phases = Object.entries(result.phase_seconds).map(([phase, time]) => `${phase} ${inSeconds(time)}`)
  const notes = [phases.join(', '), ...breaches, ...(error?.split('\n') ?? [])].filter(Boolean)
  const label = passed ? colors.green('PASS ') : error === null ? colors.red('OVER ') : colors.red('ERROR')
  return [
    `${label}  ${oneLine(name)}  ${figures.join(', ')}`.trimEnd(),
    ...notes.map((note) => `       ${oneLine(note)}`),
  ].join('\n')
}
