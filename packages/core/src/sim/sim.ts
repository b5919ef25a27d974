import type { Arbitrary } from 'fast-check'
import type { History, ModelCalls, SequentialModel } from './linearizable/history.ts'
import type { SimFs } from './parts/fs.ts'
import type { FetchHandler } from './parts/life.ts'
import type { Network } from './parts/network.ts'
import type { SimNode } from './parts/node.ts'
import type { Store } from './parts/store.ts'
import type { SpawnOptions, Task } from './parts/task.ts'
import type { IoOptions } from './parts/timing.ts'

/** The virtual clock, which timers, `Date` and `performance.now` all follow. */
export interface SimClock {
  /** Time since the run began. */
  readonly elapsedMs: number
  sleep(ms: number): Promise<void>
  /** Moves what `Date.now` reads, forward or back, without firing timers. */
  shift(ms: number): void
}

/**
 * The argument of a simulation's function, with which it starts tasks and simulates I/O, nodes and time.
 * Each run has a new one.
 */
export interface Sim {
  /**
   * Makes each async call of an object or a function take effect, and return, when the scheduler says.
   *
   * @example
   * const db = sim.io(new FakeDb(), { order: 'fifo', latencyMs: [1, 20] })
   */
  io<T extends object>(target: T, options?: IoOptions): T
  /** Answers each `fetch` whose URL starts with `url`. The longest match wins. */
  serve(url: string, handler: FetchHandler, options?: IoOptions): void
  /** Starts a named task, in any order with all else that could happen now. */
  spawn<T, M = unknown>(
    name: string,
    fn: (self: Task<unknown, M>) => T,
    options?: SpawnOptions,
  ): Task<Awaited<T>, M>
  /** Makes an error in either task end the other. The second is by default the one that is running. */
  link(task: Task<unknown, unknown>, other?: Task<unknown, unknown>): void
  unlink(task: Task<unknown, unknown>, other?: Task<unknown, unknown>): void
  /** The node of this name, made at first use. `main` runs now, and again at each restart. */
  node<M = unknown>(name: string, main?: (node: SimNode<M>) => unknown): SimNode<M>
  readonly network: Network
  readonly clock: SimClock
  /** The store of the node whose code is running, or else of the main task. */
  readonly store: Store
  /** The files of the node whose code is running, or else of the main task. */
  readonly fs: SimFs
  /** Generates a value, which is shrunk and saved with the schedule. */
  draw<T>(arbitrary: Arbitrary<T>): T
  /** Starts a history of calls. The run fails if no order of them, one at a time, explains their results. */
  linearizable<State extends object, Calls extends ModelCalls<State>>(
    model: SequentialModel<State, Calls>,
  ): History<Calls>
}
