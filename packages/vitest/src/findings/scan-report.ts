import { counted } from '@ordeal/errors'
import { isStrong, type MergedFinding, mergeFindings, type ObjectHint } from '@ordeal/scan'
import { type Reported, reported, type ScanOrigin } from '../scan/proof.ts'
import type { ScanResults } from '../scan/run-scans.ts'
import { totalLine } from '../scan/summary.ts'
import { objectSuggestions, scenarioNotes } from './objects.ts'
import { type Suggestion, suggestions } from './suggestions.ts'

/** `evidence` shows every finding. `candidate` leaves out those that are weak or expected. */
export const MODES = ['evidence', 'candidate'] as const

/** All that a scan has to tell, in whatever form. */
export interface ScanReport extends ScanResults {
  target: string
  origin: ScanOrigin
  summary: string
  /** How many exports were not scanned. */
  missed: number
  /** One for each root cause, the most believable first. */
  findings: MergedFinding[]
  /** The same, with their proofs. */
  shown: Reported[]
  suggestions: Suggestion[]
  /** How each scanned class can be built and isolated, as Markdown. Undefined if there is no class. */
  scenarios: string | undefined
}

/** What a report needs to know of the command. */
export interface ReportOptions {
  target: string
  origin: ScanOrigin
  mode: (typeof MODES)[number]
  /** The modules that no `[[scan]]` entry covers, as the command named them. */
  unlisted: readonly string[]
  /** How many exports were to be scanned. */
  total: number
  /** Where fixtures are suggested to go. */
  support: string
  /** How the project's tests build the scanned classes. */
  objects?: readonly ObjectHint[]
}

/** A finding without the parts of its proof that `proof_bundles = false` leaves out. Its keys stay. */
const brief = (one: Reported): Reported => ({
  ...one,
  proof: { ...one.proof, legitimacy: '', replays: null, failure_path: [], impact: '' },
})

/** Merges and ranks a scan's findings. */
export function scanReport(
  results: ScanResults,
  { target, origin, mode, unlisted, total, support, objects = [] }: ReportOptions,
): ScanReport {
  const { items, errors, interrupted } = results
  const findings = mergeFindings(items.flatMap((item) => item.findings)).filter(
    (one) => mode === 'evidence' || isStrong(one),
  )
  const missed = total - items.length
  const why = interrupted ? 'Interrupted' : errors.length > 0 ? 'Some modules failed to load' : 'Time ran out'
  const summary = `${totalLine(items)}.${missed > 0 ? ` ${why}, with ${counted(missed, 'export')} not scanned.` : ''}`
  const shown = findings.map((one) => (one.isBrief ? brief(reported(one, origin)) : reported(one, origin)))
  return {
    ...results,
    target,
    origin,
    summary,
    missed,
    findings,
    shown,
    suggestions: [...suggestions(unlisted, items, findings, support), ...objectSuggestions(objects, support)],
    scenarios: scenarioNotes(target, objects, support),
  }
}
