import { statSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { isModelFailure } from '@ordeal/failures'
import {
  findExample,
  foreignFile,
  listSaved,
  recordSections,
  reportOf,
  type Section,
  type StudioSubject,
  writeReport,
} from '@ordeal/studio'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { findFailures, type NamedFailure } from '../failures/replay-failures.ts'
import { respond } from '../output/respond.ts'
import { tryWriting } from '../output/unwritten.ts'
import {
  type ChosenSubjects,
  namedSuite,
  projectSuites,
  requestsFor,
  unrunSection,
} from '../studio/choose.ts'
import { replayById } from '../studio/run-context.ts'
import { runSaved } from '../studio/run-saved.ts'
import { runRequests, sectionsAnswer } from '../studio/sections-answer.ts'

function namedSubjects(
  invocation: Invocation,
  place: CommandPlace,
  traces: readonly NamedFailure[],
): StudioSubject[] {
  const { example = [], explore = [], scan = [] } = invocation.lists
  return [
    ...example.map((id): StudioSubject => ({ kind: 'example', id: findExample(id).id })),
    ...namedSuite(invocation, place),
    ...explore.map((file): StudioSubject => ({ kind: 'models', file })),
    ...scan.map((module): StudioSubject => ({ kind: 'scan', module })),
    ...traces.map(({ path }): StudioSubject => ({ kind: 'trace', file: path })),
  ]
}

function projectSubjects(place: CommandPlace): ChosenSubjects {
  const { failures, problems } = listSaved(place.config).traces
  const traces = failures.map(({ path }): StudioSubject => ({ kind: 'trace', file: path }))
  const { subjects, leftOut } = projectSuites(place)
  const unreadable = problems.map((problem) => unrunSection('A saved failure', 'machine', problem))
  return { subjects: [...subjects, ...traces], leftOut: [...leftOut, ...unreadable] }
}

/** What the project's test runs have left, which a report shows as it is. It changes no exit code. */
function storedSections({ flags }: Invocation, { config }: CommandPlace): Section[] {
  const { sections, problems } = recordSections(config, replayById(flags.config))
  for (const problem of problems) console.error(`ordeal: ${problem}`)
  return sections
}

/** The folder for the report. One that would lose a file of the user's is refused before any work. */
function outputFolder({ flags }: Invocation, place: CommandPlace): string {
  const given = flags['out-dir']
  const dir = typeof given === 'string' ? place.resolve(given) : join(place.config.root, '.ordeal/report')
  if (statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new ConfigError(`--out-dir: ${place.shown(dir)} is a file. Name a folder.`)
  const foreign = flags.force ? undefined : foreignFile(dir)
  if (!foreign) return dir
  throw new ConfigError(
    `${place.shown(foreign)} exists, and ordeal report did not write it. Choose another --out-dir, or replace it with --force.`,
  )
}

/** `ordeal report`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('report', invocation, async (signal) => {
    const place = new CommandPlace(invocation)
    const dir = outputFolder(invocation, place)
    const saved = findFailures(place, invocation.lists.trace ?? [])
    const records = saved.filter(({ failure }) => !isModelFailure(failure))
    const named = namedSubjects(
      invocation,
      place,
      saved.filter((each) => !records.includes(each)),
    )
    const isBare = named.length + records.length === 0
    const { subjects, leftOut } = isBare ? projectSubjects(place) : { subjects: named, leftOut: [] }
    const requests = subjects.length + records.length > 0 ? requestsFor(subjects, invocation) : []
    const artifacts: { kind: string; path: string }[] = []
    const write = (sections: readonly Section[]): boolean =>
      tryWriting(dir, () => {
        for (const { kind, path } of writeReport(dir, reportOf(sections)))
          artifacts.push({ kind, path: place.shown(path) })
      })
    const context = { place, configFlag: invocation.flags.config, isConfined: false, signal, watch() {} }
    const runAll = async (): Promise<Section[]> => [
      ...(await runRequests(requests, invocation, place, signal)),
      ...(signal.aborted ? [] : await runSaved(records, context)),
    ]
    const ran = await runAll().catch((error) => {
      // The last report may say that all passed, and must not stand for this run.
      write([unrunSection('Nothing could be run', 'property', String(Object(error).message)), ...leftOut])
      throw error
    })
    const cut = signal.aborted
      ? [unrunSection('Interrupted', 'property', 'The run was interrupted, so this report is not complete.')]
      : []
    const stored = isBare ? storedSections(invocation, place) : []
    const sections = [...ran, ...cut, ...leftOut, ...stored]
    write(sections)
    const answer = sectionsAnswer(sections, signal, true)
    const text = [answer.text, artifacts.map(({ path }) => `Wrote ${path}`).join('\n')]
      .filter(Boolean)
      .join('\n\n')
    const summary =
      subjects.length + sections.length > 0
        ? answer.summary
        : 'The project has no property suite and no saved failure.'
    return { ...answer, summary, artifacts, text }
  })
}
