import { realNowMs } from '@ordeal/io'
import { watch } from '../../search/watch.ts'
import type { Turns } from '../turns.ts'
import type { Connections } from './connections.ts'

const MAX_STEPS = 1000

/**
 * Lets the flows of a run that has its ending go on, in the plain order, until their connections are
 * idle. A failure may leave a flow inside a transaction, with a lock and a pool's connection that the
 * next run needs. Calls `done` at the latest after `timeoutMs`.
 */
export function windDown(connections: Connections, turns: Turns, timeoutMs: number, done: () => void): void {
  const { scheduler } = connections
  const deadlineMs = realNowMs() + timeoutMs
  let steps = 0
  /** Gives how soon to go on, or nothing at the end. */
  const advance = (): 'next' | 'later' | undefined => {
    if (scheduler.io.pending(false) || connections.isBusy()) return 'later'
    const event = steps++ < MAX_STEPS ? scheduler.next() : undefined
    if (!event) return connections.rollBack() ? 'later' : undefined
    if (event.kind === 'timer' && connections.isIdle) return undefined
    event.action()
    return 'next'
  }
  const turn = (): void => {
    let pace: ReturnType<typeof advance> = 'next'
    watch.progress++
    try {
      pace = realNowMs() < deadlineMs ? advance() : undefined
    } catch {
      // The run has its ending, so what its code throws now is no news.
    }
    if (pace) turns[pace](turn)
    else done()
  }
  turns.next(turn)
}
