import { printable } from '@ordeal/core'
import type { Colors } from 'picocolors/types.js'
import { type IoReport, ioSummary, renderIo } from './io-report.ts'
import type { Judgement, PropertyResult, SiteResult } from './judge.ts'

/** The report of one run, or of merged shards. */
export interface ChaosReport extends Judgement {
  readonly failed: boolean
  readonly warnings: readonly string[]
  readonly io?: IoReport | undefined
  /** What to try next, after a run in which nothing fired. */
  readonly advice?: string | undefined
  readonly seeds: readonly { readonly seed: number; readonly command: string }[]
}

const MAX_SITES_SHOWN = 10

function hitCount(hits: number): string {
  return `${hits} ${hits === 1 ? 'hit' : 'hits'}`
}

/** How often a property was evaluated and held, in words. */
export function hitsAccount({ kind, hits, held }: PropertyResult): string {
  if (hits === 0) return kind === 'always' || kind === 'sometimes' ? 'never evaluated' : 'never reached'
  if (kind === 'sometimes') return held > 0 ? hitCount(held) : `never true in ${hitCount(hits)}`
  return kind === 'always' && held < hits ? `false in ${hits - held} of ${hitCount(hits)}` : hitCount(hits)
}

function propertyLine(property: PropertyResult, colors: Colors): string {
  const { status, name, kind, place, details } = property
  const paint = { PASS: colors.green, FAIL: colors.red, MISS: colors.yellow, OPEN: colors.yellow }[status]
  const where = status === 'PASS' ? '' : colors.dim(`  ${printable(place)}${details ? `  ${details}` : ''}`)
  return `${paint(status)}  ${printable(name)} (${kind}: ${hitsAccount(property)})${where}`
}

function siteLines(sites: readonly SiteResult[]): string[] {
  if (sites.length === 0) return []
  const idle = sites.filter(({ fired }) => fired === 0)
  const notes = idle
    .slice(0, MAX_SITES_SHOWN)
    .map(({ name, calls, place }) =>
      printable(`never ${calls === 0 ? 'reached' : 'fired'}: ${name}  ${place}`),
    )
  if (idle.length > notes.length) notes.push(`and ${idle.length - notes.length} more`)
  const total = `buggify: ${sites.length - idle.length} of ${sites.length} sites fired`
  return notes.length === 1 ? [`${total}; ${notes[0]}`] : [total, ...notes.map((note) => `  ${note}`)]
}

function totalLines({ properties, openBecause, failed }: ChaosReport, colors: Colors): string[] {
  const count = (status: string): number => properties.filter((property) => property.status === status).length
  const of = (status: string): string => `${count(status)}/${properties.length} properties`
  if (properties.length === 0) return []
  return [
    count('FAIL') > 0
      ? colors.red(`${of('FAIL')} FAILED${failed ? '' : ' (allowed by fail_on_unmet = false)'}`)
      : colors.green(`${of('PASS')} passed`),
    ...(openBecause ? [colors.yellow(`${of('OPEN')} OPEN, because ${printable(openBecause)}`)] : []),
  ]
}

/** The lines that stand below the table, and alone when the table goes to a file. */
export function renderSummary(report: ChaosReport, colors: Colors): string {
  return [
    ...totalLines(report, colors),
    ...siteLines(report.sites),
    ...(report.io ? ioSummary(report.io, colors) : []),
    ...report.warnings.map((warning) => `${colors.yellow('warning:')} ${printable(warning)}`),
    ...report.errors.map((error) => `${colors.red('error:')} ${printable(error)}`),
    ...report.seeds.map(({ seed, command }) => `seed ${seed}: ${command}`),
    ...(report.advice ? [colors.yellow(report.advice)] : []),
  ]
    .map((line) => `  ${line}\n`)
    .join('')
}

/** The report for a terminal. */
export function renderReport(report: ChaosReport, colors: Colors): string {
  const table = report.properties.map((property) => `  ${propertyLine(property, colors)}\n`).join('')
  const summary = renderSummary(report, colors)
  const io = report.io ? renderIo(report.io, colors) : ''
  if (report.properties.length + report.sites.length === 0) return io + summary
  return `${io}${colors.bold('--- Ordeal Property Results ---')}\n${table}${table && '\n'}${summary}`
}
