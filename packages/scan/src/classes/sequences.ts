import { ConfigError } from '@ordeal/config'
import { type Choices, show } from '@ordeal/core'
import type { Member, Target } from '@ordeal/signatures'
import { type CallEnding, callOnce } from '../call/call.ts'
import type { Surroundings } from '../call/surroundings.ts'
import { SEARCH_LIMITS } from '../call/work-budget.ts'
import { isRaised } from '../call/written-errors.ts'
import type { Refusal } from '../guard/guard.ts'
import { type InputSource, inputsFor } from '../inputs/arguments.ts'
import type { Input } from '../inputs/input.ts'
import type { JobContext } from '../job-context.ts'
import { accepts } from '../mining/algebraic-laws.ts'
import { isRuledOut } from '../oracles/preconditions.ts'
import type { Obstacle } from '../outcome.ts'
import { classOf, objectsEntry } from './declared.ts'
import { ObjectHistory } from './history.ts'
import { callMember, type Instance, type Makers, makersFor } from './makers.ts'
import { drive, type Pausing, settled } from './pausing.ts'

/** The most calls before the one under scan. */
export const MAX_STEPS = 16
/** Keys and ids seldom meet by chance, so this share of scalar arguments repeats an earlier one. */
const REUSE = 0.35
/** A method that cuts so many runs short is no longer picked. Its own item reports it. */
const MAX_STRIKES = 12
const STRIKES = { threw: 1, violated: 1, waiting: 4, overran: 6, refused: Infinity }
/** Hooks may do real work, which a search's limits are not meant for. */
const HOOK_LIMITS = { ...SEARCH_LIMITS, turns: 50_000_000, timeMs: 5000, pendingMs: 5000 }

interface MethodRule {
  target: Target
  inputs: InputSource
  strikes: number
}

/**
 * The machine of one class, as the scan of one method runs it: a step that makes an object, and
 * then a step for each call that comes before the one under scan.
 */
export class Sequences {
  /** How many objects were made. */
  private made = 0
  private trouble: { error: unknown } | Refusal | undefined
  private readonly context: JobContext
  private readonly makers: Makers
  private readonly rules: MethodRule[]

  private constructor(context: JobContext, makers: Makers) {
    const { config, label, target, siblings, fixtures } = context
    this.context = context
    this.makers = makers
    const isFresh = objectsEntry(config, label, target)?.harness === 'fresh'
    this.rules = (isFresh ? [] : [target, ...siblings]).flatMap((one) => {
      const { owner, isStatic, isGetter } = one.member ?? {}
      const inputs =
        owner === target.member?.owner && !isStatic && !isGetter && inputsFor(one, fixtures, 'ordinary')
      return inputs && inputs.kind === 'ready' ? [{ target: one, inputs, strikes: 0 }] : []
    })
  }

  /** The sequences for a method of an object. Undefined for any other target. */
  static async for(context: JobContext): Promise<Sequences | Obstacle | undefined> {
    const { member } = context.target
    if (!member || member.isStatic) return undefined
    const makers = await makersFor(context, context.target)
    return 'kind' in makers ? makers : new Sequences(context, makers)
  }

  /** Why no object could be made, if none could. */
  get obstacle(): Obstacle | undefined {
    const { trouble, context } = this
    if (this.made > 0 || !trouble) return undefined
    if ('effect' in trouble) return { kind: 'side effect', ...trouble }
    const why = `its constructor rejected every input (${Object(trouble.error).message ?? show(trouble.error)})`
    return { kind: 'no object', target: `${context.label}:${classOf(context.target).name}`, why }
  }

  /**
   * Makes an object and some calls on it, lets `judge` make the last, and tears it down. Undefined if
   * an earlier call went wrong, which is for another item to report.
   */
  run<T>(
    choices: Choices,
    last: Input,
    world: Surroundings,
    judge: (history: ObjectHistory) => T | Promise<T>,
  ): T | undefined | Promise<T | undefined> {
    return drive(this.running(choices, last, world, judge))
  }

  private *running<T>(
    choices: Choices,
    last: Input,
    world: Surroundings,
    judge: (history: ObjectHistory) => T | Promise<T>,
  ): Pausing<T | undefined> {
    const { makers, context } = this
    choices.step()
    const construction = makers.draw(choices)
    if (construction.by && isRuledOut(construction.by.input)) return undefined
    const methods = this.rules.map(({ target }) => (target.member as Member).name)
    const history = new ObjectHistory(context.target, construction, methods, makers.harness !== undefined)
    context.onCall(construction.shown, false)
    const { ending } = yield* settled(
      callOnce(construction.build, world, makers.harness ? HOOK_LIMITS : SEARCH_LIMITS),
    )
    if (ending.kind !== 'returned') return this.noteTrouble(ending)
    this.made++
    history.begin(ending.value as Instance)
    const verdict = (yield* this.steps(choices, history, last, world))
      ? yield* settled(judge(history))
      : undefined
    const { harness } = makers
    const { object, state } = history.instance
    const closed =
      harness && (yield* settled(callOnce(() => harness.teardown(object, state), world, HOOK_LIMITS)))
    if (closed?.ending.kind === 'threw') throw closed.ending.error
    return verdict
  }

  private noteTrouble(ending: CallEnding): undefined {
    if (ending.kind === 'threw' && ending.error instanceof ConfigError) throw ending.error
    if (ending.kind === 'refused') this.trouble = ending.refusal
    this.trouble ??= ending.kind === 'threw' ? ending : { error: new Error('it does not finish') }
    return undefined
  }

  private *steps(
    choices: Choices,
    history: ObjectHistory,
    last: Input,
    world: Surroundings,
  ): Pausing<boolean> {
    const { rules, context } = this
    const rng = choices.sampler?.rng
    // Each run takes only some of the methods, or `clear` would undo whatever `add` builds up.
    const swarm = rng ? rules.filter((rule) => rule.strikes < MAX_STRIKES && rng.chance(0.5)) : []
    // Short runs too: a failure must come in the last call to count.
    let fresh = rng && swarm.length > 0 ? rng.below((choices.sampler?.freshSteps ?? 0) + 1) : 0
    const scalars = last.args.filter((arg) => typeof arg === 'string' || typeof arg === 'number')
    while (rules.length > 0 && (choices.isScripted || fresh-- > 0)) {
      choices.step()
      choices.span()
      const picked = choices.peek() ?? rules.indexOf(swarm[rng?.below(swarm.length || 1) ?? 0] as MethodRule)
      const index = Math.max(0, Math.min(picked, rules.length - 1))
      choices.put(index, 0, rules.length - 1)
      const rule = rules[index] as MethodRule
      const input = this.reusing(choices, rule, scalars)
      if (isRuledOut(input) || rule.strikes === Infinity) continue
      const member = rule.target.member as Member
      const settle = history.add(member, input)
      context.onCall(history.shown(), false)
      // Counted first, as the search's watchdog may stop the call and all of this with it.
      rule.strikes += STRIKES.overran
      const { ending, isDeferred } = yield* settled(
        callOnce(() => callMember(member, history.instance, input.args), world, SEARCH_LIMITS),
      )
      rule.strikes -= STRIKES.overran
      const isRejection = ending.kind === 'threw' && !isRaised(ending.error)
      if (ending.kind !== 'returned' && !isRejection) {
        const isSought = rule.target === context.target && /threw|violated/.test(ending.kind)
        if ((rng && !isSought) || ending.kind === 'refused') rule.strikes += STRIKES[ending.kind]
        return false
      }
      settle(isDeferred, isRejection)
    }
    return true
  }

  private reusing(choices: Choices, { target, inputs }: MethodRule, scalars: unknown[]): Input {
    const input = inputs.draw(choices)
    const { fixtures } = this.context
    for (const [at, arg] of input.args.entries()) {
      const { name } = input.signature.parameters[at] ?? {}
      if (typeof arg !== 'string' && typeof arg !== 'number') continue
      if (!name || fixtures.has(name) || fixtures.has(`${target.name}.${name}`)) continue
      const earlier = scalars.filter((one) => typeof one === typeof arg && accepts(input.signature, at, one))
      choices.span()
      if (earlier.length > 0 && choices.chance(REUSE))
        input.args[at] = earlier[choices.nextInt(0, earlier.length - 1)]
      else scalars.push(arg)
    }
    return input
  }
}
