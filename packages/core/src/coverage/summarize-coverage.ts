import type { ModelCoverage } from './model-coverage.ts'

/** How many of a machine's rules, transitions or checks were exercised. */
export interface CoverageShare<Item> {
  readonly covered: number
  readonly total: number
  /** 100 where there is nothing to cover. */
  readonly percent: number
  readonly untested: readonly Item[]
  /** Those that were exercised, with their counts, the most used first. */
  readonly mostUsed: readonly (readonly [Item, number])[]
  /** Those that were exercised, with their counts, the least used first. */
  readonly leastUsed: readonly (readonly [Item, number])[]
}

/** A machine's coverage as percentages and lists. */
export interface CoverageSummary {
  readonly runs: number
  readonly steps: number
  readonly failures: number
  /** How many distinct states were seen. */
  readonly states: number
  readonly rules: CoverageShare<string>
  /** Of every ordered pair of rules, a rule after itself included. */
  readonly transitions: CoverageShare<readonly [from: string, to: string]>
  readonly faults: CoverageShare<string>
  readonly checks: CoverageShare<string>
}

/** A table's own entry, where `table[name]` would find `constructor` on every object. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined
}

/** How often `to` followed `from`. */
export function timesFollowed(transitions: ModelCoverage['transitions'], from: string, to: string): number {
  return entryOf(entryOf(transitions, from), to) ?? 0
}

function share<Item>(counts: readonly (readonly [Item, number])[], top: number): CoverageShare<Item> {
  const used = counts.filter(([, count]) => count > 0)
  return {
    covered: used.length,
    total: counts.length,
    percent: counts.length === 0 ? 100 : (100 * used.length) / counts.length,
    untested: counts.filter(([, count]) => count === 0).map(([item]) => item),
    mostUsed: used.toSorted((a, b) => b[1] - a[1]).slice(0, top),
    leastUsed: used.toSorted((a, b) => a[1] - b[1]).slice(0, top),
  }
}

/** Summarizes coverage as percentages, what was never exercised, and the `top` (default 10) most and least used. */
export function summarizeCoverage(
  coverage: ModelCoverage,
  { top = 10 }: { top?: number } = {},
): CoverageSummary {
  const { runs, steps, failures } = coverage
  const rules = Object.keys(coverage.rules)
  const pairs = rules.flatMap((from) =>
    rules.map((to) => [[from, to], timesFollowed(coverage.transitions, from, to)] as const),
  )
  return {
    runs,
    steps,
    failures,
    states: coverage.states.length,
    rules: share(Object.entries(coverage.rules), top),
    transitions: share(pairs, top),
    faults: share(Object.entries(coverage.faults), top),
    checks: share(Object.entries(coverage.checks), top),
  }
}
