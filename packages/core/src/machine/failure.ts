import { PropertyViolation } from '@ordeal/runtime'
import type { RunFailure } from '../explore/model.ts'
import { show, withoutColours } from '../text/show.ts'
import { projectPath, userFrames } from '../text/stack.ts'
import type { TraceFailure } from '../trace/trace.ts'

/** Whether no `tolerates` may cover an error. Vitest's, Chai's and Node's assertions share the name. */
export function isVerdict(error: unknown): boolean {
  if (error instanceof PropertyViolation) return true
  const { name, matcherResult, actual, expected } = Object(error)
  // What `expect.extend` matchers and snapshots throw is a plain `Error` with both sides on it.
  return (
    name === 'AssertionError' ||
    name === 'JestAssertionError' ||
    matcherResult !== undefined ||
    (actual !== undefined && expected !== undefined)
  )
}

/** `fc.pre` marks its error with a shared symbol, which also tells it in another copy of fast-check. */
export function isPrecondition(error: unknown): boolean {
  return Object(error).footprint === Symbol.for('fast-check/PreconditionFailure')
}

function describe(error: unknown): string {
  const { name, message } = Object(error)
  if (typeof message !== 'string') return `It threw ${show(error)}`
  const details =
    error instanceof PropertyViolation && error.details !== undefined ? `: ${show(error.details)}` : ''
  return `${name ?? 'Error'}: ${withoutColours(message)}${details}`
}

/**
 * A failure that no error stands behind, such as an invariant that returned `false`.
 *
 * @param placeOf Gives the failure's place. It is called only for a failure that is reported.
 */
export function plainFailure(
  kind: TraceFailure['kind'],
  name: string,
  message: string,
  placeOf?: () => string | undefined,
): RunFailure {
  return {
    key: `${kind} ${name}`,
    error: undefined,
    isHang: kind === 'hang',
    describe: () => ({ kind, name, message, place: placeOf?.() }),
  }
}

/**
 * A failure is known by its error's kind and place. The message holds values, which shrinking
 * changes; and the rule is left out, since one bug often shows in several.
 */
export function thrownFailure(
  kind: TraceFailure['kind'],
  name: string,
  error: unknown,
  root: string,
): RunFailure {
  if (error instanceof PropertyViolation) [kind, name] = ['property', error.property]
  const [frame] = userFrames(error)
  const origin =
    frame && kind !== 'property' ? `${frame.file}:${frame.line}:${frame.column}` : `${kind} ${name}`
  // Which frame overflows depends on how deep the stack was, and on what V8 has optimised by then.
  const isOverflow = /^Maximum call stack/.test(Object(error).message)
  return {
    key: isOverflow ? 'stack overflow' : `${Object(error).name} ${origin}`,
    error,
    describe: () => ({
      kind,
      name,
      message: describe(error),
      place: frame && `${projectPath(root, frame.file)}:${frame.line}`,
    }),
  }
}
