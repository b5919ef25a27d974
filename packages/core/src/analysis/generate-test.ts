import { dirname } from 'node:path'
import type { Model } from '../explore/model.ts'
import type { ExploreOptions } from '../explore/options.ts'
import type { SessionSurroundings } from '../explore/session.ts'
import { projectPath } from '../text/stack.ts'
import type { Trace } from '../trace/trace.ts'
import { type AnalysisOptions, analyzeIn, formatAnalysis } from './analyze.ts'
import { inLaboratory } from './laboratory.ts'
import { hasSchedule, modelDraft } from './model-draft.ts'
import { withoutNeedlessChoices } from './step-source.ts'
import { type TestDraft, type TestFormat, testSource } from './test-source.ts'

/** The options of `generateTest`: the format of the test, and how it imports its model. */
export interface GenerateTestOptions extends AnalysisOptions {
  /** Default `vitest`. */
  readonly format?: TestFormat | undefined
  /** What the test imports the model from. Default: the trace's file, for a test that is saved beside it. */
  readonly from?: string | undefined
  /** The model's export. Left out, the test finds the model by its name, with `importModel`. */
  readonly exportName?: string | undefined
}

/** Every format of `generateTest`. */
export const TEST_FORMATS: readonly TestFormat[] = ['vitest', 'script', 'markdown']

/** How a test in the folder `dir` imports `file`. TypeScript takes `.js` for `.ts` under any settings. */
export function importPath(dir: string, file: string, language: 'ts' | 'js'): string {
  const path = projectPath(dir, file).replace(/^(?!\.\.\/)/, './')
  return language === 'ts' ? path.replace(/\.([cm]?)tsx?$/, '.$1js') : path
}

/** Works out what a regression test must say. `options` are those of the model's own test. */
export async function draftTest(
  surroundings: SessionSurroundings,
  model: Model,
  saved: Trace,
  options: ExploreOptions,
  { format, from, exportName, language }: GenerateTestOptions & { from: string; language: 'ts' | 'js' },
): Promise<TestDraft> {
  const { steps, reproduced } = await inLaboratory(
    surroundings,
    model,
    saved,
    options,
    function* (laboratory, reproduced) {
      const steps = hasSchedule(saved) ? undefined : yield* withoutNeedlessChoices(laboratory, saved)
      return { steps, reproduced }
    },
  )
  const trace = reproduced ?? saved
  const analysis =
    format === 'markdown' && reproduced ? await analyzeIn(surroundings, model, trace, options) : undefined
  return {
    ...modelDraft({ ...trace, name: model.name }, options, language, steps),
    model: { from, name: model.name, exportName },
    ...(analysis && { report: formatAnalysis(analysis) }),
  }
}

/**
 * Returns the source of a test that takes the steps of a trace: it fails while the bug is there, and passes
 * once it is fixed.
 */
export async function generateTest(
  model: Model,
  trace: Trace,
  options: GenerateTestOptions = {},
): Promise<string> {
  const { format = 'vitest', exportName, stepTimeoutMs } = options
  if (!TEST_FORMATS.includes(format))
    throw new TypeError(`\`format\` must be one of ${TEST_FORMATS.join(', ')}, not ${format}.`)
  const language = format === 'script' ? 'js' : 'ts'
  const from = options.from ?? (trace.file && importPath(dirname(trace.file), trace.file, language))
  if (!from)
    throw new TypeError(
      "The trace does not say which file has its model. Give the test's import path as `from`.",
    )
  return testSource(
    [await draftTest({}, model, trace, { stepTimeoutMs }, { format, from, exportName, language })],
    format,
  )
}
