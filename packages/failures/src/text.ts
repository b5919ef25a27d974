import { describeSteps, layOutFailure, printable } from '@ordeal/core'
import type { Failure } from './failure.ts'
import { headline, testCaseLines } from './test-text.ts'

/** What a failure was found in: a test, a model, a property of a suite or an export, and its file. */
export function subjectOf(failure: Failure): { name: string; file: string | undefined } {
  switch (failure.kind) {
    case 'test':
    case 'io':
      return { name: failure.test.title, file: failure.test.file }
    case 'scan':
      return { name: failure.target, file: failure.module }
    case 'diff':
      return { name: failure.target, file: failure.sides.find(({ source }) => source)?.source?.module }
    case 'suite':
      return { name: failure.trace.name, file: failure.suite.module }
    default:
      return { name: failure.trace.name, file: failure.trace.file }
  }
}

function smallestCase(failure: Failure): readonly string[] {
  switch (failure.kind) {
    case 'test':
    case 'io':
      return testCaseLines(failure)
    case 'scan':
      return [failure.call, ...failure.frames.slice(0, 1).map((frame) => `at ${frame}`)].filter(Boolean)
    case 'diff': {
      const width = Math.max(...failure.sides.map(({ label }) => label.length))
      return [failure.call, ...failure.sides.map(({ label, does }) => `  ${label.padEnd(width)}  ${does}`)]
    }
    default:
      return describeSteps(failure.trace).map((line) => line.replace(/^ {2}/, ''))
  }
}

/** The lines of a failure's smallest case. */
export function caseLines(failure: Failure): string[] {
  return smallestCase(failure).map(printable)
}

/** A failure as text: what broke, its smallest case, and last the command that replays it, if one is given. */
export function failureText(failure: Failure, replay?: string): string {
  return layOutFailure({ broke: headline(failure), smallestCase: caseLines(failure), replay }, 'entry')
}
