import { hashSeed, realNowMs } from '@ordeal/core'
import { cpuMs } from '../call/cpu-time.ts'
import type { Surroundings } from '../call/surroundings.ts'
import { branchesReached, forgetBranches, SEARCH_LIMITS } from '../call/work-budget.ts'
import type { CallFailure } from '../call-failure.ts'
import { MAX_STEPS } from '../classes/sequences.ts'
import { type Hints, NO_HINTS } from '../hints/hints.ts'
import { Scout } from '../hints/scout.ts'
import type { InputSource } from '../inputs/arguments.ts'
import type { ScanJob } from '../job.ts'
import type { JobContext } from '../job-context.ts'
import type { Outcome } from '../outcome.ts'
import { type Round, rounds } from '../search/rounds.ts'
import { type CallGoal, type RoundJudge, searchCalls } from '../search/search-calls.ts'
import { type Callee, Trials } from '../trials.ts'
import { customsOf } from './customs.ts'
import { obstacle } from './obstacle.ts'
import { pumpedCall } from './pumps.ts'
import { type ShrunkCall, weigh } from './weigh.ts'
import { Witness } from './witness.ts'

const MAX_FINDINGS = 4
const MAX_RETURNED = 8
/** A function that has already failed gets this many inputs, or so many times those that brought its last news. */
const ENOUGH_WHEN_FAILED = 200
const PATIENCE_WHEN_FAILED = 4

/** Looks for calls that an oracle objects to, and keeps the plainest one for each cause. */
class CrashGoal implements CallGoal<CallFailure> {
  readonly sightings = new Map<string, ShrunkCall>()
  /** The first few calls that the function returned from. */
  readonly returned: Witness[] = []
  examples = 0
  /** How many inputs it had had when it last reached a new branch. */
  lastGrowth = 0
  private readonly trials: Trials
  private readonly seed: number
  private readonly maxExamples: number
  private readonly isSpent: () => boolean

  constructor(trials: Trials, seed: number, maxExamples: number, isSpent: () => boolean) {
    this.trials = trials
    this.seed = seed
    this.maxExamples = maxExamples
    this.isSpent = isSpent
  }

  *rounds(): Generator<Round> {
    let triesExtremes = true
    for (const round of rounds(this.maxExamples)) {
      if (round.reach === 'wide' && !triesExtremes) {
        this.examples += round.runs
        continue
      }
      yield round
      // Extreme inputs that make calls slow may also exhaust the worker's memory.
      if (round.reach === 'wide' && this.trials.isStuck) triesExtremes = false
      if (this.isOver || this.isSpent()) return
    }
  }

  startRound(inputs: InputSource, { reach }: Round): RoundJudge<CallFailure> {
    const { trials, sightings, returned } = this
    let [made, isShrinking, isSampled, branches] = [0, false, true, branchesReached()]
    const keepIfNew = (failure: CallFailure | undefined): CallFailure | undefined => {
      if (branchesReached() > branches)
        [branches, this.lastGrowth] = [branchesReached(), this.examples + made]
      const isNew = failure && isBetter(failure, sightings.get(failure.cause)?.failure)
      isShrinking = Boolean(isNew) || !isSampled
      // Shrinking must not turn a plain input into one that is excused.
      return isNew ? { ...failure, key: `${failure.cause} ${excuseOf(failure)}` } : undefined
    }
    trials.startRound(reach)
    return {
      seed: hashSeed(this.seed, this.examples),
      maxFailures: MAX_FINDINGS,
      run(choices, listener) {
        isSampled = choices.sampler !== undefined
        if (isSampled) made++
        const failure = trials.run(inputs, choices, { listener })
        if (returned.length < MAX_RETURNED && isSampled && trials.latest?.ending.kind === 'returned')
          returned.push(new Witness(trials, inputs, choices.tape()))
        return failure instanceof Promise ? failure.then(keepIfNew) : keepIfNew(failure)
      },
      shouldStop: () => !isShrinking && (trials.isStuck || this.isSpent()),
      watchdog: { timeoutMs: SEARCH_LIMITS.timeMs, hung: () => keepIfNew(trials.stopped()) },
      finish: ({ newRuns, failures }): undefined => {
        this.examples += Math.max(1, newRuns)
        for (const found of failures) {
          if (isBetter(found.failure, sightings.get(found.failure.cause)?.failure))
            sightings.set(found.failure.cause, {
              witness: new Witness(trials, inputs, found.tape),
              failure: found.failure,
              flaky: found.flaky,
              // Once too many calls have been slow, the shrinker's tries are no longer made.
              isPartlyShrunk: found.isPartlyShrunk || trials.isStuck,
              examples: this.examples,
            })
        }
      },
    }
  }

  /** Whether more inputs would be wasted on it. */
  get isOver(): boolean {
    const failures = [...this.sightings.values()].map(({ failure }) => failure)
    const hasFailed = failures.some(
      (one) => one.strength === 'evidence' && (excuseOf(one) === 0 || one.oracle === 'violated_property'),
    )
    // The first failure may hide a deeper one, so a search goes on for as long as it keeps getting further.
    const lastNews = Math.max(
      this.lastGrowth,
      ...[...this.sightings.values()].map(({ examples }) => examples),
    )
    const hasHadEnough = this.examples >= Math.max(ENOUGH_WHEN_FAILED, PATIENCE_WHEN_FAILED * lastNews)
    return (
      this.trials.refusal !== undefined ||
      // A function that overruns its limits on ordinary inputs would only do so again.
      failures.some(
        ({ overran, extreme, variant, oddity, strength }) =>
          overran &&
          !extreme &&
          (variant === 'waiting' || oddity
            ? this.examples >= ENOUGH_WHEN_FAILED
            : strength === 'evidence' || this.trials.isStuck || hasHadEnough),
      ) ||
      (hasFailed && hasHadEnough) ||
      this.trials.hasTriedAll
    )
  }
}

/** How much there is in an input to excuse a failure: 0 for nothing, and most for an extreme value. */
const excuseOf = ({ extreme, loose, hasMadeUpAnswer, oddity }: CallFailure): number =>
  (extreme ? 4 : 0) + (loose || hasMadeUpAnswer ? 2 : 0) + (oddity ? 1 : 0)

/** Whether a call shows a cause better than the one known: with a plain input, or else a shorter one. */
function isBetter(failure: CallFailure, known: CallFailure | undefined): boolean {
  if (!known) return true
  if (excuseOf(known) !== excuseOf(failure)) return excuseOf(failure) < excuseOf(known)
  return !failure.overran && failure.call.length < known.call.length
}

/** Searches for single calls that go wrong. */
export async function findCrashes(
  context: JobContext,
  job: Omit<ScanJob, 'kind'>,
  invoke: Callee['invoke'],
  world: Surroundings,
): Promise<Outcome> {
  const { target, label, scan, fixtures, seed, onCall } = context
  const timeMs = job.timesMs?.[`${label}:${target.name}`]
  const [startMs, startCpuMs] = [realNowMs(), cpuMs()]
  const isSpent = (): boolean =>
    realNowMs() - startMs > (timeMs ?? job.shareMs ?? Infinity) ||
    performance.timeOrigin + performance.now() > (job.deadline ?? Infinity) ||
    (job.cpuMs !== undefined && cpuMs() - startCpuMs > job.cpuMs)
  const trials = new Trials({ target, invoke, onCall, customs: customsOf(context) }, world)
  const scout = job.unguided ? undefined : new Scout(context)
  const hints = (): Hints => ({
    ...(scout?.hints() ?? { ...NO_HINTS, isBlind: true }),
    ceiling: trials.sizes.ceiling(),
  })
  const maxExamples = (timeMs ?? job.cpuMs) === undefined ? scan.max_examples : Infinity
  const goal = new CrashGoal(trials, seed, maxExamples, isSpent)
  forgetBranches()
  const blocked = await searchCalls(
    {
      target,
      fixtures,
      hints,
      listener: scout?.listener,
      maxSteps: MAX_STEPS,
      resumes: true,
      isUnguided: !scout,
    },
    goal,
  )
  if (blocked) return { findings: [], blocked, tried: 0, accepted: 0 }
  const { examples, lastGrowth } = goal
  const hasHung = [...goal.sightings.values()].some(({ failure }) => failure.overran && !failure.extreme)
  const pumped = scout && !hasHung ? await pumpedCall(scout.listener.patterns(), goal.returned) : undefined
  if (pumped) goal.sightings.set('pumped', { ...pumped, examples, flaky: false, isPartlyShrunk: false })
  const effort = {
    examples,
    cpuMs: Math.round(cpuMs() - startCpuMs),
    branches: branchesReached(),
    lastGrowth,
    isOver: goal.isOver,
  }
  const findings = []
  for (const sighting of goal.sightings.values()) {
    const finding = await weigh(sighting, trials, context)
    if (finding)
      findings.push({ ...finding, examples: finding.strength === 'evidence' ? sighting.examples : examples })
  }
  return {
    findings,
    blocked: obstacle(target, findings, trials),
    tried: trials.tried.size,
    accepted: trials.accepted.size,
    effort,
  }
}
