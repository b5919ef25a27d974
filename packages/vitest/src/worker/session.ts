import { exactPlan, furtherPlans, hashSeed, type Plan, seededPlan } from '@ordeal/core'
import { type Blame, blame } from '../blame/blame.ts'
import type { BlameResult } from '../blame/explain.ts'
import { NO_OTHER_INJECTIONS } from '../injected-sites.ts'
import { type Firing, NOT_REPEATABLE, type WorkerSettings } from '../settings.ts'
import type { TryOutcome } from './outcome.ts'

/** A try to make. */
export interface TryRequest {
  readonly plan: Plan
  /** A `retry` is the user's and is shown. A `plan` adds to the report. A `rerun` leaves no trace. */
  readonly purpose: 'plan' | 'retry' | 'rerun'
}

/** What all the tries of a test come to. */
export type TestVerdict =
  /** With `hasFurther`, `--chaos-runs` has more plans for it, which wait until the user's own run is over. */
  | { readonly kind: 'pass'; readonly note?: string; readonly hasFurther?: boolean }
  | { readonly kind: 'skip'; readonly outcome: TryOutcome; readonly hasFurther?: boolean }
  /** In a visit, it failed under the plan that it had passed. That says nothing of the faults. */
  | { readonly kind: 'not-repeated' }
  /** With the finding `unchecked`, the main process takes the blame further. */
  | { readonly kind: 'fail'; readonly outcome: TryOutcome; readonly finding: BlameResult | undefined }

/** What a session needs to know of its test. */
export interface SessionTest {
  /** The hash of the test's identity. */
  readonly id: number
  readonly settings: WorkerSettings
  /** Whether the user's `retry` allows another attempt after this many failed ones. */
  mayRetry(outcome: TryOutcome, failures: number): boolean
  /** Whether a site has fired in an earlier test of the file. */
  readonly followsFaults: boolean
}

type TryingPlans<Result> = Generator<TryRequest, Result, TryOutcome>

const CLEAN: TryRequest = { plan: exactPlan([]), purpose: 'rerun' }

/** Decides which tries one test gets, and what they come to. */
export function* session(test: SessionTest): TryingPlans<TestVerdict> {
  const { settings } = test
  if (settings.plan) {
    const isNamed = settings.plan.test === test.id && !settings.plan.io
    // The file's other tests keep what they force, or they would fail for want of it.
    const outcome = yield* withRetries(test, isNamed ? exactPlan(settings.plan.firings) : seededPlan(0, 0))
    if (!outcome.failure) return { kind: 'pass' }
    const shown = isNamed && outcome.fired.length === 0 ? byInjections(outcome) : outcome
    return { kind: 'fail', outcome: shown, finding: shown.fired.length > 0 ? 'replayed' : undefined }
  }

  const seed = hashSeed(settings.seed, test.id)
  const reached = new Map<string, readonly Firing[]>()
  const further = furtherPlans(seed, reached, settings.buggifyProb > 0)
  let escaped: TryOutcome | undefined
  let wantsSnapshot = false
  let note: string | undefined
  let hasFurther = false
  const isRepeated = settings.visit?.tests.includes(test.id) === true
  let plan: Plan | undefined = seededPlan(seed, settings.buggifyProb)
  for (let round = 1; plan; round++) {
    const outcome = yield* withRetries(test, plan)
    if (outcome.escaped && settings.onEscape === 'skip') escaped ??= outcome
    else if (outcome.failure && round === 1 && settings.visit) return { kind: 'not-repeated' }
    else if (outcome.failure && (round === 1 || outcome.fired.length > 0))
      return yield* explained(test, outcome)
    wantsSnapshot ||= outcome.attempt.wantsSnapshot
    if (round >= settings.runs || (round === 1 && outcome.attempt.decider.reached.size === 0)) break
    // Stryker reads each test's result as it ends, so there the plans cannot wait.
    hasFurther = !isRepeated && !settings.isMutationRun
    if (hasFurther) break

    // A test that cannot run twice would fail under any plan, and that would be a false alarm.
    const baseline = round === 1 ? yield { plan: seededPlan(seed, 0), purpose: 'plan' } : undefined
    if (baseline?.failure || (outcome.failure && !outcome.escaped)) {
      note = NOT_REPEATABLE
      break
    }
    for (const { attempt } of baseline ? [baseline, outcome] : [outcome]) {
      for (const [site, before] of attempt.decider.reached)
        if (!reached.has(site)) reached.set(site, attempt.fired.slice(0, before))
    }
    plan = further.next().value
  }
  if (escaped) return { kind: 'skip', outcome: escaped, hasFurther }
  if (wantsSnapshot) yield CLEAN
  return { kind: 'pass', note, hasFurther }
}

function* withRetries(test: SessionTest, plan: Plan): TryingPlans<TryOutcome> {
  const first = yield { plan, purpose: 'plan' }
  let last = first
  const isSkipped = first.escaped && test.settings.onEscape === 'skip'
  for (let failures = 1; last.failure && !isSkipped && test.mayRetry(last, failures); failures++) {
    last = yield { plan, purpose: 'retry' }
  }
  // A retry that never got to the same firings has not shown that the code survives them.
  return last.failure || last.fired.length >= first.fired.length ? last : first
}

/** The same outcome, with the firings of its injected faults in place of those of its sites. */
function byInjections(outcome: TryOutcome): TryOutcome {
  return { ...outcome, fired: outcome.attempt.injections.fired }
}

/** Reduces the firings of sites. Injected faults act as they were written, since the test may need them. */
function* blameSites(failed: TryOutcome): TryingPlans<Blame<TryOutcome>> {
  const reruns = blame<TryOutcome>(failed)
  let next = reruns.next()
  while (!next.done) next = reruns.next(yield { plan: exactPlan(next.value), purpose: 'rerun' })
  return next.value
}

/** Reduces the firings of injected faults, for a failure that needs no site. */
function* blameInjections(failed: TryOutcome): TryingPlans<Blame<TryOutcome>> {
  const reruns = blame<TryOutcome>(byInjections(failed))
  let next = reruns.next()
  while (!next.done) {
    const plan = exactPlan([NO_OTHER_INJECTIONS, ...next.value])
    next = reruns.next(byInjections(yield { plan, purpose: 'rerun' }))
  }
  return next.value
}

function* explained(test: SessionTest, outcome: TryOutcome): TryingPlans<TestVerdict> {
  const fail = (finding: BlameResult | undefined, shown = outcome): TestVerdict => ({
    kind: 'fail',
    outcome: shown,
    finding,
  })
  const { wasLive, isEngineTest, injections } = outcome.attempt
  if (test.settings.isMutationRun) return fail(undefined)
  const hasSites = outcome.fired.length > 0
  if (!hasSites && (!wasLive || isEngineTest)) return fail(undefined)
  if (!hasSites && !injections.hasFired) return fail(test.followsFaults ? 'unchecked' : 'nothing-fired')

  let found = hasSites ? yield* blameSites(outcome) : undefined
  if (found === undefined || (found.kind === 'fails-anyway' && injections.hasFired))
    found = yield* blameInjections(outcome)
  if (found.kind === 'caused') return fail(found.isComplete ? 'caused' : 'partly-reduced', found.result)
  if (hasSites) return fail('unchecked')
  return fail(found.kind === 'unsteady' ? 'unsteady' : 'not-reduced', byInjections(outcome))
}
