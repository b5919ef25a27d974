import type { Rng } from '../choice/rng.ts'

/** The most steps in a run, unless `steps` says otherwise. */
const MAX_STEPS = 2000
/** The most steps that a usual run is planned to take, until longer ones have paid. */
export const FIRST_LENGTH = 80

/** Decides how many steps runs take. They grow longer while their late steps still do something new. */
export class RunLengths {
  readonly max: number
  private usual: number
  private readonly rng: Rng

  constructor(maxSteps: number | undefined, rng: Rng) {
    this.max = maxSteps ?? MAX_STEPS
    this.usual = maxSteps ?? FIRST_LENGTH
    this.rng = rng
  }

  /** For a run from the setup. A few are far longer than usual, which is how we learn if that pays. */
  fresh(): number {
    const { rng } = this
    let length = this.usual
    while (length < this.max && rng.below(8) === 0) length *= 3
    return Math.ceil(Math.min(length, this.max) * (0.25 + 0.75 * rng.fraction()))
  }

  /** For a run that has already taken some. */
  afterPrefix(prefix: number): number {
    return Math.min(this.max - prefix, 1 + this.rng.below(Math.max(FIRST_LENGTH, prefix)))
  }

  learn(steps: number, lastNovelStep: number | undefined): void {
    if (this.max !== MAX_STEPS || steps <= this.usual) return
    const pays = lastNovelStep !== undefined && lastNovelStep > this.usual
    this.usual = Math.min(MAX_STEPS / 4, Math.max(FIRST_LENGTH, this.usual * (pays ? 1.05 : 0.95)))
  }
}
