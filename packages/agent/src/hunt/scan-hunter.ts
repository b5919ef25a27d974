import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readScanFinding } from '@ordeal/failures'
import { readText } from '@ordeal/files'
import * as v from 'valibot'
import { describeEnding, runProgram } from '../process/run-program.ts'
import { findingReport } from '../reports/report-form.ts'
import type { Draft, Hunter } from './hunter.ts'
import { ordealCommand } from './workspace.ts'

const TESTS = 'findings.test.ts'
/** Reading types, importing and shrinking come on top of a scan's time limit. */
const OVERRUN_MS = 180_000
/** Few, so that every export has had some before the rest of the time is shared out. */
const FIRST_EXAMPLES = 100
const ENVELOPE = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    summary: v.string(),
    findings: v.array(v.unknown()),
    raw_details: v.object({
      errors: v.optional(v.array(v.string())),
      targets: v.optional(v.array(v.unknown())),
    }),
  }),
)

/** One finding's test out of a scan's regression file, with the functions that it calls. */
function soleTest(file: string, id: string): string | undefined {
  const [head = '', ...blocks] = file.trim().split('\n\n')
  const test = blocks.find((block) => new RegExp(`^test\\(['"]${id}:`, 'm').test(block))
  if (!test) return undefined
  const helpers = blocks.filter((block) => {
    const name = /^(?:async )?function (\w+)/m.exec(block)?.[1]
    return name !== undefined && test.includes(`${name}(`)
  })
  return [head.replace(/^\/\/.*\n/, ''), ...helpers, test].join('\n\n')
}

function draftsOf(findings: readonly unknown[], dir: string): Draft[] {
  const tests = existsSync(join(dir, TESTS)) ? readText(join(dir, TESTS)) : ''
  return findings.flatMap((json) => {
    const finding = readScanFinding(json)
    if (!finding) return []
    const { finding_id: findingId, target, strength } = finding
    const text = findingReport(finding, soleTest(tests, findingId))
    return {
      name: target,
      text,
      strength: strength === 'evidence' ? strength : 'candidate',
      findingId,
    } as const
  })
}

/** Hunts with `ordeal scan`. Its evidence and its strong candidates become reports. */
export const scanHunter = (limitMs: number): Hunter => ({
  name: 'scan',
  maxCostUsd: 0,
  async hunt({ module, workspace, dir, signal }) {
    if (module.startsWith('node:'))
      return {
        status: 'skipped',
        note: "Node's built-in modules cannot be scanned. Leave out --no-agent to hunt in them.",
        drafts: [],
        logs: {},
      }
    const flags = [
      '--json',
      '--mode=candidate',
      `--max-examples=${FIRST_EXAMPLES}`,
      `--time-limit=${limitMs / 1000}`,
      `--write-regression=${TESTS}`,
    ]
    const command = ordealCommand('scan', module, ...flags)
    const run = await runProgram({
      command,
      cwd: dir,
      env: workspace.env,
      limitMs: limitMs + OVERRUN_MS,
      signal,
    })
    const logs = { '.json': run.stdout, '.log': run.stderr }
    const read = v.safeParse(ENVELOPE, run.stdout)
    const drafts = read.success ? draftsOf(read.output.findings, dir) : []
    const isLate = run.ending.kind === 'timed out'
    if (!read.success || isLate)
      return {
        status: isLate ? 'timed_out' : 'failed',
        note: `The scan ${describeEnding(run)}`,
        drafts,
        logs,
      }
    const {
      summary,
      raw_details: { errors: [error] = [], targets = [] },
    } = read.output
    return { status: error || targets.length === 0 ? 'failed' : 'done', note: error ?? summary, drafts, logs }
  },
})
