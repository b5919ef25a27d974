import {
  type Choice,
  type ChoiceAddress,
  offset,
  type Span,
  sameRange,
  spanAddresses,
  spanAt,
  withOffset,
  withSpan,
} from '../choice/tape.ts'
import type { Shrinking, TryingCandidates } from './shrinking.ts'

/** The most choices tried as the size of one item, beyond those that look like an item's start. */
const MAX_GUESSED_SIZE = 24
const MAX_NESTED_STARTS = 24

/**
 * Deletes items from the collections inside a value. An arbitrary does not tell us its structure,
 * so we find it out: a length is a choice that changes which ranges follow, an item starts like the
 * first item does, and an edit was well-formed if the run reads it back unchanged.
 */
export function* deleteItems(shrinking: Shrinking): TryingCandidates {
  for (const span of spanAddresses(shrinking.best)) {
    for (let index = 0; index < spanAt(shrinking.best, span).length - 1; index++) {
      const at = { ...span, index }
      if (!(yield* isStructural(shrinking, at))) continue
      yield* dropBranch(shrinking, at)
      for (let count = Number(lengthAt(shrinking, at)) >> 1; count > 1; count >>= 1) {
        yield* deleteRuns(shrinking, at, count)
      }
      yield* deleteSingles(shrinking, at)
    }
  }
}

function lengthAt(shrinking: Shrinking, at: ChoiceAddress): bigint {
  const choice = spanAt(shrinking.best, at)[at.index]
  return choice ? offset(choice) : 0n
}

/** The span with its choice at `index` lowered, and the choices from `start` to `end` deleted. */
function cut(span: Span, index: number, by: bigint, start: number, end: number): Span {
  const head = span[index] as Choice
  return span.with(index, withOffset(head, offset(head) - by)).toSpliced(start, end - start)
}

function* isStructural(shrinking: Shrinking, at: ChoiceAddress): TryingCandidates<boolean> {
  const span = spanAt(shrinking.best, at)
  const length = lengthAt(shrinking, at)
  if (length <= 0n || typeof span[at.index]?.value === 'bigint') return false
  yield* shrinking.probe(withSpan(shrinking.best, at, cut(span, at.index, length, 0, 0)))
  const drawn = spanAt(shrinking.lastDrawn ?? [], at)
  return drawn.length !== span.length || drawn.some((choice, index) => !sameRange(choice, span[index]))
}

function readsBack(shrinking: Shrinking, at: ChoiceAddress, edited: Span): boolean {
  const drawn = spanAt(shrinking.lastDrawn ?? [], at)
  return (
    drawn.length === edited.length &&
    drawn.every((choice, index) => sameRange(choice, edited[index]) && choice.value === edited[index]?.value)
  )
}

function itemStarts(span: Span, index: number): number[] {
  return span.flatMap((choice, start) => (start > index && sameRange(choice, span[index + 1]) ? start : []))
}

/** Takes the first alternative, or the empty list, and deletes what the old one drew. */
function* dropBranch(shrinking: Shrinking, at: ChoiceAddress): TryingCandidates {
  const span = spanAt(shrinking.best, at)
  const length = lengthAt(shrinking, at)
  const last = Math.min(span.length, at.index + 1 + MAX_GUESSED_SIZE)
  for (let end = at.index + 2; end <= last && length > 0n; end++) {
    const edited = cut(span, at.index, length, at.index + 1, end)
    if (yield* shrinking.attempt(withSpan(shrinking.best, at, edited))) return
    if (readsBack(shrinking, at, edited)) return
  }
}

function* deleteRuns(shrinking: Shrinking, at: ChoiceAddress, count: number): TryingCandidates {
  for (let item = 0; item + count <= lengthAt(shrinking, at); ) {
    const span = spanAt(shrinking.best, at)
    const starts = itemStarts(span, at.index)
    const start = starts[item]
    if (start === undefined) return
    const edited = cut(span, at.index, BigInt(count), start, starts[item + count] ?? span.length)
    if (!(yield* shrinking.attempt(withSpan(shrinking.best, at, edited)))) item += count
  }
}

function* deleteSingles(shrinking: Shrinking, at: ChoiceAddress): TryingCandidates {
  for (let item = 0; lengthAt(shrinking, at) > 0n; ) {
    const span = spanAt(shrinking.best, at)
    const starts = itemStarts(span, at.index)
    const start = starts[item]
    if (start === undefined) return
    const guesses = Array.from(
      { length: Math.min(MAX_GUESSED_SIZE, span.length - start) },
      (_, size) => start + size + 1,
    )
    let deleted = false
    for (const end of new Set([
      ...starts.slice(item + 1, item + 1 + MAX_NESTED_STARTS),
      span.length,
      ...guesses,
    ])) {
      const edited = cut(span, at.index, 1n, start, end)
      deleted = yield* shrinking.probe(withSpan(shrinking.best, at, edited))
      if (deleted || readsBack(shrinking, at, edited)) break
    }
    if (!deleted) item++
  }
}
