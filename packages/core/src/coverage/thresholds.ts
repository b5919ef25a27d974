import { didYouMean } from '@ordeal/config'
import { printable } from '../text/show.ts'
import { listText, pairText, percentText } from './format-coverage.ts'
import type { CoverageThresholds, ModelCoverage } from './model-coverage.ts'
import { entryOf, summarizeCoverage } from './summarize-coverage.ts'

const MOST = { rules: 100, transitions: 100, checks: 100, steps: Infinity, states: Infinity }
const KEYS = [...Object.keys(MOST), 'classes']

/** A threshold with a slip in it would otherwise pass for ever. */
function checkThresholds(thresholds: CoverageThresholds): void {
  for (const [key, value] of Object.entries(thresholds)) {
    if (!KEYS.includes(key)) {
      throw new TypeError(
        `coverage.${key} is not a threshold.${didYouMean(key, KEYS)} Allowed: ${KEYS.join(', ')}.`,
      )
    }
    const most = entryOf(MOST, key)
    if (most === undefined || value === undefined || (value >= 0 && value <= most)) continue
    const allowed = most === 100 ? 'a percentage from 0 to 100' : 'a count of 0 or more'
    throw new RangeError(`coverage.${key} must be ${allowed}, not ${value}.`)
  }
}

function unmetClasses({ classes }: ModelCoverage, wanted: CoverageThresholds['classes'] = {}): string[] {
  return Object.entries(wanted).flatMap(([name, names]) => {
    const counts = entryOf(classes, name)?.counts
    const missing = names.filter((each) => !entryOf(counts, each))
    if (!counts) return `classes: the machine has no classifier called ${printable(name)}`
    return missing.length > 0 ? `classes of ${printable(name)}: never seen: ${listText(missing)}` : []
  })
}

/** Returns a line for each threshold that the coverage falls short of, or an empty list if all are met. */
export function unmetThresholds(coverage: ModelCoverage, thresholds: CoverageThresholds): string[] {
  checkThresholds(thresholds)
  const summary = summarizeCoverage(coverage)
  const shares = (['rules', 'transitions', 'checks'] as const).flatMap((key) => {
    const { percent, untested } = summary[key]
    if (percent >= (thresholds[key] ?? 0)) return []
    const never = listText(untested.map((item) => (typeof item === 'string' ? item : pairText(item))))
    return `${key}: ${percentText(percent)} is below ${thresholds[key]}%; never: ${never}`
  })
  const counts = (['steps', 'states'] as const)
    .filter((key) => summary[key] < (thresholds[key] ?? 0))
    .map((key) => `${key}: ${summary[key]} is below ${thresholds[key]}`)
  return [...shares, ...counts, ...unmetClasses(coverage, thresholds.classes)]
}
