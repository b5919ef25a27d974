import type { Choices } from '../choice/choices.ts'
import type { Rng } from '../choice/rng.ts'
import { show } from '../text/show.ts'
import { isPending } from './awaiting.ts'
import { type Rule, UsageError } from './definition.ts'
import type { StepRecorder } from './recorder.ts'
import type { RunScope } from './run-scope.ts'
import type { Steering } from './steering.ts'
import type { Swarm } from './swarm.ts'
import type { Switchboard } from './switchboard.ts'

/** No rule can be taken, so the run is over. */
export const NO_STEP = -1
/** The script's step cannot be taken in this state, and is left out. */
const SKIPPED = -2
/** How often a pick may hit a rule that cannot be taken, before all of them are asked. */
const BLIND_PICKS = 3
/** How often a pick is made again, to find a rule that has never followed the last two steps. */
const CURIOUS_PICKS = 3

/** Decides what each step of a run does: from a trace, else from the script, else by the swarm. */
export class Actions {
  private readonly rules: readonly Rule[]
  private readonly swarm: Swarm
  private readonly steering: Steering | undefined
  private readonly scope: RunScope
  private readonly choices: Choices
  private readonly switchboard: Switchboard | undefined
  private readonly recorder: StepRecorder | undefined
  private readonly last: number

  constructor(
    rules: readonly Rule[],
    swarm: Swarm,
    steering: Steering | undefined,
    scope: RunScope,
    switchboard: Switchboard | undefined,
    recorder: StepRecorder | undefined,
  ) {
    const faults = switchboard?.names.length ?? 0
    this.rules = rules
    this.swarm = swarm
    this.steering = steering
    this.scope = scope
    this.choices = scope.choices
    this.switchboard = switchboard
    this.recorder = recorder
    this.last = rules.length + faults - 1
    const { sampler, script } = this.choices
    if (!sampler) return
    steering?.startRun(script.length > 0, sampler.freshSteps)
    swarm.startRun(sampler.rng, faults, steering?.isSteered === true)
  }

  /** Opens a step, and gives the index of its rule, or past the rules that of its fault. */
  open(state: unknown): number {
    const { choices, rules } = this
    const { sampler } = choices
    let index: number
    if (sampler === undefined || choices.isScripted) index = this.openScripted(state)
    else {
      choices.freshStep()
      index = this.pick(sampler.rng, state)
    }
    if (index >= 0) choices.put(index, 0, this.last)
    if (index >= rules.length && !this.isSwitch(index - rules.length)) index = SKIPPED
    if (index < 0) choices.dropStep()
    return index
  }

  private openScripted(state: unknown): number {
    const { choices } = this
    const { sampler } = choices
    choices.step()
    choices.span()
    const scripted = this.recorder?.nextIndex(this.switchboard ?? []) ?? choices.peek()
    return scripted === undefined && sampler
      ? this.pick(sampler.rng, state)
      : this.follow(scripted ?? 0, state)
  }

  private follow(index: number, state: unknown): number {
    return index >= 0 && index <= this.last && this.canTake(index, state) ? index : SKIPPED
  }

  private pick(rng: Rng, state: unknown): number {
    for (let picks = 0; picks < BLIND_PICKS; picks++) {
      const index = this.steering?.isSteered ? this.pickCuriously(rng, this.steering) : this.swarm.pick(rng)
      if (this.canTake(index, state)) return index
    }
    return this.pickAmongEnabled(rng, state)
  }

  private pickCuriously(rng: Rng, { surprise }: Steering): number {
    let index = this.swarm.pick(rng)
    // Switching a fault takes no edges, so it would always seem new.
    for (let left = CURIOUS_PICKS; left > 0 && index < this.rules.length && surprise.hasTried(index); left--)
      index = this.swarm.pickRule(rng)
    surprise.noteTried(index)
    return index
  }

  private pickAmongEnabled(rng: Rng, state: unknown): number {
    const enabled = [...Array(this.last + 1).keys()].filter((index) => this.canTake(index, state))
    return enabled.length > 0 ? this.swarm.pickAmong(rng, enabled) : NO_STEP
  }

  /** The tape says "on" or "off" and not "toggle", so that deleting one step cannot invert the next. */
  private isSwitch(fault: number): boolean {
    const wanted = this.switchboard?.on[fault] ? 0 : 1
    if ((this.choices.peek() ?? wanted) !== wanted) return false
    this.choices.put(wanted, 0, 1)
    return true
  }

  private canTake(index: number, state: unknown): boolean {
    const rule = index < this.rules.length ? this.rules[index] : undefined
    if (rule?.when === undefined) return true
    this.scope.name = rule.name
    const answer = rule.when(state)
    if (isPending(answer))
      throw new UsageError(`The \`when\` of the rule ${show(rule.name)} is async. Make it synchronous.`)
    return Boolean(answer)
  }
}
