export type { Figure } from './assessment/figure.ts'
export { functionGaps } from './assessment/function-gaps.ts'
export { type Audit, type AuditedModule, runAudit } from './assessment/run-audit.ts'
export type { AuditSettings } from './assessment/settings.ts'
export type { SuiteFigures } from './assessment/suite-figures.ts'
export type { Share } from './coverage/counts.ts'
export { closeGaps, type GapFile } from './gaps/close-gaps.ts'
export { describeChange, type GapVerdict } from './gaps/gap.ts'
export { gapTests } from './gaps/gap-tests.ts'
export { addTests } from './init/add-tests.ts'
export type { InitSettings, StepTaker } from './init/settings.ts'
export type { Watching } from './init/starter-steps.ts'
export { findStryker } from './mutation/find-stryker.ts'
export { hintFor } from './mutation/hints.ts'
export {
  formatScore,
  isGap,
  type Mutant,
  type Score,
  scoreOf,
} from './mutation/mutant.ts'
export type { MutationRequest } from './mutation/mutation-request.ts'
export type { Preset } from './mutation/presets.ts'
export { type MutationRun, runMutation } from './mutation/run-mutation.ts'
export { findMutationTargets } from './mutation/targets.ts'
export { fitUsl, MIN_POINTS, type ScalingPoint, type UslFit, workerCounts } from './scaling/usl.ts'
export { generatedPaths } from './starters/generated-paths.ts'
export { pathPicker, testPath, testPlaces } from './starters/places.ts'
