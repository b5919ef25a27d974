import { Choices, hashSeed, show, type Tape } from '@ordeal/core'
import { integer } from 'fast-check'
import type { Surroundings } from '../call/surroundings.ts'
import { type Limits, SEARCH_LIMITS } from '../call/work-budget.ts'
import type { Pausing } from '../classes/pausing.ts'
import type { Refusal } from '../guard/guard.ts'
import type { CallListener } from '../hints/listener.ts'
import type { InputSource } from '../inputs/arguments.ts'
import type { Input } from '../inputs/input.ts'
import { isRuledOut } from '../oracles/preconditions.ts'
import { type Behaviour, compare, type ErrorLikeness } from './behaviour.ts'
import type { Side, SideCall } from './side.ts'

/** A way to draw inputs for each side. */
export type InputSourcePair = readonly [InputSource, InputSource]

/** An input on which two sides differ each time that it is tried. */
export interface Difference<B extends Behaviour> {
  a: B
  b: B
  /** The argument that they leave different, if they end alike. */
  argument: number | undefined
  inputs: InputSourcePair
  tape: Tape
}

/** Two implementations, and how to compare them. */
export interface DiffSetup<B extends Behaviour> {
  sides: readonly [Side<B>, Side<B>]
  world: Surroundings
  errors: ErrorLikeness
  /** Hears of each distinct input on which they agree. `draw` gives its arguments anew. */
  onAgreed?(sides: readonly [B, B], draw: () => unknown[]): void
}

/** How the distinct inputs fared. */
export interface AgreementTally {
  tried: number
  agreed: number
  /** Of those agreed on, how many gave a result and not an error. */
  returned: number
  /** The results hide their contents, or are not JSON. */
  opaque: number
  /** A side draws random numbers, or did not do the same a second time. */
  unstable: number
  /** Calls, not inputs: those that went past their limits. */
  slow: number
  refusal?: Refusal
  /** A program does not have the function. */
  isMissing?: boolean
}

const RANDOM_SEED = integer({ min: 0, max: 2 ** 30 })

function replayOf(tape: Tape): Choices {
  const choices = new Choices()
  choices.reset(tape)
  return choices
}

function drawInput(source: InputSourcePair[0], choices: Choices): Input {
  choices.step()
  return source.draw(choices)
}

/** Gives two sides the same input, and keeps count of what came of it. */
export class SideComparer<B extends Behaviour> {
  readonly tally: AgreementTally = { tried: 0, agreed: 0, returned: 0, opaque: 0, unstable: 0, slow: 0 }
  /** How many inputs in a row had been tried before. */
  repeats = 0
  private readonly seen = new Set<number>()
  private readonly setup: DiffSetup<B>

  constructor(setup: DiffSetup<B>) {
    this.setup = setup
  }

  /** Draws an input and calls both sides. `onFirst` hears what the first did. */
  *play(
    inputs: InputSourcePair,
    choices: Choices,
    listener: CallListener | undefined,
    onFirst: (first: B, input: Input) => void,
  ): Pausing<Difference<B> | undefined> {
    const { tally, setup } = this
    const input = drawInput(inputs[0], choices)
    const shown = show(input.args)
    const a = yield* this.act(0, { input, choices, listener, limits: SEARCH_LIMITS })
    if (!a) return undefined
    onFirst(a, input)
    const tape = choices.tape()
    const b = yield* this.act(1, { ...this.redraw(inputs, tape, shown), listener, limits: SEARCH_LIMITS })
    if (!b) return undefined
    const hash = hashSeed(0, a.call)
    const isNew = !this.seen.has(hash)
    this.seen.add(hash)
    this.repeats = isNew || !choices.sampler ? 0 : this.repeats + 1
    tally.tried = this.seen.size
    const isStuck = a.result.kind === 'stuck' || b.result.kind === 'stuck'
    if (isStuck && choices.sampler) tally.slow++
    const comparison = compare(a, b, setup.errors)
    if (comparison === 'unknown' && isNew && !isStuck) tally.opaque++
    if (comparison === 'same' && isNew) {
      tally.agreed++
      if (a.result.kind === 'returned') tally.returned++
      setup.onAgreed?.([a, b], () => drawInput(inputs[0], replayOf(tape)).args)
    }
    if (typeof comparison === 'string') return undefined
    // A call that is stuck takes long, so it is made again only once it has been shrunk.
    if (isStuck) return { a, b, ...comparison, inputs, tape }
    const again = yield* this.replay({ inputs, tape }, SEARCH_LIMITS)
    const isSteady = (was: B, now: B): boolean =>
      !was.isRandom && typeof compare(was, now, setup.errors) === 'string'
    if (again && isSteady(a, again.a) && isSteady(b, again.b)) return again
    if (isNew) tally.unstable++
    return undefined
  }

  /** Makes both calls of a tape again. Undefined if they no longer differ. */
  *replay(
    { inputs, tape }: Pick<Difference<B>, 'inputs' | 'tape'>,
    limits: Limits,
  ): Pausing<Difference<B> | undefined> {
    const choices = replayOf(tape)
    const input = drawInput(inputs[0], choices)
    const shown = show(input.args)
    const a = yield* this.act(0, { input, choices, limits, isTelling: true })
    const b = a && (yield* this.act(1, { ...this.redraw(inputs, tape, shown), limits, isTelling: true }))
    if (!a || !b) return undefined
    const comparison = compare(a, b, this.setup.errors)
    return typeof comparison === 'string' ? undefined : { a, b, ...comparison, inputs, tape }
  }

  /** The second side's input. Where a function of its own made other data than the first's did, it gets the first's. */
  private redraw(inputs: InputSourcePair, tape: Tape, shown: string): Pick<SideCall, 'input' | 'choices'> {
    const choices = replayOf(tape)
    const input = drawInput(inputs[1], choices)
    if (inputs[0] === inputs[1] || show(input.args) === shown) return { input, choices }
    choices.reset(tape)
    return { input: drawInput(inputs[0], choices), choices }
  }

  private *act(side: 0 | 1, turn: SideCall): Pausing<B | undefined> {
    const { sides, world } = this.setup
    world.reset(turn.choices.draw(RANDOM_SEED))
    if (turn.input.unmade || isRuledOut(turn.input)) return undefined
    const behaviour = yield* sides[side].act(turn)
    if (behaviour?.result.kind === 'refused') this.tally.refusal ??= behaviour.result.refusal
    else if (behaviour?.result.kind === 'missing') this.tally.isMissing = true
    else return behaviour
    return undefined
  }
}
