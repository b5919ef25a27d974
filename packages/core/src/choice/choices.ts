import type { Arbitrary, Random } from 'fast-check'
import { RandomSource } from './random-source.ts'
import { ChoiceBuffer, DrawOverrun } from './recording.ts'
import { mix } from './rng.ts'
import type { Sampler } from './sampler.ts'
import type { ValueSource } from './source.ts'
import { type Choice, clamp, type Span, simplest, type Tape, type TapeStep } from './tape.ts'

const NONE: readonly never[] = []
/** The most choices behind one value. */
const MAX_SPAN_CHOICES = 100_000
/**
 * Past this many, a value's choices are uniform. A recursive arbitrary such as `fc.anything()` ends
 * only because going deeper is unlikely, and the sampler's taste for extremes can undo that.
 */
const BIASED_CHOICES = 1000
/** How many simplest choices a span gets past its script before they start to vary. */
const PATIENCE = 200

/**
 * What a run draws from. It follows a script as far as that goes; past it, a sampler invents the
 * choices, or with no sampler they are the simplest ones. Whatever was drawn is recorded.
 */
export class Choices extends RandomSource {
  private readonly recording = new ChoiceBuffer()
  script: Tape = NONE
  /** Undefined in a replay, and so also while shrinking. */
  sampler: Sampler | undefined
  private scriptedSteps = 0
  private stepScript: TapeStep = NONE
  private spansInStep = 0
  private spanScript: Span = NONE
  private spanStart = 0
  /** The position of the next choice. It trails the recording only while a clone has read ahead. */
  private position = 0
  private runId = 0

  /** Starts a run. */
  reset(script: Tape = NONE, sampler?: Sampler): void {
    this.recording.clear()
    this.script = script
    this.sampler = sampler
    this.scriptedSteps = 0
    this.runId++
    sampler?.startRun(this.recording)
  }

  /** How many steps the run has opened. */
  get steps(): number {
    return this.recording.steps
  }

  /** Opens the next step. A caller that finds its steps by key, and not by position, gives the script. */
  step(script?: TapeStep): void {
    this.stepScript =
      script ??
      (this.scriptedSteps < this.script.length ? (this.script[this.scriptedSteps++] as TapeStep) : NONE)
    this.spansInStep = 0
    this.recording.openStep()
  }

  /** Opens a step past the end of the script, and its first span. */
  freshStep(): void {
    if (this.stepScript !== NONE || this.spanScript !== NONE) this.stepScript = this.spanScript = NONE
    this.recording.openStep()
    this.recording.openSpan()
    this.spanStart = this.position = this.recording.length
  }

  /** Whether the script has another step. */
  get isScripted(): boolean {
    return this.scriptedSteps < this.script.length
  }

  /** Forgets the open step, which could not be taken. */
  dropStep(): void {
    this.recording.dropStep()
  }

  /** Records the whole script as drawn, for a run that resumes from a snapshot of its end. */
  skipScript(): void {
    for (const step of this.script) {
      this.step()
      for (const span of step) {
        this.span()
        for (const choice of span) this.recording.pushChoice(choice)
      }
    }
  }

  /** What the script says of the next choice, for a caller that invents its own. */
  peek(): number | undefined {
    const index = this.position - this.spanStart
    return index < this.spanScript.length ? Number((this.spanScript[index] as Choice).value) : undefined
  }

  /** Records a choice that the caller has made. */
  put(value: number, min: number, max: number): void {
    this.recording.push(value, min, max)
    this.position = this.recording.length
  }

  /** The same for a range that is too wide for numbers. */
  putBigInt(value: bigint, min: bigint, max: bigint): void {
    this.recording.pushChoice({ value, min, max })
    this.position = this.recording.length
  }

  /** Opens the next span of this step. */
  span(): void {
    if (this.stepScript !== NONE || this.spanScript !== NONE) {
      const index = this.spansInStep++
      this.spanScript = index < this.stepScript.length ? (this.stepScript[index] as Span) : NONE
    }
    this.spanStart = this.position = this.recording.length
    this.recording.openSpan()
    this.sampler?.startSpan()
  }

  /** Draws a value in a span of its own. fast-check's bias stays off: the sampler has ours. */
  draw<T>(arbitrary: Arbitrary<T>): T {
    this.span()
    return arbitrary.generate(this as unknown as Random, undefined).value
  }

  /** As `draw`, and quicker for an integer. Another span must be opened before the next choice. */
  drawFrom({ arbitrary, isInteger, min, max }: ValueSource): unknown {
    const { sampler, recording } = this
    if (!isInteger || sampler === undefined || this.stepScript !== NONE) return this.draw(arbitrary)
    recording.openSpan()
    sampler.startSpan()
    const value = sampler.integer(min, max)
    recording.push(value, min, max)
    return value
  }

  /** A yes or no in the open span, of which no is the simpler. */
  chance(probability: number): boolean {
    const scripted = this.peek()
    const yes = scripted === undefined ? (this.sampler?.rng.chance(probability) ?? false) : scripted > 0
    this.put(yes ? 1 : 0, 0, 1)
    return yes
  }

  /** A whole number in the open span. */
  nextInt(min = -0x80000000, max = 0x7fffffff): number {
    if (min === max) return min
    const recording = this.recording
    const position = this.position++
    if (position < recording.length) return clamp(Number(recording.at(position).value), min, max)
    const index = position - this.spanStart
    const scripted = index < this.spanScript.length ? (this.spanScript[index] as Choice).value : undefined
    let value: number
    if (scripted === undefined && this.sampler !== undefined && index < BIASED_CHOICES)
      value = this.sampler.integer(min, max)
    else if (typeof scripted === 'number' && scripted >= min && scripted <= max) value = scripted
    else value = this.decide(this.spanScript, index, min, max) as number
    recording.push(value, min, max)
    return value
  }

  nextBigInt(min: bigint, max: bigint): bigint {
    if (min === max) return min
    const position = this.position++
    if (position === this.recording.length) {
      this.recording.pushChoice({
        value: this.decide(this.spanScript, position - this.spanStart, min, max),
        min,
        max,
      })
    }
    return clamp(BigInt(this.recording.at(position).value), min, max)
  }

  /**
   * A second reader of this span, from here on. `fc.clone` relies on both reading the same, and
   * streams and `fc.gen` read long after the span is over.
   */
  clone(): SpanReader {
    const { recording, runId, spanScript, spanStart } = this
    const span = recording.spans - 1
    return new SpanReader(this.position - spanStart, (index, min, max) => {
      if (runId !== this.runId) return simplest(min, max)
      const inPlace = recording.spanEnd(span) - spanStart
      if (index < inPlace) return recording.at(spanStart + index).value
      const late = recording.late.get(span) ?? []
      const choice: Choice = late[index - inPlace] ?? {
        value: this.decide(spanScript, index, min, max),
        min,
        max,
      }
      if (span === recording.spans - 1) recording.pushChoice(choice)
      else if (index - inPlace === late.length) recording.late.set(span, late).get(span)?.push(choice)
      return choice.value
    })
  }

  /** What the run has drawn so far, or in its first steps. */
  tape(steps?: number): Tape {
    return this.recording.toTape(steps)
  }

  private decide(script: Span, index: number, min: number | bigint, max: number | bigint): number | bigint {
    if (index >= MAX_SPAN_CHOICES) throw new DrawOverrun()
    const scripted = script[index]
    if (scripted)
      return clamp(typeof min === 'bigint' ? BigInt(scripted.value) : Number(scripted.value), min, max)
    if (this.sampler) {
      if (typeof min === 'number' && index >= BIASED_CHOICES)
        return Math.min(max as number, min + this.sampler.rng.below((max as number) - min + 1))
      return typeof min === 'bigint'
        ? this.sampler.bigInt(min, max as bigint)
        : this.sampler.integer(min, max as number)
    }
    // The simplest choice never passes `filter((x) => x !== 0)`, so in the end try others.
    const impatience = index - script.length - PATIENCE
    if (impatience < 0) return simplest(min, max)
    const [low, width] = [BigInt(min), BigInt(max) - BigInt(min) + 1n]
    const nudge = BigInt((mix(index) >>> 0) % (2 + impatience ** 2))
    const value = low + ((BigInt(simplest(min, max)) - low + nudge) % width)
    return typeof min === 'bigint' ? value : Number(value)
  }
}

type Read = (index: number, min: number | bigint, max: number | bigint) => number | bigint

class SpanReader extends RandomSource {
  private index: number
  private readonly read: Read

  constructor(index: number, read: Read) {
    super()
    this.index = index
    this.read = read
  }

  nextInt(min = -0x80000000, max = 0x7fffffff): number {
    return min === max ? min : clamp(Number(this.read(this.index++, min, max)), min, max)
  }

  nextBigInt(min: bigint, max: bigint): bigint {
    return min === max ? min : clamp(BigInt(this.read(this.index++, min, max)), min, max)
  }

  clone(): SpanReader {
    return new SpanReader(this.index, this.read)
  }
}
