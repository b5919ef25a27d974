import {
  type Count,
  type CoverageThresholds,
  type Divergence,
  type ModelCoverage,
  mergeCoverage,
  show,
  Tally,
  type Trace,
  traceId,
  unmetThresholds,
  warningsOf,
} from '@ordeal/core'

/** One distinct failure of a model. */
export interface ExploredFailure {
  readonly trace: Trace
  /** Its file, from the project's root. A flaky failure has none. */
  readonly path?: string | undefined
  /** It was saved before this search, and still fails. */
  readonly wasSaved: boolean
  readonly flaky?: Divergence | undefined
}

/** What the search of one model did and found. */
export interface ModelReport {
  readonly file: string
  /** Set if several Vitest projects have the file. */
  readonly project?: string | undefined
  readonly name: string
  /** Of the worker that took longest. */
  readonly elapsedMs: number
  /** Of the worker that covered most. Workers share their checkpoints, so this is near the union. */
  readonly edges: number
  readonly coverage: ModelCoverage
  readonly thresholds?: CoverageThresholds | undefined
  readonly counts: readonly Count[]
  readonly findings: readonly ExploredFailure[]
  /** How many saved failures pass now. */
  readonly fixed: number
  readonly warnings: readonly string[]
  /** Why it could not be searched to the end. */
  readonly error?: string | undefined
}

/** One of `count` parts of a search, counted from 1. */
export interface Shard {
  readonly index: number
  readonly count: number
}

/** What `ordeal explore` did and found, in one shard or several. */
export interface Exploration {
  readonly seed: number
  readonly shards: readonly Shard[]
  readonly interrupted: boolean
  readonly models: readonly ModelReport[]
}

/** Equal for traces of one bug: as in a search, it goes by the error's kind and place. */
export function failureKey({ failure: { kind, name, message, place } }: Trace): string {
  return place && kind !== 'property' ? `${message.split(':', 1)[0]} ${place}` : `${kind} ${name}`
}

/** One that replays before one that is flaky, a saved one before a new one, then the shorter. The id settles a tie. */
function byMerit(a: ExploredFailure, b: ExploredFailure): number {
  // About the digits that its choices take.
  const size = ({ trace }: ExploredFailure): number =>
    trace.steps
      .flatMap((step) => step.choices.flat())
      .reduce((sum: number, value) => sum + Math.log2(2 + Math.abs(Number(value))), 0)
  return (
    Number(a.flaky !== undefined) - Number(b.flaky !== undefined) ||
    Number(b.wasSaved) - Number(a.wasSaved) ||
    a.trace.steps.length - b.trace.steps.length ||
    size(a) - size(b) ||
    traceId(a.trace).localeCompare(traceId(b.trace))
  )
}

/** The reports of one model, from any workers and shards, as one. Order and grouping do not matter. */
export function mergeReports(first: ModelReport, ...rest: readonly ModelReport[]): ModelReport {
  const parts = [first, ...rest]
  const most = (key: 'elapsedMs' | 'edges' | 'fixed'): number => Math.max(...parts.map((part) => part[key]))
  const tally = new Tally()
  for (const { counts } of parts) tally.merge(counts)
  const sorted = parts.flatMap(({ findings }) => findings).sort(byMerit)
  const keys = sorted.map(({ trace }) => failureKey(trace))
  return {
    file: first.file,
    project: first.project,
    name: first.name,
    elapsedMs: most('elapsedMs'),
    edges: most('edges'),
    coverage: mergeCoverage(...parts.map(({ coverage }) => coverage)),
    thresholds: parts.find(({ thresholds }) => thresholds)?.thresholds,
    counts: tally.list(),
    findings: sorted.filter((_, index) => keys.indexOf(keys[index] as string) === index),
    fixed: most('fixed'),
    warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))].sort(),
    error: parts.flatMap(({ error }) => error ?? []).sort()[0],
  }
}

/** The shards that an exploration lacks. */
export function missingShards({ shards }: Exploration): number[] {
  const all = Array.from({ length: shards[0]?.count ?? 0 }, (_, index) => index + 1)
  return all.filter((index) => !shards.some((shard) => shard.index === index))
}

/** Judges a model's coverage, which only a whole search that found nothing can do. */
export function judgeCoverage(
  exploration: Exploration,
  report: ModelReport,
): { unmet: string[]; warnings: string[] } {
  const { coverage, thresholds, counts, findings, error } = report
  const isWhole = !exploration.interrupted && missingShards(exploration).length === 0
  if (!isWhole || findings.length > 0 || error !== undefined)
    return { unmet: [], warnings: [...report.warnings] }
  const neverTrue = counts.filter(({ kind, hits, held }) => kind === 'sometimes' && hits > 0 && held === 0)
  return {
    unmet: thresholds ? unmetThresholds(coverage, thresholds) : [],
    warnings: [
      ...report.warnings,
      ...warningsOf(coverage),
      ...neverTrue.map(({ name, hits }) => `sometimes ${show(name)} was never true in ${hits} hits.`),
    ],
  }
}
