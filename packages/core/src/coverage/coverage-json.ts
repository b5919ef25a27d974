import type { ModelCoverage } from './model-coverage.ts'
import { summarizeCoverage } from './summarize-coverage.ts'

const SCHEMA_VERSION = 1

type FieldTest = (value: unknown) => boolean

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isCount: FieldTest = (value) => Number.isSafeInteger(value) && (value as number) >= 0
// Schema libraries drop keys such as `__proto__`, which here are names like any other.
const tableOf =
  (check: FieldTest): FieldTest =>
  (value) =>
    isObject(value) && Object.values(value).every(check)
const isCounts = tableOf(isCount)
const isMatrix = tableOf(isCounts)

const FIELDS: Record<keyof ModelCoverage, FieldTest> = {
  runs: isCount,
  steps: isCount,
  failures: isCount,
  rules: isCounts,
  transitions: isMatrix,
  faults: isCounts,
  checks: isCounts,
  states: (value) => Array.isArray(value) && value.every(Number.isFinite),
  classes: tableOf((value) => isObject(value) && isCounts(value.counts) && isMatrix(value.transitions)),
}

/** Checks data that was parsed from JSON, and keeps only what belongs to coverage. */
export function checkCoverage(data: unknown): ModelCoverage {
  const fields = Object.entries(FIELDS).map(([key, check]) => {
    if (isObject(data) && check(data[key])) return [key, data[key]]
    throw new TypeError(`This is not ordeal's coverage: "${key}" is missing or malformed.`)
  })
  return Object.fromEntries(fields)
}

/** Returns coverage as JSON, with its percentages for a CI script to read. `coverageFromJson` loads it back. */
export function coverageToJson(coverage: ModelCoverage): string {
  const summary = summarizeCoverage(coverage)
  const shares = ['rules', 'transitions', 'faults', 'checks'] as const
  const percent = Object.fromEntries(shares.map((key) => [key, summary[key].percent]))
  return `${JSON.stringify({ schema_version: SCHEMA_VERSION, percent, ...coverage }, null, 2)}\n`
}

/** Loads what `coverageToJson` wrote, and throws for anything else. */
export function coverageFromJson(text: string): ModelCoverage {
  let data: unknown
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch (cause) {
    throw new TypeError("This is not ordeal's coverage: it is cut off or not JSON.", { cause })
  }
  const version = isObject(data) ? data.schema_version : undefined
  if (version === SCHEMA_VERSION) return checkCoverage(data)
  throw new TypeError(
    typeof version === 'number' && version > SCHEMA_VERSION
      ? `A newer ordeal wrote this coverage (schema version ${version}). Update ordeal to read it.`
      : 'This is not ordeal\'s coverage: it has no "schema_version". Write it with coverageToJson.',
  )
}
