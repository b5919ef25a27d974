import {
  decisionLines,
  describeFailure,
  failedStep,
  type Inspection,
  printable,
  showSource,
  stepCall,
  stepFirings,
  stepInput,
  type Trace,
  type TraceStep,
  withoutColours,
} from '@ordeal/core'
import type { Schedule, ShownFailure, ShownStep } from '../result.ts'
import { excerptAt } from './sources.ts'

/** Events from these sources repeat what the step's own fields show. */
const SHOWN_SOURCES = ['step', 'fault']

function notesOf(step: TraceStep): string[] {
  if (step.type !== 'rule') return []
  const { outcome, repeated, overlap } = step
  return [
    withoutColours(outcome),
    repeated ? 'repeated, as a client would retry it' : '',
    overlap && (overlap.branch > 1 || overlap.next) ? `on branch ${overlap.branch}` : '',
    overlap?.next ? `the next starts ${overlap.next}` : '',
  ]
    .filter(Boolean)
    .map(printable)
}

function stepsOf(trace: Trace, inspection: Inspection | undefined): ShownStep[] {
  const { steps, events } = trace
  const failed = failedStep(trace)
  const logged = steps.map((): string[] => [])
  let latest = 0
  for (const { source, name, step, event } of events) {
    // An injected event has no step of its own, and goes with the one before it.
    latest = step ?? latest
    if (!SHOWN_SOURCES.includes(source))
      logged[latest]?.push(printable(`${source} ${name}: ${showSource(event)}`))
  }
  let faults: string[] = []
  return steps.map((step, index) => {
    if (step.type === 'fault') {
      const name = printable(step.name)
      faults = [...faults.filter((each) => each !== name), ...(step.on ? [name] : [])]
    }
    return {
      kind: step.type === 'decision' ? 'rule' : step.type,
      call: stepCall(step),
      notes: notesOf(step),
      faults,
      fired: stepFirings(step),
      events: logged[index] ?? [],
      changes: inspection?.changes[index] ?? null,
      changeNote: inspection?.changeNotes[index] || undefined,
      fails: index === failed || undefined,
    }
  })
}

function scheduleOf({ steps, schedule = [] }: Trace): Schedule {
  const lanes = new Map<string, number>()
  const entries = schedule.map(({ task, text, place, timeMs, preempts, isCausal }) => {
    if (!lanes.has(task)) lanes.set(task, lanes.size)
    return { task: lanes.get(task) as number, text: printable(text), place, timeMs, preempts, isCausal }
  })
  const decisions = decisionLines(steps, schedule)
  return { tasks: [...lanes.keys()].map(printable), decisions, entries }
}

/** A trace as a report shows it, with what a replay has added if there was one. */
export function traceFailure(
  root: string,
  trace: Trace,
  inspection: Inspection | undefined,
): Omit<ShownFailure, 'command'> {
  const { kind, failure } = trace
  const [, firstStep] = trace.steps
  const { expected, actual, invariant, call, shrinkPath = [] } = inspection ?? {}
  return {
    message: describeFailure(trace).trimEnd(),
    place: failure.place,
    invariant,
    counterexample: kind === 'property' && firstStep ? stepInput(firstStep) : undefined,
    call,
    expected,
    actual,
    steps: kind === 'machine' ? stepsOf(trace, inspection) : [],
    schedule: kind === 'simulation' ? scheduleOf(trace) : undefined,
    shrinkPath,
    source: excerptAt(root, failure.place),
  }
}
