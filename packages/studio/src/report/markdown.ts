import { fenced, layOutFailure, markdownText } from '@ordeal/core'
import type { IoSites, Report, Section, ShownFailure, SubjectResult } from '../result.ts'
import { tally } from '../tally.ts'
import { aboutLine, shownParts, shrinkLines } from './text.ts'

/** The first line of a Markdown report, which tells a later report that it may replace the file. */
export const MARKDOWN_MARK = '<!-- Written by ordeal report. -->'

const block = (title: string, language: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${title}:`, fenced(language, lines.join('\n'))] : []

function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`
  const body = rows.map((row) => line(row.map((cell) => markdownText(String(cell)))))
  return rows.length > 0 ? [[line(head), line(head.map(() => '---')), ...body].join('\n')] : []
}

function failureBlocks(failure: ShownFailure, result: SubjectResult): string[] {
  const { command, test } = failure
  return [
    fenced('text', layOutFailure(shownParts(failure), 'page')),
    ...block('Shrink path', 'text', shrinkLines(failure, result)),
    ...block('Replay', 'sh', [command]),
    ...block('Regression test', 'ts', test ? [test] : []),
  ]
}

function resultBlocks(result: SubjectResult): string[] {
  const { label, status, notes, failures, checks = [], searchTrace } = result
  if (notes.length + failures.length + checks.length === 0) return []
  const attempts = searchTrace.map(({ phase, outcome, input }) => `${phase}  ${outcome.padEnd(9)}  ${input}`)
  return [
    `### ${status.toUpperCase()}: ${markdownText(label)}`,
    markdownText(aboutLine(result)),
    ...notes.map(markdownText),
    ...failures.flatMap((failure) => failureBlocks(failure, result)),
    ...table(
      ['Status', 'Property or site', 'Seen', 'Place'],
      checks.map(({ status, name, kind, account, place }) => [status, name, `${kind}: ${account}`, place]),
    ),
    ...(attempts.length > 0 && failures.length > 0
      ? ['<details><summary>Search trace</summary>', fenced('text', attempts.join('\n')), '</details>']
      : []),
  ]
}

function ioMapBlocks({ summary, sites }: IoSites): string[] {
  const rows = sites.map(({ place, operation, boundary, outcomes }) => [
    place,
    operation,
    boundary,
    outcomes.map(({ name, count }) => `${count} ${name}`).join(', ') || 'not tried',
  ])
  return [markdownText(summary), ...table(['Place', 'Operation', 'Boundary', 'Outcomes'], rows)]
}

function sectionBlocks({ title, results, ioMap }: Section): string[] {
  const rows = results.map(({ status, label, place = '', seed = '', runs = '' }) => [
    status,
    label,
    place,
    seed,
    runs,
  ])
  return [
    `## ${markdownText(title)}`,
    ...table(['Status', 'Test', 'Place', 'Seed', 'Runs'], rows),
    ...results.flatMap(resultBlocks),
    ...(ioMap ? ioMapBlocks(ioMap) : []),
  ]
}

/** A report as Markdown. The project's values are in it only as escaped text or inside code blocks. */
export function reportMarkdown({ sections }: Report): string {
  const heading = `# ordeal: ${tally(sections.flatMap(({ results }) => results))}`
  return `${[MARKDOWN_MARK, heading, ...sections.flatMap(sectionBlocks)].join('\n\n')}\n`
}
