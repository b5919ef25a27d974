import { guarded, userStack } from '@ordeal/core'
import { intercept } from '@ordeal/io'
import { exactCpuMs } from '../call/cpu-time.ts'
import { PATIENT_LIMITS } from '../call/work-budget.ts'
import type { Witness } from './witness.ts'

/** A regular expression in which a slow call spends its time. */
export interface SlowPattern {
  pattern: RegExp
  /** The frames from which it was run. */
  stack: string
}

interface PatternRuns extends SlowPattern {
  matches: [text: string, lastIndex: number][]
}

const MAX_PATTERNS = 200
const MAX_MATCHES = 20_000
/** A pattern is to blame if its matches alone take this share of the call's time. */
const BLAME = 0.4
/** Very many quick matches are the fault of the loop around them. */
const MIN_MATCH_MS = 0.02

/** Makes a slow call again, and notes each match that it asks for. */
async function matchesOf(witness: Witness): Promise<PatternRuns[]> {
  const all = new Map<string, PatternRuns>()
  const { exec } = RegExp.prototype
  let isNoting = false
  function noting(this: RegExp, text: string): RegExpExecArray | null {
    if (isNoting) {
      isNoting = false
      // `split` runs a sticky copy of the pattern.
      const runs = all.get(this.source) ?? { pattern: this, stack: userStack(new Error()), matches: [] }
      if (all.size < MAX_PATTERNS) all.set(this.source, runs)
      if (runs.matches.length < MAX_MATCHES) runs.matches.push([String(text), this.lastIndex])
      isNoting = true
    }
    return exec.call(this, text)
  }
  const undo = intercept((patches) => patches.set(RegExp.prototype, 'exec', noting))
  const listener = {
    around<T>(call: () => T): T {
      isNoting = true
      return call()
    },
    stop(): void {
      isNoting = false
    },
  }
  await witness.call({ limits: PATIENT_LIMITS, listener }).finally(undo)
  return [...all.values()]
}

/** The regular expression that makes a call slow, if one does. Its matches are timed again by themselves. */
export async function slowPatternOf(witness: Witness, callMs: number): Promise<SlowPattern | undefined> {
  for (const { pattern, stack, matches } of await matchesOf(witness)) {
    const copy = new RegExp(pattern)
    const startMs = exactCpuMs()
    guarded(() => {
      for (const [text, lastIndex] of matches) Object.assign(copy, { lastIndex }).exec(text)
    }, PATIENT_LIMITS.timeMs)
    const ms = exactCpuMs() - startMs
    if (stack && ms >= BLAME * callMs && ms / matches.length >= MIN_MATCH_MS)
      return { pattern: new RegExp(pattern.source, pattern.flags.replace('y', '')), stack }
  }
  return undefined
}
