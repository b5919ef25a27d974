/** How many runs are made carefully after the first that hung or came near to it. */
const FIRST_SPELL = 128

/**
 * Decides which runs are made carefully, with watchdogs of their own. The watchdog of a batch cannot
 * tell a slow run from a hung step, but a quick run takes far less time than starting a watchdog.
 * Each method is given the number of runs made so far.
 */
export class Caution {
  /** The first run is careful, since nothing is known of its speed. */
  private untilRun = 1
  private spell = FIRST_SPELL

  isNeeded(runs: number): boolean {
    return runs < this.untilRun
  }

  /** Has the next run made carefully. */
  extend(runs: number): void {
    this.untilRun = Math.max(this.untilRun, runs + 1)
  }

  /** A run hung, or nearly did. One pause, as of a garbage collection, must not slow the search for good. */
  alarm(runs: number): void {
    this.untilRun = runs + this.spell
    this.spell *= 2
  }
}
