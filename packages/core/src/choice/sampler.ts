import { Dictionary } from './dictionary.ts'
import { alphabetShift, doubleChoice } from './encodings.ts'
import { ChoiceBuffer } from './recording.ts'
import type { Rng } from './rng.ts'
import { simplest } from './tape.ts'

/** Of 256 choices, how many repeat an earlier one, are small, and are special. The rest are uniform. */
type Mood = readonly [repeated: number, small: number, special: number]

/** Each run has one mood, since a bug that needs ten small values is out of reach of an even mix. */
const MOODS: readonly Mood[] = [
  [0, 0, 0],
  [0, 0, 0],
  [16, 8, 16],
  [16, 8, 16],
  [48, 24, 32],
  [96, 8, 16],
  [16, 128, 16],
  [16, 16, 96],
]
/** The first runs of a search take no chances with a skewed mix, since most bugs need none. */
export const PLAIN_RUNS = 6
/** A range this narrow is a list of alternatives, whose weights are the arbitrary's business. */
const NARROW = 3
const PROBES = 6
const NO_WORD = 1 << 20
/** Half of all repeats are of the last few values, as when a key is deleted and set again. */
const RECENT = 8

/** Invents the choices that no script dictates. */
export class Sampler {
  readonly rng: Rng
  readonly dictionary = new Dictionary()
  /** How many steps a run of open length takes after its script. The search sets it. */
  freshSteps = 0
  /** Leans toward the simplest values. In a setup they are capacities, and small ones fill up sooner. */
  leansSmall = false
  private readonly moods: readonly Mood[]
  private runs = 0
  private recording = new ChoiceBuffer()
  private repeatBelow = 0
  private smallBelow = 0
  private specialBelow = 0
  /** The earlier choices that are being repeated, as positions in the recording. */
  private copyAt = 0
  private copyEnd = 0
  private word = ''
  private wordAt = 0

  constructor(rng: Rng, repeats = true) {
    this.rng = rng
    this.moods = repeats ? MOODS : MOODS.map(([, small, special]) => [0, small, special])
  }

  startRun(recording: ChoiceBuffer): void {
    const [repeated, small, special] =
      ++this.runs <= PLAIN_RUNS ? (this.moods[2] as Mood) : this.rng.pick(this.moods)
    this.recording = recording
    this.leansSmall = false
    this.repeatBelow = repeated
    this.smallBelow = repeated + small
    this.specialBelow = repeated + small + special
  }

  startSpan(): void {
    this.copyEnd = 0
    this.wordAt = NO_WORD
  }

  integer(min: number, max: number): number {
    const word = this.rng.word()
    const dice = word & 255
    const isPlain =
      dice >= this.specialBelow &&
      this.copyEnd === 0 &&
      !this.leansSmall &&
      alphabetShift(min, max) === undefined
    // Most choices are plain and narrow, and take what is left of the one random word.
    if (isPlain && max - min < 0x1000) return min + (Math.imul(word >>> 13, max - min + 1) >>> 19)
    const value = isPlain ? undefined : this.biased(min, max, dice)
    if (value !== undefined && value >= min && value <= max) return value + 0
    return Math.min(max, min + this.rng.below(max - min + 1))
  }

  private biased(min: number, max: number, dice: number): number | undefined {
    const { rng } = this
    if (this.copyAt < this.copyEnd && this.hasRange(this.copyAt, min, max))
      return this.recording.valueAt(this.copyAt++)
    this.copyEnd = 0
    if (this.leansSmall && rng.word() < 0) {
      const centre = simplest(min, max)
      const distance = (min + rng.below(max - min + 1) - centre) * rng.fraction() ** 2
      // A capacity of one is a special case, which hides every bug that takes two items.
      return centre + (centre === 1 && this.runs > 1 ? Math.ceil(distance) : Math.round(distance))
    }
    const shift = alphabetShift(min, max)
    const letter = shift === undefined ? undefined : this.letter(min, max, shift)
    if (letter !== undefined || dice >= this.specialBelow || max - min < NARROW) return letter
    if (dice < this.repeatBelow) return this.repeated(min, max)
    return dice < this.smallBelow ? this.small(min, max) : this.special(min, max)
  }

  bigInt(min: bigint, max: bigint): bigint {
    const { rng } = this
    const dice = rng.word() & 255
    let value: bigint | undefined
    if (dice < this.repeatBelow) {
      const earlier = this.recording.big.get(this.recording.length - 1 - rng.below(8))?.value
      if (earlier !== undefined) value = BigInt(earlier)
    } else if (dice < this.specialBelow) {
      const number = dice < this.smallBelow ? this.small(-1000, 1000) : rng.pick(this.dictionary.numbers)
      const edge = BigInt(rng.below(3))
      // The range may be a double's, where the whole numbers are far from zero and from each other.
      value = rng.pick([
        doubleChoice(number),
        doubleChoice(-number),
        BigInt(Math.trunc(number)),
        min + edge,
        max - edge,
        edge - 1n,
      ])
    }
    return value !== undefined && value >= min && value <= max ? value : min + rng.belowBig(max - min + 1n)
  }

  private hasRange(position: number, min: number, max: number): boolean {
    const cells = this.recording.cells
    return cells[3 * position + 1] === min && cells[3 * position + 2] === max
  }

  /** Repeats an earlier value, so that keys collide: a whole span if one starts alike, else one choice. */
  private repeated(min: number, max: number): number | undefined {
    const { recording, rng } = this
    const startsSpan = recording.spanStarts[recording.spans - 1] === recording.length
    const places = startsSpan ? recording.spans - 1 : recording.length
    for (let probe = 0; probe < PROBES && places > 0; probe++) {
      const place = places - 1 - rng.below(rng.word() < 0 ? Math.min(places, RECENT) : places)
      const position = startsSpan ? (recording.spanStarts[place] as number) : place
      if (position >= recording.length || !this.hasRange(position, min, max)) continue
      const value = recording.valueAt(position)
      if (rng.below(8) === 0) return value + (rng.word() & 2) - 1
      this.copyAt = position + 1
      // Inside a span, a choice followed by another kind may be a length, with its items behind it.
      if (startsSpan) this.copyEnd = recording.spanEnd(place)
      else if (!this.hasRange(position + 1, min, max))
        this.copyEnd = Math.min(recording.length, position + 1 + value)
      return value
    }
    return undefined
  }

  /** Near the simplest value, with each power of two about as likely as the next. */
  private small(min: number, max: number): number {
    const { rng } = this
    const centre = simplest(min, max)
    const width = max - min
    const allBits = width < 2 ** 32 ? 32 - Math.clz32(width) : Math.min(53, Math.ceil(Math.log2(width)))
    const bits = 1 + rng.below((rng.word() & 3) === 0 ? allBits : Math.min(5, allBits))
    const distance = bits < 31 ? rng.word() >>> (32 - bits) : rng.below(2 ** bits)
    return centre === max || (centre > min && rng.word() < 0) ? centre - distance : centre + distance
  }

  private special(min: number, max: number): number {
    const { rng } = this
    const nudge = rng.word() < 0 ? 0 : rng.below(3) - 1
    if (rng.word() < 0) {
      for (let probe = 0; probe < PROBES; probe++) {
        const value = Math.trunc(rng.pick(this.dictionary.numbers)) + nudge
        if (value >= min && value <= max) return value
      }
    }
    return rng.word() < 0 ? min + Math.abs(nudge) : max - Math.abs(nudge)
  }

  /** The next character of a dictionary word, if one is being spelt or starts here. */
  private letter(min: number, max: number, shift: number): number | undefined {
    if (this.wordAt >= this.word.length) {
      const { dictionary, recording, rng } = this
      const previous = recording.length - 1
      const isFirst = previous >= 0 && !this.hasRange(previous, min, max)
      if (rng.below(isFirst ? 256 : 4096) >= this.specialBelow - this.smallBelow) return undefined
      // Before a string's first character comes its length.
      const exact = isFirst ? dictionary.wordsByLength[recording.cells[3 * previous] as number] : undefined
      this.word = rng.pick(exact && rng.below(4) > 0 ? exact : dictionary.words)
      this.wordAt = 0
    }
    return this.word.charCodeAt(this.wordAt++) - shift
  }
}
