import { parse } from 'csv-parse/sync'

/** What a spreadsheet would take for a formula, and the mark that we put before that. */
const NEEDS_MARK = /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^['\t\r]/u

/** What spreadsheets put between cells, by their language and the format chosen. */
export const DELIMITERS = [',', ';', '\t', '|']

/** A row, and the line of the file on which it ends. */
export interface CsvRow {
  readonly cells: readonly string[]
  readonly line: number
}

/** A text as a cell that no spreadsheet takes for a formula. */
export const marked = (text: string): string => (NEEDS_MARK.test(text) ? `'${text}` : text)

/** The inverse of `marked`. */
export const unmarked = (cell: string): string => cell.replace(/^'/, '')

/** Rows as CSV. The byte-order mark tells Excel the encoding. */
export function toCsv(rows: readonly (readonly string[])[], delimiter: string): string {
  const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`
  return `\ufeff${rows.map((row) => `${row.map(quoted).join(delimiter)}\r\n`).join('')}`
}

/**
 * The rows of a text without its byte-order mark, but for those that are empty.
 *
 * @throws CsvError if a quote is never closed.
 */
export function fromCsv(text: string, delimiter: string): CsvRow[] {
  const rows: CsvRow[] = []
  parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    on_record(cells, { lines }) {
      rows.push({ cells, line: lines })
      return null
    },
  })
  return rows
}
