import type { IoPlan } from '../settings.ts'
import { Confirmer, type Fresh, type Trial } from './confirm.ts'
import type { FileSweep } from './file-sweep.ts'
import { causeOf, failTest, failureOf } from './findings.ts'
import { singleFaults } from './plans.ts'
import type { SourceLines } from './source-lines.ts'
import type { SweptTest } from './swept-test.ts'
import { isSign, type Sign } from './verdict.ts'

const MAX_STAND_INS = 12

const HANDLED: Record<string, string> = {
  survived: 'the test passed all the same',
  reported: 'the error came back to the caller',
}

/** Evidence of any kind fails a replay. A candidate does only if it is the one that was found. */
function signOf(fresh: Fresh | undefined, plan: IoPlan): Sign | undefined {
  const sign = fresh && isSign(fresh.verdict) ? fresh.verdict : undefined
  return sign?.strength === 'evidence' || sign?.outcome === plan.symptom ? sign : undefined
}

/** A fix may rename or move the operation. The same fault is then tried at the test's operations of that kind. */
function standIns(trial: Trial, { clean }: Fresh): Trial[] {
  const [first, ...rest] = trial.firings
  const kind = (site: string): string => site.slice(0, site.indexOf(':'))
  return singleFaults(clean.sites, trial.isCold)
    .flatMap(({ firings }) => firings)
    .filter(({ site, fault }) => first && fault === first.fault && kind(site) === kind(first.site))
    .map((firing) => ({ ...trial, firings: [{ ...firing, onward: first?.onward }, ...rest] }))
}

/** Replays a finding. It fails its test if the bug is still there, and never passes for a fault that did not fire. */
export async function replayFinding(
  file: FileSweep,
  test: SweptTest,
  plan: IoPlan,
  source: SourceLines,
  root: string,
): Promise<void> {
  const inconclusive = (why: string): void => {
    file.replay = { isConclusive: false, text: `The replay is inconclusive: ${why}.` }
  }
  if (test.stopped) return inconclusive(`the test was not repeated, as ${test.stopped}`)
  const confirmer = new Confirmer(file.visits, source, 1)
  const trials: Trial[] = [{ test: test.id, firings: plan.firings, isCold: plan.isCold }]
  const outcomes: string[] = []
  for (const trial of trials) {
    let fresh = await confirmer.confirm(trial)
    if (!fresh) return inconclusive('the test fails when it is run again with no fault')
    const isGone = fresh.verdict.outcome === 'not fired'
    if (isGone && trials.length === 1) trials.push(...standIns(trial, fresh))
    if (trials.length > MAX_STAND_INS + 1)
      return inconclusive(
        'the test no longer makes the operation that failed, and too many others could have taken its place',
      )
    // Before a bug is called fixed, it gets one more chance to show.
    if (!isGone && trial === trials[0] && !signOf(fresh, plan))
      fresh = (await confirmer.confirm(trial)) ?? fresh
    const sign = signOf(fresh, plan)
    if (sign) {
      const id = causeOf(sign, test.test, source, root)
      const confirmed = { id, sign, test: test.test, trial, tried: fresh.tried, otherTests: 0 }
      return failTest(test.test, failureOf(confirmed, file.visits.settings), root)
    }
    if (!isGone) outcomes.push(fresh.verdict.outcome)
  }
  const [outcome] = outcomes
  if (outcome === undefined)
    return inconclusive('the test no longer makes an operation that its fault could strike')
  if (outcomes.includes('timed out')) return inconclusive('under its fault the test now runs out of time')
  const how = HANDLED[outcome] ?? `the only symptom left is a candidate of another kind (${outcome})`
  file.replay = { isConclusive: true, text: `The finding no longer shows: its fault fired, and ${how}.` }
}
