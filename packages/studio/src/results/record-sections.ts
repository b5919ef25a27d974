import { type Config, ConfigError } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { FailureStore, IO_MAP_FILE, isModelFailure, type SavedFailure } from '@ordeal/failures'
import type { StudioSubject } from '../protocol.ts'
import type { Section } from '../result.ts'
import { ioMapSection } from './io-map-section.ts'
import { recordResult } from './record-result.ts'

/** Gives the command that runs the failure with this id again. */
export type ReplayCommand = (id: string) => string

/** A project's saved failures. Each problem names a file that cannot be read, and why. */
export interface SavedList {
  readonly failures: readonly SavedFailure[]
  readonly problems: readonly string[]
}

/** The files of traces, and the records of every other kind of failure. */
export function listSaved(config: Config): { traces: SavedList; records: SavedList } {
  const { failures, unreadable } = new FailureStore(config, { isConfined: true }).list()
  const part = (ofTraces: boolean): SavedList => ({
    failures: failures.filter(({ failure }) => isModelFailure(failure) === ofTraces),
    problems: unreadable
      .filter(({ isTrace }) => isTrace === ofTraces)
      .map(({ path, reason }) => `${projectPath(config.root, path)}: ${reason}`),
  })
  return { traces: part(true), records: part(false) }
}

/** The sections of a report that show the saved records and the map of the last sweep, as they are. */
export function recordSections(
  config: Config,
  command: ReplayCommand,
): { sections: Section[]; problems: string[] } {
  const { records } = listSaved(config)
  const results = records.failures.map((saved) => recordResult(config.root, saved, command))
  const sections: Section[] = results.length > 0 ? [{ title: 'Saved failures', results }] : []
  const problems = [...records.problems]
  try {
    const map = ioMapSection(config.root)
    if (map) sections.push(map)
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    problems.push(error.message)
  }
  return { sections, problems }
}

/** The saved record with this id. Only the project's own files are read. */
export function findRecord(config: Config, id: string): SavedFailure {
  const saved = listSaved(config).records.failures.find(({ failure }) => failure.id === id)
  if (!saved) throw new ConfigError(`The failure ${id} is no longer saved.`)
  return saved
}

/** Opens one saved record, or the map of the last sweep. */
export function openRecord(
  config: Config,
  subject: Extract<StudioSubject, { kind: 'failure' | 'io-map' }>,
  command: ReplayCommand,
): Section {
  if (subject.kind === 'io-map') {
    const section = ioMapSection(config.root)
    if (section) return section
    throw new ConfigError(`There is no ${IO_MAP_FILE}. Run the tests with --chaos-io to write it.`)
  }
  return { title: subject.id, results: [recordResult(config.root, findRecord(config, subject.id), command)] }
}
