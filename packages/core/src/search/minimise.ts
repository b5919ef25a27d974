import { realNowMs } from '@ordeal/io'
import { Rng } from '../choice/rng.ts'
import { Sampler } from '../choice/sampler.ts'
import { isSimpler, type Tape } from '../choice/tape.ts'
import { mutate } from '../guide/mutations.ts'
import { shrinkWithin } from '../shrink/shrink.ts'
import type { Driver, Running, RunPlan } from './drive.ts'
import type { KeyedFailure } from './subject.ts'

/** A failure and a tape that gave it. */
export interface Sighting<F extends KeyedFailure> {
  readonly failure: F
  readonly tape: Tape
}

/** One distinct failure, as small as it could be made. */
export interface Found<F extends KeyedFailure> extends Sighting<F> {
  /** It did not fail again when replayed, so it was not shrunk. */
  readonly flaky: boolean
  /** Shrinking ran out of time or tries, so a smaller case may exist. */
  readonly isPartlyShrunk: boolean
  /** How many steps the run had that first showed it. */
  readonly firstLength: number
}

/** The budgets of shrinking one failure. */
export interface ShrinkOptions {
  readonly shrink?: boolean | undefined
  readonly maxShrinkTries?: number | undefined
  /** Ends the search, and any shrinking, with what there is. */
  readonly shouldStop?: (() => boolean) | undefined
}

const MAX_TRIES = 50_000
const MAX_MS = 10_000
/** Random edits tried once the passes are stuck, and the most time that they may take in all. */
const WANDER_TRIES = 3000
const WANDER_MS = 1500
const CONFIRMATIONS = 3

/** Shrinks one failure. The other failures that it comes across are left in `sighted`. */
export class Minimiser<F extends KeyedFailure> {
  private readonly driver: Driver<F>
  private readonly options: ShrinkOptions
  private readonly first: Sighting<F>
  private readonly sighted: Map<string, Sighting<F>>
  private readonly deadline = realNowMs() + MAX_MS
  private tries: number
  private wasCutShort = false

  constructor(
    driver: Driver<F>,
    first: Sighting<F>,
    options: ShrinkOptions,
    sighted = new Map<string, Sighting<F>>(),
  ) {
    this.driver = driver
    this.first = first
    this.options = options
    this.sighted = sighted
    this.tries = options.maxShrinkTries ?? MAX_TRIES
  }

  *run(): Running<F, Found<F>> {
    const { driver, first } = this
    let isPartlyShrunk = false
    const found = (sighting: Sighting<F>, flaky: boolean): Found<F> => ({
      ...sighting,
      flaky,
      isPartlyShrunk: isPartlyShrunk && !flaky,
      firstLength: first.tape.length,
    })
    const { stepTimeoutMs } = driver
    // Each try that hangs would cost the whole timeout. The result is confirmed with the real one.
    if (first.failure.isHang) driver.stepTimeoutMs = Math.min(stepTimeoutMs, 40 + 4 * driver.slowestRunMs)
    let tape = first.tape
    if (this.options.shrink !== false && (yield* this.fails({ script: tape }))) {
      tape = yield* this.shrink(driver.choices.tape())
      isPartlyShrunk = this.wasCutShort
      if (driver.subject.isOpenEnded && !first.failure.isHang) tape = yield* this.wander(tape)
    }
    driver.stepTimeoutMs = stepTimeoutMs
    for (const candidate of new Set([tape, first.tape])) {
      const failure = yield* this.confirm(candidate)
      if (failure) return found({ failure, tape: candidate }, false)
    }
    return found(first, true)
  }

  private hasBudget(): boolean {
    const isLeft = this.tries-- > 0 && realNowMs() < this.deadline && !this.options.shouldStop?.()
    this.wasCutShort ||= !isLeft
    return isLeft
  }

  private *fails(request: RunPlan): Running<F, F | undefined> {
    const ending = yield request
    if (typeof ending !== 'object') return undefined
    if (ending.key === this.first.failure.key) return ending
    if (ending.isHang) return undefined
    const tape = this.driver.choices.tape()
    const known = this.sighted.get(ending.key)
    if (!known || isSimpler(tape, known.tape)) this.sighted.set(ending.key, { failure: ending, tape })
    return undefined
  }

  private *confirm(script: Tape): Running<F, F | undefined> {
    let failure = yield* this.fails({ script })
    for (let more = CONFIRMATIONS - 1; more > 0 && failure && !failure.isHang; more--)
      failure = yield* this.fails({ script })
    return failure
  }

  private *shrink(tape: Tape): Running<F, Tape> {
    const shrinking = shrinkWithin(tape, () => this.hasBudget(), this.driver.subject.shrinkPasses)
    let next = shrinking.next()
    while (!next.done) {
      const fails = (yield* this.fails({ script: next.value })) !== undefined
      next = shrinking.next({ fails, tape: this.driver.choices.tape() })
    }
    return next.value
  }

  /** A shorter run may need several changes at once, so this walks among the failing runs of equal length. */
  private *wander(start: Tape): Running<F, Tape> {
    const sampler = new Sampler(new Rng(0))
    const { rng } = sampler
    let [best, current] = [start, start]
    const until = realNowMs() + WANDER_MS
    for (
      let tries = 0;
      tries < WANDER_TRIES && best.length > 2 && this.hasBudget() && realNowMs() < until;
      tries++
    ) {
      const shortened = rng.word() < 0 ? current.toSpliced(1 + rng.below(current.length - 1), 1) : current
      if (!(yield* this.fails({ script: mutate(shortened, rng, true).slice(0, best.length), sampler })))
        continue
      current = this.driver.choices.tape()
      if (current.length >= best.length) continue
      best = current = yield* this.shrink(current)
      tries = 0
    }
    return best
  }
}
