export { type Failure, failureId, type Step, type Strength, type Symptom } from './failure.ts'
export { FAILURES_FOLDER, saveFailure } from './store.ts'
export { caseLines, headline } from './text.ts'
