import type { CallFailure } from '../call-failure.ts'
import type { NewFinding } from '../findings/finding.ts'
import type { JobContext } from '../job-context.ts'
import { type PartEdit, partsOf } from '../oracles/argument-parts.ts'
import { JUNK_NUMBER } from '../oracles/odd-data.ts'
import { originOf } from './origin.ts'
import type { Witness } from './witness.ts'

/** Whether NaN comes only at a point such as 0/0: it is gone once the numbers are distinct and above 0. */
async function isSingular(witness: Witness, { cause }: CallFailure): Promise<boolean> {
  const parts = partsOf(witness.input())
  if (parts.some(({ value }) => Array.isArray(value) && value.length < 2)) return true
  const edits = parts.flatMap(({ keys, value }, at): PartEdit[] =>
    typeof value === 'number' ? [[keys, Math.abs(value) + at + 1]] : [],
  )
  const moved = edits.length > 0 ? witness.with(edits) : undefined
  return moved !== undefined && (await moved.call())?.cause !== cause
}

/** What a failure shares with those of other exports: its cause, or else a habit of the whole module. */
export async function kinshipOf(
  witness: Witness,
  failure: CallFailure,
  { target, label, config }: JobContext,
  { stack, pattern }: { stack: string | undefined; pattern: string | undefined },
): Promise<Pick<NewFinding, 'cause' | 'habit'>> {
  const { oracle, oddity, history, error, variant = '' } = failure
  const owner =
    target.member && !target.member.isStatic ? target.declaredAs.replace(/\.[^.]*$/, '') : undefined
  // One function may be exported under several names.
  const own = `${target.file}:${target.declaredAs} ${variant}`
  const isAnonymous = /^(default|export=|__\w+)$/.test(target.declaredAs)
  const alias = isAnonymous ? {} : { cause: own }
  if (pattern) return { cause: `${label} ${pattern}` }
  if (oracle === 'hang' || oracle === 'stack_overflow') {
    // The frames of an overflow are those of its cycle, and those of a hang end in the function that loops.
    const cause = originOf({ stack }, target, config.root)
    return cause ? { cause } : alias
  }
  if (oracle === 'changed_argument') return { ...alias, habit: 'change an argument' }
  if (oracle !== 'nan') return error && originOf(error, target, config.root) ? {} : alias
  if (oddity?.what === JUNK_NUMBER) return { cause: `${label} ${JUNK_NUMBER}` }
  if (history?.heldNaN || target.isClass)
    return { cause: `${target.file}:${owner ?? target.declaredAs} state` }
  return (await isSingular(witness, failure))
    ? { ...alias, habit: 'return NaN where there is no answer' }
    : alias
}
