export { draftOf, GONE, type TestTarget } from './drafts.ts'
export {
  type DiffFailure,
  type DiffSide,
  type Failure,
  failureId,
  isModelFailure,
  type ModuleName,
  type RecordReplay,
  type Rerun,
  type ScanFailure,
  type SiteCall,
  type Strength,
  type SuiteFailure,
  type Symptom,
  type TestFailure,
  type WrittenCase,
} from './failure.ts'
export {
  FINDINGS_FOLDER,
  indexPath,
  readIndex,
  recordVerdict,
  withEvent,
  writeJson,
} from './findings-index.ts'
export { placeOfFrame } from './indexed-findings.ts'
export { IO_MAP_FILE, type IoSite, PLAIN_OUTCOMES, readIoMap, saveIoMap } from './io-map.ts'
export { localName } from './local-name.ts'
export { keepFailures, type RecordedFailure } from './record-file.ts'
export { readScanFinding, type ScanFinding } from './scan-finding.ts'
export { FailureStore, REPLAYS_FOLDER, type SavedFailure, type SavedFailures } from './store.ts'
export { HELPERS } from './test-helpers.ts'
export { headline, testCaseLines } from './test-text.ts'
export { caseLines, failureText, subjectOf } from './text.ts'
export { modelFailure, suiteFailure } from './trace-records.ts'
export { isPlainCase } from './vet-case.ts'
export { keepRecords } from './write-record.ts'
