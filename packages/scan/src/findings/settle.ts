import type { ScanConfig } from '@ordeal/config'
import { failureId } from '@ordeal/failures'
import type { Outcome } from '../outcome.ts'
import { selects } from '../selectors.ts'
import type { Finding, FindingKind, NewFinding } from './finding.ts'
import { byRank } from './rank.ts'

/** The keys of `[[scan]]` that name checks, by their kind. */
export const KEYS = {
  property: { ignore: 'ignore_properties', overrides: 'property_overrides', expected: 'expected_properties' },
  relation: { ignore: 'ignore_relations', overrides: 'relation_overrides', expected: 'expected_relations' },
  contract: { ignore: 'ignore_contracts', overrides: 'contract_overrides', expected: undefined },
} as const

/** One spelling for `never empty`, `Never-Empty` and `never_empty`. */
export const checkName = (written: string): string =>
  written
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_')

/** Where a check was made. */
interface CheckPlace {
  module: string
  target: string
}

function listedFor(table: Record<string, string[]>, { module, target }: CheckPlace): string[] {
  return Object.entries(table).flatMap(([selector, names]) =>
    selects(selector, module, target) ? names : [],
  )
}

/** Whether `ignore_*` or `*_overrides` turns a check off for a function. */
export function isIgnored(scan: ScanConfig, place: CheckPlace, kind: FindingKind, check: string): boolean {
  if (kind === 'crash') return false
  const names = [...scan[KEYS[kind].ignore], ...listedFor(scan[KEYS[kind].overrides], place)]
  return names.some((name) => checkName(name) === checkName(check))
}

/** The key of `[[scan]]` that declares a finding to be known, if one does. */
function expectedBy(scan: ScanConfig, finding: Finding): string | undefined {
  const { kind, check, what, module, target } = finding
  if (scan.expected_failures.some((selector) => selects(selector, module, target))) return 'expected_failures'
  const isQuoted = (words: string): boolean => what.toLowerCase().includes(words.toLowerCase())
  if (listedFor(scan.expected_preconditions, finding).some(isQuoted)) return 'expected_preconditions'
  const key = kind === 'crash' ? undefined : KEYS[kind].expected
  return key && listedFor(scan[key], finding).some((name) => checkName(name) === checkName(check))
    ? key
    : undefined
}

function identify(found: NewFinding, place: CheckPlace): Finding {
  const origin = found.origin ?? `${place.module}:${place.target}`
  const id = failureId(origin, found.kind, found.check, found.variant ?? '')
  return { id, ...place, ...found }
}

/** Gives a job's findings their ids, applies the entry's `expected_*` and `ignore_*` keys, and ranks them. */
export function settle(outcome: Outcome, place: CheckPlace, scan: ScanConfig): Outcome<Finding> {
  const findings = outcome.findings
    .filter(({ kind, check }) => !isIgnored(scan, place, kind, check))
    .map((found) => ({ ...identify(found, place), ...(!scan.proof_bundles && { isBrief: true }) }))
    .sort(byRank)
    .filter((finding, index, all) => all.findIndex(({ id }) => id === finding.id) === index)
    .map((finding): Finding => {
      const key = expectedBy(scan, finding)
      return key ? { ...finding, strength: 'expected', doubt: `listed in ${key}` } : finding
    })
  return { ...outcome, findings: findings.sort(byRank) }
}
