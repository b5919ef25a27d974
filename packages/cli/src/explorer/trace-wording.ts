import { describeFailure, describeSteps, type Trace, traceId } from '@ordeal/core'
import { ordealCommand } from '@ordeal/project'
import type { EnvelopeFinding } from '../output/envelope.ts'

/** The command that replays a file. */
export const replayCommand = (path: string): string =>
  ordealCommand(['replay', path.startsWith('-') ? `./${path}` : path])

/** The first line of what broke. */
export const headline = (trace: Trace): string => describeFailure(trace).split('\n')[0] as string

/** A trace as one of an envelope's findings. */
export function traceFinding(kind: string, trace: Trace, path: string | undefined): EnvelopeFinding {
  return {
    kind,
    summary: headline(trace),
    id: traceId(trace),
    name: trace.name,
    file: trace.file ?? null,
    place: trace.failure.place ?? null,
    steps: describeSteps(trace).map((line) => line.trim()),
    path: path ?? null,
    replay: path === undefined ? null : replayCommand(path),
  }
}
