import type { Rng, Tape } from '@ordeal/core'
import type { Hints } from '../hints/hints.ts'
import type { TextTest } from '../hints/text-tests.ts'
import type { Reach } from '../inputs/scalars.ts'
import { edited, stretched, tokensOf } from '../inputs/text/edits.ts'
import { expand, MAX_PART, type Spelling, type TapedText, textsOn } from '../inputs/text/taped-text.ts'
import { repeatsFor } from '../inputs/text/text-maker.ts'
import { repaired } from './repair.ts'

const MAX_ENTRIES = 300
const REPAIR_TRIES = 8
const SHORT_TIMES = 3

/** An input that reached something new. */
export interface CorpusEntry {
  readonly tape: Tape
  readonly texts: readonly TapedText[]
  /** What its call asked of texts. Undefined until the call has been heard. */
  tests: readonly TextTest[] | undefined
  /** How often it has been varied. */
  uses: number
}

/** A repetition is varied as a short text, as its length would otherwise slow all that comes from it. */
const shortForm = ({ spelling }: TapedText): string =>
  typeof spelling === 'string'
    ? spelling
    : expand({ ...spelling, times: Math.min(SHORT_TIMES, spelling.times) }, MAX_PART)

/** A tape with its repetitions cut to a few turns. A loop that is taken often is new once, and slow ever after. */
export function shortened(tape: Tape): Tape {
  const long = textsOn(tape).find(
    ({ spelling }) => typeof spelling !== 'string' && spelling.times > SHORT_TIMES,
  )
  return long ? shortened(long.replacedBy(shortForm(long))) : tape
}

/**
 * The inputs that reached something new, from all the rounds of a search. The engine varies their
 * tapes choice by choice. This varies the texts on them, token by token and as the code asks.
 */
export class Corpus {
  readonly entries: CorpusEntry[] = []

  add(whole: Tape, heard: CorpusEntry['tests']): void {
    const tape = shortened(whole)
    const tests = tape === whole ? heard : undefined
    if (this.entries.push({ tape, texts: textsOn(tape), tests, uses: 0 }) > MAX_ENTRIES) this.entries.shift()
  }

  /** An entry to vary. Of two, the one that has had fewer turns is taken, so a new one soon has many. */
  pick(rng: Rng): CorpusEntry | undefined {
    const [a, b] = [rng.pick(this.entries), rng.pick(this.entries)]
    return a && b && (a.uses <= b.uses ? a : b)
  }

  /** The entry's tape with one of its texts changed. Undefined if it has none. A repair makes a test pass. */
  vary(
    entry: CorpusEntry,
    rng: Rng,
    reach: Reach,
    hints: Hints,
  ): { tape: Tape; isRepair: boolean } | undefined {
    const { texts, tests = [] } = entry
    entry.uses++
    if (texts.length === 0) return undefined
    const times = rng.chance(0.06) ? repeatsFor(rng, reach) : undefined
    for (let tries = tests.length > 0 && rng.chance(0.5) ? REPAIR_TRIES : 0; tries > 0; tries--) {
      const text = rng.pick(texts)
      const changed = repaired(shortForm(text), rng.pick(tests), rng, times)
      if (changed !== undefined && changed !== text.spelling)
        return { tape: text.replacedBy(changed), isRepair: true }
    }
    const text = rng.pick(texts)
    return { tape: text.replacedBy(this.changed(shortForm(text), rng, hints, times)), isRepair: false }
  }

  private changed(text: string, rng: Rng, hints: Hints, times: number | undefined): Spelling {
    if (times !== undefined) return stretched(text, rng, hints, times)
    const other = rng.chance(0.12) ? rng.pick(rng.pick(this.entries).texts) : undefined
    if (!other) return edited(text, rng, hints)
    const [head, tail] = [tokensOf(text), tokensOf(shortForm(other))]
    return [...head.slice(0, rng.below(head.length + 1)), ...tail.slice(rng.below(tail.length))].join('')
  }
}
