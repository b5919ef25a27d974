/** Less than this buys no useful work. */
const MIN_ALLOWANCE_USD = 0.01

/**
 * The money of a whole hunt. An allowance is set aside in full, so that workers together cannot pass
 * the limit. Work may overrun its allowance, so the largest overrun so far is set aside with each.
 */
export class Budget {
  private leftUsd: number
  private overrunUsd: number
  private readonly open = new Set<Promise<unknown>>()

  constructor(leftUsd: number, overrunUsd = 0) {
    this.leftUsd = leftUsd
    this.overrunUsd = overrunUsd
  }

  private get freeUsd(): number {
    return Math.round((this.leftUsd - this.overrunUsd) * 1e4) / 1e4
  }

  /** Whether nothing is left, and no work under way could give some back. */
  get isSpent(): boolean {
    return this.freeUsd < MIN_ALLOWANCE_USD && this.open.size === 0
  }

  /** Runs work with an allowance of up to `wantedUsd`, unless nothing is left. The work gives what it spent. */
  async spend(wantedUsd: number, work: (allowanceUsd: number) => Promise<number>): Promise<void> {
    while (this.freeUsd < wantedUsd && this.open.size > 0) await Promise.race(this.open)
    if (this.isSpent) return
    const allowanceUsd = Math.min(wantedUsd, this.freeUsd)
    const heldUsd = allowanceUsd + this.overrunUsd
    this.leftUsd -= heldUsd
    const working = work(allowanceUsd).then((spentUsd) => {
      this.leftUsd += heldUsd - spentUsd
      this.overrunUsd = Math.max(this.overrunUsd, spentUsd - allowanceUsd)
    })
    const ended: Promise<unknown> = working.catch(() => {}).then(() => this.open.delete(ended))
    this.open.add(ended)
    await ended
    await working
  }
}
