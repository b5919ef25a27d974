import { availableParallelism } from 'node:os'
import { fitUsl, MIN_POINTS, type ScalingPoint, type UslFit, workerCounts } from '@ordeal/audit'
import { benchmarkFields, ConfigError, parseFlag, splitTarget } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import { exploreTargets, findTargets, oneLine } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { headline } from '../explorer/trace-wording.ts'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import type { Progress } from '../output/progress.ts'

const DEFAULT_SECONDS = 10
/** Further from the curve than this, a point is not explained by it. */
const POOR_FIT = 0.15
/** More workers are not worth having for less gain than this. */
const WORTHWHILE = 0.05

function table(points: readonly ScalingPoint[], metric: string): string {
  const base = points[0]?.throughput ?? 0
  const rows = points.map(({ workers, throughput }) => [
    String(workers),
    throughput.toLocaleString('en-US', { maximumFractionDigits: throughput < 100 ? 1 : 0 }),
    `${(throughput / base).toFixed(2)}x`,
    `${Math.round((100 * throughput) / base / workers)}%`,
  ])
  return [['workers', `${metric}/s`, 'speedup', 'efficiency'], ...rows]
    .map((cells) => cells.map((cell) => cell.padStart(12)).join(''))
    .join('\n')
}

function fitText(fit: UslFit | undefined, points: number): string {
  if (!fit) {
    const count = `${counted(points, 'point')} ${points === 1 ? 'is' : 'are'}`
    return `${count} too few to fit the Universal Scaling Law. The fit needs ${MIN_POINTS}, so use --max-workers ${MIN_POINTS} or more.`
  }
  const { sigma, kappa, regime, peak, worstError } = fit
  return [
    'Universal Scaling Law',
    `  sigma (contention): ${sigma.toFixed(6)}`,
    `  kappa (coherence):  ${kappa.toFixed(6)}`,
    `  regime:             ${regime}`,
    `  peak:               ${peak ? `${peak.speedup.toFixed(2)}x at ${peak.workers.toFixed(1)} workers` : 'none, as the curve never turns down'}`,
    `  worst error:        ${Math.round(100 * worstError)}%${worstError > POOR_FIT ? ', so the fit is poor. Try a longer --time on an idle machine.' : ''}`,
  ].join('\n')
}

/** The fewest workers that come near the best throughput that was measured. */
function bestOf(points: readonly ScalingPoint[]): number | undefined {
  const most = Math.max(...points.map(({ throughput }) => throughput))
  return points.find(({ throughput }) => throughput >= (1 - WORTHWHILE) * most)?.workers
}

/** Searches one model with more and more workers. */
export function benchmarkScaling(
  invocation: Invocation,
  signal: AbortSignal,
  progress: Progress,
): Promise<Answer> {
  const { flags, operands } = invocation
  const cores = availableParallelism()
  const counts = workerCounts(parseFlag(flags, 'max-workers', benchmarkFields.max_workers) ?? cores)
  const seconds = parseFlag(flags, 'time', benchmarkFields.time) ?? DEFAULT_SECONDS
  const metric = parseFlag(flags, 'metric', benchmarkFields.metric) ?? 'runs'
  const place = new CommandPlace(invocation)
  const named = operands
    .map(splitTarget)
    .map(({ file, name }) => place.resolve(file) + (name ? `:${name}` : ''))
  return place.withVitest(signal, async (workbench) => {
    const targets = (await findTargets(workbench, named)).slice(0, 1)
    const target = targets.map(({ file, name }) => `${file}:${name}`).join()
    const { seed } = workbench.config.explorer
    const plan = { seed, maxTimeMs: 1000 * seconds, runs: undefined, shard: { index: 1, count: 1 } }
    const points: ScalingPoint[] = []
    for (const workers of counts) {
      progress.update(`Searching with ${counted(workers, 'worker')}`)
      const trial = { ...plan, workers, shrink: true, countsStates: false }
      const [report] = (await exploreTargets(workbench, targets, trial, () => {})).models
      if (!report || signal.aborted) break
      if (report.error !== undefined) throw new ConfigError(`${target}: ${report.error}`)
      const findings = report.findings.map(({ trace }) => ({ kind: 'failure', summary: headline(trace) }))
      if (findings.length > 0) {
        const summary = `${target} fails, and a search that is busy with a failure cannot be timed.`
        const text = findings.map((one) => one.summary).join('\n')
        return {
          status: 'failed',
          target,
          summary,
          findings,
          text,
          recommendedAction: `${ordealCommand('explore')} shows the failure.`,
        }
      }
      const count = metric === 'runs' ? report.coverage.runs : report.edges
      if (count === 0)
        throw new ConfigError(
          `${target} covered no ${metric} in ${seconds} s, so there is nothing to compare.`,
        )
      points.push({ workers, throughput: (1000 * count) / report.elapsedMs })
    }
    const [fit, best] = [fitUsl(points), bestOf(points)]
    const isCrowded = points.some(({ workers }) => workers > cores)
    return {
      status: best === undefined ? 'error' : 'passed',
      target,
      text: [
        `${oneLine(target)}\n${table(points, metric)}`,
        fitText(fit, points.length),
        ...(isCrowded
          ? [
              `This machine has ${counted(cores, 'core')}. With more workers than cores, the figures only show workers waiting for a core.`,
            ]
          : []),
      ].join('\n\n'),
      summary: `${signal.aborted ? 'Interrupted. ' : ''}${best ? `Best measured: ${counted(best, 'worker')}.` : 'Nothing was measured.'}`,
      recommendedAction: best === undefined ? undefined : `Set workers = ${best} under [explorer].`,
      details: {
        ...{ mode: 'scaling', metric, seconds, cores, points, best_workers: best ?? null },
        fit: fit
          ? {
              sigma: fit.sigma,
              kappa: fit.kappa,
              regime: fit.regime,
              peak: fit.peak ?? null,
              worst_error: fit.worstError,
            }
          : null,
      },
    }
  })
}
