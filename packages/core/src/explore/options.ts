import * as v from 'valibot'
import type { CoverageThresholds } from '../coverage/model-coverage.ts'
import { checkKeys } from '../machine/check-parts.ts'
import { UsageError } from '../machine/definition.ts'
import { type Allowed, FLAG, isAllowed, oneOf, whole } from '../options/allowed.ts'
import type { Latency } from '../sim/parts/timing.ts'
import { STRATEGIES, type StrategyName } from '../sim/strategies/strategies.ts'
import { show } from '../text/show.ts'
import type { Trace } from '../trace/trace.ts'

/** The options of `chaosTest`, `property`, `simulate` and `explore`. */
export interface ExploreOptions {
  /** How many runs to make. Default 200, or no limit if `maxTimeMs` is given. */
  readonly runs?: number | undefined
  /** When to stop searching. Shrinking may take up to 10 s more for each failure. */
  readonly maxTimeMs?: number | undefined
  /** The same seed makes the same runs. */
  readonly seed?: number | undefined
  /**
   * The most steps in one run. By default a machine's runs take up to 80, and grow while that
   * pays. A simulation that takes more than this, by default 100,000, is a livelock.
   */
  readonly steps?: number | undefined
  /** How long one step may take before it is reported as a hang. Default 5000. */
  readonly stepTimeoutMs?: number | undefined
  /** Whether failures are made minimal. Default true. */
  readonly shrink?: boolean | undefined
  /** For machines: the least coverage that passes. It also has distinct states counted. */
  readonly coverage?: CoverageThresholds | undefined
  /** For machines: how many async rules may be under way at once. Default 1. */
  readonly concurrency?: number | undefined
  /** For simulations: how schedules are chosen. Default `'pct'`. */
  readonly strategy?: StrategyName | undefined
  /** For simulations: how late a timer may fire. Default 4. */
  readonly timerSlackMs?: number | undefined
  /** For simulations: globs of the files in which each `await` may take any time. */
  readonly awaits?: readonly string[] | undefined
  /** For simulations: the folders in which `node:fs` reaches the simulated disk of the node that calls it. */
  readonly mount?: readonly string[] | undefined
  /** For simulations: schedule the operations of real PostgreSQL, MySQL and Redis connections. Each takes `latencyMs`, by default `[0, 100]`. */
  readonly sockets?: boolean | { readonly latencyMs: Latency } | undefined
}

interface OptionRule extends Allowed {
  /** Left out, every kind has it. */
  readonly kinds?: readonly Trace['kind'][]
}

const DURATION: Allowed = {
  wanted: 'a number of milliseconds above 0',
  schema: v.pipe(v.number(), v.gtValue(0)),
}

function isThresholds(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  checkKeys(value, ['rules', 'transitions', 'checks', 'steps', 'states', 'classes'], 'coverage')
  const { classes = {}, steps = 0, states = 0, ...percents } = value as CoverageThresholds
  return (
    Object.values(classes).every(Array.isArray) &&
    steps >= 0 &&
    states >= 0 &&
    Object.values(percents).every((each) => each >= 0 && each <= 100)
  )
}

const RULES: Record<keyof ExploreOptions, OptionRule> = {
  runs: whole(1, Number.MAX_SAFE_INTEGER),
  maxTimeMs: DURATION,
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  steps: { ...whole(1, 1_000_000), kinds: ['machine', 'simulation'] },
  stepTimeoutMs: DURATION,
  shrink: FLAG,
  coverage: {
    wanted: 'thresholds, with percents from 0 to 100',
    schema: v.custom(isThresholds),
    kinds: ['machine'],
  },
  concurrency: { ...whole(1, 100), kinds: ['machine'] },
  strategy: { ...oneOf(Object.keys(STRATEGIES)), kinds: ['simulation'] },
  timerSlackMs: { ...whole(0, 3_600_000), kinds: ['simulation'] },
  mount: {
    wanted: "a list of folders, such as ['/data']",
    schema: v.pipe(v.array(v.pipe(v.string(), v.nonEmpty())), v.nonEmpty()),
    kinds: ['simulation'],
  },
  sockets: {
    wanted: 'true, false or { latencyMs }',
    schema: v.union([
      v.boolean(),
      v.strictObject({ latencyMs: v.union([v.number(), v.strictTuple([v.number(), v.number()])]) }),
    ]),
    kinds: ['simulation'],
  },
  awaits: {
    wanted: "a list of globs, such as ['src/**']",
    schema: v.array(v.string()),
    kinds: ['simulation'],
  },
}

/** Refuses an option that is unknown, out of range, or would do nothing for this kind of model. */
export function checkOptions(
  options: ExploreOptions,
  { kind, name }: { kind: Trace['kind']; name: string },
  /** The keys that the caller has taken out and checks itself. */
  others: readonly string[] = [],
): void {
  const owner = `The ${kind} ${show(name)}`
  const rules = Object.entries(RULES).filter(([, { kinds }]) => kinds?.includes(kind) ?? true)
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  checkKeys(given, [...rules.map(([key]) => key), ...others], owner)
  for (const [key, rule] of rules) {
    if (key in given && !isAllowed(rule, given[key]))
      throw new UsageError(`${owner}: ${key} must be ${rule.wanted}, not ${show(given[key])}.`)
  }
}
