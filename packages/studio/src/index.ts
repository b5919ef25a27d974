export { listSuites, moduleBeside, readCatalog } from './catalog.ts'
export { EXAMPLES, findExample } from './examples.ts'
export {
  DEFAULT_SEED,
  type RunEvent,
  type RunProgress,
  type RunRequest,
  type StudioSubject,
} from './protocol.ts'
export { builtAssets, pageHtml } from './report/html.ts'
export { foreignFile, reportOf, writeReport } from './report/report-files.ts'
export { aboutLine, shownParts, shrinkLines } from './report/text.ts'
export { type Section, type ShownFailure, type SubjectResult, WHOLE } from './result.ts'
export { candidateNote, recordResult } from './results/record-result.ts'
export { findRecord, listSaved, openRecord, recordSections } from './results/record-sections.ts'
export type { TestPlace } from './results/regression-test.ts'
export { replayedResult, type Saved, savedResult, unfailedResult } from './results/saved-result.ts'
export { excerptAt, placeOfFunction } from './results/sources.ts'
export { type StudySetting, studyResult } from './results/study-result.ts'
export { unrunResult } from './results/unrun-result.ts'
export { outsideNote } from './server/requests.ts'
export { type Backend, serve } from './server/serve.ts'
export { tally } from './tally.ts'
