import {
  type ArbitrariesOf,
  checkModel,
  checkOptions,
  type ExploreOptions,
  type Model,
  propertyModel,
  type Sim,
  show,
  simulation,
  UsageError,
} from '@ordeal/core'
import { type RunnerTask, TestRunner, test } from 'vitest'
import { type Declaration, declarations } from '../engine/declarations.ts'
import { EngineTest } from '../engine/engine-test.ts'
import { withHardAssertions } from '../engine/hard-assertions.ts'
import { takeOverHooks } from '../engine/hooks-per-run.ts'

type CommonOption = 'runs' | 'maxTimeMs' | 'seed' | 'stepTimeoutMs' | 'shrink'

/** The options that apply only to a search that runs as a Vitest test. */
export interface HookOptions {
  /** Whether `beforeEach` and `afterEach` run around each run, and not once around all. Default false. */
  readonly hooksPerRun?: boolean | undefined
}

/** Registers the one Vitest test of a model. */
export function register(
  model: Model,
  { hooksPerRun = false, ...options }: ExploreOptions & HookOptions,
): void {
  checkOptions(options, model, ['hooksPerRun'])
  if (typeof hooksPerRun !== 'boolean') {
    throw new UsageError(
      `The ${model.kind} ${show(model.name)}: hooksPerRun must be true or false, not ${show(hooksPerRun)}.`,
    )
  }
  const declaration: Declaration = { model, options, run: (engineTest, signal) => engineTest.run(signal) }
  // The engine times each step itself. Vitest's timeout would cut a search off and hide what it found.
  test(model.name, { timeout: 0 }, ({ task, signal }) =>
    withHardAssertions(task, () => declaration.run(new EngineTest(model, options, task), signal)),
  )
  const task = TestRunner.getCurrentSuite().tasks.at(-1) as RunnerTask
  declarations.set(task, declaration)
  if (hooksPerRun) takeOverHooks(task)
}

/**
 * Defines a Vitest test that searches a machine, with or without `--chaos`. A failure is shrunk and
 * saved, and saved failures run first.
 *
 * @example
 * chaosTest(cache, { runs: 500 })
 */
export function chaosTest(machine: Model, options: ExploreOptions & HookOptions = {}): void {
  register(checkModel(machine), options)
}

/**
 * Defines a Vitest test that calls `check` with generated arguments. It fails by throwing or by returning `false`.
 *
 * @example
 * property('round trip', [fc.string()], (text) => decode(encode(text)) === text)
 */
export function property<Args extends unknown[]>(
  name: string,
  arbitraries: readonly [...ArbitrariesOf<Args>],
  check: (...args: Args) => unknown,
  options: Pick<ExploreOptions, CommonOption> & HookOptions = {},
): void {
  register(propertyModel(name, arbitraries, check), options)
}

/**
 * Defines a Vitest test that runs `body` under many schedules, on a virtual clock. A failing schedule is
 * shrunk to the fewest preemptions and faults, and saved.
 *
 * @example
 * simulate('no lost update', async (sim) => {
 *   const db = sim.io(new FakeDb())
 *   await Promise.all([increment(db), increment(db)])
 *   expect(await db.get('count')).toBe(2)
 * })
 */
export function simulate(
  name: string,
  body: (sim: Sim) => unknown,
  options: Pick<
    ExploreOptions,
    CommonOption | 'steps' | 'strategy' | 'timerSlackMs' | 'awaits' | 'mount' | 'sockets'
  > &
    HookOptions = {},
): void {
  register(simulation(name, body), options)
}
