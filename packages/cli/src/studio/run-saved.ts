import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { loadTrace, projectPath, type Trace, testSource, withoutColours } from '@ordeal/core'
import { isModelFailure, modelFailure, type RecordedFailure } from '@ordeal/failures'
import { testFolder } from '@ordeal/project'
import {
  outsideNote,
  recordResult,
  replayedResult,
  type Section,
  type SubjectResult,
  unfailedResult,
} from '@ordeal/studio'
import { type Replayed, trustedDraft } from '@ordeal/vitest'
import type { CommandPlace } from '../explorer/place.ts'
import { searchCommand } from '../failures/failure-wording.ts'
import { type NamedFailure, type ReplayedFailure, replayFailures } from '../failures/replay-failures.ts'
import { type RunContext, replayById, testBeside } from './run-context.ts'

type ReplayContext = Pick<RunContext, 'place' | 'configFlag' | 'isConfined' | 'signal' | 'watch'>

/** Reads the trace at an absolute path. */
export function savedTrace(place: CommandPlace, path: string): NamedFailure {
  return { failure: modelFailure(loadTrace(path)), path, name: place.shown(path) }
}

function traceSection(done: ReplayedFailure, trace: Trace, { place, configFlag }: ReplayContext): Section {
  const { root, name, path } = done
  const replayed = done.replayed as Replayed<Trace>
  const { file = join('tests', 'saved.ts') } = replayed.status === 'reproduced' ? replayed.trace : trace
  const saved = { root, trace, command: replayById(configFlag)(name) }
  const results = [replayedResult(saved, replayed, testBeside(place, root, file))]
  return { title: projectPath(place.config.root, path), results }
}

async function replayedRecord(
  done: ReplayedFailure,
  failure: RecordedFailure,
  { place, configFlag }: ReplayContext,
): Promise<SubjectResult> {
  const { root, name, replayed } = done
  const result = recordResult(root, done, () => replayById(configFlag)(name))
  if (replayed.status !== 'reproduced') {
    const unfailed = unfailedResult(result, replayed)
    const search = 'isUnwritten' in replayed && searchCommand(failure)
    return search ? { ...unfailed, notes: [...unfailed.notes, `To search again: ${search}`] } : unfailed
  }
  const path = join(root, testFolder(root), `${failure.id}.test.ts`)
  const draft = await trustedDraft(failure, { root, path })
  const test =
    typeof draft === 'string' ? undefined : `// ${place.shown(path)}\n${testSource([draft], 'vitest')}`
  // The case below is the saved one, and the code may now fail in another way.
  const now = 'message' in replayed ? withoutColours(replayed.message).trim().split('\n', 1)[0] : ''
  const isAsSaved = now?.includes(failure.message)
  return {
    ...result,
    status: failure.strength === 'evidence' ? 'fail' : 'candidate',
    notes: isAsSaved ? result.notes : [`The replay fails with: ${now}`, ...result.notes],
    failures: result.failures.map((each) => ({ ...each, test })),
  }
}

/** Replays saved failures of any kind, as `ordeal replay` does. Each is a section. */
export async function runSaved(saved: readonly NamedFailure[], context: ReplayContext): Promise<Section[]> {
  const { place, isConfined, signal, watch } = context
  for (const { failure } of isConfined ? saved : []) {
    const file = isModelFailure(failure) && failure.trace.file
    const note = file && outsideNote(place.config.root, file)
    if (note) throw new ConfigError(note)
  }
  watch({ text: 'Replaying', share: 0 })
  const all = await replayFailures(place, saved, signal, { inspect: true })
  return Promise.all(
    all.map(async (done) => {
      const { failure, name } = done
      return isModelFailure(failure)
        ? traceSection(done, failure.trace, context)
        : { title: name, results: [await replayedRecord(done, failure, context)] }
    }),
  )
}
