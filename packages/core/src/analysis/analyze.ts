import type { Model } from '../explore/model.ts'
import type { ExploreOptions } from '../explore/options.ts'
import type { SessionSurroundings } from '../explore/session.ts'
import { describeFailure, describeStep } from '../trace/describe.ts'
import type { Trace, TraceStep } from '../trace/trace.ts'
import { findChanges, type PassingChange } from './changes.ts'
import { inLaboratory } from './laboratory.ts'
import { findRoles, type StepRole } from './roles.ts'

/** The result of `analyzeTrace`: each step's role in a failure, and the changes that make the run pass. */
export interface Analysis {
  /** The trace as it replayed now. The numbers of steps refer to it. */
  readonly trace: Trace
  /** The role of each step. */
  readonly roles: readonly StepRole[]
  /** Single changes that each make it pass, the smallest first. */
  readonly changes: readonly PassingChange[]
  /** False if the budget of 10 s ran out, so that there may be more changes. */
  readonly isComplete: boolean
}

/** The options of the functions that replay a trace to learn from it. */
export type AnalysisOptions = Pick<ExploreOptions, 'stepTimeoutMs'>

/** As `analyzeTrace`, for callers that know the project and the options of the model's test. */
export function analyzeIn(
  surroundings: SessionSurroundings,
  model: Model,
  saved: Trace,
  options: ExploreOptions,
): Promise<Analysis> {
  return inLaboratory(surroundings, model, saved, options, function* (laboratory, trace) {
    if (!trace)
      throw new Error('The trace passes now, so there is no failure to analyze. Check with replay first.')
    const roles = yield* findRoles(laboratory, trace)
    const changes = yield* findChanges(laboratory)
    return { trace, roles, changes, isComplete: laboratory.hasBudget }
  })
}

/**
 * Finds each step's role in a failure, and the smallest changes that make it pass, by replaying
 * variations of the trace. It throws if the trace does not fail.
 */
export function analyzeTrace(model: Model, trace: Trace, options: AnalysisOptions = {}): Promise<Analysis> {
  return analyzeIn({}, model, trace, options)
}

/** Formats the result of `analyzeTrace` as text. */
export function formatAnalysis({ trace, roles, changes, isComplete }: Analysis): string {
  const steps = roles.flatMap(({ step, role, reason }) => [
    `  ${step}. ${describeStep(trace.steps[step] as TraceStep)}`,
    ...(role === 'setup' ? [] : [`       ${role}: ${reason}`]),
  ])
  return [
    describeFailure(trace),
    '',
    ...steps,
    '',
    changes.length > 0
      ? 'The run passes with any one of these changes:'
      : 'No single change was found that makes the run pass.',
    ...changes.map(({ step, description }) => `  step ${step}: ${description}`),
    ...(isComplete ? [] : ['The time for experiments ran out, so there may be more.']),
  ].join('\n')
}
