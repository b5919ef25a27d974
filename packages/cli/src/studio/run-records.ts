import { join } from 'node:path'
import { testSource } from '@ordeal/core'
import { isModelFailure } from '@ordeal/failures'
import { testFolder } from '@ordeal/project'
import { recordResult, type Section, type SubjectResult } from '@ordeal/studio'
import { trustedDraft } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import type { CommandPlace } from '../explorer/place.ts'
import { type NamedFailure, type ReplayedFailure, replayFailures } from '../failures/replay-failures.ts'
import { replayById } from './run-context.ts'

async function resultOf(
  done: ReplayedFailure,
  { flags }: Invocation,
  place: CommandPlace,
): Promise<SubjectResult> {
  const { root, failure, name, replayed } = done
  const result = recordResult(root, done, () => replayById(flags.config)(name))
  if (replayed.status === 'fixed')
    return { ...result, status: 'pass', notes: ['This saved failure passes now.'], failures: [] }
  if (replayed.status !== 'reproduced')
    return { ...result, status: 'blocked', notes: [`The replay is ${replayed.status}: ${replayed.reason}.`] }
  const path = join(root, testFolder(root), `${failure.id}.test.ts`)
  const draft = isModelFailure(failure) ? '' : await trustedDraft(failure, { root, path })
  const test =
    typeof draft === 'string' ? undefined : `// ${place.shown(path)}\n${testSource([draft], 'vitest')}`
  return {
    ...result,
    status: failure.strength === 'evidence' ? 'fail' : 'candidate',
    failures: result.failures.map((each) => ({ ...each, test })),
  }
}

/** Replays saved failures that have no trace's file. Each is a section. */
export async function runRecords(
  saved: readonly NamedFailure[],
  invocation: Invocation,
  place: CommandPlace,
  signal: AbortSignal,
): Promise<Section[]> {
  const done = await replayFailures(place, saved, signal)
  return Promise.all(
    done.map(async (each) => ({ title: each.name, results: [await resultOf(each, invocation, place)] })),
  )
}
