import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { pageHtml } from './html.ts'
import { reportMarkdown } from './markdown.ts'
import { foreignFile, reportOf } from './report-files.ts'

const fixture = new URL('fixtures/version-1.json', import.meta.url)
const report = JSON.parse(readFileSync(fixture, 'utf8'))
const assets = { script: '', style: '' }

/** The sample, with the text in every field that a project can fill. */
const filledWith = (text) =>
  JSON.parse(JSON.stringify(report), (key, value) =>
    typeof value === 'string' && !['format', 'kind', 'status', 'phase', 'outcome'].includes(key)
      ? text
      : value,
  )

test('a report of version 1 is what is written today, and is shown whole', () => {
  expect(reportOf(report.sections)).toEqual(report)
  const markdown = reportMarkdown(report)
  for (const line of [
    '# ordeal: 3 failed',
    'Counterexample  1, with reply lost (call 1)',
    '| fired | reply lost | buggify: fired in 1 of 21 calls | retry/bank.ts:13 |',
    '2. throwsAfter(Db.write) on',
    '(* may lead to the failure; > interrupts another task)',
    'ordeal example run withdraw-buggy --seed 42 --runs 20',
  ])
    expect(markdown.split('\n').map((each) => each.trim())).toContain(line)
})

test('markup in any field stays text', () => {
  const hostile = filledWith('</script><img onerror=x>\n```\n</details><!-- [a](b) | </pre>')
  const prose = reportMarkdown(hostile).replace(/^(`{3,})\w+\n.*?^\1$/gms, '')
  expect(new Set(prose.match(/(?<!\\)(<[^>]*>|\[)/g))).toEqual(
    new Set(['<!-- Written by ordeal report. -->', '<details>', '<summary>', '</summary>', '</details>']),
  )
  const html = pageHtml(assets, hostile)
  const tagsOf = (page) => page.match(/<[/!\w]+/g)
  expect(tagsOf(html)).toEqual(tagsOf(pageHtml(assets, report)))
  expect(JSON.parse(/id="report">(.*)<\/script>/.exec(html)[1])).toEqual(hostile)
})

test('an earlier report may be replaced, however it was checked out, and no other file', () => {
  const dir = mkdtempSync(join(tmpdir(), 'ordeal-report-'))
  onTestFinished(() => rmSync(dir, { recursive: true }))
  copyFileSync(fixture, join(dir, 'report.json'))
  writeFileSync(join(dir, 'report.html'), `\uFEFF${pageHtml(assets, report).replaceAll('\n', '\r\n')}`)
  writeFileSync(join(dir, 'report.md'), reportMarkdown(report))
  expect(foreignFile(dir)).toBeUndefined()
  writeFileSync(join(dir, 'report.json'), '{ "numTotalTests": 1 }')
  expect(foreignFile(dir)).toBe(join(dir, 'report.json'))
})
