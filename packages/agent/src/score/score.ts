import { statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { readText } from '@ordeal/files'
import { digest } from '../digest.ts'
import { inParallel } from '../in-parallel.ts'
import { ask, type LlmResult, whyNotAsk } from '../llm/ask.ts'
import { llmRequest } from '../llm/request.ts'
import { type LlmOptions, llmSettings, withoutKey } from '../llm/settings.ts'
import { readReport } from '../reports/report-form.ts'
import { type FoundReport, findReports } from './find-reports.ts'
import { readAnswer, rubricPrompt } from './rubric.ts'
import { editSheet, readSheet, rowKey, type ScoreRow } from './score-sheet.ts'

const MAX_REPORT_BYTES = 2 * 1024 * 1024
const UNSCORED = { model_score: '', claim: '', input: '', harm: '', reasoning: '', model: '', error: '' }

/** What to score, and how. Paths are absolute. */
interface ScorePlan {
  readonly dir: string
  readonly csvPath: string
  readonly llm: LlmOptions
  readonly workers: number
  readonly retriesFailures: boolean
  readonly signal: AbortSignal
  onRow(done: number, total: number): void
}

/** The whole sheet, ranked, and how many reports this run came to or left. */
interface Scores {
  readonly rows: readonly ScoreRow[]
  readonly asked: number
  readonly left: number
}

function describe({ path, verification, also }: FoundReport, csvPath: string) {
  if (statSync(path).size > MAX_REPORT_BYTES)
    throw new ConfigError(`${path} is over the limit of 2 MiB. Move it away.`)
  const text = withoutKey(readText(path))
  const shown = (file: string): string => projectPath(dirname(csvPath), file)
  const title = readReport(text).title ?? basename(path)
  const facts = { report: shown(path), title, verification, also: also.map(shown).join('\n') }
  // A spreadsheet would take a digest of digits for a number.
  return { text, facts: { ...facts, digest: `sha256:${digest(text)}` } }
}

function scoreOf(result: LlmResult): typeof UNSCORED {
  if (result.status !== 'ok') return { ...UNSCORED, error: result.reason }
  const answer = readAnswer(result.text)
  if (!answer) return { ...UNSCORED, error: "The model's answer does not follow the rubric." }
  const { claim, input, harm, reasoning } = answer
  const points = {
    model_score: `${claim + input + harm}`,
    claim: `${claim}`,
    input: `${input}`,
    harm: `${harm}`,
  }
  return { ...points, reasoning, model: result.model, error: '' }
}

/** Has a model score each report that the sheet lacks, or that has changed. The sheet is saved after each. */
export async function scoreReports(plan: ScorePlan): Promise<Scores> {
  const { dir, csvPath, signal } = plan
  const settings = llmSettings(plan.llm)
  const reports = findReports(dir).map((report) => describe(report, csvPath))
  if (reports.length === 0) throw new ConfigError(`There is no bug_reports folder with a report in ${dir}.`)
  const earlier = new Map(readSheet(csvPath).map((row) => [rowKey(row.report), row]))
  const open = reports.filter(({ facts }) => {
    const row = earlier.get(rowKey(facts.report))
    if (row?.digest !== facts.digest) return true
    return row.error === '' ? row.model_score === '' : plan.retriesFailures
  })
  const root = process.cwd()
  const obstacle = open.length > 0 && (await whyNotAsk(root))
  if (obstacle) throw new ConfigError(`Scoring needs a model. ${obstacle}`)
  // A sheet that cannot be written is found out before anything is paid for.
  let rows = await editSheet(csvPath, (saved) => {
    for (const { facts } of reports) {
      const row = saved.get(rowKey(facts.report))
      for (const merged of facts.also.split('\n')) saved.delete(rowKey(merged))
      if (row?.digest === facts.digest) saved.set(rowKey(facts.report), { ...row, ...facts })
    }
  })
  let asked = 0
  await inParallel(open, plan.workers, async ({ text, facts }) => {
    if (signal.aborted) return
    const result = await ask(llmRequest(rubricPrompt(text), settings), {
      root,
      timeoutMs: settings.timeoutMs,
      signal,
    })
    if (result.status === 'skipped') return
    if (result.status === 'error' && result.lasting) throw new ConfigError(result.reason)
    rows = await editSheet(csvPath, (saved) =>
      saved.set(rowKey(facts.report), { ...facts, ...scoreOf(result) }),
    )
    plan.onRow(++asked, open.length)
  })
  return { rows, asked, left: open.length - asked }
}
