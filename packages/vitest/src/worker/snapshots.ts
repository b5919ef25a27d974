import { currentScope } from '@ordeal/core'
import type { RunnerTestCase } from 'vitest'
import type { SnapshotState } from '../internals/worker.ts'
import { Try } from './try.ts'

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
