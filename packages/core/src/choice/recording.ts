import type { Choice, Span, Tape } from './tape.ts'

/** The most choices that one run may make. */
const MAX_CHOICES = 1 << 21

/** Ends a run that draws without end, as a `filter` that nothing passes does. */
export class DrawOverrun extends Error {}

/** The same number, in the form that V8 needs no heap object for, if it is small. */
function unboxed(value: number): number {
  return (value | 0) === value ? value | 0 : value
}

function doubled(starts: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * starts.length)
  larger.set(starts)
  return larger
}

/**
 * The choices of the run under way, flat and reused. Most runs are thrown away, so only the few
 * that matter pay for a nested `Tape`.
 */
export class ChoiceBuffer {
  /** Value, min and max of each choice. The three are NaN for a bigint, which `big` holds. */
  cells = new Float64Array(3 * 256)
  length = 0
  spanStarts = new Int32Array(256)
  spans = 0
  private stepStarts = new Int32Array(256)
  steps = 0
  readonly big = new Map<number, Choice>()
  /** Choices that a lazy value, such as a stream, made after its span was over. */
  readonly late = new Map<number, Choice[]>()

  clear(): void {
    this.length = this.spans = this.steps = 0
    if (this.big.size > 0) this.big.clear()
    if (this.late.size > 0) this.late.clear()
  }

  openStep(): void {
    if (this.steps === this.stepStarts.length) this.stepStarts = doubled(this.stepStarts)
    this.stepStarts[this.steps++] = this.spans
  }

  /** Forgets the last step, as if it had never been opened. */
  dropStep(): void {
    const firstSpan = this.stepStarts[--this.steps] as number
    if (firstSpan < this.spans) this.length = this.spanStarts[firstSpan] as number
    this.spans = firstSpan
  }

  openSpan(): void {
    if (this.spans === this.spanStarts.length) this.spanStarts = doubled(this.spanStarts)
    this.spanStarts[this.spans++] = this.length
  }

  push(value: number, min: number, max: number): void {
    const at = 3 * this.length
    if (at === this.cells.length) this.grow()
    const cells = this.cells
    cells[at] = value
    cells[at + 1] = min
    cells[at + 2] = max
    this.length++
  }

  pushChoice(choice: Choice): void {
    if (typeof choice.value === 'number') {
      this.push(choice.value, choice.min as number, choice.max as number)
    } else {
      this.big.set(this.length, choice)
      this.push(Number.NaN, Number.NaN, Number.NaN)
    }
  }

  /** The value of a choice that is a number. */
  valueAt(position: number): number {
    return unboxed(this.cells[3 * position] as number)
  }

  at(position: number): Choice {
    const value = this.valueAt(position)
    if (Number.isNaN(value)) return this.big.get(position) as Choice
    return {
      value,
      min: unboxed(this.cells[3 * position + 1] as number),
      max: unboxed(this.cells[3 * position + 2] as number),
    }
  }

  spanEnd(span: number): number {
    return span + 1 < this.spans ? (this.spanStarts[span + 1] as number) : this.length
  }

  /** Arrays are made at their final size: one that is pushed to reserves 17 places, and checkpoints are kept. */
  toTape(steps = this.steps): Tape {
    const tape = new Array<Span[]>(Math.min(steps, this.steps))
    for (let step = 0; step < tape.length; step++) {
      const first = this.stepStarts[step] as number
      const spans = new Array<Span>(
        (step + 1 < this.steps ? (this.stepStarts[step + 1] as number) : this.spans) - first,
      )
      for (let index = 0; index < spans.length; index++) spans[index] = this.toSpan(first + index)
      tape[step] = spans
    }
    return tape
  }

  private toSpan(span: number): Span {
    const start = this.spanStarts[span] as number
    const choices = new Array<Choice>(this.spanEnd(span) - start)
    for (let index = 0; index < choices.length; index++) choices[index] = this.at(start + index)
    const late = this.late.get(span)
    return late ? choices.concat(late) : choices
  }

  private grow(): void {
    if (this.length >= MAX_CHOICES) throw new DrawOverrun()
    const larger = new Float64Array(2 * this.cells.length)
    larger.set(this.cells)
    this.cells = larger
  }
}
