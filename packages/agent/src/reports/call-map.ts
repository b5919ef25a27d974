import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { readText, writeFileAtomic } from '@ordeal/files'
import * as v from 'valibot'

export const CALL_MAP = 'call_mappings.jsonl'

const REPORT = v.object({
  /** Its name in `bug_reports`. */
  file: v.pipe(v.string(), v.regex(/^[\w-]+\.md$/)),
  title: v.string(),
  /** A scan's `evidence` or `candidate`, or an agent's `claim`. */
  strength: v.picklist(['evidence', 'candidate', 'claim']),
  verified: v.boolean(),
  /** How its reproduction failed, or why it is not verified. */
  outcome: v.string(),
  /** Reports that share one of these have one root cause. */
  causes: v.array(v.string()),
})
const CALL = v.looseObject({
  schema_version: v.literal(1),
  call_id: v.string(),
  source: v.string(),
  /** As it was installed. */
  version: v.nullable(v.string()),
  module: v.string(),
  hunter: v.picklist(['agent', 'scan']),
  timestamp: v.string(),
  /** A call is recorded as `unfinished` before it starts, so that one which is killed still counts in the cost. */
  status: v.picklist(['done', 'skipped', 'unfinished', 'install_failed', 'timed_out', 'failed']),
  note: v.string(),
  /** What the agent said that it spent, or else all that it was allowed. */
  cost_usd: v.number(),
  /** The agent told no cost, so `cost_usd` is its allowance. */
  cost_unknown: v.optional(v.boolean()),
  bug_reports: v.array(REPORT),
  aux_files_dir: v.nullable(v.string()),
})

/** What is recorded of one report. */
export type ReportRecord = v.InferOutput<typeof REPORT>
/** One try at one module. */
export type HuntAttempt = v.InferOutput<typeof CALL>

/** The calls in a package's folder of results, oldest first. A damaged map is refused, and so not lost. */
export function readCalls(folder: string): HuntAttempt[] {
  const path = join(folder, CALL_MAP)
  const lines = existsSync(path) ? readText(path).split('\n') : []
  return lines.flatMap((line, at) => {
    try {
      return line.trim() ? v.parse(CALL, JSON.parse(line)) : []
    } catch {
      const isNewer = /"schema_version": ?(?!1\b)\d/.test(line)
      const fix = isNewer
        ? 'a newer ordeal wrote this. Update ordeal.'
        : 'this line is not a record that ordeal hunt wrote. Repair or delete the line.'
      throw new ConfigError(`${path}:${at + 1}: ${fix}`)
    }
  })
}

/** Adds a call, in place of any with its id. */
export function recordCall(folder: string, call: HuntAttempt): void {
  const calls = [...readCalls(folder).filter(({ call_id }) => call_id !== call.call_id), call]
  writeFileAtomic(join(folder, CALL_MAP), calls.map((one) => `${JSON.stringify(one)}\n`).join(''))
}

/** Whether a call ended in a way that another try might not. */
export const hasFailed = ({ status }: HuntAttempt): boolean =>
  status === 'install_failed' || status === 'timed_out' || status === 'failed'
