import { ConfigError } from '@ordeal/config'
import type {
  CliOptions,
  Reporter,
  TestModule,
  TestProject,
  TestSpecification,
  Vite,
  Vitest,
} from 'vitest/node'
import { standBy } from '../internals/main.ts'
import { tieWorkers } from '../pool/tie-workers.ts'

/** How to start the project's Vitest. */
export interface HostSettings {
  /** They overrule the project's config, and the host's own defaults. */
  readonly options: CliOptions
  readonly plugins?: Vite.Plugin[]
  /** Variables for the config and the workers. */
  readonly env?: Readonly<Record<string, string>>
  /** Hears of each result as it comes. The project's own reporters do not run. */
  readonly reporter?: Reporter
  /** Set if the caller handles Ctrl-C and SIGTERM. Otherwise Vitest ends the process at either. */
  readonly keepsSignals?: boolean
  /** Called once, after the config has loaded and before Vitest makes its reporters and its coverage provider. */
  prepare?(vitest: Vitest): void | Promise<void>
}

/** What came of a run that was not cancelled. */
export interface HostRun {
  readonly modules: readonly TestModule[]
  /** The messages of errors that belong to no test, such as a worker's crash. */
  readonly unhandled: readonly string[]
}

/** Variables that turn chaos off, whatever the user's shell and the plugin's options say. */
export const NO_CHAOS = { ORDEAL_CHAOS: '0', ORDEAL_IO: '', ORDEAL_PLAN: '' } as const

/** The hosts of this process that have not been closed. */
const openHosts = new Set<Vitest>()

const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Sets variables. The function that it gives also takes back those that a config or a `.env` file has set since. */
function setEnv(env: HostSettings['env']): () => void {
  const before = { ...process.env }
  Object.assign(process.env, { TEST: 'true', VITEST: 'true', NODE_ENV: before.NODE_ENV ?? 'test' }, env)
  return () => {
    for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name]
    Object.assign(process.env, before)
  }
}

async function create({ options, plugins = [], reporter = {}, keepsSignals }: HostSettings): Promise<Vitest> {
  // Loaded only now, as that takes time.
  const { createVitest } = await import('vitest/node')
  const listeners = SIGNALS.flatMap((signal) => process.listeners(signal))
  const defaults: CliOptions = {
    coverage: { enabled: false },
    update: 'none',
    cache: false,
    api: false,
    bail: 0,
  }
  try {
    return await createVitest(
      'test',
      { ...defaults, ...options, watch: false, reporters: [reporter] },
      { plugins, logLevel: 'error' },
      // Standard output is the command's own.
      { stdout: process.stderr },
    )
  } catch (error) {
    const { name, message = error } = Object(error)
    throw new ConfigError(name === 'ConfigError' ? message : `Vitest did not start: ${message}`)
  } finally {
    for (const signal of keepsSignals ? SIGNALS : []) {
      for (const listener of process.listeners(signal))
        if (!listeners.includes(listener)) process.off(signal, listener)
    }
  }
}

/**
 * The project's Vitest, started to run users' code for a command. It writes no report, cache or snapshot.
 * Call `run` any number of times, one run after another, and then `close`. Workers end with this process.
 */
export class Host {
  readonly vitest: Vitest
  private readonly restoreEnv: () => void
  private isCancelled = false

  private constructor(vitest: Vitest, restoreEnv: () => void) {
    this.vitest = vitest
    this.restoreEnv = restoreEnv
  }

  /** Starts Vitest, and runs nothing yet. A config that does not load is a `ConfigError`. */
  static async start(settings: HostSettings): Promise<Host> {
    tieWorkers()
    const restoreEnv = setEnv(settings.env)
    let vitest: Vitest | undefined
    try {
      vitest = await create(settings)
      openHosts.add(vitest)
      await settings.prepare?.(vitest)
      await standBy(vitest)
      return new Host(vitest, restoreEnv)
    } catch (error) {
      if (vitest) openHosts.delete(vitest)
      await vitest?.close()
      restoreEnv()
      throw error
    }
  }

  /** The projects that run in Node. */
  get projects(): TestProject[] {
    return this.vitest.projects.filter(({ config }) => !config.browser.enabled)
  }

  /** The project that would have an absolute path as a test, or else the one whose root is nearest above it. */
  projectFor(path: string): TestProject {
    const nearness = ({ config }: TestProject): number =>
      path.startsWith(`${config.root}/`) ? config.root.length : 0
    const project =
      this.projects.find((each) => each.matchesTestGlob(path)) ??
      this.projects.sort((a, b) => nearness(b) - nearness(a))[0]
    if (project) return project
    throw new ConfigError('This command needs a Vitest project that runs in Node, and all run in a browser.')
  }

  /**
   * Runs test files, and leaves this process's exit code alone. It gives undefined as soon as `signal` is
   * aborted, and so does every later run. `isWhole` has coverage count the files that no test loaded.
   */
  async run(
    specifications: TestSpecification[],
    { signal, isWhole = false }: { signal?: AbortSignal | undefined; isWhole?: boolean } = {},
  ): Promise<HostRun | undefined> {
    if (signal?.aborted || this.isCancelled) return undefined
    const { exitCode } = process
    let cancel = (): void => {}
    const cancelled = new Promise<undefined>((resolve) => {
      cancel = () => {
        this.isCancelled = true
        resolve(undefined)
      }
    })
    signal?.addEventListener('abort', cancel)
    try {
      const result = await Promise.race([
        this.vitest.runTestSpecifications(specifications, isWhole),
        cancelled,
      ])
      if (!result) return undefined
      const messageOf = (error: unknown): string =>
        String(Object(error).cause?.message ?? Object(error).message)
      return { modules: result.testModules, unhandled: result.unhandledErrors.map(messageOf) }
    } finally {
      signal?.removeEventListener('abort', cancel)
      process.exitCode = exitCode
    }
  }

  /** Ends the workers, even those of a cancelled run, tears down global set-up and restores the variables. */
  async close(): Promise<void> {
    // A cancelled run ends only now, and Vitest counts that as a failure.
    const { exitCode } = process
    if (this.isCancelled) void this.vitest.cancelCurrentRun('keyboard-input')
    try {
      await this.vitest.close()
    } finally {
      openHosts.delete(this.vitest)
      process.exitCode = exitCode
      this.restoreEnv()
    }
  }
}

/** Runs the global teardown of every open host, for a process that is about to be ended. It waits for no worker. */
export function tearDownHosts(): Promise<unknown> {
  // Vitest calls its `onClose` listeners after the teardown, and before its workers have stopped.
  const tornDown = (vitest: Vitest): Promise<void> =>
    new Promise((done) => {
      vitest.onClose(done)
      vitest.close().then(done, () => done())
    })
  return Promise.all([...openHosts].map(tornDown))
}
