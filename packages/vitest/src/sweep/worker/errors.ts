import { projectPath, userFrames } from '@ordeal/core'
import type { CapturedStack, Watch } from '@ordeal/io'
import type { Crash, Thrown, TryReport } from '../messages.ts'

const MAX_MESSAGE_LENGTH = 240
/** What a test throws when it reads from a result that has the wrong shape. */
const MISREAD = /^Cannot (read|destructure)|is not iterable/
/** A snapshot and an `expect` of supertest fail with a plain `Error`. */
const OTHER_ASSERTION = /^Snapshot .* mismatched|^expected (\d{3} ".*"|.* response body|".*" of ".*"), got /

function projectFrames({ origins }: Watch, error: unknown): { file: string; line: number; role: string }[] {
  return userFrames(error).map(({ file, line }) => ({ line, ...origins.describe(file) }))
}

/** Only the first line of the message is kept, since later ones often list a query's parameters. */
export function describeError(watch: Watch, error: unknown): Thrown {
  const { name = 'Error', message = String(error) } = Object(error) as Partial<Error>
  const frame = projectFrames(watch, error).find(({ role }) => role === 'source' || role === 'test')
  const [line = ''] = watch.secrets.scrub(String(message).slice(0, 10_000)).trim().split('\n')
  return {
    name: String(name),
    message: line.length > MAX_MESSAGE_LENGTH ? `${line.slice(0, MAX_MESSAGE_LENGTH)}…` : line,
    place: frame && `${projectPath(watch.options.root, frame.file)}:${frame.line}`,
  }
}

/** Whether the test failed on a result that it was given, or on an error that reached it. */
export function describeFailure(watch: Watch, error: unknown): NonNullable<TryReport['failure']> {
  const thrown = describeError(watch, error)
  const { name, message } = thrown
  if (/^(Test|Hook) timed out in/.test(message)) return { ...thrown, kind: 'timeout' }
  const isMisread = MISREAD.test(message) && projectFrames(watch, error)[0]?.role === 'test'
  const isAssertion = name === 'AssertionError' || OTHER_ASSERTION.test(message) || isMisread
  return { ...thrown, kind: isAssertion ? 'assertion' : 'thrown' }
}

/** How many calls below the test's own code a promise was made, if it was made under a call of the test's. */
function depthBelowTest({ origins }: Watch, trace: CapturedStack | undefined): number | undefined {
  const callers = trace
    ? origins.callers(trace).filter(({ role, site }) => role !== 'node' && !site.isAsync())
    : []
  const depth = callers.findIndex(({ role }) => role === 'test')
  return depth < 0 ? undefined : depth
}

/** Where a package has made a mistake of its own, as `postgres/src/connection.js:255`. */
function packageFault(error: unknown): string | undefined {
  const { name, stack } = Object(error) as Partial<Error>
  const top = /^\s+at .*/m.exec(String(stack))?.[0].replaceAll('\\', '/')
  return name === 'TypeError' ? /.*\/node_modules\/(.*:\d+):\d+\)?$/.exec(top ?? '')?.[1] : undefined
}

/** An error that nobody handled, as it was when the process heard of it. */
export interface Stray {
  readonly error: unknown
  /** Set for a rejection. */
  readonly promise: object | undefined
  /** Whose work was running. */
  readonly trace: CapturedStack | undefined
}

/** Says whose an unhandled error was to handle. A test that leaves out a listener has found no bug. */
export function describeCrash(watch: Watch, { error, promise, trace }: Stray, hasFailed: boolean): Crash {
  const { origins, emitters } = watch
  const thrown = describeError(watch, error)
  const frames = projectFrames(watch, error)
  // An `error` event that nobody hears is thrown, and inside an async function that becomes a rejection.
  const source = emitters.sourceOf(error)
  const owner = source?.trace ?? (promise && origins.traceOf(promise)) ?? trace
  const origin = origins.resolve(owner)
  const depth = promise && depthBelowTest(watch, owner)
  const isThrownByTest = !source && (thrown.name === 'AssertionError' || frames[0]?.role === 'test')
  const isThrownBySource = !source && !promise && frames.some(({ role }) => role === 'source')
  const isOthers = origin.place !== undefined && !origin.isIncluded && !isThrownBySource
  return {
    ...thrown,
    place: (isThrownBySource ? thrown.place : origin.place) ?? thrown.place,
    kind: source ? "unhandled 'error' event" : promise ? 'unhandled rejection' : 'uncaught exception',
    isTests: source?.isTests === true || depth === 0 || isThrownByTest || isOthers,
    mayBeReturned: hasFailed && depth !== undefined,
    thrownIn: source || promise || isThrownBySource ? undefined : packageFault(error),
    isRethrown: !source && !promise && 'syscall' in Object(error),
  }
}
