// The files of `.ordeal/failures`, which hold every kind of failure that is not kept as a trace.
import { statSync } from 'node:fs'
import { ConfigError } from '@ordeal/config'
import { TraceError, traceFromText, traceToText } from '@ordeal/core'
import { shortened } from '@ordeal/errors'
import { readText } from '@ordeal/files'
import * as v from 'valibot'
import { type Failure, type ModelFailure, SYMPTOMS } from './failure.ts'
import { FORMAT, type KeptFailures, keepRecords, VERSION } from './write-record.ts'

/** A failure that is kept in a file of this format. */
export type RecordedFailure = Exclude<Failure, ModelFailure>

const MAX_FILE_BYTES = 32 * 1024 * 1024
const RESTORE = 'Restore it from version control, or delete it.'

function recordSchema() {
  const text = v.string()
  const texts = v.array(text)
  const optionalText = v.optional(text)
  const facts = {
    id: v.pipe(text, v.regex(/^fnd_\w{1,64}$/)),
    strength: v.picklist(['evidence', 'candidate']),
    message: text,
    place: optionalText,
  }
  const steps = v.array(
    v.object({
      site: text,
      call: v.number(),
      place: optionalText,
      boundary: optionalText,
      fault: optionalText,
      onward: v.optional(v.boolean()),
      flow: v.optional(v.number()),
      isReply: v.optional(v.boolean()),
    }),
  )
  const plan = v.union([text, v.object({ seed: v.number(), buggifyProb: v.number(), runs: v.number() })])
  const moduleName = { module: text, isPackage: v.boolean() }
  const written = v.optional(v.object({ imports: texts, statements: texts }))
  const setting = v.exactOptional(text)
  const origin = v.object({ project: text, config: setting, mode: setting, root: setting, cwd: setting })
  const side = v.object({
    label: text,
    does: text,
    source: v.optional(v.object({ ...moduleName, name: text })),
  })
  return v.variant('kind', [
    v.object({
      ...facts,
      kind: v.picklist(['test', 'io']),
      symptom: v.picklist(SYMPTOMS),
      test: v.object({ title: text, file: text, project: text }),
      otherTests: v.number(),
      faults: steps,
      timeline: v.optional(steps),
      rerun: v.object({ cwd: text, args: texts, plan }),
    }),
    v.object({
      ...facts,
      kind: v.literal('suite'),
      suite: v.object({ file: text, module: text, id: text }),
      trace: v.unknown(),
      pragmas: v.array(v.pipe(text, v.regex(/^\/\/.*$/))),
    }),
    v.object({
      ...facts,
      ...moduleName,
      kind: v.literal('scan'),
      check: text,
      target: text,
      call: text,
      doubt: optionalText,
      legitimacy: text,
      impact: text,
      frames: texts,
      origin: v.optional(origin),
      written,
      search: texts,
    }),
    v.object({
      ...facts,
      kind: v.literal('diff'),
      target: text,
      call: text,
      sides: v.tuple([side, side]),
      written,
      search: texts,
    }),
  ])
}

/** As `keepRecords`, for failures that may hold a trace. */
export function keepFailures(
  root: string,
  failures: readonly RecordedFailure[],
  folder?: string,
): KeptFailures {
  const records = failures.map((failure) =>
    failure.kind === 'suite' ? { ...failure, trace: JSON.parse(traceToText(failure.trace)) } : failure,
  )
  return keepRecords(root, records, folder)
}

/** The content of a file, if it is JSON that says that it is in this format. */
function contentOf(path: string): Record<string, unknown> | undefined {
  try {
    const stats = statSync(path)
    const json = stats.isFile() && stats.size <= MAX_FILE_BYTES && JSON.parse(readText(path))
    return json?.format === FORMAT ? json : undefined
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof ConfigError || 'code' in Object(error))
      return undefined
    throw error
  }
}

/**
 * Reads a record. Nothing in the file is run. Undefined if the file does not say that it is one.
 *
 * @throws TraceError if it is damaged or from a newer ordeal.
 */
export function readRecord(path: string): RecordedFailure | undefined {
  const json = contentOf(path)
  if (!json) return undefined
  const newer = (cause: string): TraceError =>
    new TraceError('newer', path, `a newer ordeal wrote it (${cause}). Update ordeal to use it.`)
  const { schema_version: version } = json
  if (typeof version === 'number' && version > VERSION)
    throw newer(`format version ${version}, and this one reads ${VERSION}`)
  if (version !== VERSION)
    throw new TraceError('corrupt', path, `its format version is missing or unknown. ${RESTORE}`)
  const read = v.safeParse(recordSchema(), json, { abortEarly: true })
  if (!read.success) {
    const [issue] = read.issues
    const cause = shortened(`${v.getDotPath(issue)} is ${issue.received}`, 100)
    if (['picklist', 'variant'].includes(issue.type) && typeof issue.input === 'string') throw newer(cause)
    throw new TraceError('corrupt', path, `it is damaged (${cause}). ${RESTORE}`)
  }
  const { output } = read
  return output.kind === 'suite'
    ? { ...output, trace: traceFromText(JSON.stringify(output.trace), path) }
    : output
}
