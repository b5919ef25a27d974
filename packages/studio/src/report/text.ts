import { type FailureParts, printable } from '@ordeal/core'
import { factsOf } from '../facts.ts'
import type { ShownFailure, ShownOperation, SubjectResult } from '../result.ts'
import { counted, stageSize } from '../wording.ts'

const MAX_STEPS_SHOWN = 120
const NEAR_FAULT = 10

function ends(lines: string[], max: number): string[] {
  const hidden = lines.length - max
  return hidden > 1 ? lines.toSpliced(max / 2, hidden, `… ${hidden} more`) : lines
}

/** A long timeline keeps its faults, and the operations near each. */
function timelineLines(timeline: readonly ShownOperation[]): string[] {
  const isShown = (index: number): boolean =>
    timeline.length <= MAX_STEPS_SHOWN ||
    timeline.slice(Math.max(0, index - NEAR_FAULT), index + NEAR_FAULT + 1).some(({ fault }) => fault)
  return timeline.flatMap(({ name, place, fault }, index) => {
    if (!isShown(index)) return index === 0 || isShown(index - 1) ? '…' : []
    return printable(
      `${index + 1}. ${name}${place ? `  ${place}` : ''}${fault ? `  // fault: ${fault}` : ''}`,
    )
  })
}

/** The steps, the schedule or the timeline of a failure, a line each. A long one is cut. */
function runLines({ steps, schedule, timeline = [] }: ShownFailure): string[] {
  const stepLines = steps.map(({ call, notes, fired, fails }, index) => {
    const remarks = [
      ...fired.map((name) => `${name} fired`),
      ...notes,
      ...(fails && index < steps.length - 1 ? ['it fails here'] : []),
    ].join('; ')
    return `${index}. ${call}${remarks && `  // ${remarks}`}`
  })
  const entryLines = (schedule?.entries ?? []).map(
    ({ task, text, isCausal, preempts }) =>
      `${isCausal ? '*' : ' '}${preempts ? '>' : ' '} ${schedule?.tasks[task]}: ${text}`,
  )
  const legend = entryLines.length > 0 ? ['(* may lead to the failure; > interrupts another task)'] : []
  return [
    ...ends([...stepLines, ...entryLines], MAX_STEPS_SHOWN),
    ...timelineLines(timeline),
    ...legend,
    ...ends(
      (schedule?.decisions ?? []).map((text) => `The failure needs ${text}`),
      MAX_STEPS_SHOWN,
    ),
  ]
}

/** The shrink path, a line for each stage. */
export function shrinkLines(
  { shrinkPath }: ShownFailure,
  { kind }: SubjectResult,
  max = MAX_STEPS_SHOWN,
): string[] {
  const lines = shrinkPath.map(({ steps, text }) =>
    kind === 'property' ? text : `${stageSize(steps, kind)}: ${text}`,
  )
  return lines.length > 1 ? ends(lines, max) : []
}

/** The facts of a failure in two columns. */
function factLines(failure: ShownFailure): string[] {
  const facts = factsOf(failure).map(([name, text]) => [printable(name), printable(text)] as const)
  const width = Math.max(0, ...facts.map(([name]) => name.length))
  return facts.map(([name, text]) => `${name.padEnd(width)}  ${text}`)
}

/** What a shown failure says of itself, for a terminal or for Markdown. */
export function shownParts(failure: ShownFailure): FailureParts {
  const { message, place, doubt } = failure
  const [facts, run] = [factLines(failure), runLines(failure)]
  const gap = facts.length > 0 && run.length > 0 ? [''] : []
  return {
    broke: message,
    smallestCase: [...facts, ...gap, ...run],
    place,
    notes: doubt ? [printable(doubt)] : [],
  }
}

/** A result's seed, runs and place. */
export function aboutLine({ seed, runs, place }: SubjectResult): string {
  const count = runs === undefined ? '' : counted(runs, 'run')
  return printable([seed === undefined ? '' : `seed ${seed}`, count, place].filter(Boolean).join(', '))
}
