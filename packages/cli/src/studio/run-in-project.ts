import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { loadTrace, projectPath, saveTrace, type Trace, TraceError } from '@ordeal/core'
import {
  DEFAULT_SEED,
  outsideNote,
  type RunRequest,
  replayedResult,
  type Saved,
  type Section,
  type StudySetting,
  studyResult,
} from '@ordeal/studio'
import { type SavedReplay, studyFile, type Workbench } from '@ordeal/vitest'
import { commandLine, type Errand, studyProgress, testBeside } from './errand.ts'

/** No test and no command reads this folder unasked, so a trace there changes no result. */
const REPLAYS_DIR = '.ordeal/replays'
/** For a search that stands in for a replay, and must end by its runs and not by its time. */
const UNHURRIED_SECONDS = 86_400

/** Keeps a trace, and gives the command that replays it. A project that cannot be written to has none. */
function replayCommandOf(
  root: string,
  trace: Trace,
  errand: Pick<Errand, 'place' | 'configFlag'>,
): string | undefined {
  try {
    return readSaved(root, saveTrace(trace, join(root, REPLAYS_DIR)), errand).command
  } catch (error) {
    if (error instanceof TraceError) return undefined
    throw error
  }
}

/** Runs a suite, or the machines, properties and simulations of a file. Its paths are absolute. */
export async function runStudies(
  workbench: Workbench,
  paths: { file: string; module?: string },
  { only, seed = DEFAULT_SEED, runs, path }: RunRequest,
  { place, configFlag: config, watch }: Errand,
): Promise<Section> {
  const { root } = workbench.config
  for (const given of Object.values(paths)) {
    if (!statSync(given, { throwIfNoEntry: false })?.isFile())
      throw new ConfigError(`There is no file ${place.shown(given)}.`)
  }
  const file = projectPath(root, paths.file)
  const module = paths.module && projectPath(root, paths.module)
  const studies = await studyFile(workbench, { file, module, name: only, seed, runs, path }, (progress) =>
    watch(studyProgress(progress)),
  )
  const command: StudySetting['command'] = ({ id, seed, runs, path, trace }) =>
    module === undefined
      ? (replayCommandOf(root, trace, { place, configFlag: config }) ??
        commandLine(['explore', `${place.shown(root, file)}:${id}`], {
          seed,
          'max-runs': runs,
          'max-time': UNHURRIED_SECONDS,
          workers: 1,
          config,
        }))
      : commandLine(['run'], {
          module: place.shown(root, module),
          properties: place.shown(root, file),
          case: id,
          seed,
          runs: path ? undefined : runs,
          path,
          config,
        })
  const setting = { root, file, module, seed, command, test: testBeside(place, root, file) }
  const title = module === undefined ? file : `${studies[0]?.suite?.title ?? file} (${module})`
  return { title, results: studies.map((studied) => studyResult(studied, setting)) }
}

/** Reads the trace at an absolute path. */
export function readSaved(root: string, path: string, errand: Pick<Errand, 'place' | 'configFlag'>): Saved {
  const command = commandLine(['replay', errand.place.shown(path)], { config: errand.configFlag })
  return { root, trace: loadTrace(path), command }
}

/** Replays the traces at some absolute paths. Each is a section. */
export async function runTraces(paths: readonly string[], errand: Errand): Promise<Section[]> {
  const { root } = errand.place.config
  const all = paths.map((path) => readSaved(root, path, errand))
  const traces = all.map(({ trace }) => trace)
  const [note] = traces.flatMap(({ file }) => (errand.isConfined && file && outsideNote(root, file)) || [])
  if (note) throw new ConfigError(note)
  errand.watch({ text: 'Replaying', share: 0 })
  const replays = await errand.place.replay(
    errand.signal,
    traces.map((trace, index) => ({ trace, path: paths[index] as string })),
    { inspect: true },
  )
  return all.map((saved, index) => {
    const { replayed, root: own } = replays[index] as SavedReplay
    const { file = join('tests', 'saved.ts') } =
      replayed.status === 'reproduced' ? replayed.trace : saved.trace
    const result = replayedResult({ ...saved, root: own }, replayed, testBeside(errand.place, own, file))
    return { title: projectPath(root, resolve(paths[index] as string)), results: [result] }
  })
}
