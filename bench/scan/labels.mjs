// Joins what a scan shows with labels that say which findings are real.
import { readFileSync } from 'node:fs'

/** Without `--verbose`, a scan shows all evidence and this many candidates, from this confidence on. */
const SHOWN = { candidates: 10, confidence: 0.5 }
const TEXTS = ['library', 'version', 'function', 'check', 'input', 'tier', 'label', 'cause', 'reason']

const keyOf = (row) => JSON.stringify([row.library, row.version, row.function, row.check, row.input])

/** Reads a file of labels, one JSON object to a line. */
export function readLabels(file) {
  const rows = readFileSync(file, 'utf8').split('\n').filter(Boolean).map(JSON.parse)
  for (const [at, row] of rows.entries()) {
    const missing = TEXTS.find((name) => typeof row[name] !== 'string' || row[name] === '')
    if (missing || !['real', 'false'].includes(row.label))
      throw new Error(
        `${file}:${at + 1}: ${missing ? `${missing} is missing` : 'label must be real or false'}`,
      )
  }
  return new Map(rows.map((row) => [keyOf(row), row]))
}

/** A row for each finding that a scan shows without `--verbose`, with its label if it has one. */
export function shownRows(library, version, { findings }, labels) {
  const of = (tier) => findings.filter(({ strength }) => strength === tier)
  const candidates = of('candidate').filter(({ proof }) => proof.confidence >= SHOWN.confidence)
  return [...of('evidence'), ...candidates.slice(0, SHOWN.candidates)].map((finding) => {
    const { target, check, proof, strength, summary } = finding
    const row = { library, version, function: target, check, input: proof.witness, tier: strength }
    const { label, cause } = labels.get(keyOf(row)) ?? {}
    return { ...row, label, cause, summary }
  })
}

/** For each tier and for both: how many rows are real, and how many different causes those have. */
export function precisionOf(rows) {
  const figures = (own) => {
    const real = own.filter(({ label }) => label === 'real')
    const labelled = own.filter(({ label }) => label).length
    return {
      shown: own.length,
      real: real.length,
      unlabelled: own.length - labelled,
      precision: labelled > 0 ? `${Math.round((100 * real.length) / labelled)}%` : 'none labelled',
      'real causes': new Set(real.map(({ library, cause }) => `${library} ${cause}`)).size,
    }
  }
  const of = (tier) => figures(rows.filter((row) => row.tier === tier))
  return { evidence: of('evidence'), candidates: of('candidate'), both: figures(rows) }
}
