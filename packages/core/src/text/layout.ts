import { printable } from './show.ts'

/** What the text of a failure says, in the order in which it says it. All but `place` must be printable already. */
export interface FailureParts {
  /** What broke. It may have several lines. */
  readonly broke: string
  /** The smallest case: its steps, its call or its faults. */
  readonly smallestCase: readonly string[]
  /** The lines of the case have their own indent, as those of a schedule do, whose marks stand in it. */
  readonly isIndented?: boolean
  /** The line of the project's code that is most to blame, as `src/orders.ts:41`. */
  readonly place?: string | undefined
  /** Longer parts, such as a regression test. One with no lines is left out. */
  readonly sections?: readonly (readonly [title: string, lines: readonly string[]])[]
  /** Sentences on how it was found or saved, or on what to do. */
  readonly notes?: readonly string[] | undefined
  /** The command that searches for it again. */
  readonly search?: string | undefined
  /** The command that replays it. */
  readonly replay?: string | undefined
}

/**
 * How much room a failure takes. `page` has a blank line between its parts, and `paragraph` has none.
 * `entry` is for a list of failures: it has no blank lines, and all lines after what broke are indented.
 */
export type FailureLayout = 'page' | 'paragraph' | 'entry'

const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`)

/** The last line of a failure's text. */
export const replayLine = (command: string): string => `Replay: ${command}`

/** Lays a failure out as lines. Every text that shows a failure of any kind is made by this function. */
export function failureLines(parts: FailureParts, layout: FailureLayout): string[] {
  const { broke, smallestCase, isIndented, place, sections = [], notes = [], search, replay } = parts
  const details = [
    ...sections.map(([title, lines]) => (lines.length > 0 ? [`${title}:`, ...indent(lines)] : [])),
    [...notes, ...(search ? [`Search again: ${search}`] : []), ...(replay ? [replayLine(replay)] : [])],
  ]
  const blocks = [
    broke.split('\n'),
    [...(isIndented ? smallestCase : indent(smallestCase)), ...(place ? [`  at ${printable(place)}`] : [])],
    ...(layout === 'entry' ? details.map(indent) : details),
  ].filter((lines) => lines.length > 0)
  return blocks.flatMap((lines, at) => (layout === 'page' && at > 0 ? ['', ...lines] : lines))
}

/** As `failureLines`, in one string. */
export const layOutFailure = (parts: FailureParts, layout: FailureLayout): string =>
  failureLines(parts, layout).join('\n')
