import { layOutFailure } from '../text/layout.ts'
import { userStack } from '../text/stack.ts'
import { traceParts } from './describe.ts'
import type { Trace } from './trace.ts'

/** The error of an engine test that failed only through what its earlier runs left. `lines` say so, and come first. */
export function leakError(trace: Trace, cause: unknown, lines: readonly string[], replay: string): Error {
  const text = layOutFailure(traceParts(trace, [replay]), 'page')
  const error = new Error([...lines, '', text, ''].join('\n'))
  error.stack = `${error.name}: ${error.message}\n${userStack(cause)}`
  return error
}

/** The error of a failed engine test: what broke, the smallest case, and last the way to replay it. */
export function failureError(trace: Trace, cause: unknown, closing: readonly string[]): Error {
  const error = new Error(`${layOutFailure(traceParts(trace, closing), 'page')}\n`)
  error.name = 'Counterexample'
  error.stack = `${error.name}: ${error.message}\n${userStack(cause)}`
  // With these, Vitest shows the diff of the assertion that failed.
  const { actual, expected, showDiff } = Object(cause)
  return actual === undefined && expected === undefined
    ? error
    : Object.assign(error, { actual, expected, showDiff })
}
