import { existsSync, readFileSync, rmSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { decodeText, writeFileAtomic } from '@ordeal/files'
import type { Trace } from './trace.ts'
import { TraceError } from './trace-error.ts'
import { traceId, traceStem } from './trace-name.ts'
import { traceFromText, traceToText } from './trace-text.ts'

const MAX_FILE_BYTES = 32 * 1024 * 1024
const MAX_NAMESAKES = 100

/** How `saveTrace` names and writes a file. */
export interface SaveTraceOptions {
  /** Left out, the name comes from the content, so the same failure always gets the same one. */
  readonly filename?: string
  /** Whether a file of that name with other content is replaced. Default: false. */
  readonly overwrite?: boolean
}

/** The result of `validateTrace`: the trace in a file, or the error that kept it from being read. */
export type TraceValidation =
  { readonly valid: true; readonly trace: Trace } | { readonly valid: false; readonly error: TraceError }

/** Runs a file operation, and turns the system's error into a `TraceError`. */
export function accessing<T>(path: string, verb: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (error instanceof TraceError || code === undefined) throw error
    if (code === 'ENOENT') throw new TraceError('missing', path, 'there is no such file. Check the path.')
    throw new TraceError('io', path, `it cannot be ${verb} (${code}). Check the path and its permissions.`)
  }
}

function readBytes(path: string): Buffer {
  const stats = statSync(path)
  if (!stats.isFile()) throw new TraceError('io', path, 'it is not a file. Name a trace inside a folder.')
  if (stats.size > MAX_FILE_BYTES) {
    throw new TraceError('too-large', path, 'it is over the limit of 32 MiB. Keep it in another folder.')
  }
  return readFileSync(path)
}

/**
 * Reads a trace. Nothing in the file is run.
 *
 * @throws TraceError if the file is missing, damaged, too large, or from a newer ordeal.
 */
export function loadTrace(path: string): Trace {
  const bytes = accessing(path, 'read', () => readBytes(path))
  let text: string
  try {
    text = decodeText(bytes, path).text
  } catch {
    throw new TraceError(
      'corrupt',
      path,
      'it is not UTF-8 text. Restore it from version control, or delete it.',
    )
  }
  return traceFromText(text, path)
}

/** Reads a trace as `loadTrace` does, but returns the error of an unusable file instead of throwing it. */
export function validateTrace(path: string): TraceValidation {
  try {
    return { valid: true, trace: loadTrace(path) }
  } catch (error) {
    if (error instanceof TraceError) return { valid: false, error }
    throw error
  }
}

function write(path: string, trace: Trace): string {
  const text = traceToText(trace)
  if (Buffer.byteLength(text) > MAX_FILE_BYTES) {
    throw new TraceError(
      'too-large',
      path,
      'the trace is over the limit of 32 MiB. Use fewer or smaller steps.',
    )
  }
  accessing(path, 'written', () => writeFileAtomic(path, text))
  return path
}

/**
 * Writes a trace into a folder, which it makes, and gives the file's path. If the same failure is
 * there already, that file stays as it is.
 *
 * @throws TraceError if `filename` is taken by other content and `overwrite` is not set.
 */
export function saveTrace(trace: Trace, dir: string, options: SaveTraceOptions = {}): string {
  const { filename, overwrite = false } = options
  if (filename !== undefined && (basename(filename) !== filename || /^\.{0,2}$|\\/.test(filename))) {
    throw new TraceError('io', filename, '`filename` must be a plain name. Give its folder as `dir`.')
  }
  for (let copy = 1; copy <= MAX_NAMESAKES; copy++) {
    const path = join(dir, filename ?? `${traceStem(trace)}${copy > 1 ? `-${copy}` : ''}.json`)
    if (overwrite || !existsSync(path)) return write(path, trace)
    const there = validateTrace(path)
    if (there.valid && traceId(there.trace) === traceId(trace)) return path
    if (filename !== undefined) {
      throw new TraceError(
        'exists',
        path,
        'it holds something else. Choose another name, or set `overwrite`.',
      )
    }
    // A damaged file has our name. It is left alone, and the failure is saved beside it.
  }
  throw new TraceError('exists', dir, 'it is full of damaged copies of this trace. Delete them.')
}

/** Notes in a trace's file whether it failed in a fresh process. A file that cannot be written stays as it is. */
export function noteConfirmation(path: string, confirmed: boolean): void {
  try {
    const trace = loadTrace(path)
    if (trace.confirmed !== confirmed) write(path, { ...trace, confirmed })
  } catch (error) {
    if (!(error instanceof TraceError)) throw error
  }
}

/** Whether a machine failed before it took any step or drew any value, which a search finds again at once. */
export function isBareSetup({ kind, steps: [first, ...rest] }: Trace): boolean {
  return kind === 'machine' && rest.length === 0 && (first?.type !== 'setup' || first.args.length === 0)
}

/**
 * Deletes a trace's file.
 *
 * @throws TraceError if it is not a trace that can be read, so that a wrong path costs nothing.
 */
export function deleteTrace(path: string): void {
  loadTrace(path)
  accessing(path, 'deleted', () => rmSync(path))
}
