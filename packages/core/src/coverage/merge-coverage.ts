import type { ClassCoverage, ModelCoverage } from './model-coverage.ts'

type Table<T> = Readonly<Record<string, T>>

const MAX_MERGED_STATES = 100_000

/** Through a Map, since a rule may be called `__proto__` or `constructor`. */
function mergeTables<T>(tables: readonly Table<T>[], merge: (values: T[]) => T): Table<T> {
  const groups = new Map<string, T[]>()
  for (const [name, value] of tables.flatMap((table) => Object.entries(table))) {
    groups.set(name, [...(groups.get(name) ?? []), value])
  }
  return Object.fromEntries([...groups].map(([name, values]) => [name, merge(values)]))
}

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0)
const addCounts = (tables: Table<number>[]): Table<number> => mergeTables(tables, sum)

function mergeClasses(parts: ClassCoverage[]): ClassCoverage {
  const transitions = parts.map((part) => part.transitions)
  return {
    counts: addCounts(parts.map((part) => part.counts)),
    transitions: mergeTables(transitions, addCounts),
  }
}

/**
 * Merges the coverage of several searches of one machine, as if they had been one search. Order and
 * grouping do not matter.
 */
export function mergeCoverage(...parts: readonly ModelCoverage[]): ModelCoverage {
  const all = <Key extends keyof ModelCoverage>(key: Key): ModelCoverage[Key][] =>
    parts.map((part) => part[key])
  return {
    runs: sum(all('runs')),
    steps: sum(all('steps')),
    failures: sum(all('failures')),
    rules: addCounts(all('rules')),
    transitions: mergeTables(all('transitions'), addCounts),
    faults: addCounts(all('faults')),
    checks: addCounts(all('checks')),
    // Keeping the lowest hashes is a limit that does not depend on the order of merging.
    states: [...new Set(all('states').flat())].sort((a, b) => a - b).slice(0, MAX_MERGED_STATES),
    classes: mergeTables(all('classes'), mergeClasses),
  }
}
