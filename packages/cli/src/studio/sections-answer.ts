import { failureLines, printable } from '@ordeal/core'
import {
  aboutLine,
  type RunRequest,
  reportOf,
  type Section,
  type ShownFailure,
  type SubjectResult,
  shownParts,
  shrinkLines,
  tally,
  WHOLE,
} from '@ordeal/studio'
import colors from 'picocolors'
import type { Invocation } from '../command.ts'
import type { CommandPlace } from '../explorer/place.ts'
import type { Answer, EnvelopeFinding } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { gather } from './gather.ts'

const PAINTS = {
  pass: colors.green,
  fail: colors.red,
  saved: colors.red,
  blocked: colors.yellow,
  candidate: colors.yellow,
}
const MAX_SHRINK_LINES = 6
const MAX_LINE_LENGTH = 110
const PROGRESS_EVERY_MS = 10_000

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`)
const cut = (line: string): string =>
  line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line

function failureText(failure: ShownFailure, result: SubjectResult): string {
  const sections = [
    ['Shrink path', shrinkLines(failure, result, MAX_SHRINK_LINES).map(cut)],
    ['Regression test', failure.test?.trimEnd().split('\n') ?? []],
  ] as const
  return indented(failureLines({ ...shownParts(failure), sections, replay: failure.command }, 'page')).join(
    '\n',
  )
}

function sectionText({ title, results, ioMap }: Section, isBrief: boolean): string {
  const entries = results.map((result) => {
    const { status, label, notes, failures } = result
    const head = `${PAINTS[status](status.toUpperCase())}  ${printable(label)}  ${colors.dim(aboutLine(result))}`
    const details = isBrief ? [] : failures.map((failure) => `${failureText(failure, result)}\n`)
    return [head, ...indented(notes.flatMap((note) => note.split('\n').map(printable))), ...details].join(
      '\n',
    )
  })
  return [colors.bold(printable(title)), ...entries, ioMap?.summary ?? ''].join('\n').trimEnd()
}

function findingsOf({ id, status, seed, notes, failures }: SubjectResult): EnvelopeFinding[] {
  // A record that is only shown as it was saved has no seed, and this command has not judged it.
  if (status === 'pass' || (seed === undefined && (status === 'saved' || status === 'candidate'))) return []
  if (status === 'blocked' || failures.length === 0)
    return [{ kind: status === 'fail' ? 'threshold' : 'blocked', summary: notes.join(' '), case: id }]
  return failures.map(({ message, counterexample = null, expected, actual, path = null, command }) => ({
    kind: status === 'candidate' ? 'candidate' : 'failure',
    summary: message.split('\n')[0] as string,
    ...{ case: id, seed, counterexample, expected: expected?.text ?? null, actual: actual?.text ?? null },
    ...{ path, replay: command },
  }))
}

/** Runs some requests for a command, with progress on the terminal. */
export async function runRequests(
  requests: readonly RunRequest[],
  { flags }: Invocation,
  place: CommandPlace,
  signal: AbortSignal,
  keepsFailures = false,
): Promise<Section[]> {
  const progress = new Progress(PROGRESS_EVERY_MS)
  const watch = ({ text }: { text: string }): void => progress.update(printable(text))
  try {
    return await gather(requests, {
      place,
      configFlag: flags.config,
      isConfined: false,
      keepsFailures,
      signal,
      watch,
    })
  } finally {
    progress.clear()
  }
}

/** What a command says of its sections. With `isBrief`, the text leaves the failures' details out. */
export function sectionsAnswer(sections: readonly Section[], signal: AbortSignal, isBrief = false): Answer {
  const results = sections.flatMap((section) => section.results)
  // A scan is expected to pass over some exports, but a property that could not run has proved nothing.
  const isUnjudged =
    signal.aborted ||
    results.some(
      ({ status, kind, id, seed }) =>
        status === 'blocked' && (kind !== 'scan' || id === WHOLE || seed === undefined),
    )
  return {
    status: results.some(({ status }) => status === 'fail') ? 'failed' : isUnjudged ? 'error' : 'passed',
    target: sections.map(({ title }) => title).join(', '),
    summary: `${signal.aborted ? 'Interrupted: ' : ''}${tally(results)}.`,
    findings: results.flatMap(findingsOf),
    details: reportOf(sections),
    text: sections.map((section) => sectionText(section, isBrief)).join('\n\n'),
  }
}
