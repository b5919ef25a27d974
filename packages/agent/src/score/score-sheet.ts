import { existsSync } from 'node:fs'
import { ConfigError } from '@ordeal/config'
import { shortened } from '@ordeal/errors'
import { readText, withFileLock, writeFileAtomic } from '@ordeal/files'
import { CsvError } from 'csv-parse/sync'
import { type CsvRow, DELIMITERS, fromCsv, marked, toCsv, unmarked } from './csv.ts'

const COLUMNS = [
  'report',
  'title',
  'verification',
  'model_score',
  'claim',
  'input',
  'harm',
  'reasoning',
  'model',
  'error',
  'also',
  'digest',
  'schema_version',
] as const
/** A file without these is not ours. Any other column that the user deleted is added again. */
const NEEDED: readonly Column[] = ['report', 'model_score', 'digest']
const VERIFICATIONS = ['verified', 'not run', 'unverified']
const MAX_SCORE = 15
/** How far down the header may be, below a title and notes. */
const MAX_HEADER_ROW = 20

type Column = (typeof COLUMNS)[number]

/** One report's row. It has a `model_score` or an `error`, unless the user has emptied it. */
export type ScoreRow = Readonly<Record<Exclude<Column, 'schema_version'>, string>>

/** A sheet as the user left it. All but our own cells is written back as it was read. */
interface Sheet {
  readonly delimiter: string
  readonly above: readonly (readonly string[])[]
  readonly header: readonly string[]
  /** By `rowKey`. */
  readonly rows: Map<string, ScoreRow>
  readonly cells: Map<string, readonly string[]>
  /** The rows that name no report, such as notes and totals. */
  readonly below: (readonly string[])[]
}

/** Rows with the verified first and the unverified last, and within those by their score. */
function ranked(rows: Iterable<ScoreRow>): ScoreRow[] {
  const rank = ({ verification }: ScoreRow): number =>
    VERIFICATIONS.includes(verification) ? VERIFICATIONS.indexOf(verification) : VERIFICATIONS.length
  return [...rows].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      Number(b.model_score || -1) - Number(a.model_score || -1) ||
      (a.report < b.report ? -1 : 1),
  )
}

const plain = (cell: string): string => cell.replace(/\p{Cf}/gu, '').trim()
const nameOf = (heading: string): string =>
  plain(heading)
    .toLowerCase()
    .replace(/[\s-]+/g, '_')
const isHeader = ({ cells }: CsvRow): boolean => NEEDED.every((name) => cells.map(nameOf).includes(name))

/** A spreadsheet may have given a number decimals, after a point or a comma. */
function numberIn(cell: string): number {
  const digits = cell.normalize('NFKC').replace(',', '.')
  return /^\+?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : Number.NaN
}

/** The key of a report's row. macOS may spell an accent as two characters. */
export const rowKey = (report: string): string => report.normalize()

function hasHeader(text: string, delimiter: string): boolean {
  // Line by line, as under the wrong delimiter a quote may seem to be left open.
  return text.split(/\r\n?|\n/, MAX_HEADER_ROW).some((line) => {
    try {
      return fromCsv(line, delimiter).some(isHeader)
    } catch {
      return false
    }
  })
}

function readTable(path: string): { delimiter: string; table: CsvRow[] } {
  // Excel's line that names the delimiter is blanked, so that the other lines keep their numbers.
  const text = existsSync(path) ? readText(path).replace(/^"?sep=."?(?=[\r\n])/i, '') : ''
  if (text.trim() === '') return { delimiter: ',', table: [{ cells: COLUMNS, line: 1 }] }
  const delimiter = DELIMITERS.find((one) => hasHeader(text, one))
  try {
    const table = delimiter ? fromCsv(text, delimiter) : []
    if (delimiter && table.some(isHeader)) return { delimiter, table }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw new ConfigError(
      `${path} is not valid CSV. ${error.message}. Repair it, or name another file with --csv-path.`,
    )
  }
  throw new ConfigError(
    `${path} is not a sheet of ordeal score, as no row has the headings ${NEEDED.join(', ')}. Name another file with --csv-path.`,
  )
}

function readRow(cell: (name: Column) => string, refuse: (problem: string) => never): ScoreRow {
  if (numberIn(plain(cell('schema_version'))) > 1) refuse('a newer ordeal wrote this. Update ordeal.')
  const score = plain(cell('model_score'))
  if (score !== '' && !(numberIn(score) <= MAX_SCORE))
    refuse(
      `model_score must be a number from 0 to ${MAX_SCORE}, not ${JSON.stringify(shortened(score))}. Correct it, or empty the cell to have the report scored again.`,
    )
  return {
    ...(Object.fromEntries(COLUMNS.slice(0, -1).map((name) => [name, cell(name)])) as ScoreRow),
    report: cell('report').trim(),
    verification: plain(cell('verification')).toLowerCase(),
    model_score: score && String(numberIn(score)),
    error: plain(cell('error')),
    digest: plain(cell('digest')).toLowerCase(),
  }
}

function openSheet(path: string): Sheet {
  const { delimiter, table } = readTable(path)
  const start = table.findIndex(isHeader)
  const { cells: headings, line: headerLine } = table[start] as CsvRow
  const names = headings.map(nameOf)
  const twice = COLUMNS.find((name) => names.indexOf(name) !== names.lastIndexOf(name))
  if (twice) throw new ConfigError(`${path}:${headerLine}: two columns are headed ${twice}. Rename one.`)
  const header = [...headings, ...COLUMNS.filter((name) => !names.includes(name))]
  const above = table.slice(0, start).map(({ cells }) => cells)
  const sheet: Sheet = { delimiter, above, header, rows: new Map(), cells: new Map(), below: [] }
  for (const { cells, line } of table.slice(start + 1).filter((row) => !isHeader(row))) {
    const refuse = (problem: string): never => {
      throw new ConfigError(`${path}:${line}: ${problem}`)
    }
    const cell = (name: Column): string => unmarked(cells[names.indexOf(name)] ?? '')
    if (!/\.md$/i.test(plain(cell('report'))) && !/^sha256:/i.test(plain(cell('digest')))) {
      sheet.below.push(cells)
      continue
    }
    if (cells.slice(headings.length).some(plain))
      refuse('this row has more cells than the header. Give each column a heading.')
    const row = readRow(cell, refuse)
    const key = rowKey(row.report)
    if (sheet.cells.has(key) && sheet.cells.get(key)?.join() !== cells.join())
      refuse(`${row.report} has two rows that differ. Delete one.`)
    sheet.rows.set(key, row)
    sheet.cells.set(key, cells)
  }
  return sheet
}

/** The rows of an earlier run, if there was one. Any other file is refused, and so not lost. */
export const readSheet = (path: string): ScoreRow[] => [...openSheet(path).rows.values()]

/** Changes the rows, by `rowKey`, of the sheet as it is on disk now. It saves them ranked, and gives them so. */
export function editSheet(path: string, edit: (rows: Map<string, ScoreRow>) => void): Promise<ScoreRow[]> {
  return withFileLock(path, () => {
    const { delimiter, above, header, rows, cells, below } = openSheet(path)
    edit(rows)
    const sorted = ranked(rows.values())
    const columns = header.map((heading) => COLUMNS.find((name) => name === nameOf(heading)))
    const cellsOf = (row: ScoreRow): string[] =>
      columns.map((name, at) => {
        if (name === undefined) return cells.get(rowKey(row.report))?.[at] ?? ''
        return name === 'schema_version' ? '1' : marked(row[name])
      })
    writeFileAtomic(path, toCsv([...above, header, ...sorted.map(cellsOf), ...below], delimiter))
    return sorted
  })
}
