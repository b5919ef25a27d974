import { layOutFailure, printable } from '@ordeal/core'
import { fileFilter, planCommand, seedCommand } from '../command.ts'
import { IN_CHILDREN, siteLabel } from '../injected-sites.ts'
import { callsBySite } from '../plan-token.ts'
import type { BlameResult, Doubt, Firing, ReplayPlan, WorkerSettings } from '../settings.ts'

export type { BlameResult }

const MAX_CALLS_SHOWN = 12
/** A longer plan would not fit on a command line everywhere, so the seed is given instead. */
const MAX_PLAN_FIRINGS = 200

const HEADLINES: Record<BlameResult, (faults: string) => string> = {
  caused: (faults) => `Caused by ${faults}:`,
  'partly-reduced': (faults) =>
    `Caused by some of ${faults} (ordeal ran out of reruns or time before it could tell which):`,
  'not-reduced': (faults) =>
    `A rerun without the injected faults fails at the same place, so none is singled out. The test first failed with ${faults}:`,
  replayed: (faults) => `Replayed with ${faults}:`,
  'nothing-fired': () => 'No fault fired in this test, so chaos is not the cause.',
  'fails-anyway': () => 'The test also fails with no fault fired, so chaos is not the cause.',
  unsteady: (faults) =>
    `The test is not deterministic: its reruns disagree. This is its first failure, with ${faults}:`,
  'earlier-tests': () =>
    'The test passes when no fault fires in its file: faults in the tests before it left state behind.',
  unchecked: (faults) =>
    `Reruns in the same worker could not find the cause, because one run of the test may leave state for the next. The first failure had ${faults}.`,
}

const ESCAPE_ADVICE = [
  'The test failed only because the injected error reached it. If the code is meant to pass such errors',
  'to its caller, set [chaos] on_escape = "skip" in ordeal.toml, or tag the test "no-chaos".',
]

/** A line for each site: its name, its calls and its place. */
export function firingLines(fired: readonly Firing[], places: Record<string, string>): string[] {
  return [...callsBySite(fired)].map(([site, calls]) => {
    const more = calls.length > MAX_CALLS_SHOWN ? ` and ${calls.length - MAX_CALLS_SHOWN} more` : ''
    const list = `${calls.length === 1 ? 'call' : 'calls'} ${calls.slice(0, MAX_CALLS_SHOWN).join(', ')}${more}`
    return printable(
      `${siteLabel(site)} (${list})  ${Object.hasOwn(places, site) ? places[site] : ''}`,
    ).trimEnd()
  })
}

/** The exact firings of a failure, where those are known to be enough to run it again. */
export function planOf(
  finding: BlameResult,
  { fired, test, hasChildren }: Doubt,
  seed: number,
): ReplayPlan | undefined {
  const isBySeed = finding === 'earlier-tests' || finding === 'unchecked' || fired.length > MAX_PLAN_FIRINGS
  return isBySeed ? undefined : { seed, test, firings: hasChildren ? [IN_CHILDREN, ...fired] : fired }
}

function replayCommand(finding: BlameResult, failure: Doubt, file: string, settings: WorkerSettings): string {
  const plan = planOf(finding, failure, settings.seed)
  const unswept = { ...settings, io: { ...settings.io, enabled: false } }
  return plan
    ? planCommand(settings.launch, file, plan)
    : seedCommand(failure.hasChildren ? settings : unswept, [fileFilter(settings.launch, file)])
}

/** The paragraph that follows a failed test's own message. */
export function explain(
  finding: BlameResult,
  failure: Doubt,
  file: string,
  settings: WorkerSettings,
): string {
  const { fired, test } = failure
  const headline = HEADLINES[finding](`${fired.length} injected ${fired.length === 1 ? 'fault' : 'faults'}`)
  if (finding === 'fails-anyway' && failure.isInjecting) {
    const replay = planCommand(settings.launch, file, { seed: settings.seed, test, firings: [] })
    const broke = 'The test also fails when no buggify site fires.'
    return layOutFailure({ broke, smallestCase: [], replay }, 'paragraph')
  }
  if (finding === 'nothing-fired' || finding === 'fails-anyway') return headline
  const parts = {
    broke: headline,
    smallestCase: firingLines(fired, failure.places),
    notes: failure.escaped ? ESCAPE_ADVICE : [],
    replay: replayCommand(finding, failure, file, settings),
  }
  return layOutFailure(parts, 'paragraph')
}

/** An error as Vitest keeps it. */
export interface ReportedError {
  name?: string
  message: string
  stack?: string
  cause?: unknown
}

/** Adds a paragraph to an error's message. Some reporters print only the stack, so that gets it too. */
export function appendParagraph(error: ReportedError, paragraph: string): void {
  const message = String(error.message ?? '')
  const longer = `${message}\n\n${paragraph}\n`
  const firstFrame = error.stack?.search(/\n\s+at /) ?? -1
  if (error.stack !== undefined) {
    const end =
      message && error.stack.includes(message) ? error.stack.indexOf(message) + message.length : firstFrame
    const [head, frames] = end < 0 ? [error.stack, ''] : [error.stack.slice(0, end), error.stack.slice(end)]
    error.stack = `${head}\n\n${paragraph}\n${frames}`
  }
  error.message = longer
}
