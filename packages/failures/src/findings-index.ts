import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { shortened } from '@ordeal/errors'
import { pathFrom, readText, writeFileAtomic } from '@ordeal/files'
import * as v from 'valibot'

/** Where `--save-artifacts` writes, from the project's root. */
export const FINDINGS_FOLDER = '.ordeal/findings'

/** The index of a project's findings. */
export const indexPath = (root: string): string => join(root, FINDINGS_FOLDER, 'index.json')

const STATUS = v.picklist(['open', 'fixed'])
const ENTRY = v.looseObject({
  summary: v.string(),
  check: v.string(),
  status: STATUS,
  /** Paths are from the project's root. */
  bundle: v.string(),
  regression: v.nullable(v.string()),
  /** The arguments of `ordeal scan` that find it again. */
  scan: v.array(v.string()),
  history: v.array(v.object({ at: v.string(), by: v.string(), status: STATUS })),
})
const INDEX = v.object({ schema_version: v.literal(1), findings: v.record(v.string(), ENTRY) })
const MAX_HISTORY = 100

/** What is kept of one finding. */
export type IndexEntry = v.InferOutput<typeof ENTRY>
/** Every saved finding, by its id. */
export type FindingsIndex = v.InferOutput<typeof INDEX>

/** Reads an index, or gives an empty one where there is none. A damaged one is refused, and so not lost. */
export function readIndex(path: string): FindingsIndex {
  if (!existsSync(path)) return { schema_version: 1, findings: {} }
  try {
    const data: unknown = JSON.parse(readText(path))
    const { schema_version: version } = Object(data)
    if (typeof version === 'number' && version > 1)
      throw new ConfigError(
        `${pathFrom('.', path)} is from a newer ordeal (format ${version}, and this one reads 1). Update ordeal.`,
      )
    return v.parse(INDEX, data)
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof v.ValiError)) throw error
    throw new ConfigError(
      `${pathFrom('.', path)} is not an index of findings (${shortened(error.message, 200)}). Repair or delete it.`,
    )
  }
}

/** An entry's history with one more event. */
export const withEvent = (
  history: IndexEntry['history'],
  by: 'scan' | 'verify',
  status: IndexEntry['status'],
): IndexEntry['history'] => [...history, { at: new Date().toISOString(), by, status }].slice(-MAX_HISTORY)

/** Writes JSON as people can read it and Git can merge it. */
export function writeJson(path: string, value: unknown): void {
  writeFileAtomic(path, `${JSON.stringify(value, null, 2)}\n`)
}

function markBundle(root: string, id: string, { bundle, status, history }: IndexEntry): void {
  try {
    const path = resolve(root, bundle)
    const saved = JSON.parse(readText(path))
    const finding = saved.findings.find((one: { finding_id: string }) => one.finding_id === id)
    Object.assign(finding, { status, history })
    writeJson(path, saved)
  } catch {
    // A later scan may have replaced the bundle. The index has the same facts.
  }
}

/** Notes what `ordeal verify` found in the index and in the finding's bundle. The caller holds the index's lock. */
export function recordVerdict(
  { root, index: path }: { root: string; index: string },
  id: string,
  entry: IndexEntry,
  status: IndexEntry['status'],
): IndexEntry {
  // Read again, as another command may have written it meanwhile.
  const index = readIndex(path)
  const latest = index.findings[id] ?? entry
  const updated = { ...latest, status, history: withEvent(latest.history, 'verify', status) }
  writeJson(path, { ...index, findings: { ...index.findings, [id]: updated } })
  markBundle(root, id, updated)
  return updated
}
