import { hashSeed } from '../choice/rng.ts'
import { isSimpler, type Tape } from '../choice/tape.ts'

/** What came of replaying a candidate. */
export interface CandidateResult {
  /** Whether it failed in the way that is being shrunk. */
  readonly fails: boolean
  /** What the run really drew. */
  readonly tape: Tape
}

/** Yields candidates and is told how each did. `undefined` says that the budget is spent. */
export type TryingCandidates<Result = void> = Generator<Tape, Result, CandidateResult | undefined>

/** One way to look for a simpler tape. */
export type ShrinkPass = (shrinking: Shrinking) => TryingCandidates

/** Unwinds the passes when the budget is spent. */
export class BudgetSpent extends Error {}

/** The simplest failing tape so far, and the means to challenge it. */
export class Shrinking {
  best: Tape
  /** What the last candidate really drew, failing or not. Passes learn the structure from it. */
  lastDrawn: Tape | undefined
  private readonly tried = new Set<number>()

  constructor(failing: Tape) {
    this.best = failing
  }

  /** Replays a candidate, and keeps it if it fails and is simpler. */
  *attempt(candidate: Tape): TryingCandidates<boolean> {
    const id = hashSeed(
      0,
      candidate.map((step) => step.map((span) => span.map(({ value }) => value)).join(';')).join('/'),
    )
    this.lastDrawn = undefined
    if (this.tried.has(id)) return false
    this.tried.add(id)
    return yield* this.probe(candidate)
  }

  /** As `attempt`, but always replays, so that `lastDrawn` is set. */
  *probe(candidate: Tape): TryingCandidates<boolean> {
    const trial = yield candidate
    if (!trial) throw new BudgetSpent()
    this.lastDrawn = trial.tape
    if (!trial.fails || !isSimpler(trial.tape, this.best)) return false
    this.best = trial.tape
    return true
  }
}

/** Finds how far a change can be pushed toward `limit`, if each success makes the next one harder. */
export function* pushFarthest(
  limit: bigint,
  works: (amount: bigint) => TryingCandidates<boolean>,
): TryingCandidates {
  if (limit <= 0n || (yield* works(limit))) return
  let [good, bad] = [0n, limit]
  while (bad - good > 1n) {
    const middle = (good + bad) / 2n
    if (yield* works(middle)) good = middle
    else bad = middle
  }
}
