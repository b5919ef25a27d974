import { DrawOverrun } from '../choice/recording.ts'
import { opaqueSource, type ValueSource } from '../choice/source.ts'
import type { RunFailure } from '../explore/model.ts'
import { feedback } from '../guide/feedback.ts'
import { watch } from '../search/watch.ts'
import { show } from '../text/show.ts'
import { Stalled } from '../world/world.ts'
import { Actions, NO_STEP } from './actions.ts'
import { type Awaiting, isPending } from './awaiting.ts'
import { type Rule, UsageError } from './definition.ts'
import { isPrecondition, isVerdict } from './failure.ts'
import { type AfterInvariants, check, failureOf, finished, type InvariantsChecked } from './invariants.ts'
import type { Overlap } from './overlap.ts'
import type { MachineRun } from './run.ts'
import type { Steering } from './steering.ts'

const NO_ARGS: unknown[] = []
const REPEAT_PROB = 0.3

function sourcesOf(rule: Rule, state: unknown): ValueSource[] {
  try {
    return (typeof rule.arbitraries === 'function' ? rule.arbitraries(state) : rule.arbitraries).map(
      opaqueSource,
    )
  } catch (error) {
    if (error instanceof UsageError || isPrecondition(error)) throw error
    const fix = 'Use `when` to keep the rule from states that have none.'
    throw new UsageError(
      `The arbitraries of the rule ${show(rule.name)} could not be made: ${Object(error).message}. ${fix}`,
      { cause: error },
    )
  }
}

/** Takes the steps of a run whose setup is done, each followed by the invariants. */
export function takeSteps(run: MachineRun): Awaiting<RunFailure | undefined> {
  return new MachineSteps(run).all()
}

class MachineSteps {
  private readonly run: MachineRun
  private readonly actions: Actions
  /** Undefined unless the run is one of the search proper. */
  private readonly steering: Steering | undefined
  private freshSteps: number
  private isOutOfTime = false
  private wantsSnapshot: boolean
  /** The rule under way, and how many edges had been covered before it. */
  private taken = 0
  private edgesBefore = 0

  constructor(run: MachineRun) {
    const { runner, choices, scope } = run
    this.run = run
    this.steering = feedback.isOn && !feedback.isMuted && !scope.overlap ? runner.steering : undefined
    this.actions = new Actions(
      runner.definition.rules,
      runner.swarm,
      this.steering,
      scope,
      run.switchboard,
      run.recorder,
    )
    this.freshSteps = runner.isOpenEnded ? (choices.sampler?.freshSteps ?? 0) : choices.isScripted ? 0 : 1
    this.wantsSnapshot = runner.snapshots?.isWanted(choices) === true && !run.isResumed && !scope.overlap
  }

  *all(): Awaiting<InvariantsChecked> {
    for (
      let next = check(this.run, 0, true) ?? this.takeSlice();
      next !== undefined;
      next = this.takeSlice()
    ) {
      const failure = 'key' in next ? next : yield* next
      if (failure) return failure
    }
    const { overlap } = this.run.scope
    if (!overlap?.running.size) return undefined
    yield* overlap.waitForAtMost(0)
    return yield* finished(check(this.run, 0, true))
  }

  private takeSlice(): AfterInvariants {
    if (!watch.isCareful) return this.takeAtOnce()
    // A run of slow steps ends with its search, once it has taken one.
    if (feedback.isOn && this.run.choices.steps > 1 && watch.isSearchOver?.()) {
      this.isOutOfTime = true
      this.freshSteps = 0
    }
    return watch.carefully(() => this.takeAtOnce())
  }

  /** Takes steps until one fails or has to wait, the watchdog needs renewing, or none is left. */
  private takeAtOnce(): AfterInvariants {
    const { run } = this
    const { choices } = run
    const { rules } = run.runner.definition
    while (choices.isScripted || this.freshSteps > 0) {
      if (watch.isSliceOver) return finished(undefined)
      if (!choices.isScripted) {
        if (this.wantsSnapshot) return this.takeSnapshot()
        this.freshSteps--
      }
      run.phase = 'rule'
      const index = this.actions.open(run.state)
      if (index === NO_STEP) this.freshSteps = 0
      if (index < 0) continue
      const next =
        index < rules.length
          ? this.takeRule(rules[index] as Rule, index)
          : this.switchFault(index - rules.length)
      if (next !== undefined) return next
    }
    return undefined
  }

  private *takeSnapshot(): Awaiting<undefined> {
    const { runner, choices, switchboard, scope } = this.run
    this.wantsSnapshot = false
    const saved = this.run.call((state) => runner.definition.snapshot?.save(state), NO_ARGS)
    runner.snapshots?.keep(
      choices,
      isPending(saved) ? yield saved : saved,
      switchboard?.on ?? [],
      runner.world,
      scope.log,
    )
    return undefined
  }

  private switchFault(index: number): AfterInvariants {
    const { scope, choices, switchboard, recorder } = this.run
    const on = !switchboard?.on[index]
    scope.startStep(switchboard?.names[index] as string)
    choices.span()
    recorder?.switchFault(scope.name, on)
    scope.note('fault', scope.name, on ? 'on' : 'off')
    switchboard?.set(index, on)
    return scope.overlap?.running.size ? undefined : check(this.run, 0, true)
  }

  private takeRule(rule: Rule, index: number): AfterInvariants {
    const { run } = this
    const { scope, runner } = run
    const { overlap } = scope
    scope.startStep(rule.name)
    const repeats = rule.matches !== undefined && !overlap?.running.size && run.choices.chance(REPEAT_PROB)
    run.recorder?.startRule(rule.name, repeats, scope)
    const sources = runner.sources[index]
    const args = run.draw(sources ?? sourcesOf(rule, run.state), sources === undefined)
    runner.counter.countRule(index)
    if (overlap && !repeats) return this.overlapping(overlap, rule, args)
    this.taken = index
    this.edgesBefore = feedback.edges
    let result: unknown
    if (this.steering) feedback.startPath()
    scope.isActing = true
    try {
      result = run.call(rule.run, args)
    } catch (error) {
      return this.conclude(rule, args, repeats, error, true)
    }
    return isPending(result)
      ? this.awaitRule(rule, args, repeats, result)
      : this.conclude(rule, args, repeats, result, false)
  }

  private *awaitRule(
    rule: Rule,
    args: unknown[],
    repeats: boolean,
    pending: PromiseLike<unknown>,
  ): Awaiting<InvariantsChecked> {
    let [value, isThrown]: [unknown, boolean] = [undefined, false]
    try {
      value = yield pending
    } catch (error) {
      value = error
      isThrown = true
    }
    return yield* finished(this.conclude(rule, args, repeats, value, isThrown))
  }

  private conclude(
    rule: Rule,
    args: unknown[],
    repeats: boolean,
    value: unknown,
    isThrown: boolean,
  ): AfterInvariants {
    const { scope, runner, recorder } = this.run
    scope.isActing = false
    if (feedback.edges > this.edgesBefore) runner.swarm.credit(this.taken, feedback.edges - this.edgesBefore)
    if (this.steering) this.steer(this.steering)
    recorder?.endRule(value, isThrown)
    if (isThrown) this.tolerate(rule, args, value)
    else if (scope.log.isOn) scope.note('step', rule.name, { args, result: value })
    if (value === false && !runner.isOpenEnded)
      return this.run.silentFailure() ?? failureOf(this.run, 'rule', rule, 'It returned false.')
    return repeats
      ? this.repeat(rule, args, isThrown ? undefined : { result: value })
      : check(this.run, 0, true)
  }

  private steer(steering: Steering): void {
    const { choices } = this.run
    const steps = steering.stepsAfter(this.taken, choices.steps - 1, this.freshSteps)
    if (!choices.isScripted && !this.isOutOfTime) this.freshSteps = steps
  }

  private *overlapping(overlap: Overlap, rule: Rule, args: unknown[]): Awaiting<InvariantsChecked> {
    const { run } = this
    const tolerate = (error: unknown, hasFired: boolean): void => this.tolerate(rule, args, error, hasFired)
    yield* overlap.start(args, () => run.call(rule.run, args), tolerate, run.recorder)
    // Invariants hold between rules, and not in the middle of one.
    return overlap.running.size > 0 ? run.silentFailure() : yield* finished(check(this.run, 0, true))
  }

  /** Throws the error again, unless the rule tolerates it. */
  private tolerate(
    rule: Rule,
    args: unknown[],
    error: unknown,
    hasFired = this.run.scope.fired.length > 0,
  ): void {
    const { scope } = this.run
    scope.isActing = false
    const isOurs =
      watch.isStuck ||
      error instanceof DrawOverrun ||
      error instanceof UsageError ||
      error instanceof Stalled ||
      isPrecondition(error)
    if (isOurs || isVerdict(error) || !rule.tolerates?.(error, hasFired)) throw error
    if (scope.attempt === 1) scope.note('step', rule.name, { args, error })
  }

  private *repeat(
    rule: Rule,
    args: unknown[],
    first: { result: unknown } | undefined,
  ): Awaiting<InvariantsChecked> {
    const { run } = this
    const { scope } = run
    const broken = yield* finished(check(this.run, 0, false))
    if (broken) return broken
    run.phase = 'repeat'
    Object.assign(scope, { name: rule.name, attempt: 2, isActing: true })
    let result: unknown
    try {
      result = run.call(rule.run, args)
      if (isPending(result)) result = yield result
    } catch (error) {
      this.tolerate(rule, args, error)
      scope.note('repeat', rule.name, { attempt: 2, error })
      return yield* finished(check(this.run, 0, true))
    }
    scope.isActing = false
    const answer = !first || rule.matches?.(first.result, result)
    const matches = Boolean(isPending(answer) ? yield answer : answer)
    scope.note('repeat', rule.name, { attempt: 2, result, matches })
    if (matches) return yield* finished(check(this.run, 0, true))
    return failureOf(
      this.run,
      'repeat',
      rule,
      `It returned ${show(first?.result)}, and when repeated ${show(result)}.`,
    )
  }
}
