import { setMaxListeners } from 'node:events'
import { currentScope } from '@ordeal/core'
import type { RunnerTestCase } from 'vitest'
import { usesOwnExpect } from '../internals/worker.ts'
import { Try } from './try.ts'

const QUIETED = Symbol.for('ordeal.quieted')

type Stream = { write(...args: unknown[]): boolean; [QUIETED]?: true }

const annotationsQuieted = new WeakSet<RunnerTestCase>()

function isQuiet(): boolean {
  const attempt = currentScope()
  return attempt instanceof Try && attempt.options.isQuiet
}

/**
 * Drops what the tries that the user did not ask for log. It is done below `console`, on the streams
 * by which Vitest collects logs, so that a test's own spies still see every call.
 */
function quietConsole(): void {
  const { _stdout, _stderr } = console as { _stdout?: Stream; _stderr?: Stream }
  for (const stream of [_stdout, _stderr]) {
    if (!stream || stream[QUIETED] || [process.stdout, process.stderr].includes(stream as never)) continue
    const { write } = stream
    stream[QUIETED] = true
    stream.write = (...args): boolean => isQuiet() || write.apply(stream, args)
  }
}

/** Drops the annotations of those tries. */
function quietAnnotations({ context }: RunnerTestCase): void {
  const annotate = context.annotate as (message: string, ...rest: unknown[]) => unknown
  const quieted: typeof annotate = (message, ...rest) =>
    isQuiet()
      ? Promise.resolve({ message, type: typeof rest[0] === 'string' ? rest[0] : 'notice' })
      : annotate(message, ...rest)
  Object.assign(context, { annotate: quieted })
}

/** Quietens the tries to come, and renews what Vitest 4 makes only once for a test. */
export function prepareRerun(task: RunnerTestCase): void {
  const { context } = task
  quietConsole()
  if (!annotationsQuieted.has(task)) quietAnnotations(task)
  annotationsQuieted.add(task)
  if (context.signal instanceof EventTarget) setMaxListeners(0, context.signal)
  if (context.signal.aborted) Object.assign(context, { signal: new AbortController().signal })
  if (usesOwnExpect(context)) context.expect.setState({ assertionCalls: 0 })
}
