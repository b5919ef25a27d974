import type { PropertyViolation } from '@ordeal/runtime'
import type { Choices } from '../choice/choices.ts'
import type { EventSource } from '../events/event.ts'
import { EventLog } from '../events/event-log.ts'
import type { EventHost, Step } from '../events/step.ts'
import type { ModelContext } from '../explore/model.ts'
import { reward } from '../guide/reward.ts'
import type { Site } from '../sites/site.ts'
import { countProperty } from '../sites/tally.ts'
import type { StepFiring } from '../trace/trace.ts'
import type { ClockedScope } from '../world/clock.ts'
import type { World } from '../world/world.ts'
import type { Overlap } from './overlap.ts'

const NOTHING: readonly StepFiring[] = []

/** What the code under test can reach of one run. Work that outlives the run finds it inert. */
export class RunScope implements ClockedScope, EventHost {
  world: World | undefined
  readonly log = new EventLog()
  readonly choices: Choices
  /** A rule is running, so faults and sites may fire. */
  isActing = false
  isOver = false
  name = 'setup'
  attempt = 1
  fired = NOTHING
  /** In a replay of a trace, the sites that fire in this step. */
  pinned: readonly StepFiring[] | undefined
  violation: PropertyViolation | undefined
  stray: { error: unknown } | undefined
  /** Set if the run's rules may overlap. */
  overlap: Overlap | undefined
  private calls: Map<string, number> | undefined
  private readonly context: ModelContext
  private readonly onLateStray: (error: unknown) => void

  constructor(choices: Choices, context: ModelContext, world: World, onLateStray: (error: unknown) => void) {
    this.choices = choices
    this.context = context
    this.world = world
    this.onLateStray = onLateStray
  }

  startStep(name: string): void {
    this.name = name
    this.attempt = 1
    this.fired = NOTHING
    this.calls = undefined
  }

  /** Counts a call of a site, or a hit of a fault, in this step. */
  countCall(key: string): number {
    this.calls ??= new Map()
    const call = (this.calls.get(key) ?? 0) + 1
    this.calls.set(key, call)
    return call
  }

  noteFiring(firing: StepFiring): void {
    if (this.fired === NOTHING) this.fired = []
    ;(this.fired as StepFiring[]).push(firing)
    for (const branch of this.overlap?.running ?? []) branch.fired.push(firing)
    this.note('fault', firing.name, 'fired')
  }

  /** Logs an event of the step under way. */
  note(source: EventSource, name: string, event: unknown): void {
    const branch = this.overlap?.current
    const step = branch?.step ?? this.choices.steps - 1
    if (this.world) this.log.add(source, name, step, this.world.elapsedMs, event, branch?.number)
  }

  receive(source: EventSource, name: string, event: unknown): void {
    if (this.world) this.log.add(source, name, undefined, this.world.elapsedMs, event)
  }

  get currentStep(): Step {
    const scope = this
    return {
      get fired() {
        return (scope.overlap?.current ?? scope).fired.map(({ name }) => name)
      },
      get attempt() {
        return scope.attempt
      },
      get events() {
        return scope.log.read()
      },
      emit: (event, { mock } = {}) =>
        this.note(
          mock === undefined ? 'emitted' : 'mock',
          mock ?? (this.overlap?.current ?? this).name,
          event,
        ),
    }
  }

  fires(site: Site, probability: number | undefined): boolean {
    if (!this.isActing || site.atImport) return false
    const { choices, pinned, context } = this
    const { name } = site
    const call = this.countCall(name)
    const odds = context.buggifyProb && (probability ?? context.buggifyProb)
    // A mutated tape may say yes to any choice, so a site that cannot fire is not asked.
    const isDrawn = !pinned && odds > 0
    const isFired = pinned
      ? pinned.some((firing) => firing.kind === 'site' && firing.name === name && firing.call === call)
      : isDrawn && choices.chance(odds)
    if (!isDrawn) choices.put(isFired ? 1 : 0, 0, 1)
    if (context.isCounting) {
      const count = context.tally.of(site)
      count.hits++
      if (isFired) count.held++
    }
    if (!isFired) return false
    reward(site)
    this.noteFiring({ kind: 'site', name, call })
    return true
  }

  observe(site: Site, held: boolean, details: unknown, violation: PropertyViolation | undefined): void {
    if (this.isOver) return
    if (this.context.isCounting) countProperty(this.context.tally, site, held, details)
    if (held && site.kind !== 'always') reward(site)
    this.violation ??= violation
  }

  claim(error: unknown): boolean {
    if (this.isOver) this.onLateStray(error)
    else this.stray ??= { error }
    return true
  }

  end(): void {
    this.isActing = false
    this.isOver = true
    this.world = undefined
  }
}
