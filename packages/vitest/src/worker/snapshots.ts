import { currentScope } from '@ordeal/core'
import type { RunnerTestCase } from 'vitest'
import { Try } from './try.ts'

/** The parts of Vitest's `SnapshotState` that we lean on. */
export interface SnapshotState {
  _updateSnapshot: 'all' | 'new' | 'none'
  _snapshotData: Record<string, string | undefined>
  added: ReadonlyMap<string, number>
  updated: ReadonlyMap<string, number>
  unmatched: Map<string, number>
  match(options: { testId: string }): { pass: boolean; expected?: string | undefined }
  clearTest(testId: string): void
  markSnapshotsAsCheckedForTest(testName: string): void
}

/** Keeps a try in which something fired from writing a snapshot. It asks for a clean try instead. */
export function guardSnapshots(state: SnapshotState): void {
  const match = state.match
  state.match = (options): ReturnType<SnapshotState['match']> => {
    const attempt = currentScope()
    const mode = state._updateSnapshot
    if (!(attempt instanceof Try) || !attempt.isDisturbed || mode === 'none')
      return match.call(state, options)
    state._updateSnapshot = 'none'
    try {
      const result = match.call(state, options)
      if (result.pass || (mode === 'new' && result.expected !== undefined)) return result
      attempt.wantsSnapshot = true
      state.unmatched.delete(options.testId)
      return { ...result, pass: true }
    } finally {
      state._updateSnapshot = mode
    }
  }
}

/** Takes back what a try wrote before its first firing, and keeps the snapshots that it never got to. */
export function settleSnapshots(state: SnapshotState, task: RunnerTestCase, attempt: Try): void {
  if (!attempt.isDisturbed) return
  if (state.added.get(task.id) || state.updated.get(task.id)) {
    attempt.wantsSnapshot = true
    state.clearTest(task.id)
  }
  state.markSnapshotsAsCheckedForTest(task.fullTestName)
}

/** `clearTest` leaves `undefined` where a new snapshot was, which Vitest would fail to save. */
export function dropClearedSnapshots(state: SnapshotState): void {
  for (const [key, value] of Object.entries(state._snapshotData)) {
    if (value === undefined) delete state._snapshotData[key]
  }
}
