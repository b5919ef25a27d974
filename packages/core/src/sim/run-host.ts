import type { ModelContext, RunFailure } from '../explore/model.ts'
import type { UsageError } from '../machine/definition.ts'
import type { Ending } from '../search/subject.ts'
import type { Escapes } from './escapes.ts'
import type { Mounts } from './mount/mounts.ts'
import type { Timing } from './parts/timing.ts'
import type { Scheduler, Scheduling } from './schedule/scheduler.ts'
import type { Sim } from './sim.ts'
import type { Turns } from './turns.ts'

/** What the runs of one simulation share. They follow each other, so a run has all of it to itself. */
export interface SimRunHost extends Scheduling {
  readonly name: string
  readonly body: (sim: Sim) => unknown
  readonly context: ModelContext
  /** A run that takes more steps than this is a livelock. */
  readonly maxSteps: number
  readonly mounts: Mounts | undefined
  /** Set where the operations of real connections are scheduled. */
  readonly sockets: Timing | undefined
  readonly turns: Turns
  readonly escapes: Escapes
  /** The start of the run needs a watchdog of its own. */
  readonly isCareful: boolean
  /** Whether an `await` in this file may be slow. */
  slowsAwaitsIn(file: string): boolean
  /** Hears, before `endRun`, of each history whose check gave up. */
  noteUndecided(): void
  /** Called when the run has its ending. An error that it gives takes the place of that ending. */
  endRun(
    run: { readonly scheduler: Scheduler; readonly steps: number; readonly hasWaitedInVain: boolean },
    ending: Ending<RunFailure> | UsageError,
  ): UsageError | undefined
}
