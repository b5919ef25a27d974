import { Writable } from 'node:stream'
import type { RunnerTestFile } from 'vitest'
import type { CoverageProvider, TestModule, TestProject, TestSpecification, Vitest } from 'vitest/node'
import { checked } from './checked.ts'

interface VitestInternals {
  readonly coverageProvider: CoverageProvider | null | undefined
  readonly pool: { close(): Promise<void> } | undefined
  runFiles(specifications: TestSpecification[], allTestsRun: boolean): Promise<unknown>
}

/** What the stand-in replaces. One that Vitest had renamed would let a hidden run reach the user's own. */
const REPLACED = {
  runFiles: 'function',
  runningPromise: 'declared',
  cancelPromise: 'declared',
  _onCancelListeners: 'object',
  initializeGlobalSetup: 'function',
  _checkUnhandledErrors: 'function',
  reportCoverage: 'function',
  _testRun: 'object',
} as const

let visits = 0

/** An object that is `base` but for `own`. Vitest's methods then work on the one and leave the other alone. */
function standIn<T extends object>(base: T, own: Record<string, unknown>): T {
  const descriptors = Object.entries(own).map(([key, value]) => [key, { value, writable: true }])
  return Object.create(base, Object.fromEntries(descriptors))
}

const nothing = (): undefined => undefined

function silentLogger({ logger }: Vitest): Vitest['logger'] {
  const sink = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() })
  return standIn(logger, {
    outputStream: sink(),
    errorStream: sink(),
    log: nothing,
    warn: nothing,
    error: nothing,
  })
}

function coverageOf(vitest: Vitest): object | undefined {
  const { coverageProvider } = checked<Pick<VitestInternals, 'coverageProvider'>>(vitest, 'vitest', {
    coverageProvider: 'declared',
  })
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

/**
 * A run of one file that no reporter hears of, made while the user's run is still open. Vitest has no
 * public way to do that, so its `runFiles` is called on a stand-in with a state and a pool of its own.
 */
export class HiddenRun {
  private readonly vitest: Vitest
  private readonly isCovered: boolean

  /** `answer` gets what the worker asks with `askMain`. */
  constructor(vitest: Vitest, isCovered: boolean, answer: (question: unknown) => unknown) {
    checked(vitest, 'vitest', REPLACED)
    this.vitest = hiddenVitest(vitest, answer, isCovered)
    this.isCovered = isCovered
  }

  /** Runs the file in a new worker, which can `inject` these values too. */
  async runFile({ project, moduleId }: TestModule, provided: object): Promise<RunnerTestFile | undefined> {
    const config = project.serializedConfig
    const hidden = standIn(project, {
      vitest: this.vitest,
      config: { ...project.config, isolate: true },
      getProvidedContext: () => ({ ...project.getProvidedContext(), ...provided }),
      serializedConfig: {
        ...config,
        bail: 0,
        detectAsyncLeaks: false,
        coverage: { ...config.coverage, enabled: config.coverage.enabled && this.isCovered },
        snapshotOptions: { ...config.snapshotOptions, updateSnapshot: 'none' },
      },
    })
    await this.internals.runFiles([hidden.createSpecification(moduleId)], false)
    await this.internals.pool?.close()
    return this.vitest.state.getFiles()[0]
  }

  /** A pool that is asked to close while it is closing kills its workers. */
  kill(): void {
    void Promise.allSettled([this.internals.pool?.close(), this.internals.pool?.close()])
  }

  private get internals(): VitestInternals {
    return this.vitest as unknown as VitestInternals
  }
}
