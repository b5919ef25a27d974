import { mkdtempSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { type Config, ConfigError, findConfig } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { scratchFolder } from '@ordeal/io'
import {
  createVitest,
  type TestModule,
  type TestProject,
  type TestSpecification,
  type Vitest,
} from 'vitest/node'
import { builtFile } from '../built-file.ts'
import { adopt, CHOSEN_CONFIG, PLUGIN_NAME } from '../plugin/adopt.ts'
import { EngineModules } from '../plugin/engine-modules.ts'
import { useSpareWorkers } from '../pool/spare-worker.ts'
import { SETTINGS_KEY } from '../settings.ts'
import { Board } from './board.ts'
import type { Job, News } from './job.ts'
import { environmentPragmas } from './pragmas.ts'
import type { Start } from './starts.ts'

/** What came of one job. */
export interface JobResult {
  /** The last news of each life of its worker. */
  readonly lives: readonly News[]
  /** Why the file could not be loaded, or the job not be done. */
  readonly error: string | undefined
}

const POLL_MS = 200
const SIGNALS = ['SIGINT', 'SIGTERM'] as const
const literal = JSON.stringify

function errorOf(module: TestModule | undefined): string | undefined {
  const suites = module ? [module, ...module.children.allSuites()] : []
  const tests = [...(module?.children.allTests() ?? [])]
  return [
    ...suites.flatMap((suite) => suite.errors()),
    ...tests.flatMap((test) => test.result().errors ?? []),
  ][0]?.message
}

/** Vitest ends the process at a signal, where a command must first gather its results. */
async function withoutSignalHandlers(start: () => Promise<Vitest>): Promise<Vitest> {
  const ours = SIGNALS.flatMap((signal) => process.listeners(signal))
  try {
    return await start()
  } finally {
    for (const signal of SIGNALS) {
      for (const listener of process.listeners(signal))
        if (!ours.includes(listener)) process.off(signal, listener)
    }
  }
}

/** The project's Vitest, started to run a command's jobs in its workers. */
export class Workbench {
  readonly config: Config
  /** Aborted when the user asks to stop. */
  readonly signal: AbortSignal
  private readonly vitest: Vitest
  private readonly folder = scratchFolder('jobs')

  private constructor(vitest: Vitest, config: Config, signal: AbortSignal) {
    this.vitest = vitest
    this.config = config
    this.signal = signal
  }

  /** Starts Vitest in the working directory, with the plugin whether or not its config has it. */
  static async open(
    chosen: Config | undefined,
    signal: AbortSignal,
    options: Start['options'],
  ): Promise<Workbench> {
    Object.assign(globalThis, { [CHOSEN_CONFIG]: chosen })
    // The engine fires sites by itself. Chaos would add scans, and firings in the hooks.
    Object.assign(process.env, { ORDEAL_CHAOS: '0', ORDEAL_PLAN: '', VITEST: 'true', TEST: 'true' })
    process.env.NODE_ENV ??= 'test'
    const reporter = {
      onUserConsoleLog: ({ content }: { content: string }) => void process.stderr.write(content),
    }
    const vitest = await withoutSignalHandlers(() =>
      createVitest(
        'test',
        {
          ...options,
          watch: false,
          reporters: [reporter],
          coverage: { enabled: false },
          update: 'none',
          cache: false,
          api: false,
          allowOnly: true,
          bail: 0,
        },
        // It has no hooks, so it does no harm beside the real one.
        { plugins: [{ name: PLUGIN_NAME, api: { options: {} } }] },
      ),
    ).catch((error) => {
      throw error?.name === 'ConfigError'
        ? new ConfigError(error.message)
        : new ConfigError(`Vitest did not start: ${error?.message}`)
    })
    try {
      adopt(vitest)
      // The property report is about a test run, which this is not.
      Object.assign(vitest.config, { reporters: [reporter], shard: undefined })
      await vitest.standalone()
      return new Workbench(vitest, chosen ?? findConfig(vitest.config.root), signal)
    } catch (error) {
      await vitest.close()
      throw error
    }
  }

  /** The project's test files, from the root. */
  async testFiles(): Promise<string[]> {
    const specifications = await this.vitest.globTestSpecifications()
    return [...new Set(specifications.map(({ moduleId }) => projectPath(this.config.root, moduleId)))].sort()
  }

  /** The names of the projects that run in Node. */
  get projects(): string[] {
    return this.nodeProjects().map(({ name }) => name)
  }

  /** The names of the projects that have a file, which is given from the root, as a test. */
  projectsTesting(file: string): string[] {
    const path = resolve(this.config.root, file).replaceAll('\\', '/')
    return this.nodeProjects().flatMap((project) => (project.matchesTestGlob(path) ? project.name : []))
  }

  /** Takes, by project, what the global set-up of a run that is still going has provided, and runs none itself. */
  borrowSetup(provided: Record<string, Record<string, unknown>>): void {
    for (const project of [this.vitest.getRootProject(), ...this.vitest.projects]) {
      project.config.globalSetup = []
      for (const [key, value] of Object.entries(provided[project.name] ?? {}))
        if (key !== SETTINGS_KEY) project.provide(key as never, value as never)
    }
  }

  /** Runs each job in a worker of its own: all at once if they are a search, whose news `watch` then gets as they come. */
  async run(jobs: readonly Job[], watch?: (lives: News[][]) => void): Promise<JobResult[]> {
    if (jobs.length === 0 || this.signal.aborted) return jobs.map(() => ({ lives: [], error: undefined }))
    const board = new Board(mkdtempSync(join(this.folder.path, 'run-')))
    const specifications: TestSpecification[] = []
    for (const [worker, job] of jobs.entries()) {
      const project = this.projectFor(job, jobs.length)
      const module = this.moduleUnderTest(job)
      if (module) await EngineModules.of(project).add(module)
      specifications.push(project.createSpecification(this.standIn(job, board, worker)))
    }
    const read = (): News[][] => jobs.map((_, worker) => board.read(worker))
    const stop = (): void => board.stop()
    this.signal.addEventListener('abort', stop)
    const timer = watch && setInterval(() => watch(read()), POLL_MS)
    let crash: string | undefined
    try {
      const [unhandled] = (await this.vitest.runTestSpecifications(specifications)).unhandledErrors
      crash = Object(Object(unhandled).cause ?? unhandled).message
    } catch (error) {
      crash = Object(error).message
    } finally {
      clearInterval(timer)
      this.signal.removeEventListener('abort', stop)
    }
    // Ctrl-C kills a worker that is still starting.
    return read().map((lives, worker) => ({
      lives,
      error: this.signal.aborted ? undefined : (errorOf(specifications[worker]?.testModule) ?? crash),
    }))
  }

  async close(): Promise<void> {
    await this.vitest.close()
    this.folder.remove()
  }

  private nodeProjects(): TestProject[] {
    return this.vitest.projects.filter(({ config }) => !config.browser.enabled)
  }

  /** The job's own project, or else one that has the file as a test, or else the one whose root is nearest above it. */
  private projectFor(job: Job, jobs: number): TestProject {
    const file = resolve(this.config.root, job.file).replaceAll('\\', '/')
    const projects = this.nodeProjects()
    const nearness = ({ config }: TestProject): number =>
      file.startsWith(`${config.root}/`) ? config.root.length : 0
    const project =
      projects.find(({ name }) => name === job.project) ??
      projects.find((each) => each.matchesTestGlob(file)) ??
      projects.sort((a, b) => nearness(b) - nearness(a))[0]
    if (!project)
      throw new ConfigError(
        'This command needs a Vitest project that runs in Node, and all run in a browser.',
      )
    useSpareWorkers(project)
    const isSearch = job.kind === 'search'
    Object.assign(project.config, {
      maxWorkers: isSearch ? jobs : 1,
      // A log line in each of a million runs would bury the progress.
      disableConsoleIntercept: job.kind !== 'replay',
      testNamePattern: undefined,
      allowOnly: true,
    })
    project.vite.config.server.fs.allow.push(this.folder.path.replaceAll('\\', '/'))
    return project
  }

  /** What a suite's job imports besides its property file, which does not name it. */
  private moduleUnderTest(job: Job): string | undefined {
    const module = job.kind === 'study' ? job.module : undefined
    return module && resolve(this.config.root, module).replaceAll('\\', '/')
  }

  /** A test file outside the project, since Vitest runs one file only once at a time. */
  private standIn(job: Job, board: Board, worker: number): string {
    const file = resolve(this.config.root, job.file).replaceAll('\\', '/')
    const path = join(board.folder, `worker-${worker}.mjs`).replaceAll('\\', '/')
    const loaders = [file, this.moduleUnderTest(job) ?? []]
      .flat()
      .map((each) => `() => import(${literal(each)})`)
    const lines = [
      `import { host } from ${literal(builtFile('job-host.js'))}`,
      `const job = JSON.parse(Buffer.from('${Buffer.from(literal(job)).toString('base64')}', 'base64'))`,
      `await host(job, ${literal(board.folder)}, ${worker}, ${loaders.join(', ')})`,
    ]
    writeFileSync(path, [...environmentPragmas(file), ...lines].join('\n'))
    return path
  }
}
