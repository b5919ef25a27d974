import { dirname, join } from 'node:path'
import { importPath } from '@ordeal/core'
import {
  type RunEvent,
  type RunProgress,
  type StudySetting,
  studyResult,
  type TestPlace,
} from '@ordeal/studio'
import type { StudyProgress } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import type { CommandPlace } from '../explorer/place.ts'
import { commandLine } from '../output/command-line.ts'
import { counted } from '../output/counted.ts'

/** What all parts of one command, or of one run for the page, have in common. */
export interface RunContext {
  readonly place: CommandPlace
  /** The value of `--config`, which each printed command repeats. */
  readonly configFlag: Invocation['flags'][string]
  /** The run is for the page, which may read nothing outside the project. */
  readonly isConfined: boolean
  /** The counterexamples of suites are saved. */
  readonly keepsFailures?: boolean
  readonly signal: AbortSignal
  watch(progress: RunProgress): void
  /** Hears of results as they come. The section that a run returns holds them all again. */
  onResult?(event: Extract<RunEvent, { result: unknown }>): void
}

/** The place for a test of what `file` defines: beside it, where the project's Vitest is sure to look. */
export function testBeside(place: CommandPlace, root: string, file: string): TestPlace {
  const stem = join(root, file.replace(/(\.(properties|test|spec|chaos))?\.\w+$/, ''))
  return {
    fileFor: (id) => place.shown(`${stem}.${id}.regression.test.ts`),
    importOf: (other) => importPath(dirname(stem), join(root, other), 'ts'),
  }
}

function studyProgress({ studying, done, total }: StudyProgress): RunProgress {
  const shareWith = (part: number): number => Math.min(1, (done.length + part) / Math.max(1, total))
  if (!studying) return { text: `Ran ${done.length} of ${counted(total, 'test')}`, share: shareWith(0) }
  const { soFar, of } = studying
  const { runs, failures, sightings = [] } = soFar.outcome
  const count = failures.length + sightings.length
  return {
    text: `${soFar.name}: ${counted(runs, 'run')}${count > 0 ? `, ${counted(count, 'failure')}` : ''}`,
    share: shareWith(of ? Math.min(1, runs / of) : 0),
  }
}

/** Makes the listener that passes a file's progress, and each of its results, on to the context. */
export function followStudies(
  { watch, onResult }: RunContext,
  setting: StudySetting,
): (progress: StudyProgress) => void {
  let [reported, lastStage] = [0, '']
  return (progress) => {
    watch(studyProgress(progress))
    if (!onResult) return
    const { done, studying } = progress
    for (const studied of done.slice(reported))
      onResult({ type: 'result', result: studyResult(studied, setting) })
    reported = Math.max(reported, done.length)
    if (!studying) return
    // Making a result reads source files, so it is done only once a second, or for a new failure.
    const { failures, sightings, elapsedMs } = studying.soFar.outcome
    const stage = [reported, failures.length, sightings?.length, Math.floor(elapsedMs / 1000)].join()
    if (stage !== lastStage) onResult({ type: 'partial', result: studyResult(studying.soFar, setting) })
    lastStage = stage
  }
}

/** Makes the commands that replay saved failures by their ids. */
export const replayById =
  (config: RunContext['configFlag']) =>
  (id: string): string =>
    commandLine(['replay', id], { config })
