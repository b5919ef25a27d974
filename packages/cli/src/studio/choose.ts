import { join } from 'node:path'
import { ConfigError, explorerFields, parseFlag } from '@ordeal/config'
import { decodePath, projectPath } from '@ordeal/core'
import {
  DEFAULT_SEED,
  listSuites,
  moduleBeside,
  type RunRequest,
  type Section,
  type StudioSubject,
  unrunResult,
} from '@ordeal/studio'
import type { Invocation } from '../command.ts'
import type { CommandPlace } from '../explorer/place.ts'

const text = (value: string | true | undefined): string | undefined =>
  typeof value === 'string' ? value : undefined

function parseRuns(given: string): number {
  if (/^[1-9]\d{0,14}$/.test(given)) return Number(given)
  throw new ConfigError(`--runs must be a whole number of at least 1, not ${JSON.stringify(given)}.`)
}

/** A request for each subject, with what `--case`, `--seed`, `--runs` and `--path` say. */
export function requestsFor(subjects: readonly StudioSubject[], { flags }: Invocation): RunRequest[] {
  const [only, runs, path] = [flags.case, flags.runs, flags.path].map(text)
  if (only !== undefined && subjects.length > 1)
    throw new ConfigError(
      '--case picks a property from one suite or file. Name the suite or file too, such as with --properties.',
    )
  if (path !== undefined) {
    decodePath(path)
    if (runs !== undefined) throw new ConfigError('--path makes one run, so --runs does not go with it.')
    if (subjects.length > 1 || !subjects.every(({ kind }) => kind === 'suite' || kind === 'example'))
      throw new ConfigError('--path replays one property of a suite. Name the suite with --properties.')
  }
  const searching = ['case', 'seed', 'runs'].find((flag) => flags[flag] !== undefined)
  if (searching && subjects.every(({ kind }) => kind === 'trace'))
    throw new ConfigError(`A saved failure is replayed as it is, so --${searching} does not go with it.`)
  return subjects.map((subject) => ({
    subject,
    only,
    path,
    seed: parseFlag(flags, 'seed', explorerFields.seed),
    runs: runs === undefined ? undefined : parseRuns(runs),
  }))
}

/** The suite that `--properties` and `--module` name, if they are given. */
export function namedSuite({ flags }: Invocation, place: CommandPlace): StudioSubject[] {
  const [file, given] = [text(flags.properties), text(flags.module)]
  if (file === undefined && given === undefined) return []
  if (file === undefined) throw new ConfigError('--module needs --properties, the file with its suite.')
  const here = place.resolve('.')
  const module = given ?? moduleBeside(here, projectPath(here, place.resolve(file)))
  if (module !== undefined) return [{ kind: 'suite', file, module }]
  throw new ConfigError(
    `No module with a matching name was found beside ${file}. Give the module under test with --module.`,
  )
}

/** The section of something that could not be run, and so has proved nothing. */
export const unrunSection = (label: string, kind: 'property' | 'machine', note: string): Section => ({
  title: label,
  results: [unrunResult({ label, kind, seed: DEFAULT_SEED, notes: [note] })],
})

/** What a command is to run, and a section for each thing that it found and cannot run. */
export interface ChosenSubjects {
  readonly subjects: readonly StudioSubject[]
  readonly leftOut: readonly Section[]
}

/** Every suite of the project. One that has no module beside it is left out. */
export function projectSuites(place: CommandPlace): ChosenSubjects {
  const { root } = place.config
  const suites = listSuites(root)
  const note =
    'No module with a matching name was found beside this suite. Name both with --properties and --module.'
  return {
    subjects: suites.flatMap(({ file, module }) =>
      module ? ({ kind: 'suite', file: join(root, file), module: join(root, module) } as const) : [],
    ),
    leftOut: suites.flatMap(({ file, module }) =>
      module ? [] : unrunSection(place.shown(root, file), 'property', note),
    ),
  }
}
