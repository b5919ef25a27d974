export {
  type DiffFailure,
  type DiffSide,
  type Failure,
  failureId,
  isModelFailure,
  type ModelFailure,
  type Rerun,
  type ScanFailure,
  type Step,
  type Strength,
  type SuiteFailure,
  type Symptom,
  type TestFailure,
  type WrittenCase,
} from './failure.ts'
export {
  FINDINGS_FOLDER,
  type IndexEntry,
  indexPath,
  readIndex,
  withEvent,
  writeJson,
} from './findings-index.ts'
export { placeOfFrame } from './indexed-findings.ts'
export { IO_MAP_FILE, type IoMap, type IoSite, PLAIN_OUTCOMES, readIoMap, saveIoMap } from './io-map.ts'
export { type RecordedFailure, saveFailure } from './record-file.ts'
export { FailureStore, REPLAYS_FOLDER, type SavedFailure, type SavedFailures } from './store.ts'
export { headline, testCaseLines } from './test-text.ts'
export { caseLines, failureText, subjectOf } from './text.ts'
export { modelFailure, suiteFailure } from './trace-records.ts'
export { FAILURES_FOLDER, writeRecord } from './write-record.ts'
