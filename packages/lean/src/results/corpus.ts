import { existsSync, statSync } from 'node:fs'
import { ConfigError } from '@ordeal/errors'
import { readText, writeFileAtomic } from '@ordeal/files'
import type { ReviewedResults } from './reviews.ts'

const OPENING = '{"schema_version":1,"corpus":"ordeal formalize"'

/**
 * Writes one line of source, definition and theorems for each function. Unless `isAll`, it has only the clean
 * ones: those with the status `formalized`, less the theorems that a review calls incorrect or trivial.
 *
 * @returns How many lines it wrote, and the functions whose files have changed since Lean judged them.
 */
export function exportCorpus(
  results: ReviewedResults,
  path: string,
  isAll: boolean,
): { count: number; changed: string[] } {
  if (
    existsSync(path) &&
    !(statSync(path).isFile() && (statSync(path).size === 0 || readText(path).startsWith(OPENING)))
  )
    throw new ConfigError(
      `${path} exists, and is not a corpus of ordeal formalize. Choose another name with --output.`,
    )
  const changed: string[] = []
  const lines = results.records.flatMap((record) => {
    const files = results.filesOf(record)
    const all = results.theorems
      .filter((one) => one.record === record)
      .map(({ theorem: { name, statement, proved, trusts_native_code, law }, review }) => ({
        ...{ name, statement, proved, trusts_native_code, law },
        ...{ verdict: review?.verdict ?? null, notes: review?.notes ?? null },
      }))
    const sound = all.filter(({ verdict }) => verdict !== 'incorrect' && verdict !== 'trivial')
    const clean = record.status === 'formalized' && sound.length > 0 && files.isJudged
    if (!files.isJudged) changed.push(record.function)
    if (!clean && !isAll) return []
    const { language, status, domain, inputs_checked, author, source } = record
    const line = {
      ...{
        schema_version: 1,
        corpus: 'ordeal formalize',
        function: record.function,
        language,
        status,
        clean,
      },
      ...{ domain, inputs_checked, author, source, definition: files.model ?? null },
      ...{ theorems: isAll ? all : sound, theorems_source: files.theorems ?? null },
    }
    return `${JSON.stringify(line)}\n`
  })
  writeFileAtomic(path, lines.join(''))
  return { count: lines.length, changed }
}
