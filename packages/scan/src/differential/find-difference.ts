import { type Choices, hashSeed, type KeyedFailure } from '@ordeal/core'
import { PATIENT_LIMITS, SEARCH_LIMITS } from '../call/work-budget.ts'
import { drive, type Pausing } from '../classes/pausing.ts'
import { MAX_STEPS } from '../classes/sequences.ts'
import type { Hints } from '../hints/hints.ts'
import type { CallListener } from '../hints/listener.ts'
import { Producers } from '../hints/producers.ts'
import { Scout } from '../hints/scout.ts'
import { type InputSource, inputsFor } from '../inputs/arguments.ts'
import { largestIn } from '../inputs/extremes.ts'
import type { Input } from '../inputs/input.ts'
import type { Obstacle } from '../outcome.ts'
import { type Round, rounds } from '../search/rounds.ts'
import { type CallGoal, type RoundJudge, searchCalls } from '../search/search-calls.ts'
import { Sizes } from '../search/sizes.ts'
import type { Behaviour } from './behaviour.ts'
import {
  type AgreementTally,
  type Difference,
  type DiffSetup,
  type InputSourcePair,
  SideComparer,
} from './side-comparer.ts'

/** What to search, and for how long. */
export interface DifferenceRequest<B extends Behaviour> extends DiffSetup<B> {
  examples: number
  /** Asked after each round of wide inputs. If so, the search ends before it has drawn all its examples. */
  isEnough?(tally: AgreementTally): boolean
  /** How poor a witness a difference is. The search goes on until it has one of rank 0. */
  rank(difference: Difference<B>): number
}

/** What a search came to. */
export interface DifferenceResult<B extends Behaviour> {
  tally: AgreementTally
  /** The best that was found, shrunk. */
  difference: Difference<B> | undefined
  blocked: Obstacle | undefined
}

const MAX_SLOW_CALLS = 5
/** A longer call may be a repeated text, which shrinks badly, so some more rounds look for a shorter one. */
const SHORT_CALL = 50
const MORE_ROUNDS = 2
const MAX_UNSTABLE = 50
/** After this many inputs in a row that were all tried before, there are taken to be no others. */
const REPEATS = 300

const isStuck = ({ a, b }: Difference<Behaviour>): boolean =>
  [a, b].some(({ result }) => result.kind === 'stuck')

/** A difference, and how poor a witness it is. */
interface DifferingCall<B extends Behaviour> {
  difference: Difference<B>
  rank: number
}

const lengthOf = ({ difference }: DifferingCall<Behaviour>): number => difference.a.call.length

const isBetter = (one: DifferingCall<Behaviour>, known: DifferingCall<Behaviour> | undefined): boolean =>
  !known || one.rank < known.rank || (one.rank === known.rank && lengthOf(one) < lengthOf(known))

/** Looks for the best input on which two sides differ, in the same rounds as a scan. */
class DifferenceGoal<B extends Behaviour> implements CallGoal<KeyedFailure> {
  best: DifferingCall<B> | undefined
  readonly comparer: SideComparer<B>
  /** The difference that is being shrunk. */
  private latest: DifferingCall<B> | undefined
  private roundsSinceFound = 0
  private readonly request: DifferenceRequest<B>
  readonly scout: Scout
  private readonly producers: Producers
  readonly sizes = new Sizes()
  private round = 0
  /** Each call has a watchdog of its own, which costs more than most calls do. */
  private isCareful: boolean
  /** One side has proved merely slow, so being stuck is no longer taken for a difference. */
  private isSlowOnly = false

  constructor(request: DifferenceRequest<B>) {
    this.request = request
    this.comparer = new SideComparer(request)
    this.scout = new Scout(request.sides[0].context)
    this.producers = new Producers(request.sides[1].context)
    this.isCareful = request.sides.some(({ isRemote }) => isRemote)
  }

  get isOver(): boolean {
    const { tally, repeats } = this.comparer
    const isBarred = tally.refusal !== undefined || tally.isMissing === true
    const isFound =
      this.best?.rank === 0 && (lengthOf(this.best) <= SHORT_CALL || this.roundsSinceFound > MORE_ROUNDS)
    return isBarred || isFound || tally.unstable >= MAX_UNSTABLE || repeats >= REPEATS
  }

  *rounds(): Generator<Round> {
    const { tally } = this.comparer
    for (const round of rounds(this.request.examples)) {
      // An extreme input makes no better a witness than the one in hand, and may be why calls are slow.
      if (round.reach === 'wide' && (tally.slow >= MAX_SLOW_CALLS || (this.best?.rank ?? Infinity) <= 1))
        continue
      yield round
      if (this.isOver || tally.slow >= 3 * MAX_SLOW_CALLS) return
      const isWideDone = round.reach === 'wide' || tally.slow >= MAX_SLOW_CALLS
      if (isWideDone && this.request.isEnough?.(tally)) return
    }
  }

  startRound(first: InputSource, { reach }: Round, hints: Hints | undefined): RoundJudge<KeyedFailure> {
    const { tally } = this.comparer
    const [{ context: a }, { context: b }] = this.request.sides
    const produced: Hints['produced'] = (parameter) => this.producers.of(parameter)
    const second = b === a ? first : inputsFor(b.target, b.fixtures, reach, hints && { ...hints, produced })
    const inputs: InputSourcePair = [first, second.kind === 'ready' ? second : first]
    const slowBefore = tally.slow
    let hasHung = false
    const hung = (): undefined => {
      this.scout.listener.stop()
      hasHung = true
    }
    return {
      seed: hashSeed(a.seed, 'difference', this.round),
      run: (choices, listener) => drive(this.run(inputs, choices, listener)),
      shouldStop: () =>
        hasHung || (!this.latest && (this.isOver || tally.slow - slowBefore >= MAX_SLOW_CALLS)),
      watchdog: this.isCareful ? undefined : { timeoutMs: 2 * SEARCH_LIMITS.timeMs, hung },
      finish: () => this.finishRound(hasHung),
    }
  }

  private async finishRound(hasHung: boolean): Promise<'again' | undefined> {
    // The watchdog over a batch of calls cannot say which side it stopped.
    if (hasHung) {
      this.isCareful = true
      this.latest = undefined
      return 'again'
    }
    this.round++
    if (this.latest) await this.confirm(this.latest.difference)
    if (this.best?.rank === 0) this.roundsSinceFound++
    return undefined
  }

  private *run(
    inputs: InputSourcePair,
    choices: Choices,
    listener: CallListener | undefined,
  ): Pausing<KeyedFailure | undefined> {
    const difference = yield* this.comparer.play(inputs, choices, listener, this.noteSize)
    if (!difference || (isStuck(difference) && this.isSlowOnly)) return undefined
    const witness = { difference, rank: this.request.rank(difference) }
    // Shrinking may come upon a better witness, and must never slip to a worse one.
    if (!isBetter(witness, this.best) || witness.rank > (this.latest?.rank ?? Infinity)) return undefined
    if (!this.latest || !isBetter(this.latest, witness)) this.latest = witness
    return { key: 'difference' }
  }

  private async confirm(found: Difference<B>): Promise<void> {
    this.latest = undefined
    const difference = isStuck(found) ? await drive(this.comparer.replay(found, PATIENT_LIMITS)) : found
    this.isSlowOnly ||= !difference
    const witness = difference && { difference, rank: this.request.rank(difference) }
    if (witness && isBetter(witness, this.best)) this.best = witness
  }

  private readonly noteSize = ({ made }: Behaviour, { args }: Input): void => {
    if (made) this.sizes.note(largestIn(args), made)
  }
}

/** Gives two implementations the same guided inputs until they differ, and shrinks that input. */
export async function findDifference<B extends Behaviour>(
  request: DifferenceRequest<B>,
): Promise<DifferenceResult<B>> {
  const { target, fixtures } = request.sides[0].context
  const goal = new DifferenceGoal(request)
  const { scout, sizes, comparer } = goal
  const { tally } = comparer
  const hints = (): Hints => ({ ...scout.hints(), ceiling: sizes.ceiling() })
  const obstacle = await searchCalls(
    { target, fixtures, hints, listener: scout.listener, maxSteps: MAX_STEPS, resumes: true },
    goal,
  )
  if (obstacle) return { tally, difference: undefined, blocked: obstacle }
  const blocked: Obstacle | undefined = tally.refusal && { kind: 'side effect', ...tally.refusal }
  return { tally, difference: goal.best?.difference, blocked }
}
