import { type FailureParts, layOutFailure } from '../text/layout.ts'
import { printable, show, withoutColours } from '../text/show.ts'
import { describeDecision, describeSchedule } from './describe-schedule.ts'
import type { Trace, TraceFailure, TraceStep } from './trace.ts'
import { showStored } from './values.ts'

const MAX_OUTCOME_LENGTH = 80
/** A longer trace is shown by its two ends. */
const MAX_STEPS_SHOWN = 120

const WHAT_BROKE: Record<TraceFailure['kind'], (name: string) => string> = {
  setup: () => 'The setup failed',
  rule: (name) => `The rule ${name} failed`,
  invariant: (name) => `The invariant ${name} broke`,
  property: (name) => `The property ${name} was violated`,
  repeat: (name) => `The rule ${name} is not idempotent`,
  teardown: () => 'The teardown failed',
  hang: (name) => `${name} hung`,
  unhandled: () => 'An error was not handled',
  task: (name) => (name === '"main"' ? 'The simulation failed' : `The task ${name} failed`),
  deadlock: () => 'Deadlock',
  livelock: () => 'Livelock',
  leak: () => 'The simulation ended before its tasks',
  linearizability: () => 'The history is not linearizable',
}

/** What broke, starting with one line. */
export function describeFailure({ kind, failure }: Pick<Trace, 'kind' | 'failure'>): string {
  const what =
    kind === 'property' && failure.kind === 'rule'
      ? `The property ${show(failure.name)} failed`
      : WHAT_BROKE[failure.kind](show(failure.name))
  // A trace of ordeal 0.1 may hold colours.
  return `${what}. ${withoutColours(failure.message).split('\n').map(printable).join('\n')}`
}

/** One step as a call, with what fired in it and how it ended. */
export function describeStep(step: TraceStep): string {
  if (step.type === 'decision') return describeDecision(step)
  if (step.type === 'fault') return `${printable(step.name)} ${step.on ? 'on' : 'off'}`
  const args = step.args.map(showStored).join(', ')
  if (step.type === 'setup') return `setup(${args})`
  const fired = step.fired.map(
    ({ kind, name, call }) => `${name} fired${kind === 'site' ? ` at call ${call}` : ''}`,
  )
  const whole = withoutColours(step.outcome)
  const outcome = whole.length > MAX_OUTCOME_LENGTH ? `${whole.slice(0, MAX_OUTCOME_LENGTH)}…` : whole
  const { branch = 1, next = '' } = step.overlap ?? {}
  const overlap = [branch > 1 || next ? `branch ${branch}` : '', next && `the next starts ${next}`]
  const notes = [...overlap, ...new Set(fired), outcome, step.repeated ? 'repeated' : ''].filter(Boolean)
  return printable(`${step.name}(${args})${notes.length > 0 ? `  // ${notes.join('; ')}` : ''}`)
}

/** The steps of a trace, a line each. */
export function describeSteps({
  kind,
  steps,
  schedule,
}: Pick<Trace, 'kind' | 'steps' | 'schedule'>): string[] {
  if (kind === 'simulation') return describeSchedule(steps, schedule ?? [])
  if (kind === 'property')
    return steps
      .slice(1)
      .map((step) => `  ${describeStep(step.type === 'rule' ? { ...step, name: '', outcome: '' } : step)}`)
  const width = String(steps.length - 1).length
  const lines = steps.map((step, index) => `  ${String(index).padStart(width)}. ${describeStep(step)}`)
  const hidden = lines.length - MAX_STEPS_SHOWN
  return hidden > 1 ? lines.toSpliced(MAX_STEPS_SHOWN / 2, hidden, `  … ${hidden} more steps`) : lines
}

/** What a report says of a case that could not be shrunk to the end. */
export const PARTLY_SHRUNK = 'Shrinking ran out of time, so a smaller case may exist.'

/** What a trace has to say of its failure. `notes` follow its own. */
export function traceParts(trace: Trace, notes: readonly string[] = []): FailureParts {
  return {
    broke: describeFailure(trace),
    smallestCase: describeSteps(trace),
    isIndented: true,
    notes: trace.partlyShrunk ? [PARTLY_SHRUNK, ...notes] : notes,
  }
}

/** Formats a trace as text: what broke, and the steps that lead to it. */
export function formatTrace(trace: Trace): string {
  return layOutFailure(traceParts(trace), 'page')
}
