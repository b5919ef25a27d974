import { type StepChoices, type Trace, type TraceStep, Unstorable } from '../trace/trace.ts'
import { showStored } from '../trace/values.ts'
import type { Experiment, Laboratory } from './laboratory.ts'
import { quote, valueSource } from './value-source.ts'

/** A step as its source will give it: an argument that cannot be written comes from the choices. */
function asWritten(step: TraceStep): TraceStep {
  if (!('args' in step)) return step
  const written = (value: unknown): unknown =>
    !(value instanceof Unstorable) && valueSource(value, 'js') === undefined
      ? new Unstorable(showStored(value))
      : value
  return { ...step, args: step.args.map(written) }
}

/** Drops each span of choices without which the run takes the same values to the same failure. */
export function* withoutNeedlessChoices(
  laboratory: Laboratory,
  saved: Trace,
): Experiment<readonly TraceStep[]> {
  const { baseline } = laboratory
  // Of a trace that passes now, nothing shows which choices mattered.
  if (!baseline.failure) return saved.steps.map(asWritten)
  const values = (steps: readonly TraceStep[]): string =>
    JSON.stringify(steps.map((step) => ('args' in step ? step.args.map(showStored) : [])))
  let steps: readonly TraceStep[] = baseline.steps.map(asWritten)
  function* tryWith(candidate: readonly TraceStep[]): Experiment<boolean> {
    const run = laboratory.hasBudget ? yield* laboratory.replay(candidate) : undefined
    if (!run || !laboratory.failsAlike(run) || values(run.steps) !== values(baseline.steps)) return false
    steps = candidate
    return true
  }
  if (yield* tryWith(steps.map((step) => ({ ...step, choices: [] })))) return steps
  for (const [index, step] of steps.entries()) {
    if (yield* tryWith(steps.with(index, { ...step, choices: [] }))) continue
    for (const span of step.choices.keys()) {
      const choices = (steps[index] as TraceStep).choices.with(span, [])
      yield* tryWith(steps.with(index, { ...step, choices }))
    }
  }
  return steps
}

function choicesSource(choices: StepChoices): string {
  const spans = choices.slice(0, choices.findLastIndex((span) => span.length > 0) + 1)
  return spans.length > 0
    ? `.choices(${valueSource(
        spans.map((span) => [...span]),
        'js',
      )})`
    : ''
}

/** The body of a call of `runSteps`, one line for each step of a run that has no schedule. */
export function stepLines(kind: Trace['kind'], steps: readonly TraceStep[], language: 'ts' | 'js'): string[] {
  const lines = steps.map(asWritten).flatMap((step) => {
    if (step.type === 'decision') return []
    const choices = choicesSource(step.choices)
    if (step.type === 'fault') return `run.${step.on ? 'on' : 'off'}(${quote(step.name)})${choices}`
    const args = step.args.map((value) => valueSource(value, language) ?? 'run.drawn')
    const drawn = step.args
      .filter((value) => value instanceof Unstorable)
      .map(({ text }) => quote(text.slice(0, 100)))
    const note = drawn.length > 0 ? ` // drawn: ${drawn.join(', ')}` : ''
    if (step.type === 'setup') return `run.setup(${args.join(', ')})${choices}${note}`
    const call =
      kind === 'property'
        ? `run.check(${args.join(', ')})`
        : `run.rule(${[quote(step.name), ...args].join(', ')})`
    const firings = step.fired
      .filter((each) => each.kind === 'site')
      .map((each) => `.firing(${quote(each.name)}, ${each.call})`)
    return `${call}${firings.join('')}${step.repeated ? '.repeated()' : ''}${choices}${note}`
  })
  return lines[0] === 'run.setup()' ? lines.slice(1) : lines
}
