import type { Firing } from '@ordeal/core'
import type { FileVisits } from './file-visits.ts'
import type { TryReport } from './messages.ts'
import { calmOf, failsAsSerial, furtherDelays, GATHERED, isGathered, isOrdered, isSerial } from './races.ts'
import type { SourceLines } from './source-lines.ts'
import { orderOf, type Trying } from './swept-test.ts'
import { isHealthy, isSign, judgeTry, type SweepVerdict } from './verdict.ts'

/** Faults to try in one test, in workers that have seen no other fault. */
export interface Trial {
  readonly test: number
  readonly firings: readonly Firing[]
  readonly isCold: boolean
}

/** A try in a new worker. */
export interface Fresh {
  readonly verdict: SweepVerdict
  readonly tried: TryReport
  readonly clean: TryReport
}

/** Tries faults in new workers. Findings are confirmed and replayed by the same means, so the two agree. */
export class Confirmer {
  private withEarlier = false
  private readonly visits: FileVisits
  private readonly source: SourceLines
  private readonly lane: number

  constructor(visits: FileVisits, source: SourceLines, lane: number) {
    this.visits = visits
    this.source = source
    this.lane = lane
  }

  /**
   * A sign counts only if it shows both with timers hurried and in real time. Only hurrying shows that
   * no timer would end a hang, and only real time shows that hurrying was not the cause.
   * Gives the try that decided, or nothing if the test does not pass without a fault.
   */
  async confirm(trial: Trial): Promise<Fresh | undefined> {
    let fast = await this.once(trial, false)
    if (!this.withEarlier && (!fast || fast.verdict.outcome === 'not fired')) {
      this.withEarlier = true
      fast = (await this.once(trial, false)) ?? fast
    }
    if (!fast || !isSign(fast.verdict)) return fast
    // The test has just passed with no fault, so a busy machine may be why it does not now.
    const real = (await this.once(trial, true)) ?? (await this.once(trial, true))
    if (!real) return undefined
    const hasTimedOut = real.verdict.outcome === 'timed out' || real.verdict.outcome === 'hang'
    if (fast.verdict.outcome === 'hang' && hasTimedOut) return { ...real, verdict: fast.verdict }
    return real.verdict.outcome === 'hang' ? { ...real, verdict: { outcome: 'timed out' } } : real
  }

  /** Makes one try in a new worker, after the clean runs that it is compared with. */
  async once({ test, firings, isCold }: Trial, isRealTime: boolean): Promise<Fresh | undefined> {
    let clean: TryReport | undefined
    let tried: TryReport | undefined
    let reversed: TryReport | undefined
    function* record(runs: number): Trying {
      for (let run = 0; run < runs; run++) {
        clean = yield orderOf(calmOf(firings))
        if (clean && !isHealthy(clean)) clean = undefined
        if (!clean) return 'leave'
      }
      return 'stay'
    }
    function* strike(): Trying {
      if (!isCold && (yield* record(2)) === 'leave') return 'leave'
      // Calls that begin together need more connections than the clean runs have opened.
      if (isGathered(firings)) yield orderOf([GATHERED], clean)
      tried = yield orderOf(firings, clean, isRealTime)
      const [reversal] = tried && isOrdered(firings) ? furtherDelays(firings.slice(0, 1), tried) : []
      if (reversal && tried?.failure?.kind === 'assertion' && !isSerial(tried.lanes))
        reversed = yield orderOf(reversal.firings, clean, isRealTime)
      return 'leave'
    }
    const run = (tries: () => Trying): Promise<unknown> =>
      this.visits.run(new Map([[test, tries]]), this.withEarlier, this.lane)
    if (isCold) await run(() => record(1))
    if (clean || !isCold) await run(strike)
    if (!clean || !tried) return undefined
    const isTestsOwn =
      reversed && failsAsSerial(tried, reversed) && !isSign(judgeTry(reversed, clean, this.source))
    return {
      verdict: isTestsOwn ? { outcome: 'reported' } : judgeTry(tried, clean, this.source),
      tried,
      clean,
    }
  }
}
