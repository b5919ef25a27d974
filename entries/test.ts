export {
  type ChaosControl,
  chaosTest,
  describe,
  importModel,
  it,
  property,
  replayPlan,
  type SavedPlan,
  simulate,
  test,
  testProperties,
} from '../packages/vitest/src/test.ts'
export * from './core.ts'
export * from './index.ts'
