import {
  describeFailure,
  encodePath,
  type Study,
  type Trace,
  traceFromText,
  unsavedLines,
} from '@ordeal/core'
import type { Studied } from '@ordeal/vitest'
import type { Coverage, ShownFailure, SubjectResult } from '../result.ts'
import { counted } from '../wording.ts'
import { codeChecks } from './code-checks.ts'
import { modelTest, suiteTest, type TestPlace } from './regression-test.ts'
import { excerptAt, placeOfFunction, placeOfName } from './sources.ts'
import { traceFailure } from './trace-failure.ts'

/** What was studied, and how its user would do that again. Paths are from `root`. */
export interface StudySetting {
  readonly root: string
  readonly file: string
  readonly module: string | undefined
  readonly test: TestPlace
  command(rerun: { id: string; seed: number; runs: number; path?: string | undefined; trace?: Trace }): string
}

function coverageOf({ growth, coverage }: Study, kind: Studied['kind']): Coverage | undefined {
  const rules = kind === 'machine' ? Object.keys(coverage?.rules ?? {}) : []
  const transitions = rules.map((from) => rules.map((to) => coverage?.transitions[from]?.[to] ?? 0))
  return growth.length + rules.length > 0 ? { growth, rules, transitions } : undefined
}

function failuresOf(
  studied: Studied,
  { seed, runs, failures }: Study,
  setting: StudySetting,
): ShownFailure[] {
  const { id, name, suite, exportName, pragmas } = studied
  const { root, file, module, test } = setting
  return failures.map((found) => {
    const trace = traceFromText(found.trace, name)
    const failure = traceFailure(root, trace, found)
    const path = found.flaky ? undefined : encodePath(trace)
    const command = setting.command({
      id,
      seed,
      runs,
      path,
      trace: found.flaky ? { ...trace, confirmed: false } : trace,
    })
    if (found.flaky)
      return {
        ...failure,
        command,
        doubt: found.flaky.leak
          ? unsavedLines(found.flaky).join(' ')
          : `This failure is flaky, so it was not shrunk: ${found.flaky.reason}.`,
      }
    const inspection = { ...found, exportName, pragmas }
    if (!suite || module === undefined)
      return { ...failure, command, test: modelTest(test, trace, inspection) }
    return {
      ...failure,
      source: failure.source ?? excerptAt(root, placeOfFunction(root, module, suite.functionName), 1, 12),
      path,
      command,
      test: suiteTest(test, { file, module, id }, trace, inspection),
    }
  })
}

/** Failures that a cancelled study had seen. They have no trace yet, so their command searches again. */
function sightingsOf(
  { id, kind }: Studied,
  { seed, runs, sightings = [] }: Study,
  setting: StudySetting,
): ShownFailure[] {
  return sightings.map((failure) => ({
    message: describeFailure({ kind, failure }).trimEnd(),
    place: failure.place,
    doubt: 'The run was cancelled before this failure was shrunk and confirmed.',
    steps: [],
    shrinkPath: [],
    source: excerptAt(setting.root, failure.place),
    command: setting.command({ id, seed, runs }),
  }))
}

/** The study of one model as a result. */
export function studyResult(studied: Studied, setting: StudySetting): SubjectResult {
  const { id, name, kind, suite, exportName, outcome, isCut, project, seed, replacedSeed } = studied
  const place = placeOfName(setting.root, setting.file, suite ? id : name, exportName)
  const mark = project === undefined ? '' : ` [${project}]`
  const head = { id, label: name + mark, kind, place, seed }
  if ('blocked' in outcome)
    return { ...head, status: 'blocked', notes: [outcome.blocked], failures: [], searchTrace: [] }
  const { runs, elapsedMs, unmet, warnings, attempts, counts } = outcome
  const failures = [...failuresOf(studied, outcome, setting), ...sightingsOf(studied, outcome, setting)]
  const reseeded =
    replacedSeed === undefined ? [] : [`Seed ${seed} took the place of the test's own seed, ${replacedSeed}.`]
  const hasFailed = failures.length > 0 || (unmet.length > 0 && !isCut)
  return {
    ...head,
    status: hasFailed ? 'fail' : isCut ? 'blocked' : 'pass',
    runs,
    elapsedMs: Math.round(elapsedMs),
    notes: [
      ...(isCut ? [`The search was cancelled after ${counted(runs, 'run')}.`] : [...unmet, ...warnings]),
      ...reseeded,
    ],
    failures,
    searchTrace: attempts,
    checks: codeChecks(counts),
    coverage: coverageOf(outcome, kind),
  }
}
