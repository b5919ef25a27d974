import type { Finding } from './finding.ts'
import { byRank, rankOf } from './rank.ts'

/** One root cause, with its best witness. */
export interface MergedFinding extends Finding {
  /** The other exports that run into it. */
  also: string[]
}

/** So many functions of a module that do the same thing show a convention, and not a slip in each. */
const MIN_HABIT = 4
const HABIT_PLAUSIBILITY = 0.3

function withHabits(findings: readonly MergedFinding[]): MergedFinding[] {
  return findings.map((finding) => {
    const { habit, module, strength } = finding
    if (!habit || strength !== 'candidate' || rankOf(finding) <= HABIT_PLAUSIBILITY) return finding
    const { length } = findings.filter((other) => other.habit === habit && other.module === module)
    if (length < MIN_HABIT) return finding
    return { ...finding, plausibility: HABIT_PLAUSIBILITY, doubt: `${length} exports of its module ${habit}` }
  })
}

/** One finding for each id or cause, the most believable first. It has the id of its best witness. */
export function mergeFindings(findings: readonly Finding[]): MergedFinding[] {
  const byKey = new Map<string, MergedFinding>()
  const merged: MergedFinding[] = []
  for (const finding of findings.toSorted(byRank)) {
    const { id, check, cause, target, strength } = finding
    // An export that fails its item must be listed as evidence, and one that does not must not.
    const keys = cause === undefined ? [id] : [id, `${check} ${strength} ${cause}`]
    const known = keys.map((key) => byKey.get(key)).find(Boolean)
    const first = known ?? { ...finding, also: [] }
    if (!known) merged.push(first)
    else if (![known.target, ...known.also].includes(target)) known.also.push(target)
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, first)
  }
  return withHabits(merged).sort(byRank)
}
