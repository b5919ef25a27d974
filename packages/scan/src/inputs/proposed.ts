import { Choices, Rng, Sampler } from '@ordeal/core'
import { Arbitrary, constant, type Random, Value } from 'fast-check'

// A value that comes from hints is invented off the tape, and then written to it digit by digit or
// character by character. Its tape so means the same after the hints have changed, and the shrinker
// can take the value apart, whichever example or pattern it came from.

class Proposed<T> extends Arbitrary<T> {
  private readonly draw: (choices: Choices) => T

  constructor(draw: (choices: Choices) => T) {
    super()
    this.draw = draw
  }

  generate(random: Random): Value<T> {
    return new Value(this.draw(random instanceof Choices ? random : choicesFrom(random)), undefined)
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false
  }

  /** Only tapes are shrunk. The type of "no values" differs between versions of fast-check, so it is borrowed. */
  shrink(value: T): ReturnType<Arbitrary<T>['shrink']> {
    return constant<T>(value).shrink(value, undefined)
  }
}

function choicesFrom(random: Random): Choices {
  const choices = new Choices()
  choices.reset(undefined, new Sampler(new Rng(random.nextInt())))
  choices.step()
  choices.span()
  return choices
}

/** An arbitrary that makes its own choices, with `inventor` and `offer`. */
export const proposed = <T>(draw: (choices: Choices) => T): Arbitrary<T> => new Proposed(draw)

/** The source of chance for the next value. Undefined if the tape already holds that value, or in a replay. */
export const inventor = (choices: Choices): Rng | undefined =>
  choices.peek() === undefined ? choices.sampler?.rng : undefined

/** The next choice: what the tape says, or else the proposal, which is recorded. */
export function offer(choices: Choices, proposal: number, min: number, max: number): number {
  if (choices.peek() !== undefined) return choices.nextInt(min, max)
  const value = Math.max(min, Math.min(max, proposal)) + 0
  choices.put(value, min, max)
  return value
}

/** One way to invent a value, and how often to take it. */
export type Way<T> = readonly [weight: number, make: () => T]

/** Invents a value in one of some ways. */
export function oneWay<T>(rng: Rng, ways: readonly Way<T>[]): T {
  let rest = rng.fraction() * ways.reduce((sum, [weight]) => sum + weight, 0)
  for (const [weight, make] of ways) {
    rest -= weight
    if (rest < 0) return make()
  }
  return (ways[0] as Way<T>)[1]()
}

/** One of a ranked list, more often from its head. Undefined if the list is empty. */
export const pickRanked = <T>(rng: Rng, values: readonly T[]): T | undefined =>
  values[rng.chance(0.6) ? anyScale(rng, values.length) - 1 : rng.below(values.length)]

/** A whole number from 1 to `most`, with each power of two about as likely as the next. */
export const anyScale = (rng: Rng, most: number): number => Math.floor((most + 1) ** rng.fraction())
