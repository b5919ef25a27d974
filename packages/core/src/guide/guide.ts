import type { Choices } from '../choice/choices.ts'
import { Rng } from '../choice/rng.ts'
import { Sampler } from '../choice/sampler.ts'
import type { Tape } from '../choice/tape.ts'
import type { RunPlan } from '../search/drive.ts'
import { type Checkpoint, Checkpoints } from './checkpoints.ts'
import { feedback } from './feedback.ts'
import { mutate } from './mutations.ts'
import { RunLengths } from './run-lengths.ts'
import { substitute } from './substitute.ts'
import type { Tuning } from './tuning.ts'

/** Lets searches of one model, in different workers, start from each other's checkpoints. */
export interface TapeExchange {
  /** Called after a run that reached something new, unless its tape came from `take`. */
  give(tape: Tape): void
  /** A tape that another search gave, if one is waiting. Asked before each run, which then replays it. */
  take(): Tape | undefined
}

/** At first every run finds something new, and replaying a checkpoint's steps would only waste time. */
const WARM_UP_RUNS = 200
/**
 * After this many steps of a machine with no new edge or pair of steps, few runs from the setup are
 * listened to, as that costs more than it finds. Runs from checkpoints still are: deep bugs need them.
 */
const DROUGHT_STEPS = 50_000
const HEARD_IN_DROUGHT = 1 / 16

/** Plans each run of a search from what the earlier ones did. */
export class Guide {
  private readonly rng: Rng
  private readonly sampler: Sampler
  private readonly checkpoints: Checkpoints
  private readonly lengths: RunLengths
  private readonly checkpointProb: number
  private readonly tuning: Tuning
  private readonly isOpenEnded: boolean
  private readonly exchange: TapeExchange | undefined
  private parent: Checkpoint | undefined
  private runs = 0
  private isForeign = false
  private known = 0
  private stepsSinceNews = 0

  constructor(seed: number, tuning: Tuning, isOpenEnded: boolean, exchange: TapeExchange | undefined) {
    this.rng = new Rng(seed)
    this.sampler = new Sampler(this.rng, tuning.repeats)
    this.checkpoints = new Checkpoints(tuning, this.rng)
    this.lengths = new RunLengths(tuning.maxSteps, this.rng)
    this.tuning = tuning
    this.checkpointProb = tuning.checkpointProb ?? (isOpenEnded ? 0.2 : 0.4)
    this.isOpenEnded = isOpenEnded
    this.exchange = exchange
    if (tuning.operands)
      for (const constants of feedback.modules())
        for (const value of constants) this.sampler.dictionary.add(value)
  }

  /** The next run. */
  plan(): RunPlan {
    const { rng, sampler, lengths } = this
    const warmth = this.isOpenEnded ? Math.min(1, ++this.runs / WARM_UP_RUNS) : 1
    const foreign = this.exchange?.take()
    this.isForeign = foreign !== undefined
    this.parent = !foreign && rng.chance(this.checkpointProb * warmth) ? this.checkpoints.pick() : undefined
    const script = (foreign ?? (this.parent && this.vary(this.parent)))?.slice(0, lengths.max + 1)
    // The same object as the checkpoint's, if it is whole, so that a snapshot of its end can be found.
    const whole = this.parent?.tape
    const isWhole =
      whole && script?.length === whole.length && script.every((step, index) => step === whole[index])
    sampler.freshSteps = script ? lengths.afterPrefix(script.length - 1) : lengths.fresh()
    const isInDrought = feedback.pairs > 0 && this.stepsSinceNews > DROUGHT_STEPS
    feedback.startRun(isInDrought && !script && !rng.chance(HEARD_IN_DROUGHT))
    return { script: isWhole ? whole : script, sampler }
  }

  /** Learns from the run that has just ended. One that failed is no place to start from. */
  learn(choices: Choices, hasPassed: boolean): void {
    const wasMuted = feedback.isMuted
    const novelty = feedback.endRun()
    const known = feedback.edges + feedback.pairs
    this.stepsSinceNews = known > this.known ? 0 : this.stepsSinceNews + choices.steps
    this.known = known
    if (this.parent) this.checkpoints.reward(this.parent, novelty > 0)
    if (this.isOpenEnded && !wasMuted)
      this.lengths.learn(choices.steps - 1, novelty > 0 ? feedback.lastNovelStep - 1 : undefined)
    if (novelty === 0 || !hasPassed || this.checkpointProb === 0) return
    const tape = choices.tape(this.isOpenEnded ? Math.max(1, feedback.lastNovelStep) : undefined)
    this.checkpoints.add({ tape, operands: this.tuning.operands ? feedback.operands() : [], energy: 1 })
    if (!this.isForeign) this.exchange?.give(tape)
  }

  private vary({ tape, operands }: Checkpoint): Tape {
    const { rng } = this
    const dice = rng.below(8)
    if (this.isOpenEnded && dice < 4) return tape
    return (
      (dice % 4 === 0 ? substitute(tape, operands, rng) : undefined) ?? mutate(tape, rng, this.isOpenEnded)
    )
  }
}
