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
const MAX_REPAIRS = 200
const MAX_ZEROED = 3
/** The range of the seed of `Math.random`, which a call draws after its arguments. */
const MAX_SEED = 2 ** 30

const isOfArgument = ({ max }: Tape[number][number][number]): boolean => max !== MAX_SEED

function hashOf(tape: Tape): number {
  let hash = tape.length
  for (const spans of tape)
    for (const [at, span] of spans.entries())
      for (const choice of span)
        if (isOfArgument(choice)) hash = Math.imul(hash ^ (Number(choice.value) + 1), 0x01000193) + at
  return hash
}

/** An input that reached something new. */
export interface CorpusEntry {
  readonly tape: Tape
  readonly texts: readonly TapedText[]
  /** What its call asked of texts. Undefined until the call has been heard. */
  tests: readonly TextTest[] | undefined
  /** The repairs that have been tried on it. */
  readonly repairs: Set<string>
  /** How often to change a whole argument, and not a text. */
  readonly otherShare: number
  /** Its first variations, which have not yet been tried. */
  readonly zeroed: (() => Tape)[]
  /** How often it has been varied. */
  uses: number
}

/** A repetition is varied as a short text, as its length would otherwise slow all that comes from it. */
const shortForm = ({ spelling }: TapedText): string =>
  typeof spelling === 'string'
    ? spelling
    : expand({ ...spelling, times: Math.min(SHORT_TIMES, spelling.times) }, MAX_PART)

/** For each number in a text, the tape in which it is 0. Steps, counts and divisors go wrong there most often. */
function withZeros(text: TapedText): (() => Tape)[] {
  const tokens = tokensOf(shortForm(text))
  return tokens.flatMap((token, at) =>
    /^0*[1-9]/.test(token) ? (): Tape => text.replacedBy(tokens.with(at, '0').join('')) : [],
  )
}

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
  private readonly hashes = new Set<number>()

  add(whole: Tape, heard: CorpusEntry['tests']): void {
    const tape = shortened(whole)
    if (this.has(tape)) return
    this.hashes.add(hashOf(tape))
    const texts = textsOn(tape)
    const inTexts = texts.reduce((sum, text) => sum + 2 + shortForm(text).length, 0)
    const others = Math.max(0, tape.flat(2).length - inTexts - 1)
    const tests = tape === whole ? heard : undefined
    const entry = {
      tape,
      texts,
      tests,
      zeroed: texts.flatMap(withZeros).slice(-MAX_ZEROED),
      repairs: new Set<string>(),
      otherShare: Math.min(0.6, others / 30),
      uses: 0,
    }
    if (this.entries.push(entry) > MAX_ENTRIES) this.entries.shift()
  }

  /** An entry to vary. Of two, the one that has had fewer turns is taken, so a new one soon has many. */
  pick(rng: Rng): CorpusEntry | undefined {
    const [a, b] = [rng.pick(this.entries), rng.pick(this.entries)]
    return a && b && (a.uses <= b.uses ? a : b)
  }

  /** Whether a script gives the same arguments as an entry does. */
  has(script: Tape): boolean {
    return this.hashes.has(hashOf(script))
  }

  /** The entry's tape with one of its arguments or texts changed. A repair makes a test pass. */
  vary(
    entry: CorpusEntry,
    rng: Rng,
    reach: Reach,
    hints: Hints,
  ): { tape: Tape; isRepair: boolean } | undefined {
    const { texts, tests = [], repairs } = entry
    entry.uses++
    // Texts that make up little of a tape are seldom all that matters in it.
    const isOther = entry.tape.length === 1 && rng.chance(texts.length === 0 ? 0.5 : entry.otherShare)
    if (isOther) return { tape: this.crossed(entry.tape, rng), isRepair: false }
    if (texts.length === 0) return undefined
    const zeroed = entry.zeroed.pop()
    if (zeroed) return { tape: zeroed(), isRepair: false }
    const times = rng.chance(0.06) ? repeatsFor(rng, reach) : undefined
    for (let tries = tests.length > 0 && rng.chance(0.5) ? REPAIR_TRIES : 0; tries > 0; tries--) {
      const text = rng.pick(texts)
      const changed = repaired(shortForm(text), rng.pick(tests), rng, times)
      const key = `${texts.indexOf(text)} ${changed}`
      if (changed === undefined || changed === text.spelling || repairs.has(key)) continue
      if (typeof changed === 'string' && repairs.size < MAX_REPAIRS) repairs.add(key)
      return { tape: text.replacedBy(changed), isRepair: true }
    }
    const text = rng.pick(texts)
    return { tape: text.replacedBy(this.changed(shortForm(text), rng, hints, times)), isRepair: false }
  }

  /** A tape with one argument taken from another entry, or left to be drawn anew. */
  private crossed([spans = []]: Tape, rng: Rng): Tape {
    const places = spans.flatMap((span, at) => (span.some(isOfArgument) ? at : []))
    const at = places[rng.below(places.length)] ?? 0
    const other = places.length > 1 && rng.chance(0.5) ? rng.pick(this.entries).tape[0]?.[at] : undefined
    return [spans.map((span, index) => (index === at ? (other ?? []) : span))]
  }

  private changed(text: string, rng: Rng, hints: Hints, times: number | undefined): Spelling {
    if (times !== undefined) return stretched(text, rng, hints, times)
    const other = rng.chance(0.12) ? rng.pick(rng.pick(this.entries).texts) : undefined
    if (!other) return edited(text, rng, hints)
    const [head, tail] = [tokensOf(text), tokensOf(shortForm(other))]
    return [...head.slice(0, rng.below(head.length + 1)), ...tail.slice(rng.below(tail.length))].join('')
  }
}
