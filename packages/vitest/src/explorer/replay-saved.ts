import { resolve } from 'node:path'
import type { Config } from '@ordeal/config'
import { hasTests, noteConfirmation, type SavedTrace, type Trace } from '@ordeal/core'
import type { Replayed, ReplayWishes } from './job.ts'
import { replayTraces, verdictOfAll } from './replay-traces.ts'
import { type Start, startsFor } from './starts.ts'
import { withWorkbench } from './with-workbench.ts'
import type { Workbench } from './workbench.ts'

/** Where a command was typed. */
export interface ReplaySetting {
  /** The folder of its project. */
  readonly home: string
  /** The `ordeal.toml` that it names. */
  readonly chosen: Config | undefined
  readonly signal: AbortSignal
}

/** What came of a saved trace, and the folder from which its paths are given. */
export interface SavedReplay {
  readonly replayed: Replayed<Trace>
  readonly root: string
}

/** `isTest` says that the config has the trace's file as a test. */
type ReplayAttempt = SavedReplay & { readonly isTest: boolean }

async function attempts(
  workbench: Workbench,
  { isGuess }: Start,
  group: readonly SavedTrace[],
  wishes: ReplayWishes,
): Promise<[SavedTrace, ReplayAttempt][]> {
  const { root } = workbench.config
  const isTest = ({ trace: { file } }: SavedTrace): boolean =>
    file !== undefined && workbench.projectsTesting(file).length > 0 && hasTests(resolve(root, file))
  const wanted = isGuess ? group.filter(isTest) : group
  const traces = wanted.map(({ trace }) => trace)
  const replays = await replayTraces(workbench, traces, wishes)
  return wanted.map((saved, at) => [
    saved,
    { root, replayed: replays[at] as Replayed<Trace>, isTest: isTest(saved) },
  ])
}

/** Replays saved traces, each under the Vitest config, mode and project that found it. Their paths are absolute. */
export async function replaySaved(
  { home, chosen, signal }: ReplaySetting,
  all: readonly SavedTrace[],
  wishes: ReplayWishes = {},
): Promise<SavedReplay[]> {
  const made = new Map(all.map((saved) => [saved, [] as ReplayAttempt[]]))
  const groups = new Map<string, { start: Start; group: SavedTrace[] }>()
  for (const saved of all) {
    const starts = startsFor(saved, home, chosen?.root)
    if (typeof starts === 'string') {
      made.get(saved)?.push({ root: home, replayed: { status: 'stale', reason: starts }, isTest: false })
      continue
    }
    for (const start of starts) {
      const key = JSON.stringify(start)
      groups.set(key, { start, group: [...(groups.get(key)?.group ?? []), saved] })
    }
  }
  for (const { start, group } of groups.values()) {
    const work = (workbench: Workbench): ReturnType<typeof attempts> =>
      attempts(workbench, start, group, wishes)
    const results = await withWorkbench(chosen, signal, work, start).catch((error: Error) => {
      // One config that does not load must not cost the results of the others.
      if (groups.size === 1 || signal.aborted || error.name !== 'ConfigError') throw error
      const replayed = { status: 'stale', reason: error.message.replace(/\.$/, '') } as const
      return group.map((saved): [SavedTrace, ReplayAttempt] => [
        saved,
        { root: home, replayed, isTest: true },
      ])
    })
    for (const [saved, attempt] of results) made.get(saved)?.push(attempt)
  }
  return [...made].map(([{ path, trace }, tried]) => {
    // A config that does not have the file may lack its aliases, so it counts only if none has.
    const telling = tried.some(({ isTest }) => isTest) ? tried.filter(({ isTest }) => isTest) : tried
    const replayed = verdictOfAll(telling.map((each) => each.replayed)) as Replayed<Trace>
    if (replayed.status === 'reproduced' && replayed.usedRealIo && trace.confirmed === undefined)
      noteConfirmation(path, true)
    return { replayed, root: telling.find((each) => each.replayed === replayed)?.root ?? home }
  })
}

/** Replays traces that have just been found, and notes in each file whether it failed again, if that shows. */
export async function confirmTraces(
  workbench: Workbench,
  saved: readonly SavedTrace[],
): Promise<(boolean | undefined)[]> {
  const traces = saved.map(({ trace }) => trace)
  const replays = await replayTraces(workbench, traces)
  return saved.map(({ path }, index) => {
    const status = replays[index]?.status
    if (status === 'stale') return undefined
    noteConfirmation(path, status === 'reproduced')
    return status === 'reproduced'
  })
}
