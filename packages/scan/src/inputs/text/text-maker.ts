import type { Choices, Rng } from '@ordeal/core'
import type { Arbitrary } from 'fast-check'
import type { Hints } from '../../hints/hints.ts'
import { themeOf } from '../../hints/themes.ts'
import { anyScale, inventor, oneWay, pickRanked, proposed } from '../proposed.ts'
import { ORDINARY, type Reach } from '../scalars.ts'
import { edited, example, match, piece, stretched, word } from './edits.ts'
import { numeral } from './numerals.ts'
import { INHERITED, KEYS, LETTERS, PUNCTUATION, SAMPLES } from './stock.ts'
import { type Alphabet, BYTES, CHARACTERS, expand, offerText, type Spelling } from './taped-text.ts'

const LONE_SURROGATES = /\p{Surrogate}/gu
const RECENT = 6
const EDGE_BYTES = [0, 0, 1, 2, 0x7f, 0x80, 0xfe, 0xff]

const joined = (count: number, make: () => string): string => Array.from({ length: count }, make).join('')

/**
 * How often to repeat a stretch of a text. Thirty times are enough to show a cost that doubles with each.
 * A call on thousands can cost as much as thousands of other calls, so those are few.
 */
export const repeatsFor = (rng: Rng, reach: Reach): number =>
  reach === 'wide' && rng.chance(0.2)
    ? ORDINARY.length + anyScale(rng, 3 * ORDINARY.length)
    : 4 + rng.below(rng.chance(0.9) ? 50 : 150)

/** What may stand between the keys of a path. */
function separator(rng: Rng, { words }: Hints): string {
  const marks = words.filter((one) => /^\W{1,2}$/.test(one))
  return rng.chance(0.6) ? rng.pick(['.', '.', '/']) : (pickRanked(rng, marks) ?? rng.pick(PUNCTUATION))
}

/** Makes the strings, keys and bytes of one signature's inputs. */
export class TextMaker {
  private readonly reach: Reach
  private readonly hints: Hints
  /** The last few texts. Two that are drawn apart are seldom equal or nearly so, unless one comes from the other. */
  private readonly recent: string[] = []

  constructor(reach: Reach, hints: Hints) {
    this.reach = reach
    this.hints = hints
  }

  /** Strings, with those among them that a parameter or property of this name suggests. */
  strings(name = ''): Arbitrary<string> {
    const themed = (!this.hints.isBlind && themeOf(name)?.texts) || []
    const compared = this.comparedWith(name)
    return this.taped(CHARACTERS, (rng) => {
      if (compared.length > 0 && rng.chance(0.4)) return rng.pick(compared)
      if (themed.length === 0 || rng.chance(0.75)) return this.following(rng) ?? this.text(rng)
      return rng.chance(0.4) ? rng.pick(themed) : edited(rng.pick(themed), rng, this.hints)
    })
  }

  /** Draws a string that is an example, or is edited from it, unless the tape holds another. */
  drawFrom(choices: Choices, sample: string, isEdited: boolean): string {
    const rng = choices.sampler?.rng
    const spelling = rng && isEdited ? edited(sample, rng, this.hints) : sample
    return choices.draw(this.taped(CHARACTERS, () => spelling))
  }

  /** Names for the keys of a record. Parsed JSON can have any of them as its own. */
  keys(): Arbitrary<string> {
    return this.taped(CHARACTERS, (rng) => this.key(rng, this.recent.at(-1)))
  }

  /** Some examples, edited. */
  around(samples: readonly string[]): Arbitrary<string> {
    return this.taped(CHARACTERS, (rng) => edited(rng.pick(samples), rng, this.hints))
  }

  /** Words that the code looks for. */
  words(): Arbitrary<string> {
    return this.taped(CHARACTERS, (rng) => word(rng, this.hints))
  }

  /** What may stand between the keys of a path. */
  separators(): Arbitrary<string> {
    return this.taped(CHARACTERS, (rng) => separator(rng, this.hints))
  }

  /** The contents of buffers. */
  bytes(): Arbitrary<Uint8Array<ArrayBuffer>> {
    const byte = (rng: Rng): string =>
      String.fromCharCode(
        rng.pick([rng.below(256), rng.pick(EDGE_BYTES), (pickRanked(rng, this.hints.numbers) ?? 0) & 0xff]),
      )
    const invent = (rng: Rng): Spelling =>
      oneWay<Spelling>(rng, [
        [5, () => joined(rng.below(17), () => byte(rng))],
        [1, () => joined(anyScale(rng, 100), () => byte(rng))],
        [2, () => joined(1 + rng.below(6), () => (rng.chance(0.4) ? word(rng, this.hints) : byte(rng)))],
        [3, () => this.encoded(rng)],
      ])
    return this.taped(BYTES, invent).map((text) => Uint8Array.from(text, (one) => one.charCodeAt(0)))
  }

  private encoded(rng: Rng): Spelling {
    const text = this.text(rng)
    // An example that came from a buffer already has one character for each byte.
    return typeof text === 'string' && /[^\0-\xff]/.test(text) ? Buffer.from(text).toString('latin1') : text
  }

  private taped(alphabet: Alphabet, invent: (rng: Rng) => Spelling): Arbitrary<string> {
    const isWide = this.reach === 'wide'
    return proposed((choices) => {
      const rng = inventor(choices)
      const spelling = offerText(choices, rng ? invent(rng) : '', alphabet)
      const whole = expand(spelling, (isWide ? 5 : 1) * ORDINARY.length)
      const text = isWide ? whole : whole.replace(LONE_SURROGATES, '')
      if (typeof spelling === 'string' && this.recent.push(text) > RECENT) this.recent.shift()
      return text
    })
  }

  private comparedWith(name: string): string[] {
    return (this.hints.compared.get(name) ?? []).filter((value) => typeof value === 'string')
  }

  /** A text that makes sense after the last one, which may have been its key or the step before it in a path. */
  private following(rng: Rng): string | undefined {
    const last = this.recent.at(-1) ?? ''
    if (last === 'constructor' && rng.chance(0.5)) return 'prototype'
    return rng.chance(0.5) ? pickRanked(rng, this.comparedWith(last)) : undefined
  }

  private key(rng: Rng, before: string | undefined): string {
    if (before === 'constructor' && rng.chance(0.6)) return 'prototype'
    const { hints } = this
    return oneWay(rng, [
      [15, () => rng.pick(KEYS)],
      [5, () => joined(rng.below(5), () => piece(rng, hints))],
      [2, () => word(rng, hints)],
      [1, () => match(rng, hints)],
      [3, () => pickRanked(rng, hints.keys) ?? rng.pick(KEYS)],
      [1, () => rng.pick(this.recent) ?? ''],
      [1, () => this.path(rng)],
      [2, () => rng.pick(INHERITED)],
    ])
  }

  /** The keys of generated records, joined as a path into one. */
  private path(rng: Rng): string {
    const mark = separator(rng, this.hints)
    const steps = [rng.chance(0.2) ? rng.pick(INHERITED) : rng.pick(KEYS)]
    for (let more = rng.below(4); more > 0; more--) steps.push(this.key(rng, steps.at(-1)))
    if (rng.chance(0.15)) return steps.map((step, at) => (at > 0 ? `[${step}]` : step)).join('')
    return (rng.chance(0.3) ? mark : '') + steps.join(mark)
  }

  private text(rng: Rng): Spelling {
    const { hints, reach } = this
    const pieces = (most: number): string => joined(rng.below(most + 1), () => piece(rng, hints))
    const learned = (): string => (rng.chance(0.5) ? match(rng, hints) : word(rng, hints))
    // A text of few different pieces has them side by side, and again, as one of many seldom does.
    const narrow = (make: () => string): string => {
      const few = Array.from({ length: 1 + rng.below(4) }, make)
      return joined(rng.below(11), () => rng.pick(few))
    }
    const earlier = (): string => rng.pick(this.recent) ?? ''
    const [patterns, texts, wide] = [hints.patterns.length, hints.texts.length, Number(reach === 'wide')]
    return oneWay<Spelling>(rng, [
      [6, () => pieces(12)],
      [4, () => pieces(2)],
      [1, () => joined(rng.below(9), () => rng.pick(LETTERS))],
      [2, () => narrow(() => piece(rng, hints))],
      [2, () => narrow(() => (rng.chance(0.7) ? learned() : rng.pick(LETTERS)))],
      [1, () => rng.pick(SAMPLES)],
      [1, () => rng.pick(INHERITED)],
      [1.5, () => numeral(rng)],
      [2, () => word(rng, hints)],
      [2, () => joined(1 + rng.below(6), () => (rng.chance(0.6) ? learned() : rng.pick(KEYS)))],
      [3, () => this.path(rng)],
      [1, earlier],
      [1, () => edited(earlier(), rng, hints)],
      [patterns && 4, () => match(rng, hints)],
      [patterns && 2, () => edited(match(rng, hints), rng, hints)],
      // Only text around a match shows whether a pattern is anchored.
      [patterns && 1, () => pieces(1) + match(rng, hints) + pieces(1)],
      [texts && 2, () => example(rng, hints)],
      [texts ? 6 : 4, () => edited(example(rng, hints), rng, hints)],
      [1 + 2 * wide, () => this.repetition(rng)],
      [4 * wide, () => pieces(2) + rng.pick(['\ud800', '\udc00'])],
    ])
  }

  private repetition(rng: Rng): Spelling {
    const { hints } = this
    const times = repeatsFor(rng, this.reach)
    const pumped = rng.chance(0.6) ? pickRanked(rng, hints.patterns)?.pumped(rng, times) : undefined
    return pumped ?? stretched(rng.pick([example, match, piece])(rng, hints), rng, hints, times)
  }
}
