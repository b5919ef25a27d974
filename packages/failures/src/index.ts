export { type Failure, failureId, type Step, type Strength, type Symptom } from './failure.ts'
export { IO_MAP_FILE, type IoMap, type IoSite, readIoMap, saveIoMap } from './io-map.ts'
export { FAILURES_FOLDER, saveFailure } from './store.ts'
export { caseLines, headline } from './text.ts'
