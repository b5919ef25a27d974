import { types } from 'node:util'
import { guarded, Hung, withScope } from '@ordeal/core'
import type { PropertyViolation } from '@ordeal/runtime'
import { type Refusal, takeRefusal } from '../guard/guard.ts'
import { cpuTimer } from './cpu-time.ts'
import type { Pollution } from './prototypes.ts'
import type { Surroundings } from './surroundings.ts'
import { watched } from './watched.ts'
import { type ExceededLimit, type Limits, loopStack, readBudget, startBudget } from './work-budget.ts'

/** How a call ended. */
export type CallEnding =
  | { kind: 'returned'; value: unknown; awaited: boolean; yielded?: unknown[] }
  | { kind: 'threw'; error: unknown }
  | { kind: 'violated'; violation: PropertyViolation }
  | { kind: 'overran'; limit: ExceededLimit }
  /** Its promise never settled, or it got too little of the processor to be judged. */
  | { kind: 'waiting' }
  | { kind: 'refused'; refusal: Refusal }

/** A call's ending, and the largest share that it used of any limit. */
export interface EndedCall {
  ending: CallEnding
  load: number
  turns: number
  /** It returned a promise or a generator, and the ending is that one's. */
  isDeferred: boolean
  /** What it did to a shared built-in, which has been undone. */
  pollution: Pollution | undefined
  /** For a call that overran, the frames of the function that loops, if those were sought. */
  loopStack?: string | undefined
}

const MAX_TIMERS = 1000
const MAX_ITEMS = 1000

// Taken before they are faked.
const { setImmediate, setTimeout } = globalThis

/** A call that has been started. */
class StartedCall {
  private violation: PropertyViolation | undefined
  private pollution: Pollution | undefined
  private isDeferred = false
  private readonly world: Surroundings
  private readonly limits: Limits
  private readonly spentMs = cpuTimer()

  constructor(world: Surroundings, limits: Limits) {
    this.world = world
    this.limits = limits
  }

  run(invoke: () => unknown): EndedCall | Promise<EndedCall> {
    const scope = {
      fires: (): boolean => false,
      observe: (
        _site: unknown,
        _held: boolean,
        _details: unknown,
        broken: PropertyViolation | undefined,
      ): void => {
        this.violation ??= broken
      },
    }
    const threw = (error: unknown): EndedCall =>
      this.end(error instanceof Hung ? { kind: 'overran', limit: 'time' } : { kind: 'threw', error })
    takeRefusal()
    startBudget(this.limits)
    try {
      const ending = withScope(scope, () => finish(() => this.start(invoke), this.world, this.limits))
      return ending instanceof Promise
        ? ending.then((one) => (one.kind === 'threw' ? threw(one.error) : this.end(one)), threw)
        : this.end(ending)
    } catch (error) {
      return threw(error)
    }
  }

  end(first: CallEnding): EndedCall {
    const { world, limits, violation, isDeferred } = this
    const spentMs = this.spentMs()
    const { turns, overrun } = readBudget()
    const refusal = takeRefusal()
    let ending = first
    const pollution = (isDeferred || ending.kind === 'overran' ? world.repair() : undefined) ?? this.pollution
    // On a busy machine the watchdog can fire on a call that has hardly run.
    if (ending.kind === 'overran' && spentMs < limits.timeMs / 4) ending = { kind: 'waiting' }
    if (overrun) ending = { kind: 'overran', limit: overrun }
    if (violation) ending = { kind: 'violated', violation }
    if (refusal) ending = { kind: 'refused', refusal }
    return {
      ending,
      turns,
      isDeferred,
      pollution,
      loopStack: ending.kind === 'overran' ? loopStack() : undefined,
      load: Math.max(turns / limits.turns, spentMs / limits.timeMs / 4),
    }
  }

  private start(invoke: () => unknown): unknown {
    try {
      const value = invoke()
      this.isDeferred = types.isPromise(value) || types.isGeneratorObject(value)
      return value
    } finally {
      // At once, as our own code is about to use the same built-ins.
      this.pollution = this.world.repair()
    }
  }
}

let latest: StartedCall | undefined

/** Calls scanned code once, awaiting or draining what it returns, and always comes back. */
export function callOnce(
  invoke: () => unknown,
  world: Surroundings,
  limits: Limits,
): EndedCall | Promise<EndedCall> {
  latest = new StartedCall(world, limits)
  return latest.run(invoke)
}

/** The ending of the latest call, when a search's watchdog has stopped it and all that led to it. */
export function stoppedCall(): EndedCall | undefined {
  return latest?.end({ kind: 'overran', limit: 'time' })
}

function finish(
  invoke: () => unknown,
  world: Surroundings,
  limits: Limits,
): CallEnding | Promise<CallEnding> {
  const first = watched(() => drainIfGenerator(invoke()), limits.watchdogMs ?? limits.timeMs)
  if (first.hung) return { kind: 'overran', limit: 'time' }
  const { value, yielded } = first.value
  if (types.isGeneratorObject(value) && Symbol.asyncIterator in value) {
    const items: unknown[] = []
    return settle(drainAsync(value as AsyncIterable<unknown>, items), world, limits).then((ending) =>
      ending.kind === 'returned' ? { kind: 'returned', value, awaited: false, yielded: items } : ending,
    )
  }
  if (types.isPromise(value)) return settle(value, world, limits)
  return { kind: 'returned', value, awaited: false, yielded }
}

function drainIfGenerator(value: unknown): { value: unknown; yielded?: unknown[] } {
  if (!types.isGeneratorObject(value) || !(Symbol.iterator in value)) return { value }
  const yielded: unknown[] = []
  for (const item of value) if (yielded.push(item) >= MAX_ITEMS) break
  return { value, yielded }
}

async function drainAsync(source: AsyncIterable<unknown>, items: unknown[]): Promise<void> {
  for await (const item of source) if (items.push(item) >= MAX_ITEMS) break
}

async function settle(promise: Promise<unknown>, world: Surroundings, limits: Limits): Promise<CallEnding> {
  let ending: CallEnding | undefined
  promise.then(
    (value) => {
      ending = { kind: 'returned', value, awaited: true }
    },
    (error) => {
      ending = { kind: 'threw', error }
    },
  )
  for (let timers = 0, waitedMs = 0; timers < MAX_TIMERS && waitedMs < limits.pendingMs; ) {
    await new Promise((resume) => setImmediate(resume))
    if (ending) return ending
    const fired = guarded(() => world.nextTimer(), limits.timeMs)
    if (fired.hung) return { kind: 'overran', limit: 'time' }
    if (fired.value) timers++
    else await new Promise((resume) => setTimeout(resume, 2)).then(() => (waitedMs += 2))
  }
  return ending ?? { kind: 'waiting' }
}
