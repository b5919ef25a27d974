import { realNowMs } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import { feedback } from '../guide/feedback.ts'
import { Guide, type TapeExchange } from '../guide/guide.ts'
import { resolveTuning, type TuningOptions } from '../guide/tuning.ts'
import { Driver, type Running } from './drive.ts'
import { type Found, Minimiser, type ShrinkOptions, type Sighting } from './minimise.ts'
import { DISCARDED, type Ending, type KeyedFailure, type Subject } from './subject.ts'
import { watch } from './watch.ts'

/** The budgets of one search. */
export interface SearchOptions<F extends KeyedFailure = KeyedFailure> extends ShrinkOptions {
  readonly seed: number
  /** Runs to make, not counting discarded ones and those of shrinking. */
  readonly runs: number
  readonly maxTimeMs?: number | undefined
  /** Stop at this many distinct failures. Default 1. */
  readonly maxFailures?: number | undefined
  readonly stepTimeoutMs?: number | undefined
  readonly tuning?: TuningOptions | undefined
  readonly exchange?: TapeExchange | undefined
  /** Hears how each run of the search proper ended. */
  readonly onRun?: ((choices: Choices, ending: Ending<F>) => void) | undefined
  /** Makes runs of its own with each failure, as soon as that is shrunk. */
  readonly onFound?: ((found: Found<F>, driver: Driver<F>) => Running<F, void>) | undefined
}

/** What a search did and found. */
export interface SearchResult<F extends KeyedFailure> {
  readonly runs: number
  readonly discarded: number
  /** How many distinct edges, in context, the runs covered. */
  readonly edges: number
  readonly failures: readonly Found<F>[]
}

const MAX_DISCARDS_PER_RUN = 100

/** Runs a subject on invented tapes, guided by what probes report, and shrinks each distinct failure. */
export async function search<F extends KeyedFailure>(
  subject: Subject<F>,
  options: SearchOptions<F>,
): Promise<SearchResult<F>> {
  const driver = new Driver(subject, options.stepTimeoutMs)
  const tuning = resolveTuning(options.tuning)
  feedback.start(driver.choices, tuning.ngram)
  try {
    return await driver.drive(
      searching(
        driver,
        new Guide(options.seed, tuning, subject.isOpenEnded === true, options.exchange),
        options,
      ),
    )
  } finally {
    feedback.stop()
  }
}

function* searching<F extends KeyedFailure>(
  driver: Driver<F>,
  guide: Guide,
  options: SearchOptions<F>,
): Running<F, SearchResult<F>> {
  const { maxTimeMs, maxFailures = 1, shouldStop } = options
  const deadline = realNowMs() + (maxTimeMs ?? 0)
  const failures = new Map<string, Found<F>>()
  let [runs, discarded, hasHung] = [0, 0, false]
  const isOutOfTime = (): boolean => maxTimeMs !== undefined && realNowMs() >= deadline
  watch.isSearchOver = (): boolean => isOutOfTime() || shouldStop?.() === true
  // Every run that hangs costs the whole timeout, so the first ends the search.
  while (runs < options.runs && failures.size < maxFailures && !hasHung && !shouldStop?.()) {
    if (runs > 0 && isOutOfTime()) break
    if (driver.subject.isExhausted) break
    const ending = yield guide.plan()
    options.onRun?.(driver.choices, ending)
    guide.learn(driver.choices, ending === undefined)
    if (ending === DISCARDED) {
      if (++discarded >= MAX_DISCARDS_PER_RUN * (runs + 10) || isOutOfTime()) break
      continue
    }
    runs++
    if (!ending || failures.has(ending.key)) continue
    // Shrinking adds to this map the other failures that it meets, and the loop then reaches them.
    const sighted = new Map<string, Sighting<F>>([
      [ending.key, { failure: ending, tape: driver.choices.tape() }],
    ])
    for (const [key, sighting] of sighted) {
      if (failures.has(key) || failures.size >= maxFailures) continue
      const found = yield* new Minimiser(driver, sighting, options, sighted).run()
      if (found.flaky && (found.failure.isProvisional || key !== ending.key)) continue
      failures.set(key, found)
      hasHung ||= found.failure.isHang === true
      if (options.onFound) yield* options.onFound(found, driver)
    }
  }
  return { runs, discarded, edges: feedback.edges, failures: [...failures.values()] }
}
