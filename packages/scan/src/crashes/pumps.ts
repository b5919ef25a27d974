import { guarded } from '@ordeal/core'
import { exactCpuMs } from '../call/cpu-time.ts'
import { partsOf } from '../oracles/argument-parts.ts'
import type { FailingCall, Witness } from './witness.ts'

type HeardPattern = { source: string; flags: string }

/** Backtracking can grow exponentially only inside a group that is repeated. */
const REPEATED_GROUP = /\)(?:[+*]|\{\d+,\d*\})/
const COMMON = [' ', 'a', '0', 'A', '_', '-', '.', '\t', '\n']
/** What ends a text so that the match fails, and every way to divide the repeats is tried. */
const ENDS = ['', '\0', '!']
/** A pattern that takes a millisecond for so few repeats is not linear. The first spares a very steep one the second. */
const REPEATS = [14, 30]
const SLOW_MS = 1
const RUINOUS_REPEATS = 60
const WATCHDOG_MS = 150
/** A parser that backtracks tries each way to close what these leave open. */
const OPENINGS = ['{a', '(a', '[a']
const MAX_PATTERNS = 12
const MAX_LITERALS = 8
const MAX_TEXTS = 3
const MAX_PLACES = 4

/** The texts to try on a pattern, each as its start, a unit to repeat, and its end. */
function shapesFor(source: string): [start: string, unit: string, end: string][] {
  const plain = source
    .replace(/\\[a-z]|\(\?<?[:=!]|\{[\d,]+\}|(?<!\\)[()[\]|*+?^$]/gi, '')
    .replace(/\\(.)/g, '$1')
  const literals = [...new Set(plain)].slice(0, MAX_LITERALS)
  const units = [...new Set([...COMMON, ...literals, ...literals.flatMap((one) => [`a${one}`, `${one} `])])]
  const lead = /^\^?((?:[^\\()[\]|*+?{.]|\\\W)*)/.exec(source)?.[1]?.replace(/\\(.)/g, '$1') ?? ''
  return [...new Set(['', lead])].flatMap((start) =>
    units.flatMap((unit) => ENDS.map((end): [string, string, string] => [start, unit, end])),
  )
}

/** A text on which a pattern backtracks without end, if one of some simple texts is such. */
export function pumpFor({ source, flags }: HeardPattern): string | undefined {
  const pattern = new RegExp(source, flags.replace(/[gy]/g, ''))
  const isSlow = (text: string): boolean => {
    const startMs = exactCpuMs()
    pattern.test(text)
    return exactCpuMs() - startMs > SLOW_MS
  }
  const shapes = shapesFor(source)
  let at = 0
  const textOf = (count: number): string => {
    const [start, unit, end] = shapes[at] as (typeof shapes)[number]
    return start + unit.repeat(count) + end
  }
  const seek = (): void => {
    // The second reading leaves out the time of compiling the pattern.
    while (at < shapes.length && !REPEATS.map(textOf).some((text) => isSlow(text) && isSlow(text))) at++
  }
  // On a busy machine the watchdog can stop a quick match. It then stops at the same text only by chance.
  for (let stoppedAt = -1; guarded(seek, WATCHDOG_MS).hung && at !== stoppedAt; ) stoppedAt = at
  return at < shapes.length ? textOf(RUINOUS_REPEATS) : undefined
}

/**
 * Looks for a call that a function's regular expressions or its parser never return from, since chance seldom
 * draws the long run of one character that it takes. `calls` are some that the function returned from.
 */
export async function pumpedCall(
  patterns: readonly HeardPattern[],
  calls: readonly Witness[],
): Promise<FailingCall | undefined> {
  const suspects = patterns.filter(({ source }) => REPEATED_GROUP.test(source)).slice(0, MAX_PATTERNS)
  const pumps = [...new Set(suspects.flatMap((pattern) => pumpFor(pattern) ?? []))].slice(0, MAX_TEXTS)
  const texts = [...pumps, ...OPENINGS.map((unit) => unit.repeat(RUINOUS_REPEATS))]
  const places = new Map(
    calls.toReversed().flatMap((call) =>
      partsOf(call.input())
        .filter(({ shapes }) => shapes.some(({ kind }) => kind === 'string'))
        .map(({ keys }) => [keys.join(), { call, keys }] as const),
    ),
  )
  const outermost = [...places.values()].sort((a, b) => a.keys.length - b.keys.length).slice(0, MAX_PLACES)
  for (const text of texts) {
    for (const { call, keys } of outermost) {
      const witness = call.with([[keys, text]])
      const failure = await witness?.call()
      if (witness && failure?.overran && !failure.isDeferred) return { witness, failure }
    }
  }
  return undefined
}
