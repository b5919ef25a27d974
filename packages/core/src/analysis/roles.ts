import { describeFailure } from '../trace/describe.ts'
import type { Trace, TraceStep } from '../trace/trace.ts'
import { type Experiment, firstSkipped, type Laboratory } from './laboratory.ts'

/** What one step has to do with a failure, as a replay without it showed. */
export interface StepRole {
  /** The number of the step, where setup is 0. */
  readonly step: number
  /**
   * - `trigger`: the failure shows at this step, and not without it.
   * - `cause`: without it the other steps pass, or fail in another way.
   * - `enabler`: without it a later step cannot be taken.
   * - `unneeded`: the failure is the same without it.
   * - `untried`: the time for experiments ran out.
   */
  readonly role: 'setup' | 'trigger' | 'cause' | 'enabler' | 'unneeded' | 'untried'
  readonly reason: string
}

const outcomeOf = (step: TraceStep | undefined): string =>
  (step?.type === 'rule' && step.outcome) || 'returned nothing'

/** The first step that ended otherwise once `left` was left out. */
function firstEffect(steps: readonly TraceStep[], left: number, taken: readonly TraceStep[]): string {
  const outcomes = taken.filter(({ type }) => type === 'rule').map(outcomeOf)
  const rules = [...steps.entries()].filter(([index, { type }]) => type === 'rule' && index !== left)
  const at = rules.findIndex(([, step], position) => outcomeOf(step) !== outcomes[position])
  return at < 0 ? '' : `, and step ${rules[at]?.[0]} ${outcomes[at]}`
}

function* roleOf(laboratory: Laboratory, trace: Trace, step: number): Experiment<Omit<StepRole, 'step'>> {
  const { kind, steps } = trace
  if (step === 0) return { role: 'setup', reason: 'This step makes the state.' }
  if (kind === 'property') return { role: 'trigger', reason: 'This is the only call.' }
  if (!laboratory.hasBudget) return { role: 'untried', reason: 'The time for experiments ran out.' }
  const rest = steps.toSpliced(step, 1)
  const run = yield* laboratory.replay(rest)
  if (laboratory.failsAlike(run))
    return { role: 'unneeded', reason: 'Without this step the failure is the same.' }
  if (run.failure) {
    const [other] = describeFailure({ kind, failure: run.failure.describe() }).split('\n')
    return { role: 'cause', reason: `Without this step the run fails in another way. ${other}` }
  }
  if (run.isDiscarded) return { role: 'enabler', reason: 'Without this step a precondition rejects the run.' }
  const skipped = firstSkipped(rest, run.steps)
  if (skipped !== undefined)
    return { role: 'enabler', reason: `Without this step, step ${skipped + 1} cannot be taken.` }
  if (step === steps.length - 1 && kind !== 'simulation')
    return { role: 'trigger', reason: 'The run passes up to here.' }
  return { role: 'cause', reason: `Without this step the run passes${firstEffect(steps, step, run.steps)}.` }
}

/** Replays the trace without each of its steps in turn. */
export function* findRoles(laboratory: Laboratory, trace: Trace): Experiment<StepRole[]> {
  const roles: StepRole[] = []
  for (const step of trace.steps.keys()) roles.push({ step, ...(yield* roleOf(laboratory, trace, step)) })
  return roles
}
