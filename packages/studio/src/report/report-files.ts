import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import type { Report, Section } from '../result.ts'
import { builtAssets, HTML_MARK, pageHtml } from './html.ts'
import { MARKDOWN_MARK, reportMarkdown } from './markdown.ts'

const FORMS = [
  {
    kind: 'json',
    name: 'report.json',
    mark: '{\n  "format": "ordeal-report"',
    text: (report: Report) => `${JSON.stringify(report, null, 2)}\n`,
  },
  { kind: 'markdown', name: 'report.md', mark: MARKDOWN_MARK, text: reportMarkdown },
  {
    kind: 'html',
    name: 'report.html',
    mark: HTML_MARK,
    text: (report: Report) => pageHtml(builtAssets(), report),
  },
]

/** The report of some sections. */
export const reportOf = (sections: readonly Section[]): Report => ({
  format: 'ordeal-report',
  version: 1,
  sections,
})

/** A file in the folder that a report would replace, and that is no earlier report. */
export function foreignFile(dir: string): string | undefined {
  const isOurs = (path: string, mark: string): boolean =>
    readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trimStart().startsWith(mark)
  const found = FORMS.find(({ name, mark }) => existsSync(join(dir, name)) && !isOurs(join(dir, name), mark))
  return found && join(dir, found.name)
}

/** Writes a report in each of its forms. */
export function writeReport(dir: string, report: Report): { kind: string; path: string }[] {
  return FORMS.map(({ kind, name, text }) => {
    writeFileAtomic(join(dir, name), text(report))
    return { kind, path: join(dir, name) }
  })
}
