import { BUILT_IN_SCENARIOS, ConfigError, type ObjectsConfig } from '@ordeal/config'
import { show } from '@ordeal/core'
import type { JobContext } from '../job-context.ts'
import type { Sink } from '../sinks/reached.ts'
import { splitDeclared } from './declared.ts'
import { applyBuiltIn, applyInline, SCENARIOS } from './scenarios.ts'

type HarnessHook = (...args: unknown[]) => unknown

/** An `[[objects]]` entry with its hooks imported. Whatever goes wrong in one is a `ConfigError`. */
export interface Harness {
  factory: (() => Promise<unknown>) | undefined
  /** Runs `setup`, the scenarios and `state_factory` on a new object, and gives its state. */
  ready(object: object): Promise<unknown>
  teardown(object: object, state: unknown): Promise<unknown>
}

const builtIn = (scenario: unknown): keyof typeof SCENARIOS | undefined =>
  Object.entries(BUILT_IN_SCENARIOS).find(([name]) => name === scenario)?.[1]

/** The sinks that an entry's scenarios intercept. */
export const sinksOf = (entry: ObjectsConfig | undefined): Sink[] =>
  (entry?.scenarios ?? []).map(builtIn).flatMap((name) => (name && SCENARIOS[name].sink) ?? [])

/** Imports the hooks of an entry. Undefined if it has none, and only says what to call. */
export async function loadHarness(
  entry: ObjectsConfig | undefined,
  importFile: JobContext['importFile'],
): Promise<Harness | undefined> {
  if (!entry) return undefined
  const place = `ordeal.toml: [[objects]] ${entry.target}`
  const blamed =
    (key: string, hook: HarnessHook) =>
    async (...args: unknown[]): Promise<unknown> => {
      try {
        return await hook(...args)
      } catch (error) {
        if (error instanceof ConfigError) throw new ConfigError(`${place}: ${error.message}`)
        throw new ConfigError(`${place}: its ${key} throws ${error instanceof Error ? error : show(error)}`)
      }
    }
  const load = async (
    key: string,
    declared: string | undefined,
  ): Promise<ReturnType<typeof blamed> | undefined> => {
    if (declared === undefined) return undefined
    const { file, name } = splitDeclared(declared)
    const hook = (await importFile(file))[name]
    if (typeof hook !== 'function')
      throw new ConfigError(`${place}: ${key}: ${file} exports no function named ${name}.`)
    return blamed(key, hook as HarnessHook)
  }
  const steps = [await load('setup', entry.setup)]
  for (const scenario of entry.scenarios) {
    const name = builtIn(scenario)
    if (name) steps.push(blamed('scenario', (object) => applyBuiltIn(name, object as object)))
    else if (typeof scenario === 'string') steps.push(await load('scenario', scenario))
    else steps.push(blamed('scenario', (object) => applyInline(scenario, object as object)))
  }
  const factory = await load('factory', entry.factory)
  const stateFactory = await load('state_factory', entry.state_factory)
  const teardown = await load('teardown', entry.teardown)
  if (![factory, stateFactory, teardown, ...steps].some(Boolean)) return undefined
  return {
    factory,
    async ready(object) {
      if (Object(object) !== object)
        throw new ConfigError(`${place}: its factory returns ${show(object)}, not an object.`)
      for (const step of steps) await step?.(object)
      return stateFactory?.(object)
    },
    teardown: async (object, state) => teardown?.(object, state),
  }
}
