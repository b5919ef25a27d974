import { feedback } from './feedback.ts'

const SLOTS = 1 << 16
/** About how many steps the recent surprise, and the usual one, are averaged over. */
const RECENT_STEPS = 8
const USUAL_STEPS = 512
/** A pair of steps that has been seen this often is as dull as any can be. */
const MAX_COUNT = 0xffff

/**
 * Tells how unusual the last steps of a run were. A step is known by its rule and the edges that it
 * took, and each pair of steps in a row is counted. Edge coverage stops growing within a few runs,
 * and these counts still tell a rare state from a common one.
 */
export class Surprise {
  /** The surprise of the last few steps, where 1 is that of the search's usual step. */
  recent = 1
  private readonly counts = new Uint16Array(SLOTS)
  /** For each pair of steps, a bit for each rule that has followed it. */
  private readonly followers = new Int32Array(SLOTS)
  private pair = 0
  private lastStep = 0
  private usual = 0
  private steps = 0

  startRun(): void {
    this.pair = this.lastStep = 0
    this.recent = 1
  }

  /** Whether a rule has ever been tried after the last two steps. */
  hasTried(rule: number): boolean {
    return ((this.followers[this.pair] as number) & (1 << rule)) !== 0
  }

  noteTried(rule: number): void {
    this.followers[this.pair] = (this.followers[this.pair] as number) | (1 << rule)
  }

  /** @param path A hash of the edges that the step took. */
  noteStep(rule: number, path: number): void {
    const step = Math.imul(path + rule + 1, 0x9e3779b1)
    const pair = (Math.imul(this.lastStep, 0x85ebca6b) ^ step) >>> 16
    this.noteTried(rule)
    this.pair = pair
    this.lastStep = step >>> 3
    const count = Math.min(MAX_COUNT, (this.counts[pair] as number) + 1)
    this.counts[pair] = count
    if (count === 1) feedback.noteNewPair()
    const surprise = 1 / Math.sqrt(count)
    if (this.steps < USUAL_STEPS) this.steps++
    this.usual += (surprise - this.usual) / this.steps
    this.recent += (surprise / this.usual - this.recent) / RECENT_STEPS
  }
}
