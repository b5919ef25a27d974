import type { ExploreOptions, Model } from '@ordeal/core'
import type { RunnerTask } from 'vitest'
import type { EngineTest } from './engine-test.ts'

/** What a `chaosTest`, `property` or `simulate` was given. */
export interface Declaration {
  readonly model: Model
  readonly options: ExploreOptions
  /** The body of its test. A command puts its own work here, and so gets the hooks around the test. */
  run(test: EngineTest, signal: AbortSignal): Promise<void>
}

/** The engine's tests in this worker. Through them, a model that is not exported can be reached. */
export const declarations = new Map<RunnerTask, Declaration>()
