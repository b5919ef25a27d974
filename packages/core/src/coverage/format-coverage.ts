import { printable } from '../text/show.ts'
import type { ModelCoverage } from './model-coverage.ts'
import { type CoverageShare, summarizeCoverage, timesFollowed } from './summarize-coverage.ts'

/** The views of `formatCoverage`. */
export type CoverageFormat = 'summary' | 'matrix' | 'classes' | 'full'

const MAX_LISTED = 10

/** Rounded down, so that a threshold which is missed never reads as met. */
export const percentText = (percent: number): string => `${Math.floor(percent * 10) / 10}%`

/** A transition as it is printed. */
export const pairText = ([from, to]: readonly [string, string]): string => `${from} → ${to}`

/** Names on one line, cut off where they grow too many. */
export function listText(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : ''
  return printable(names.slice(0, MAX_LISTED).join(', ')) + more
}

/** The first column is set left and the rest, which are numbers, right. */
function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, at) =>
    rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0),
  )
  const pad = (cell: string, at: number): string => cell[at ? 'padStart' : 'padEnd'](widths[at] as number)
  return rows.map((row) => `  ${row.map(pad).join('  ')}`)
}

/** Columns go by number, as names are too wide to head them. */
function matrix(counts: ModelCoverage['rules'], transitions: ModelCoverage['transitions']): string[] {
  const names = Object.keys(counts)
  const rows = Object.entries(counts).map(([from, count], index) => [
    `${index + 1} ${printable(from)}`,
    String(count),
    ...names.map((to) => String(timesFollowed(transitions, from, to) || '·')),
  ])
  return columns([['', 'total', ...names.map((_, index) => `→${index + 1}`)], ...rows])
}

function summary(coverage: ModelCoverage): string[] {
  const { runs, steps, failures, states, rules, transitions, faults, checks } = summarizeCoverage(coverage)
  const line = (label: string, share: CoverageShare<unknown>, missing: readonly string[]): string[] => {
    const figures = `${share.covered}/${share.total} (${percentText(share.percent)})`
    const never = missing.length > 0 ? `  never: ${listText(missing)}` : ''
    return share.total === 0 ? [] : [`  ${label.padEnd(12)} ${figures}${never}`]
  }
  return [
    `Coverage (runs: ${runs}, steps: ${steps}, failures: ${failures})`,
    ...line('rules', rules, rules.untested),
    ...line('transitions', transitions, []),
    ...line('faults', faults, faults.untested),
    ...line('checks', checks, checks.untested),
    ...(states > 0 ? [`  ${'states'.padEnd(12)} ${states}`] : []),
  ]
}

const ruleMatrix = ({ rules, transitions }: ModelCoverage): string[] => [
  "Transitions (how often the row's rule was followed by the column's)",
  ...matrix(rules, transitions),
]

const classMatrices = ({ classes }: ModelCoverage): string[][] =>
  Object.entries(classes).map(([name, { counts, transitions }]) => [
    `Classes of ${printable(name)} (how often the row's class was followed by the column's)`,
    ...matrix(counts, transitions),
  ])

function full(coverage: ModelCoverage): string[][] {
  const titled = (title: string, lines: string[]): string[][] => (lines.length > 0 ? [[title, ...lines]] : [])
  const counted = (table: ModelCoverage['faults']): string[] =>
    columns(Object.entries(table).map(([name, count]) => [printable(name), String(count)]))
  const untested = summarizeCoverage(coverage).transitions.untested
  return [
    summary(coverage),
    ruleMatrix(coverage),
    ...titled(
      'Untested transitions',
      untested.map((pair) => `  ${printable(pairText(pair))}`),
    ),
    ...titled('Faults fired', counted(coverage.faults)),
    ...titled('Checks evaluated', counted(coverage.checks)),
    ...classMatrices(coverage),
  ]
}

const VIEWS: Record<CoverageFormat, (coverage: ModelCoverage) => string[][]> = {
  summary: (coverage) => [summary(coverage)],
  matrix: (coverage) => [ruleMatrix(coverage)],
  classes: classMatrices,
  full,
}

/** Formats coverage as text: a `summary`, the `matrix` of rules, those of the state `classes`, or all in `full`. */
export function formatCoverage(coverage: ModelCoverage, format: CoverageFormat = 'summary'): string {
  if (!Object.hasOwn(VIEWS, format)) {
    throw new TypeError(`The format must be one of ${Object.keys(VIEWS).join(', ')}, not ${format}.`)
  }
  const sections = VIEWS[format](coverage).map((lines) => lines.join('\n'))
  return sections.join('\n\n') || 'No state classes. Name some with .classify(name, (state) => …).'
}
