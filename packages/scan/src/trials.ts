import { type Choices, hashSeed, show } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import { integer } from 'fast-check'
import { callOnce, type EndedCall, stoppedCall } from './call/call.ts'
import type { Surroundings } from './call/surroundings.ts'
import { type Limits, SEARCH_LIMITS } from './call/work-budget.ts'
import { type CallFailure, judge, oddityOf } from './call-failure.ts'
import type { ObjectHistory } from './classes/history.ts'
import type { Sequences } from './classes/sequences.ts'
import type { Refusal } from './guard/guard.ts'
import type { CallListener } from './hints/listener.ts'
import type { InputSource } from './inputs/arguments.ts'
import { extremeIn, isTiny, largestIn } from './inputs/extremes.ts'
import type { Input } from './inputs/input.ts'
import type { Reach } from './inputs/scalars.ts'
import { dataAnswersGiven } from './inputs/stand-ins.ts'
import { type Customs, NO_CUSTOMS } from './oracles/oddity.ts'
import type { Observation } from './oracles/oracle.ts'
import { isRuledOut } from './oracles/preconditions.ts'
import { looseKindsOf, Tolerance } from './oracles/tolerance.ts'
import { Sizes } from './search/sizes.ts'

/** The function under scan. */
export interface Callee {
  target: Target
  /** For a method, the machine that makes its object. */
  invoke: ((args: unknown[]) => unknown) | Sequences
  /** Hears of each call before it is made, in case the process does not survive it. */
  onCall?(call: string, tiny: boolean): void
  customs?: Customs
}

/** How to make one call. */
export interface TrialOptions {
  limits?: Limits
  listener?: Pick<CallListener, 'around' | 'stop'> | undefined
  /** It is made to learn about a failure, so it is never skipped, and counts for none of the figures. */
  isAside?: boolean
}

/** Calls that use up a limit are slow. Each costs a round some of its `PATIENCE`, and at 0 the round ends. */
const PATIENCE = { ordinary: 60, wide: 6 }
const COST = { turns: 1, memory: 4, time: 15, waiting: 3 }
const RANDOM_SEED = integer({ min: 0, max: 2 ** 30 })
/** After this many inputs in a row that were all tried before, there are taken to be no others. */
const REPEATS = 300

/** Makes and judges the calls of one function, and keeps what they showed besides failures. */
export class Trials {
  /** Hashes of the calls' texts. */
  readonly tried = new Set<number>()
  readonly accepted = new Set<number>()
  readonly sizes = new Sizes()
  readonly customs: Customs
  readonly tolerance = new Tolerance()
  /** How the last call ended. Undefined if the last input was not called with. */
  latest: EndedCall | undefined
  refusal: Refusal | undefined
  rejection: unknown
  /** The largest share of a limit that a call which did finish has used. */
  peakLoad = 0
  /** Of the inputs that were drawn afresh, and not made from another, how many failed by each cause. */
  private readonly objected = new Map<string, number>()
  private conclude: ((made: EndedCall) => CallFailure | undefined) | undefined
  private fresh = 0

  private repeats = 0
  private patience = PATIENCE.ordinary
  private readonly slow = new Map<string, CallFailure | undefined>()
  private readonly callee: Callee
  private readonly world: Surroundings

  constructor(callee: Callee, world: Surroundings) {
    this.world = world
    this.callee = callee
    this.customs = callee.customs ?? NO_CUSTOMS
    for (const call of this.customs.calls) this.tolerance.note(looseKindsOf(call), true)
  }

  /** Whether calls are being left out because too many were slow. */
  get isStuck(): boolean {
    return this.patience <= 0
  }

  get hasTriedAll(): boolean {
    return this.repeats >= REPEATS
  }

  startRound(reach: Reach): void {
    this.patience = PATIENCE[reach]
  }

  /** The share of inputs that fail in this way. */
  shareOf({ cause }: CallFailure): number {
    return (this.objected.get(cause) ?? 0) / Math.max(1, this.fresh)
  }

  /** Draws an input and makes the call. Under a search's limits, a slow call is not made a second time. */
  run(
    inputs: InputSource,
    choices: Choices,
    options: TrialOptions = {},
  ): CallFailure | undefined | Promise<CallFailure | undefined> {
    const { invoke } = this.callee
    this.conclude = undefined
    this.latest = undefined
    choices.step()

    const input = inputs.draw(choices)
    const seed = choices.draw(RANDOM_SEED)
    if (input.unmade || isRuledOut(input)) return undefined
    this.world.reset(seed)
    if (typeof invoke === 'function') return this.call(input, invoke, choices, options)
    return invoke.run(choices, input, this.world, (history) =>
      this.call(input, (args) => history.call(args), choices, options, history),
    )
  }

  private call(
    input: Input,
    invoke: (args: unknown[]) => unknown,
    choices: Choices,
    { limits = SEARCH_LIMITS, listener, isAside }: TrialOptions,
    history?: ObjectHistory,
  ): CallFailure | undefined | Promise<CallFailure | undefined> {
    const { target, onCall } = this.callee
    const { args } = input
    const loose = input.loose || history?.loose === true
    const shown = args.map(show)
    const call = history?.shown(shown) ?? `${target.isClass ? 'new ' : ''}${target.name}(${shown.join(', ')})`
    if (!isAside && limits === SEARCH_LIMITS && (this.slow.has(call) || this.isStuck))
      return this.slow.get(call)
    // The call may change its arguments, so they are described first.
    const [tiny, extreme, largest] = [
      isTiny(args) && history?.tiny !== false,
      extremeIn(args) ?? history?.extreme,
      largestIn(args),
    ]
    const looseKinds = input.loose && (isAside || this.tolerance.isLearning) ? looseKindsOf(input) : undefined
    onCall?.(call, tiny && !extreme && !loose)
    const answers = dataAnswersGiven()

    const conclude = (made: EndedCall): CallFailure | undefined => {
      // Read first, as printing a stack may parse a source map.
      const { hasParsedJson } = this.world

      listener?.stop()
      const { ending, isDeferred, loopStack } = made
      const { randoms } = this.world
      const overran = ending.kind === 'overran' || ending.kind === 'waiting'
      const observation = { ...input, ...made, loose, target, shown, extreme }
      const objection = judge(observation)
      const failure = objection && {
        ...objection,
        doubt: objection.doubt ?? (ending.kind === 'violated' ? undefined : history?.doubt(overran)),
        history,
        call,
        loose,
        looseKinds: looseKinds ?? (input.loose ? looseKindsOf(input) : []),
        tiny,
        extreme,
        oddity: oddityOf(objection.oracle, input, history, this.customs),
        loopStack,
        overran,
        isDeferred,
        randoms,
        hasParsedJson,
        hasMadeUpAnswer: dataAnswersGiven() > answers,
      }
      this.latest = made
      if (isAside) return failure
      if (looseKinds && choices.sampler) this.tolerance.note(looseKinds, ending.kind === 'returned')
      this.sizes.note(largest, observation)
      this.note(call, observation, failure, choices)
      return failure
    }
    this.conclude = conclude
    const made = callOnce(
      () => (listener ? listener.around(() => invoke(args)) : invoke(args)),
      this.world,
      limits,
    )
    return made instanceof Promise ? made.then(conclude) : conclude(made)
  }

  /** Judges the call that a search's watchdog has stopped. */
  stopped(): CallFailure | undefined {
    const made = stoppedCall()
    if (!this.conclude) this.patience -= COST.time
    return made && this.conclude?.(made)
  }

  private note(
    call: string,
    { ending, load, extreme }: Observation,
    failure: CallFailure | undefined,
    { sampler, script }: Choices,
  ): void {
    const hash = hashSeed(0, call)
    const isRepeat = this.tried.has(hash)
    if (sampler) this.repeats = isRepeat && this.world.randoms.length === 0 ? this.repeats + 1 : 0
    if (sampler && script.length === 0 && !isRepeat) this.count(failure)
    this.tried.add(hash)
    if (ending.kind === 'returned') this.accepted.add(hash)
    if (ending.kind === 'refused') this.refusal ??= ending.refusal
    if (ending.kind === 'threw') this.rejection ??= ending.error
    if (ending.kind === 'overran' || ending.kind === 'waiting') {
      this.patience -= COST[ending.kind === 'overran' ? ending.limit : 'waiting']
      this.slow.set(call, failure)
    } else if (failure?.oracle !== 'stack_overflow' && !extreme) {
      this.peakLoad = Math.max(this.peakLoad, load)
    }
  }

  private count(failure: CallFailure | undefined): void {
    this.fresh++
    if (failure) this.objected.set(failure.cause, (this.objected.get(failure.cause) ?? 0) + 1)
  }
}
