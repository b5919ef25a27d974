import { Writable } from 'node:stream'
import type { RunnerTestFile } from 'vitest'
import type { TestModule, TestProject, TestSpecification, Vitest } from 'vitest/node'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'

/** One more run of a test file, in a new worker, that no reporter hears of. */
export interface Visit {
  readonly module: TestModule
  /** What the worker goes by, in place of the project's settings. */
  readonly settings: WorkerSettings
  /** More values for the worker's `inject`. */
  readonly provide?: Record<string, unknown>
  /** Whether what it runs counts towards coverage. */
  readonly isCovered?: boolean
  /** Answers what the worker asks with `askMain`. */
  answer?(question: unknown): unknown
  /** The worker is killed if it asks nothing for this long. */
  readonly silenceMs?: number
}

/** The private parts of Vitest that a visit stands in for. */
interface Internals {
  pool: { close(): Promise<void> } | undefined
  runFiles(specifications: TestSpecification[], allTestsRun: boolean): Promise<unknown>
}

let visits = 0

/** An object that is `base` but for `own`. Vitest's methods then work on the one and leave the other alone. */
function standIn<T extends object>(base: T, own: Record<string, unknown>): T {
  const descriptors = Object.entries(own).map(([key, value]) => [key, { value, writable: true }])
  return Object.create(base, Object.fromEntries(descriptors))
}

const nothing = (): undefined => undefined

function silentLogger({ logger }: Vitest): Vitest['logger'] {
  const sink = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() })
  return standIn(logger, { outputStream: sink(), errorStream: sink(), log: nothing, warn: nothing, error: nothing })
}

function coverageOf({ coverageProvider }: Vitest): object | undefined {
  if (!coverageProvider) return undefined
  const name = `ordeal-${++visits}`
  return {
    generateCoverage: nothing,
    // Under the file's name alone, it would replace the coverage of the user's own run.
    onAfterSuiteRun: (meta: Parameters<typeof coverageProvider.onAfterSuiteRun>[0]) =>
      coverageProvider.onAfterSuiteRun({ ...meta, testFiles: [...meta.testFiles, name] }),
  }
}

function hiddenVitest(vitest: Vitest, answer: (question: unknown) => unknown, isCovered: boolean): Vitest {
  const state = new (vitest.state.constructor as new (options: object) => Vitest['state'])({})
  const { config } = vitest
  return standIn(vitest, {
    state,
    pool: undefined,
    projects: [],
    config: { ...config, shard: undefined, bail: 0 },
    logger: silentLogger(vitest),
    coverageProvider: isCovered ? coverageOf(vitest) : undefined,
    snapshot: standIn(vitest.snapshot, { add: nothing, clear: nothing }),
    cache: standIn(vitest.cache, {
      results: { updateResults: nothing, writeToCache: nothing },
      _dependencies: { record: nothing },
      _update: nothing,
    }),
    watcher: { invalidates: new Set() },
    isFirstRun: true,
    isCancelling: false,
    cancelPromise: undefined,
    runningPromise: undefined,
    _onCancelListeners: new Set(),
    initializeGlobalSetup: nothing,
    _checkUnhandledErrors: nothing,
    reportCoverage: nothing,
    _testRun: {
      start: nothing,
      enqueued: nothing,
      collected: (project: TestProject, files: RunnerTestFile[]) => state.collectFiles(project, files),
      updated: (packs: Parameters<typeof state.updateTasks>[0]) => state.updateTasks(packs),
      log: nothing,
      recordArtifact: (test: string, artifact: unknown) => (test === '' ? answer(artifact) : artifact),
      end: nothing,
    },
  })
}

function hiddenProject(hidden: Vitest, { module, settings, provide, isCovered }: Visit): TestProject {
  const { project } = module
  const config = project.serializedConfig
  return standIn(project, {
    vitest: hidden,
    config: { ...project.config, isolate: true },
    getProvidedContext: () => ({ ...project.getProvidedContext(), ...provide, [SETTINGS_KEY]: settings }),
    serializedConfig: {
      ...config,
      bail: 0,
      detectAsyncLeaks: false,
      coverage: { ...config.coverage, enabled: config.coverage.enabled && isCovered === true },
      snapshotOptions: { ...config.snapshotOptions, updateSnapshot: 'none' },
    },
  })
}

/**
 * Makes a visit in the user's own kind of pool, with their global set-up still in place. Vitest has no
 * public way to run a file unreported during a run, so its `runFiles` is called on a stand-in that has a
 * state and a pool of its own. Gives the file as it ended, unless the worker never got to collect it.
 */
export async function visit(vitest: Vitest, job: Visit): Promise<RunnerTestFile | undefined> {
  let silence: NodeJS.Timeout | undefined
  let thrown: { error: unknown } | undefined
  const hidden: Vitest = hiddenVitest(
    vitest,
    (question) => {
      silence?.refresh()
      try {
        return job.answer?.(question)
      } catch (error) {
        thrown ??= { error }
        return kill()
      }
    },
    job.isCovered === true,
  )
  const internals = hidden as unknown as Internals
  // A pool that is asked to close while it is closing kills its workers.
  const kill = (): void => void Promise.allSettled([internals.pool?.close(), internals.pool?.close()])
  if (job.silenceMs !== undefined) silence = setTimeout(kill, job.silenceMs)
  const forget = vitest.onCancel(kill)
  try {
    await internals.runFiles([hiddenProject(hidden, job).createSpecification(job.module.moduleId)], false)
    await internals.pool?.close()
  } finally {
    clearTimeout(silence)
    forget()
  }
  if (thrown) throw thrown.error
  return hidden.state.getFiles()[0]
}
