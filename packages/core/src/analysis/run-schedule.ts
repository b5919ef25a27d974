import { exploreIn } from '../explore/explore.ts'
import type { Model } from '../explore/model.ts'
import type { ExploreOptions } from '../explore/options.ts'
import { replayIn } from '../explore/replay.ts'
import { failureError } from '../trace/failure-error.ts'
import type { Trace } from '../trace/trace.ts'

/** The least number of runs in the search, since no saved failure and no probe guides it. */
const MIN_RUNS = 1000

/**
 * Replays one schedule of a simulation, or of a machine with overlapping rules, and throws if it fails.
 * If it does not, other schedules are searched: an unrelated `await` moves a race without fixing it.
 * `ordeal replay --generate-tests` writes calls of this.
 */
export async function runSchedule(
  model: Model,
  schedule: Pick<Trace, 'seed' | 'steps' | 'buggifyProb'>,
  options: ExploreOptions = {},
): Promise<void> {
  const { kind, name } = model
  const failure: Trace['failure'] = { kind: 'rule', name, message: '', place: undefined }
  const trace = { kind, name, file: undefined, failure, events: [], ...schedule }
  const replayed = await replayIn({}, model, trace, { ...options, shrink: false })
  if (replayed.status === 'reproduced') throw failureError(replayed.trace, replayed.error ?? new Error(), [])
  const runs =
    options.runs === undefined && options.maxTimeMs ? undefined : Math.max(options.runs ?? 0, MIN_RUNS)
  const { seed, buggifyProb } = schedule
  const [found] = (await exploreIn({ buggifyProb }, model, { seed, ...options, runs })).failures
  if (found)
    throw failureError(found.trace, found.error ?? new Error(), [
      'The saved schedule passes, and this one fails.',
    ])
}
