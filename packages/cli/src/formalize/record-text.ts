import { printable } from '@ordeal/core'
import { type FunctionRecord, hasPassed, STATUSES, type TheoremRecord } from '@ordeal/lean'
import { counted } from '../output/counted.ts'

const MAX_TOPICS = 8

/** What every output that shows a proof says of it. */
export const WHAT_A_PROOF_MEANS =
  'A proof is about the Lean model, and not about your code. The model agreed with the code on a sample of inputs from its domain.'

/** `proved` or `open`, with anything that qualifies it. */
export function proofWords({ proved, trusts_native_code, note }: TheoremRecord): string {
  if (proved) return trusts_native_code ? 'proved, trusting native code' : 'proved'
  return note ? `open: ${printable(note)}` : 'open'
}

function theoremLine(theorem: TheoremRecord): string {
  const [word = '', ...rest] = proofWords(theorem).split(/(?<=^\w+)[,:] /)
  return `${word.padEnd(6)}  ${printable(theorem.law ?? theorem.name)}${rest.length > 0 ? ` (${rest.join()})` : ''}`
}

/** A function's status, and below it the reason or the theorems. */
export function recordLines(record: FunctionRecord): string[] {
  const { status, reason, theorems, inputs_checked, author } = record
  const by = author && author !== 'ordeal' ? `, model by the ${author}` : ''
  const sample = hasPassed(record) ? ` (${counted(inputs_checked, 'input')}${by})` : ''
  const below = [...theorems.map(theoremLine), ...(reason ? [printable(reason)] : [])]
  return [
    `${status.toUpperCase()}  ${printable(record.function)}${sample}`,
    ...below.map((line) => `    ${line}`),
  ]
}

/** How many functions have each status, and each kind of hole, and how many theorems are proved. */
export function tallyOf(records: readonly FunctionRecord[]): {
  statuses: Record<string, number>
  holes: Record<string, number>
  theorems: { stated: number; proved: number; trusting_native_code: number }
} {
  const theorems = records.flatMap((record) => record.theorems)
  const topics = records.flatMap((record) =>
    hasPassed(record) ? [] : [...new Set(record.holes.map(({ topic }) => topic))],
  )
  const counts = (names: readonly string[], all: readonly string[]): [string, number][] =>
    names.map((name) => [name, all.filter((one) => one === name).length])
  return {
    statuses: Object.fromEntries(
      counts(
        STATUSES,
        records.map(({ status }) => status),
      ),
    ),
    holes: Object.fromEntries(counts([...new Set(topics)], topics).sort((a, b) => b[1] - a[1])),
    theorems: {
      stated: theorems.length,
      proved: theorems.filter(({ proved }) => proved).length,
      trusting_native_code: theorems.filter((one) => one.trusts_native_code).length,
    },
  }
}

/** That tally as lines. */
export function tallyLines({ statuses, holes }: ReturnType<typeof tallyOf>): string[] {
  const listed = (counts: Record<string, number>, most = Infinity): string =>
    Object.entries(counts)
      .filter(([, count]) => count > 0)
      .slice(0, most)
      .map(([name, count]) => `${name} ${count}`)
      .join(', ')
  const commonest = listed(holes, MAX_TOPICS)
  return [
    `Statuses: ${listed(statuses) || 'none'}.`,
    ...(commonest ? [`Most common holes (code that could not be translated): ${commonest}.`] : []),
  ]
}
