import {
  type Choice,
  choiceAddresses,
  choiceAt,
  offset,
  type Span,
  sameRange,
  type Tape,
  type TapeStep,
  withChoice,
  withOffset,
  withValue,
} from '../choice/tape.ts'
import type { Shrinking, TryingCandidates } from './shrinking.ts'

/** These passes try every pair of steps, which longer tapes cannot afford. */
const MAX_STEPS = 80

const kindOf = (step: TapeStep | undefined): unknown => step?.[0]?.[0]?.value

/** Deletes two steps that only make sense together, such as a push and its pop. */
export function* deleteStepPairs(shrinking: Shrinking): TryingCandidates {
  for (let first = 1; first < shrinking.best.length && shrinking.best.length <= MAX_STEPS; first++) {
    for (let second = first + 2; second < shrinking.best.length; second++) {
      if (yield* shrinking.attempt(shrinking.best.toSpliced(second, 1).toSpliced(first, 1)))
        second = first + 1
    }
  }
}

function lowered(tape: Tape, matches: (choice: Choice, step: number, span: number) => boolean): Tape {
  return tape.map((spans, step) =>
    spans.map((choices, span) =>
      choices.map((choice) =>
        offset(choice) > 0n && matches(choice, step, span) ? withOffset(choice, offset(choice) - 1n) : choice,
      ),
    ),
  )
}

/** Deletes a step and lowers what counted it: a capacity, or the indexes of the things made after it. */
export function* deleteAndLower(shrinking: Shrinking): TryingCandidates {
  for (let step = shrinking.best.length - 1; step >= 1 && shrinking.best.length <= MAX_STEPS; step--) {
    const without = shrinking.best.toSpliced(step, 1)
    const addresses = choiceAddresses(without).filter(
      (at) => at.span > 0 && offset(choiceAt(without, at) as Choice) > 0n,
    )
    const later = addresses.filter((at) => at.step >= step).map((at) => choiceAt(without, at) as Choice)
    const candidates = [
      ...addresses
        .filter((at) => at.step === 0)
        .map((at) => () => withChoice(without, at, (choice) => withOffset(choice, offset(choice) - 1n))),
      ...later.map(
        (least) => () =>
          lowered(
            without,
            (choice, index, span) =>
              index >= step && span > 0 && sameRange(choice, least) && choice.value >= least.value,
          ),
      ),
    ]
    for (const candidate of candidates.slice(0, MAX_STEPS)) if (yield* shrinking.attempt(candidate())) break
  }
}

/** Two amounts as their sum, or two lists as one. Both start with the number to add up. */
function joined(first: Span, second: Span): Span {
  const [a, b] = [first[0], second[0]]
  if (!a || !b || !sameRange(a, b)) return first
  return [withValue(a, BigInt(a.value) + BigInt(b.value)), ...first.slice(1), ...second.slice(1)]
}

/** Makes one step of two of the same kind, as `advance(12)` of `advance(5)` and `advance(7)`. */
export function* mergeSteps(shrinking: Shrinking): TryingCandidates {
  for (let first = 1; first < shrinking.best.length && shrinking.best.length <= MAX_STEPS; first++) {
    for (let second = first + 1; second < Math.min(shrinking.best.length, first + 8); second++) {
      const tape = shrinking.best
      const [a = [], b = []] = [tape[first], tape[second]]
      for (let span = 1; span < a.length && kindOf(a) === kindOf(b) && tape === shrinking.best; span++) {
        const merged = a.with(span, joined(a[span] as Span, b[span] ?? []))
        if (yield* shrinking.attempt(tape.with(first, merged).toSpliced(second, 1))) break
        yield* shrinking.attempt(tape.with(second, merged).toSpliced(first, 1))
      }
    }
  }
}

/** Puts simpler steps first where their order does not matter, so that one bug has one trace. */
export function* sortSteps(shrinking: Shrinking): TryingCandidates {
  for (let step = 1; step < shrinking.best.length - 1 && shrinking.best.length <= MAX_STEPS; step++) {
    const [a, b] = shrinking.best.slice(step, step + 2) as [TapeStep, TapeStep]
    if (Number(kindOf(b)) < Number(kindOf(a)))
      yield* shrinking.attempt(shrinking.best.toSpliced(step, 2, b, a))
  }
}
