import { currentScope } from '../../sites/scope.ts'
import { OTHER } from '../schedule/ledger.ts'
import { Scheduler } from '../schedule/scheduler.ts'
import { TaskScope } from '../task-scope.ts'

/** How long a slow `await` may take. Time that must pass for a bug is found by the delays of the schedule. */
const MAX_SLOW_MS = 10_000
const SLOW_CHANCE = 0.3

function fileOf(place: string): string {
  return place.slice(0, place.lastIndexOf(':'))
}

function slowedTask(place: string): TaskScope | undefined {
  const task = currentScope()
  return task instanceof TaskScope && task.host.slowsAwaitsIn(fileOf(place)) ? task : undefined
}

/** Decides whether this `await` is slow. If so, gives what makes it wait for the scheduler. */
function slowness(place: string): (() => Promise<void>) | undefined {
  const task = slowedTask(place)
  const world = task?.world
  if (!task || !(world instanceof Scheduler)) return undefined
  const { ledger, journal } = world
  const key = ledger.stream(`await ${fileOf(place)} ${world.strandOf(task).ids.id}`).next() + OTHER
  if (ledger.decide(key, 1, (strategy) => Number(strategy.chance(SLOW_CHANCE))) === 0) return undefined
  journal?.fault(`the await at ${place} is slow`)
  return () =>
    new Promise((resolve) => {
      const event = world.create('callback', task, () => void (task.isDead || resolve()))
      journal?.describe(event, 'await', 'a slow await ends', undefined, place)
      world.post(event, world.elapsedMs, world.elapsedMs + MAX_SLOW_MS)
    })
}

async function slowly(value: unknown, wait: () => Promise<void>): Promise<unknown> {
  try {
    return await value
  } finally {
    await wait()
  }
}

function awaited(value: unknown, place: string): unknown {
  const wait = slowness(place)
  return wait ? slowly(value, wait) : value
}

async function* fromSync(iterable: Iterable<unknown>): AsyncGenerator<unknown> {
  for (const item of iterable) yield item
}

function iterated(iterable: AsyncIterable<unknown> & Iterable<unknown>, place: string): unknown {
  const isAsync = typeof iterable?.[Symbol.asyncIterator] === 'function'
  const isSync = typeof iterable?.[Symbol.iterator] === 'function'
  if (!slowedTask(place) || !(isAsync || isSync)) return iterable
  return {
    [Symbol.asyncIterator](): object {
      const inner = isAsync ? iterable[Symbol.asyncIterator]() : fromSync(iterable)
      return { next: () => awaited(inner.next(), place), return: inner.return?.bind(inner) }
    },
  }
}

/** A resource to dispose of just after the real one. `null` adds no wait. */
function disposal(_: null, place: string): AsyncDisposable | null {
  const wait = slowness(place)
  return wait ? { [Symbol.asyncDispose]: wait } : null
}

/** Answers the calls that the `awaits` transform puts in. Outside a simulation they change nothing. */
export function answerAwaitHooks(): void {
  Reflect.set(globalThis, Symbol.for('ordeal.awaits'), { awaited, iterated, disposal })
}
