import { statSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { loadTrace, projectPath, saveTrace, type Trace, TraceError, traceFromText } from '@ordeal/core'
import { keepFailures, REPLAYS_FOLDER, suiteFailure } from '@ordeal/failures'
import { type RunRequest, type Saved, type Section, type StudySetting, studyResult } from '@ordeal/studio'
import { type Studied, studyFile, type Workbench } from '@ordeal/vitest'
import { commandLine } from '../output/command-line.ts'
import { followStudies, type RunContext, testBeside } from './run-context.ts'

/** For a search that stands in for a replay, and must end by its runs and not by its time. */
const UNHURRIED_SECONDS = 86_400

/** Keeps a trace, and gives the command that replays it. A project that cannot be written to has none. */
function replayCommandOf(
  root: string,
  trace: Trace,
  context: Pick<RunContext, 'place' | 'configFlag'>,
): string | undefined {
  try {
    return readSaved(root, saveTrace(trace, join(root, REPLAYS_FOLDER)), context).command
  } catch (error) {
    if (error instanceof TraceError) return undefined
    throw error
  }
}

function keepSuiteFailures(
  root: string,
  suite: { file: string; module: string },
  studies: readonly Studied[],
): void {
  const failures = studies.flatMap(({ id, name, pragmas, outcome }) =>
    ('failures' in outcome ? outcome.failures : [])
      .filter(({ flaky }) => !flaky)
      .map(({ trace }) => suiteFailure({ ...suite, id }, traceFromText(trace, name), pragmas)),
  )
  keepFailures(root, failures)
}

/** Runs a suite, or the machines, properties and simulations of a file. Its paths are absolute. */
export async function runStudies(
  workbench: Workbench,
  paths: { file: string; module?: string },
  { only, seed, runs, path }: RunRequest,
  context: RunContext,
): Promise<Section> {
  const { place, configFlag: config } = context
  const { root } = workbench.config
  for (const given of Object.values(paths)) {
    if (!statSync(given, { throwIfNoEntry: false })?.isFile())
      throw new ConfigError(`There is no file ${place.shown(given)}.`)
  }
  const file = projectPath(root, paths.file)
  const module = paths.module && projectPath(root, paths.module)
  const command: StudySetting['command'] = ({ id, seed, runs, path, trace }) =>
    module === undefined
      ? ((trace && replayCommandOf(root, trace, context)) ??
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
  const setting = { root, file, module, command, test: testBeside(place, root, file) }
  const job = { file, module, name: only, seed, runs, path }
  const studies = await studyFile(workbench, job, followStudies(context, setting))
  if (module !== undefined && context.keepsFailures) keepSuiteFailures(root, { file, module }, studies)
  const title = module === undefined ? file : `${studies[0]?.suite?.title ?? file} (${module})`
  return { title, results: studies.map((studied) => studyResult(studied, setting)) }
}

/** Reads the trace at an absolute path. */
export function readSaved(
  root: string,
  path: string,
  context: Pick<RunContext, 'place' | 'configFlag'>,
): Saved {
  const command = commandLine(['replay', context.place.shown(path)], { config: context.configFlag })
  return { root, trace: loadTrace(path), command }
}
