import type { ExploreOptions } from '../explore/options.ts'
import { describeFailure, formatTrace } from '../trace/describe.ts'
import type { Trace, TraceStep } from '../trace/trace.ts'
import { stepLines } from './step-source.ts'
import { indented, MODEL, type TestDraft } from './test-source.ts'
import { valueSource } from './value-source.ts'

/** Whether the order of concurrent work is part of a run, which plain steps cannot say. */
export const hasSchedule = ({ kind, steps }: Trace): boolean =>
  kind === 'simulation' || steps.some((step) => step.type === 'rule' && Boolean(step.overlap?.next))

function lastArgument(options: ExploreOptions): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return given.length > 0 ? `, ${valueSource(Object.fromEntries(given), 'js')}` : ''
}

function scheduleLines(trace: Trace, options: ExploreOptions, language: 'ts' | 'js'): string[] {
  const steps = trace.steps.map((step) => valueSource(step, language))
  if (steps.includes(undefined))
    throw new Error(
      "The schedule holds a value that cannot be written as code. Commit the trace instead: the simulation's test replays it first.",
    )
  const { concurrency, timerSlackMs, awaits, mount, sockets, stepTimeoutMs, runs, maxTimeMs, strategy } =
    options
  const kept = {
    concurrency,
    steps: options.steps,
    timerSlackMs,
    awaits,
    mount,
    sockets,
    stepTimeoutMs,
    runs,
    maxTimeMs,
    strategy,
  }
  return [
    `await runSchedule(${MODEL}, {`,
    `  seed: ${trace.seed},`,
    ...(trace.buggifyProb === undefined ? [] : [`  buggifyProb: ${trace.buggifyProb},`]),
    ...indented(['steps: [', ...indented(steps.map((step) => `${step},`)), '],']),
    `}${lastArgument(kept)})`,
  ]
}

/**
 * The test of a trace, but for the way to its model.
 *
 * @param options Those of the model's own test.
 * @param steps The trace's steps, with fewer choices if some are known not to matter.
 */
export function modelDraft(
  trace: Trace,
  options: ExploreOptions,
  language: 'ts' | 'js',
  steps: readonly TraceStep[] = trace.steps,
): TestDraft {
  const { name } = trace
  const draft = {
    name,
    title: `${name}: ${describeFailure(trace).split('\n')[0]}`,
    report: formatTrace(trace),
  }
  if (hasSchedule(trace)) {
    const lines = scheduleLines(trace, options, language)
    return { ...draft, imports: [['ordeal/test', 'runSchedule']], lines, isSlow: true }
  }
  const body = stepLines(trace.kind, steps, language)
  return {
    ...draft,
    imports: [['ordeal/test', 'runSteps']],
    lines: [
      `await runSteps(${MODEL}, (${body.length > 0 ? 'run' : ''}) => {`,
      ...indented(body),
      `}${lastArgument({ stepTimeoutMs: options.stepTimeoutMs })})`,
    ],
    isSlow: trace.failure.kind === 'hang',
  }
}
