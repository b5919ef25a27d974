import type { Trace } from './trace.ts'
import { digest, encodeFields } from './trace-text.ts'

const GIVEN_NAME = /-([0-9a-f]{6})-[0-9a-f]{12}(-\d+)?\.json$/
const MAX_SLUG_LENGTH = 40

const modelMark = (name: string): string => digest(name).slice(0, 6)

/** A name's letters and digits, as part of a file name that every file system takes. */
export function slug(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
  return words.join('-').slice(0, MAX_SLUG_LENGTH).replace(/^-|-$/g, '') || 'trace'
}

/** What tells the Vitest run of a trace from others. It is empty for a plain config, and for an unknown one. */
export function originKey({ origin }: Pick<Trace, 'origin'>): string {
  const { project, config, mode, environment, globals } = origin ?? {}
  const parts = [project, config, mode, environment, globals]
  return parts.some(Boolean) ? JSON.stringify(parts) : ''
}

/**
 * What makes two traces the same finding. It leaves out all that a seed, a machine or an unrelated
 * edit can change: choices, messages (which may hold paths), line numbers and the event log.
 */
export function traceId(trace: Trace): string {
  const steps = trace.steps.map((step) => {
    const fields = Object.entries(encodeFields({ ...step, choices: undefined, outcome: undefined }))
    return fields.sort(([a], [b]) => (a < b ? -1 : 1))
  })
  const { kind, name, file, failure } = trace
  // One project's bug may outlive another's, so each has a trace of its own.
  const origin = originKey(trace) || []
  return digest([kind, name, file ?? null, failure.kind, failure.name, steps].concat(origin)).slice(0, 12)
}

/** The name of a trace's file, without its extension. */
export function traceStem(trace: Trace): string {
  return `${slug(trace.name)}-${modelMark(trace.name)}-${traceId(trace)}`
}

/** Whether a file's name alone shows that it is of another model. A name that the user chose shows nothing. */
export function isOfOtherModel(filename: string, model: string): boolean {
  const mark = GIVEN_NAME.exec(filename)?.[1]
  return mark !== undefined && mark !== modelMark(model)
}
