import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { readText, writeFileAtomic } from '@ordeal/files'

/** What became of the faults at one operation and place. */
export interface IoSite {
  readonly place: string
  readonly boundary: string
  readonly operation: string
  /** How many tries ended each way. A symptom is counted under its name. */
  readonly outcomes: Record<string, number>
}

/** The project's I/O, as its last sweep saw it. */
export interface IoMap {
  readonly tries: number
  readonly untried: number
  readonly sites: readonly IoSite[]
}

/** The outcomes that are no symptom, in the order in which they are listed. */
export const PLAIN_OUTCOMES: readonly string[] = [
  'survived',
  'reported',
  'not fired',
  'timed out',
  'unconfirmed',
]

const SCHEMA_VERSION = 1

/** Where the map is kept, from the project's root. */
export const IO_MAP_FILE = '.ordeal/io-map.json'

export function saveIoMap(root: string, { tries, untried, sites }: IoMap): void {
  const listed = sites.map(({ place, boundary, operation, outcomes }) => ({
    place,
    boundary,
    operation,
    outcomes,
  }))
  const text = JSON.stringify({ schema_version: SCHEMA_VERSION, tries, untried, sites: listed }, null, 2)
  writeFileAtomic(join(root, IO_MAP_FILE), `${text}\n`)
}

function isSite(site: Partial<IoSite> | null): boolean {
  const counts = Object.values(site?.outcomes ?? { missing: undefined })
  const texts = [site?.place, site?.boundary, site?.operation]
  return texts.every((text) => typeof text === 'string') && counts.every((count) => typeof count === 'number')
}

/** Gives undefined where no sweep has been run. */
export function readIoMap(root: string): IoMap | undefined {
  if (!existsSync(join(root, IO_MAP_FILE))) return undefined
  let saved: Partial<IoMap & { schema_version: number }> | null = null
  try {
    saved = JSON.parse(readText(join(root, IO_MAP_FILE)))
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
  }
  const { schema_version: version = 0, tries, untried, sites } = saved ?? {}
  if (version > SCHEMA_VERSION)
    throw new ConfigError(`${IO_MAP_FILE} was written by a newer ordeal. Update ordeal to read it.`)
  if (
    typeof tries !== 'number' ||
    typeof untried !== 'number' ||
    !Array.isArray(sites) ||
    !sites.every(isSite)
  ) {
    throw new ConfigError(
      `${IO_MAP_FILE} is not a map that ordeal wrote. Run the tests with --chaos-io to write it again.`,
    )
  }
  return { tries, untried, sites }
}
