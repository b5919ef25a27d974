import { feedback } from '../guide/feedback.ts'
import { FIRST_LENGTH } from '../guide/run-lengths.ts'
import { Surprise } from '../guide/surprise.ts'

/** A steered run ends when its recent steps are less surprising than this. */
const DULL = 0.45
const EXTRA_STEPS = 8
/** The most steps to which a run is extended, unless `steps` says otherwise. */
const MAX_EXTENDED = 400
/** The share of steps that are in runs left alone rises to this, over this many steps. */
const UNSTEERED_SHARE = 0.5
const RAMP_STEPS = 10_000

/**
 * Spends the steps of a machine's runs where they do something unusual. Most bugs need a rare
 * order of a few steps, so a search starts by steering every run. Some need a long stretch of dull
 * steps, such as filling a buffer, so more and more runs are left alone as the search goes on.
 */
export class Steering {
  /** The run under way changes its rules' weights often, and ends once it is dull. */
  isSteered = false
  readonly surprise = new Surprise()
  private readonly maxSteps: number | undefined
  private steps = 0
  private unsteeredSteps = 0

  constructor(maxSteps: number | undefined) {
    this.maxSteps = maxSteps
  }

  /** A run that follows a script, or that is long because `steps` asks for it, is never steered. */
  startRun(isScripted: boolean, freshSteps: number): void {
    const due = UNSTEERED_SHARE * Math.min(1, this.steps / RAMP_STEPS) * this.steps - this.unsteeredSteps
    const isMeantToBeLong = this.maxSteps !== undefined && freshSteps > FIRST_LENGTH
    this.isSteered = due < FIRST_LENGTH && !isScripted && !isMeantToBeLong
    this.surprise.startRun()
  }

  /** Hears of a step that has ended, and gives how many more the run should take. */
  stepsAfter(rule: number, taken: number, planned: number): number {
    const { surprise } = this
    surprise.noteStep(rule, feedback.path)
    this.steps++
    if (!this.isSteered) this.unsteeredSteps++
    if (planned > 0) return this.isSteered && surprise.recent < DULL ? 0 : planned
    return surprise.recent > 1
      ? Math.max(0, Math.min(EXTRA_STEPS, (this.maxSteps ?? MAX_EXTENDED) - taken))
      : 0
  }
}
