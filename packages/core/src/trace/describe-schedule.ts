import { printable } from '../text/show.ts'
import type { Decision, ScheduleEntry } from './schedule.ts'
import type { TraceStep } from './trace.ts'
import { showStored } from './values.ts'

/** With more tasks than this, each line names its own. */
const MAX_COLUMNS = 10
const MIN_COLUMN_WIDTH = 10
const MAX_ENTRIES_SHOWN = 150
const MAX_DECISIONS_SHOWN = 30
/** It parts the two events in the name of a preemption or a reordering. */
const AHEAD_OF = ', ahead of '

function ends(lines: string[], max: number, what: string): string[] {
  const hidden = lines.length - max
  return hidden > 1 ? lines.toSpliced(max / 3, hidden, `  … ${hidden} more ${what}`) : lines
}

/** One decision of a simulation as a line. */
export function describeDecision({ kind, name, args }: Decision): string {
  return printable(`${kind}: ${kind === 'draw' ? args.map(showStored).join() : name}`)
}

/**
 * The decisions of a simulated run, a line each. Where a task outside the causal slice went ahead of
 * one inside it, what matters is which task had to wait, so the line names only that one.
 */
export function decisionLines(steps: readonly TraceStep[], schedule: readonly ScheduleEntry[]): string[] {
  const causal = new Set(schedule.flatMap(({ task, isCausal }) => (isCausal ? task : [])))
  const bystanders = [...new Set(schedule.map(({ task }) => task))].filter((task) => !causal.has(task))
  const worded = (name: string): string => {
    if (!bystanders.some((task) => name.startsWith(`${task}: `))) return name
    const at = Math.max(...[...causal].map((task) => name.lastIndexOf(`${AHEAD_OF}${task}: `)))
    return at < 0 ? name : `other tasks run${name.slice(at + 1)}`
  }
  return steps.flatMap((step) =>
    step.type === 'decision' ? describeDecision({ ...step, name: worded(step.name) }) : [],
  )
}

function describeEntries(schedule: readonly ScheduleEntry[]): string[] {
  const tasks = [...new Set(schedule.map(({ task }) => printable(task)))]
  const isMain = (task: string): number => Number(/^main( #\d+)?$/.test(task))
  tasks.sort((a, b) => isMain(b) - isMain(a) || isMain(a) * a.localeCompare(b, 'en', { numeric: true }))
  const hasColumns = tasks.length <= MAX_COLUMNS
  const widths = tasks.map((task) => Math.max(MIN_COLUMN_WIDTH, task.length + 2))
  const timeWidth = Math.max(2, String(Math.round(schedule.at(-1)?.timeMs ?? 0)).length)
  const lines = schedule.map(({ task, text, place, timeMs, preempts, isCausal }) => {
    const before = widths.slice(0, tasks.indexOf(printable(task)))
    const indent = hasColumns ? before.map((width) => '│'.padEnd(width)).join('') : `${task}: `
    const time = String(Math.round(timeMs)).padStart(timeWidth)
    return printable(
      ` ${isCausal ? '*' : ' '}${preempts ? '>' : ' '} ${time}  ${indent}${text}${place ? `  ${place}` : ''}`,
    )
  })
  const heads = hasColumns ? tasks.map((task, index) => task.padEnd(widths[index] as number)).join('') : ''
  return [
    `    ${'ms'.padStart(timeWidth)}  ${heads}`.trimEnd(),
    ...ends(lines, MAX_ENTRIES_SHOWN, 'events'),
    `  (* may lead to the failure${schedule.some(({ preempts }) => preempts) ? '; > interrupts another task' : ''})`,
  ]
}

/** A simulated run as one column for each task, and then what the failure needs. */
export function describeSchedule(steps: readonly TraceStep[], schedule: readonly ScheduleEntry[]): string[] {
  const decisions = decisionLines(steps, schedule).map((line) => `  ${line}`)
  const needs =
    decisions.length > 0
      ? ['The failure needs:', ...ends(decisions, MAX_DECISIONS_SHOWN, 'decisions')]
      : [
          schedule.some(({ preempts }) => preempts)
            ? 'The failure needs only that time passes during a long stretch of work.'
            : 'The failure needs no preemption, delay or fault.',
        ]
  return schedule.length > 0 ? [...describeEntries(schedule), '', ...needs] : needs
}
