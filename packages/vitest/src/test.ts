// What test files import. It stands apart from index.ts, because Vitest's config cannot import `vitest`.
import './worker/setup.ts'
import './worker/databases-setup.ts'

export type { ChaosControl } from './api/chaos-control.ts'
export { chaosTest, property, simulate } from './api/engine-tests.ts'
export { importModel } from './api/import-model.ts'
export { replayPlan, type SavedPlan } from './api/replay-plan.ts'
export { describe, it, test } from './api/suites.ts'
export { testProperties } from './api/test-properties.ts'
