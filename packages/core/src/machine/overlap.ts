import { AsyncLocalStorage } from 'node:async_hooks'
import { nextTurn } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import type { EventSource } from '../events/event.ts'
import type { StepFiring } from '../trace/trace.ts'
import type { World } from '../world/world.ts'
import type { Awaiting } from './awaiting.ts'
import type { StepRecorder } from './recorder.ts'

/** A rule that is under way beside others. */
export interface Branch {
  /** From 1 to the concurrency. */
  readonly number: number
  readonly step: number
  readonly name: string
  /** All that has fired in it, or in a rule beside it. Rules share work, so one may see the error of another's fault. */
  readonly fired: StepFiring[]
}

/** What overlapping rules use of their run's scope. */
interface OverlapHost {
  readonly choices: Choices
  readonly world: World | undefined
  readonly isOver: boolean
  /** The rule that a failure is put down to. */
  name: string
  /** Some rule is under way, so faults and sites may fire. */
  isActing: boolean
  note(source: EventSource, name: string, event: unknown): void
}

/** How long after a rule's start the next step is taken. */
interface StepGap {
  readonly text: string
  wait?(scope: OverlapHost): PromiseLike<unknown> | undefined
}

async function ticks(count: number): Promise<void> {
  for (let left = count; left > 1; left--) await undefined
}

/** The first is the simplest: no overlap at all. */
const GAPS: readonly StepGap[] = [
  { text: '' },
  { text: 'at once' },
  ...[1, 2, 3, 4, 5, 6, 8, 12].map((count) => ({
    text: `${count} microtasks later`,
    wait: () => ticks(count),
  })),
  { text: 'a turn later', wait: nextTurn },
  ...[1, 5, 25, 100, 1000].map((ms) => ({
    text: `${ms} ms later`,
    wait: (scope: OverlapHost) => scope.world?.sleep(ms),
  })),
]
const JOIN_CHANCE = 0.3
const AT_ONCE_CHANCE = 0.4

const branches = new AsyncLocalStorage<Branch>()

/** Runs the async rules of one run side by side, up to a number. */
export class Overlap {
  readonly running = new Set<Branch>()
  private readonly scope: OverlapHost
  private readonly concurrency: number
  private failure: { branch: Branch; error: unknown } | undefined
  private onEnd: (() => void) | undefined

  constructor(scope: OverlapHost, concurrency: number) {
    this.scope = scope
    this.concurrency = concurrency
  }

  /** The branch whose code is running. Work that has outlived its rule belongs to none. */
  get current(): Branch | undefined {
    const branch = branches.getStore()
    return branch && this.running.has(branch) ? branch : undefined
  }

  /**
   * Starts a rule, and comes back when the tape says that the next step is due. `tolerate` throws
   * the errors that fail the run.
   */
  *start(
    args: readonly unknown[],
    call: () => unknown,
    tolerate: (error: unknown, hasFired: boolean) => void,
    recorder: StepRecorder | undefined,
  ): Awaiting<void> {
    const { scope, running } = this
    const gap = this.drawGap()
    let number = 1
    while ([...running].some((other) => other.number === number)) number++
    const fired = [...new Set([...running].flatMap((other) => other.fired))]
    const branch: Branch = { number, step: scope.choices.steps - 1, name: scope.name, fired }
    recorder?.noteOverlap({ branch: number, next: gap.text })
    const end = (value: unknown, isThrown: boolean): void => {
      recorder?.endRule(value, isThrown, branch.step)
      try {
        if (isThrown) tolerate(value, branch.fired.length > 0)
        else scope.note('step', branch.name, { args, result: value })
      } catch (error) {
        this.failure ??= { branch, error }
      }
      running.delete(branch)
      scope.isActing = running.size > 0 && !this.failure && !scope.isOver
      this.onEnd?.()
    }
    running.add(branch)
    scope.isActing = true
    branches.run(branch, () => {
      try {
        const result = call() as PromiseLike<unknown> | undefined
        if (typeof result?.then !== 'function') end(result, false)
        else
          result.then(
            (value) => end(value, false),
            (error) => end(error, true),
          )
      } catch (error) {
        end(error, true)
      }
    })
    const waiting = running.size > 0 && !this.failure && gap.wait?.(scope)
    if (waiting) yield waiting
    yield* this.waitForAtMost(gap === GAPS[0] ? 0 : this.concurrency - 1)
  }

  /** Waits until no more than this many rules are under way. Throws the error of one that failed. */
  *waitForAtMost(count: number): Awaiting<void> {
    while (this.running.size > count && !this.failure) {
      // A hang is blamed on the rule that has waited longest.
      this.scope.name = (this.running.values().next().value as Branch).name
      yield new Promise<void>((resolve) => {
        this.onEnd = resolve
      })
    }
    if (!this.failure) return
    this.scope.name = this.failure.branch.name
    throw this.failure.error
  }

  /** Leaves the rules that are still under way, as the run has failed. */
  abandon(): void {
    this.running.clear()
  }

  private drawGap(): StepGap {
    const { choices } = this.scope
    const rng = choices.sampler?.rng
    const fresh = (): number =>
      !rng || rng.chance(JOIN_CHANCE) ? 0 : rng.chance(AT_ONCE_CHANCE) ? 1 : 2 + rng.below(GAPS.length - 2)
    const index = Math.max(0, Math.min(GAPS.length - 1, choices.peek() ?? fresh()))
    choices.put(index, 0, GAPS.length - 1)
    return GAPS[index] as StepGap
  }
}
