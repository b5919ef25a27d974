// Vitest's own additions to `TestContext` must be read first, or TypeScript drops ours.
/// <reference types="vitest" preserve="true" />

import type { Fault } from '@ordeal/core'

/**
 * The `chaosEnabled` fixture, with which a test forces, mutes and injects faults. All that it changes is
 * undone when the test ends.
 */
export interface ChaosControl {
  /** The seed of the run. */
  readonly seed: number
  /**
   * The sites that have fired so far in this attempt, in order, each with the number of its call.
   * An injected fault is listed by its name, with the number of its firing.
   */
  readonly fired: readonly { readonly site: string; readonly call: number }[]
  /**
   * Makes a site fire at exactly these calls, counted from 1 since the attempt began, or else at
   * every call. Other sites stay random.
   */
  force(site: string, options?: { calls?: readonly number[] }): void
  /** Keeps a site from firing, or with no argument all of them. A later `force` still fires. */
  mute(site?: string): void
  /** Switches a fault on, for this test's calls alone. Gives a function that takes it away early. */
  inject(fault: Fault): () => void
}

declare module 'vitest' {
  interface TestContext {
    /** Turns chaos on for this test alone, with or without `--chaos`. */
    readonly chaosEnabled: ChaosControl
  }
}
