import type { Status, SubjectResult } from './result.ts'

const WORDS: Record<Status, string> = {
  fail: 'failed',
  saved: 'saved',
  candidate: 'with a candidate',
  blocked: 'blocked',
  pass: 'passed',
}

/** How many results have each status, the worst first. */
export function tally(results: readonly SubjectResult[]): string {
  const parts = Object.entries(WORDS).flatMap(([status, word]) => {
    const { length } = results.filter((result) => result.status === status)
    return length > 0 ? `${length} ${word}` : []
  })
  return parts.join(', ') || 'no results'
}

/** The results from the worst status to the best, and otherwise in their order. */
export function worstFirst(results: readonly SubjectResult[]): SubjectResult[] {
  const order = Object.keys(WORDS)
  return results.toSorted((a, b) => order.indexOf(a.status) - order.indexOf(b.status))
}
