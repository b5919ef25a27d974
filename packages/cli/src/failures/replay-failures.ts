import { dirname, sep } from 'node:path'
import type { Trace } from '@ordeal/core'
import { FailureStore, isModelFailure, type RecordReplay, type SavedFailure } from '@ordeal/failures'
import { findVitest } from '@ordeal/project'
import { type Drafted, type Replayed, type ReplayWishes, replayRecord, trustedDraft } from '@ordeal/vitest'
import type { CommandPlace } from '../explorer/place.ts'

/** A saved failure, and what the user calls it: its id, or its path as they would type it. */
export interface NamedFailure extends SavedFailure {
  readonly name: string
}

/** What came of a saved failure, and the folder from which its paths are given. */
export interface ReplayedFailure extends NamedFailure {
  readonly root: string
  readonly replayed: Replayed<Trace> | (RecordReplay & Drafted)
}

/** The failures that some ids or paths name. `index` is the absolute path of another index of findings. */
export function findFailures(place: CommandPlace, names: readonly string[], index?: string): NamedFailure[] {
  const store = new FailureStore(place.config, { index })
  return names.map((name) => {
    return { ...store.find(name), name }
  })
}

/** The project that a record lies in, which in a monorepo need not be the one of the command. */
export function rootOf(place: CommandPlace, { path }: SavedFailure): string {
  const { root } = place.config
  const folder = dirname(dirname(path))
  return folder.startsWith(root + sep) && folder.endsWith(`${sep}.ordeal`) ? dirname(folder) : root
}

/** Replays saved failures of any kind, and gives what came of each, in their order. */
export async function replayFailures(
  place: CommandPlace,
  all: readonly NamedFailure[],
  signal: AbortSignal,
  wishes: ReplayWishes = {},
): Promise<ReplayedFailure[]> {
  const traces = all.flatMap(({ failure, path }) =>
    isModelFailure(failure) ? { path, trace: failure.trace } : [],
  )
  const replays = traces.length > 0 ? await place.replay(signal, traces, wishes) : []
  const done: ReplayedFailure[] = []
  for (const saved of all) {
    const { failure } = saved
    if (isModelFailure(failure)) {
      done.push({ ...saved, ...(replays.shift() as (typeof replays)[0]) })
      continue
    }
    const root = rootOf(place, saved)
    findVitest(root)
    const replayed = await replayRecord(root, failure, signal)
    const { test } = wishes
    const draft =
      test?.format === 'script'
        ? 'its test needs Vitest, so it cannot be a script'
        : test && (await trustedDraft(failure, { root, path: test.path }))
    const drafted =
      typeof draft === 'string' ? { untested: `${draft[0]?.toUpperCase()}${draft.slice(1)}.` } : { draft }
    done.push({ ...saved, root, replayed: { ...replayed, ...drafted } })
  }
  return done
}
