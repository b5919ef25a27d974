export { nextTurn, realNowMs, realSetInterval } from '@ordeal/io'
export {
  type Analysis,
  type AnalysisOptions,
  analyzeIn,
  analyzeTrace,
  formatAnalysis,
} from './analysis/analyze.ts'
export type { PassingChange } from './analysis/changes.ts'
export {
  draftTest,
  type GenerateTestOptions,
  generateTest,
  importPath,
  TEST_FORMATS,
} from './analysis/generate-test.ts'
export { importModel, modelNamed } from './analysis/import-model.ts'
export { modelDraft } from './analysis/model-draft.ts'
export type { StepRole } from './analysis/roles.ts'
export { runSchedule } from './analysis/run-schedule.ts'
export { runSteps, type StepWriter } from './analysis/run-steps.ts'
export {
  fenced,
  importLines,
  indented,
  type ModelSource,
  markdownText,
  type TestDraft,
  type TestFormat,
  type TestImport,
  testLines,
  testSource,
  withTests,
} from './analysis/test-source.ts'
export { quote, valueSource } from './analysis/value-source.ts'
export { Choices } from './choice/choices.ts'
export { hashSeed, Rng } from './choice/rng.ts'
export { Sampler } from './choice/sampler.ts'
export type { Tape } from './choice/tape.ts'
export { checkCoverage, coverageFromJson, coverageToJson } from './coverage/coverage-json.ts'
export { type CoverageFormat, formatCoverage } from './coverage/format-coverage.ts'
export { mergeCoverage } from './coverage/merge-coverage.ts'
export type { CoverageThresholds, ModelCoverage } from './coverage/model-coverage.ts'
export { type CoverageShare, type CoverageSummary, summarizeCoverage } from './coverage/summarize-coverage.ts'
export { unmetThresholds } from './coverage/thresholds.ts'
export type { LoggedEvent } from './events/event.ts'
export { spanEvents } from './events/span-events.ts'
export { injector, type Step, step } from './events/step.ts'
export { type Divergence, unsavedLines } from './explore/divergence.ts'
export {
  DEFAULT_SEED,
  type ExploreFailure,
  type ExploreResult,
  explore,
  exploreIn,
  warningsOf,
} from './explore/explore.ts'
export { checkModel, isModel, type Model } from './explore/model.ts'
export { checkOptions, type ExploreOptions } from './explore/options.ts'
export { type ReplayOptions, type ReplayResult, replay, replayIn } from './explore/replay.ts'
export type { SessionSurroundings } from './explore/session.ts'
export * as faults from './faults/catalogue.ts'
export { EXPORTS_KEY } from './faults/export-target.ts'
export { type Fault, isFault } from './faults/fault.ts'
export type { FaultHost } from './faults/fault-host.ts'
export { shiftDate } from './faults/shift-date.ts'
export { registeredFixtures, registerFixture } from './fixtures/registry.ts'
export { meterProbes, noteRemoteProbes } from './guide/feedback.ts'
export type { TapeExchange } from './guide/guide.ts'
export type { TuningOptions } from './guide/tuning.ts'
export { UsageError } from './machine/definition.ts'
export { type ArbitrariesOf, type Machine, machine, propertyModel } from './machine/machine.ts'
export type { RuleOptions } from './machine/rule-options.ts'
export { guarded, isGuarded } from './search/guarded.ts'
export type { Found } from './search/minimise.ts'
export { search } from './search/search.ts'
export type { KeyedFailure } from './search/subject.ts'
export { Hung } from './search/watch.ts'
export { shrinkWithin } from './shrink/shrink.ts'
export type { History, SequentialModel } from './sim/linearizable/history.ts'
export type { SimFileHandle, SimFs } from './sim/parts/fs.ts'
export { nodeStore } from './sim/parts/memory-store.ts'
export type { NodeMessage, SimNode } from './sim/parts/node.ts'
export type { Store } from './sim/parts/store.ts'
export type { Task, TaskMessage } from './sim/parts/task.ts'
export type { Sim } from './sim/sim.ts'
export { simulation } from './sim/simulation.ts'
export { Decider, MAX_FIRINGS } from './sites/decider.ts'
export { exactPlan, type Firing, furtherPlans, type Plan, seededPlan } from './sites/plan.ts'
export { currentScope, type Scope, setAmbientScope, withScope } from './sites/scope.ts'
export { markedSite, type Site, type SiteKind } from './sites/site.ts'
export { claimStrays } from './sites/strays.ts'
export { type Count, countProperty, Tally } from './sites/tally.ts'
export { type Inspection, inspect } from './study/inspect.ts'
export { stepCall, stepFirings, stepInput } from './study/step-words.ts'
export { type Study, study, studyTape } from './study/study.ts'
export { blockedModel, type CaseModel } from './suite/case-model.ts'
export {
  defineProperties,
  isSuite,
  type PropertyCase,
  type PropertySuite,
  type PropertyVerdict,
  suiteModels,
} from './suite/define-properties.ts'
export { decodePath, encodePath } from './suite/path-token.ts'
export { type FailureParts, failureLines, layOutFailure, replayLine } from './text/layout.ts'
export { printable, show, showWith, withoutColours } from './text/show.ts'
export { showSource } from './text/show-source.ts'
export { projectPath, userFrames, userStack } from './text/stack.ts'
export { describeFailure, describeSteps, formatTrace, PARTLY_SHRUNK, traceParts } from './trace/describe.ts'
export { decisionLines } from './trace/describe-schedule.ts'
export { exportTrace, plainTrace } from './trace/export-trace.ts'
export { failedStep } from './trace/failed-step.ts'
export { failureError, leakError } from './trace/failure-error.ts'
export {
  hasTests,
  type ListTracesOptions,
  listTraces,
  type SavedTrace,
  savedTraces,
} from './trace/list-traces.ts'
export type { ScheduleEntry } from './trace/schedule.ts'
export { type Trace, type TraceFailure, type TraceOrigin, type TraceStep, Unstorable } from './trace/trace.ts'
export { TraceError } from './trace/trace-error.ts'
export {
  deleteTrace,
  isBareSetup,
  loadTrace,
  noteConfirmation,
  type SaveTraceOptions,
  saveTrace,
  type TraceValidation,
  validateTrace,
} from './trace/trace-files.ts'
export { originKey, slug, traceId, traceStem } from './trace/trace-name.ts'
export { traceFromText, traceToText } from './trace/trace-text.ts'
