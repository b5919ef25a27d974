import { promiseHooks } from 'node:v8'
import { userFrames } from '../../text/stack.ts'
import { captureStack, ownFrames, placeOf } from './places.ts'

interface PendingWait {
  readonly who: string
  readonly stack: Error
  readonly parent: Promise<unknown> | undefined
  /** The last promise with no parent. For a runner of `Promise.race`, that is the race. */
  readonly lastRoot: Promise<unknown> | undefined
}

const MAX_PENDING = 20_000
const MAX_SHOWN = 12
/** The top of the stack of a promise that only a call of its `resolve` can settle. */
const BY_HAND = /^(?:new Promise|\w+\.withResolvers) .*\n(?!\w+\.(?:all|allSettled|race|any) )/
const IN_A_RACE = /^(?:\S*then .*\n)?\w+\.(?:race|any) /

/** A stack's frames from the first that is not Node's own. */
function top({ stack = '' }: Error): string {
  const frames = stack.split(/\n\s+at /).slice(1)
  return frames.filter((frame) => !/\(?node:/.test(frame)).join('\n')
}

/** Follows the promises of a recorded run, to say who is left waiting, where, and for what. */
export class Waiters {
  private readonly pending = new Map<Promise<unknown>, PendingWait>()
  private readonly labels = new WeakMap<Promise<unknown>, string>()
  private readonly root: string
  readonly stop: () => void

  /** `who` names the task that is running, if it is one of this run's. */
  constructor(root: string, who: () => string | undefined) {
    this.root = root
    let lastRoot: Promise<unknown> | undefined
    const init = (promise: Promise<unknown>, parent: Promise<unknown> | undefined): void => {
      const name = this.pending.size < MAX_PENDING ? who() : undefined
      if (name !== undefined)
        this.pending.set(promise, { who: name, stack: captureStack(init), parent, lastRoot })
      if (!parent) lastRoot = promise
    }
    this.stop = promiseHooks.createHook({
      init,
      settled: (promise) => void this.pending.delete(promise),
    }) as () => void
  }

  /** Says what one of our own promises stands for. */
  label(promise: Promise<unknown>, what: string): void {
    this.labels.set(promise, what)
  }

  /** A line for each wait at the end of a chain. The others only wait for these. */
  describe(isGone: (who: string) => boolean): string[] {
    const lines = new Set<string>()
    for (const { who, stack, parent, lastRoot } of this.pending.values()) {
      const awaited = parent && this.pending.get(parent)
      if (!parent || !awaited || awaited.parent || isGone(who)) continue
      const label = this.labels.get(parent)
      if (label === undefined && !BY_HAND.test(top(awaited.stack))) continue
      if (IN_A_RACE.test(top(stack)) && lastRoot && !this.pending.has(lastRoot)) continue
      const [maker] = userFrames(awaited.stack)
      if (label === undefined && maker === undefined) continue
      const here = ownFrames(stack)
      const frames = here.length > 0 || label?.startsWith('the task') ? here : ownFrames(awaited.stack)
      const [place, caller] = frames.map((frame) => placeOf(this.root, frame))
      const where = place ? ` at ${place}${caller && caller !== place ? ` (from ${caller})` : ''}` : ''
      const what =
        label ?? `a promise made ${maker?.method ? `by ${maker.method} ` : ''}at ${placeOf(this.root, maker)}`
      lines.add(`${who} waits${where} for ${what}`)
    }
    const all = [...lines]
    return all.length > MAX_SHOWN ? [...all.slice(0, MAX_SHOWN), `… and ${all.length - MAX_SHOWN} more`] : all
  }
}
