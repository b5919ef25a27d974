export type { ChaosControl } from './api/chaos-control.ts'
export { builtFile } from './built-file.ts'
export { shellQuote } from './command.ts'
export {
  type Exploration,
  type ExploredFailure,
  judgeCoverage,
  type ModelReport,
  missingShards,
  type Shard,
} from './explorer/exploration.ts'
export { explorationToData, mergeReportFiles } from './explorer/exploration-json.ts'
export { exploreTargets, type SearchPlan } from './explorer/explore-targets.ts'
export { FailureSaver } from './explorer/failure-saver.ts'
export type { Drafted, ModelOrigin, Replayed, ReplayWishes, Studied } from './explorer/job.ts'
export { replaySaved, type SavedReplay } from './explorer/replay-saved.ts'
export { replayTraces } from './explorer/replay-traces.ts'
export { type StudyProgress, studyFile } from './explorer/study-file.ts'
export { findTargets } from './explorer/targets.ts'
export { withWorkbench } from './explorer/with-workbench.ts'
export type { Workbench } from './explorer/workbench.ts'
export { keepFindings } from './findings/keep-findings.ts'
export { markdownReport, REPORT_HEADER } from './findings/markdown.ts'
export { objectSuggestions } from './findings/objects.ts'
export { regressionPath, writeRegressions } from './findings/regressions.ts'
export { type Artifact, saveArtifacts } from './findings/save-artifacts.ts'
export { MODES, type ScanReport, scanReport } from './findings/scan-report.ts'
export { type Suggestion, suggestions, tomlText } from './findings/suggestions.ts'
export { NO_CHAOS, tearDownHosts } from './host/host.ts'
export type { JobType } from './host/protocol.ts'
export { runJob } from './host/run-job.ts'
export { runSuite, type SuiteRequest } from './host/run-suite.ts'
export { sendEvent, serveJob } from './host/serve-job.ts'
export type { FileCoverage, SuiteRun, TestFileResult } from './host/suite-job.ts'
export { disableModuleCache } from './internals/main.ts'
export { usesEngine } from './plugin/engine-modules.ts'
export { ordeal } from './plugin/plugin.ts'
export { replayRecord, trustedDraft } from './replay/replay-record.ts'
export { judge } from './report/judge.ts'
export { hitsAccount } from './report/render.ts'
export { copyId } from './scan/copies.ts'
export type { ScanItem } from './scan/messages.ts'
export { scanWithin } from './scan/passes.ts'
export { type Reported, reported } from './scan/proof.ts'
export {
  openScanner,
  planSelection,
  runScans,
  type Scanner,
  type ScanRequest,
  type ScanResults,
} from './scan/run-scans.ts'
export { scanFailure } from './scan/scan-failure.ts'
export { blockedLine, findingLine, totalLine, verdictOf } from './scan/summary.ts'
export { describeNote, describeObstacle, oneLine } from './scan/wording.ts'
export { stripOrdeal } from './strip.ts'
