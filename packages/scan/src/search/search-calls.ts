import { type Choices, type Found, type KeyedFailure, search, type Tape } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import type { Hints } from '../hints/hints.ts'
import type { CallListener } from '../hints/listener.ts'
import { type Fixtures, type InputSource, inputsFor } from '../inputs/arguments.ts'
import type { Obstacle } from '../outcome.ts'
import { type Leg, Relay } from './relay.ts'
import type { Round } from './rounds.ts'

type Judged<F> = F | undefined | Promise<F | undefined>

/** The calls that a search may make, and what steers it among them. */
export interface CallSpace {
  readonly target: Target
  readonly fixtures: Fixtures
  /** Asked once before each round, so later rounds use what earlier ones learned. */
  hints(): Hints | undefined
  /** Hears the first calls of each round, and those that reached something new. */
  readonly listener?: CallListener | undefined
  /** For a method, the most calls of other methods before it. Left out, a run has no such calls. */
  readonly maxSteps?: number
  /** The first round starts from the simplest input, and long ones from what earlier rounds reached. */
  readonly resumes?: boolean
  /** Coverage and compared values are not used to choose inputs. */
  readonly isUnguided?: boolean
}

/** What one round found. */
export interface RoundResult<F extends KeyedFailure> {
  /** How many inputs it made, less those that it took over from earlier rounds. */
  readonly newRuns: number
  /** Already shrunk. */
  readonly failures: readonly Found<F>[]
}

/** Makes and judges the calls of one round. */
export interface RoundJudge<F extends KeyedFailure> {
  readonly seed: number
  /** The round ends at this many distinct failures. Default 1. */
  readonly maxFailures?: number
  /**
   * Draws an input and makes the call. Runs never overlap. A failure is shrunk at once, by further
   * runs whose `choices` have no `sampler`. If there is a listener, the call is made inside it.
   */
  run(choices: Choices, listener: CallListener | undefined): Judged<F>
  /** Asked between runs, those of shrinking included. */
  shouldStop(): boolean
  /** Ends a synchronous run that takes too long. That run never returns, and `hung` judges it instead. */
  readonly watchdog?: { readonly timeoutMs: number; hung(): F | undefined } | undefined
  /** Called once, after the last run. `'again'` repeats the round with the same inputs and a new judge. */
  finish?(result: RoundResult<F>): 'again' | undefined | Promise<'again' | undefined>
}

/** What a search over calls is for: crashes, differences, examples or laws. */
export interface CallGoal<F extends KeyedFailure> {
  /** Read one at a time, each after the last has finished, so a generator may skip rounds or end early. */
  rounds(): Iterable<Round>
  /** Called before the first run of each round. `inputs` were made from `hints`. */
  startRound(inputs: InputSource, round: Round, hints: Hints | undefined): RoundJudge<F>
}

const MAX_SHRINK_TRIES = 1000

/** Searches the calls of one function, round by round. Gives an obstacle if no input can be generated. */
export async function searchCalls<F extends KeyedFailure>(
  space: CallSpace,
  goal: CallGoal<F>,
): Promise<Obstacle | undefined> {
  const relay = new Relay(space.listener, space.resumes === true)
  for (const round of goal.rounds()) {
    const hints = space.hints()
    const inputs = inputsFor(space.target, space.fixtures, round.reach, hints)
    if (inputs.kind === 'blocked')
      return { kind: 'no generator', parameter: inputs.parameter, why: inputs.why }
    for (let isDue = true; isDue; ) {
      const judge = goal.startRound(inputs, round, hints)
      const leg = relay.start(inputs, round, space.isUnguided ? undefined : hints)
      const result = await searchRound(space, judge, round.runs, leg)
      isDue = (await judge.finish?.(result)) === 'again'
    }
  }
  return undefined
}

async function searchRound<F extends KeyedFailure>(
  { target, maxSteps, isUnguided }: CallSpace,
  { seed, maxFailures, run, shouldStop, watchdog }: RoundJudge<F>,
  runs: number,
  { resumed, exchange, steer, onRun }: Leg,
): Promise<RoundResult<F>> {
  let isAsync = false
  const result = await search<F>(
    {
      run(choices) {
        const ending = run(choices, steer(choices))
        isAsync ||= ending instanceof Promise
        return ending
      },
      isOpenEnded: maxSteps !== undefined && target.member?.isStatic === false,
      ...(watchdog && { hung: watchdog.hung as () => F }),
      // An async call is ended by its own limits, so there is nothing to interrupt. A synchronous one has
      // no such method, since the search would then at times leave each call to start a watchdog of its own.
      get interrupt() {
        return isAsync ? (): void => {} : undefined
      },
    },
    {
      seed,
      runs: runs + resumed,
      stepTimeoutMs: watchdog?.timeoutMs,
      maxFailures,
      maxShrinkTries: MAX_SHRINK_TRIES,
      shouldStop,
      tuning: { ...(maxSteps && { maxSteps }), ...(isUnguided && { checkpointProb: 0, operands: false }) },
      exchange,
      onRun,
    },
  )
  return { newRuns: result.runs - resumed, failures: result.failures }
}

/** Shrinks a call that an earlier search made. Undefined if its tape no longer fails. */
export async function shrinkCall<F extends KeyedFailure>(
  tape: Tape,
  { run, shouldStop }: { run(choices: Choices): Judged<F>; shouldStop(): boolean },
): Promise<Found<F> | undefined> {
  const exchange = { give(): void {}, take: () => tape }
  const options = { seed: 0, runs: 1, maxShrinkTries: MAX_SHRINK_TRIES, exchange, shouldStop }
  return (await search({ run }, options)).failures[0]
}
