import type { Tape, TapeExchange } from '@ordeal/core'
import type { CReturn } from './harness/c-program.ts'

const MAX_WAITING = 600
const IDLE_CALLS = 100
const MAX_PREFIXES = 24
/** Of the choices that equal one operand, the first so many are tried. */
const MAX_PLACES = 8

type TapeSpan = Tape[number][number]

/** The span with one choice that equals `from` set to `to`, in each way. A NUL may also be a string's end. */
function substituted(span: TapeSpan, from: number, to: number): TapeSpan[] {
  const places = span.flatMap(({ value, min, max }, at) =>
    Number(value) === from && to >= min && to <= max ? at : [],
  )
  const changed = places
    .slice(0, MAX_PLACES)
    .map((at) => span.map((one, index) => (index === at ? { ...one, value: to } : one)))
  const [length] = span
  if (from !== 0 || length?.value !== span.length - 1 || length.value >= length.max) return changed
  return [...changed, [{ ...length, value: span.length }, ...span.slice(1), { value: to, min: 0, max: 255 }]]
}

/** The span with fewer items, in each way up to a limit, if it starts with the length of an array. */
function prefixes([length, ...items]: TapeSpan): TapeSpan[] {
  if (length?.value !== items.length) return []
  const shorter = items
    .slice(0, MAX_PREFIXES)
    .map((_, count) => [{ ...length, value: count }, ...items.slice(0, count)])
  return shorter.slice(Number(length.min))
}

/**
 * When a call reaches new code, each comparison that it made is tried the other way, by putting one operand in the
 * other's place. The engine does this at random, which is too slow for a row of tests such as a file's magic bytes.
 */
export class Leads implements TapeExchange {
  private readonly edges = new Set<number>()
  private waiting: Tape[]
  private idle = 0

  constructor(first: Tape | undefined) {
    this.waiting = first ? [first] : []
  }

  /** Hears of a call that returned, and says whether it reached new code. */
  follow(tape: () => Tape, { edges, compared }: CReturn): boolean {
    const known = this.edges.size
    for (const [slot] of edges) this.edges.add(slot)
    const isNew = this.edges.size > known
    // Two tests of one value may both hold only from a start that reaches nothing new.
    if (!isNew && (this.waiting.length > 0 || ++this.idle % IDLE_CALLS !== 0)) return false
    const [step = []] = tape()
    const swaps = compared.flatMap(([, a, b]): [number, number][] => [
      [a, b],
      [b, a],
    ])
    const tapes = swaps.flatMap(([from, to]) =>
      step.flatMap((span, at) =>
        substituted(span, from, to).map((changed): Tape => [step.with(at, changed)]),
      ),
    )
    // New code that a long array reaches may read past the end of a shorter one.
    const cut = step.flatMap((span, at) => prefixes(span).map((short): Tape => [step.with(at, short)]))
    this.waiting = [...this.waiting, ...tapes, ...cut].slice(-MAX_WAITING)
    return isNew
  }

  give(): void {}

  take(): Tape | undefined {
    return this.waiting.shift()
  }
}
