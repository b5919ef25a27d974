import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Trace } from './trace.ts'
import { accessing, validateTrace } from './trace-files.ts'
import { isOfOtherModel } from './trace-name.ts'

/** A trace, and the file that holds it. */
export interface SavedTrace {
  readonly path: string
  readonly trace: Trace
}

/** The traces of a folder, and the files there that could not be read. */
export interface SavedTraces {
  readonly traces: SavedTrace[]
  readonly unreadable: { readonly path: string; readonly reason: string }[]
}

/** Which traces `listTraces` gives, and in what order. */
export interface ListTracesOptions {
  /** `newest` and `oldest` go by when the file was written. Default: `newest`. */
  readonly sort?: 'newest' | 'oldest' | 'name' | 'seed' | 'steps'
  readonly filter?: (trace: Trace) => boolean
}

const writtenMs = ({ path }: SavedTrace): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

const SORT_KEYS = new Map<ListTracesOptions['sort'], (saved: SavedTrace) => number | string>([
  ['newest', (saved) => -writtenMs(saved)],
  ['oldest', writtenMs],
  ['name', ({ trace }) => trace.name],
  ['seed', ({ trace }) => trace.seed],
  ['steps', ({ trace }) => trace.steps.length],
])

/** Reads the `.json` files of a folder that `wanted` lets through, in the order of their names. */
function readTraces(dir: string, wanted: (filename: string) => boolean = () => true): SavedTraces {
  const found: SavedTraces = { traces: [], unreadable: [] }
  if (!existsSync(dir)) return found
  for (const filename of accessing(dir, 'listed', () => readdirSync(dir)).sort()) {
    if (!filename.endsWith('.json') || filename.startsWith('.') || !wanted(filename)) continue
    const path = join(dir, filename)
    const result = validateTrace(path)
    if (result.valid) found.traces.push({ path, trace: result.trace })
    else found.unreadable.push({ path, reason: result.error.reason })
  }
  return found
}

/**
 * Lists the traces in a folder, or none if the folder does not exist. Files that cannot be read are left
 * out: see `validateTrace`.
 */
export function listTraces(dir: string, { sort = 'newest', filter }: ListTracesOptions = {}): SavedTrace[] {
  const keyOf = SORT_KEYS.get(sort)
  if (!keyOf) throw new TypeError(`\`sort\` must be one of ${[...SORT_KEYS.keys()].join(', ')}, not ${sort}.`)
  return readTraces(dir)
    .traces.filter(({ trace }) => filter?.(trace) ?? true)
    .map((saved) => ({ saved, key: keyOf(saved) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ saved }) => saved)
}

/** Whether a file declares tests of the engine, and does not only export models. */
export function hasTests(file: string): boolean {
  try {
    return /\b(chaosTest|property|simulate|testProperties)\s*[(<]/.test(readFileSync(file, 'utf8'))
  } catch {
    return false
  }
}

/**
 * The saved failures of one model. Two files may each have a model of that name, so the file must
 * match too, unless the trace's file has no tests of its own: it has been moved, or it only exports
 * the machine, which `ordeal explore` took from there.
 */
export function savedTraces(
  dir: string,
  { name, file, root = process.cwd() }: { name: string; file: string | undefined; root?: string },
): SavedTraces {
  const { traces, unreadable } = readTraces(dir, (filename) => !isOfOtherModel(filename, name))
  const isOwn = ({ trace }: SavedTrace): boolean =>
    trace.name === name &&
    (trace.file === file || !file || !trace.file || !hasTests(resolve(root, trace.file)))
  return { traces: traces.filter(isOwn), unreadable }
}
