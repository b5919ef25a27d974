import { mkdtempSync, writeFileSync } from 'node:fs'
import { type Config, findConfig } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { scratchFolder } from '@ordeal/io'
import { join, resolve } from 'pathe'
import type { TestModule, TestProject, TestSpecification } from 'vitest/node'
import { builtFile } from '../built-file.ts'
import { Host, NO_CHAOS } from '../host/host.ts'
import { adopt, CHOSEN_CONFIG, PLUGIN_NAME } from '../plugin/adopt.ts'
import { EngineModules } from '../plugin/engine-modules.ts'
import { useSpareWorkers } from '../pool/spare-worker.ts'
import { SETTINGS_KEY } from '../settings.ts'
import type { JobProgress, ModelJob } from './job.ts'
import { JobFolder } from './job-folder.ts'
import { environmentPragmas } from './pragmas.ts'
import type { Start } from './starts.ts'

/** What came of one job. */
export interface JobResult {
  /** The last progress report of each life of its worker. */
  readonly lives: readonly JobProgress[]
  /** Why the file could not be loaded, or the job not be done. */
  readonly error: string | undefined
}

const POLL_MS = 200
const literal = JSON.stringify

function errorOf(module: TestModule | undefined): string | undefined {
  const suites = module ? [module, ...module.children.allSuites()] : []
  const tests = [...(module?.children.allTests() ?? [])]
  return [
    ...suites.flatMap((suite) => suite.errors()),
    ...tests.flatMap((test) => test.result().errors ?? []),
  ][0]?.message
}

/** The project's Vitest, started to run a command's jobs in its workers. */
export class Workbench {
  readonly config: Config
  /** Aborted when the user asks to stop. */
  readonly signal: AbortSignal
  private readonly host: Host
  private readonly scratch = scratchFolder('jobs')

  private constructor(host: Host, config: Config, signal: AbortSignal) {
    this.host = host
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
    const reporter = {
      onUserConsoleLog: ({ content }: { content: string }) => void process.stderr.write(content),
    }
    let config = chosen
    const host = await Host.start({
      options: { ...options, allowOnly: true },
      // It has no hooks, so it does no harm beside the real one.
      plugins: [{ name: PLUGIN_NAME, api: { options: {} } }],
      // The engine fires sites by itself. Chaos would add scans, and firings in the hooks.
      env: NO_CHAOS,
      reporter,
      keepsSignals: true,
      prepare(vitest) {
        adopt(vitest)
        // The property report is about a test run, which this is not.
        Object.assign(vitest.config, { reporters: [reporter], shard: undefined })
        config ??= findConfig(vitest.config.root)
      },
    })
    return new Workbench(host, config as Config, signal)
  }

  /** The project's test files, from the root. */
  async testFiles(): Promise<string[]> {
    const specifications = await this.host.vitest.globTestSpecifications()
    return [...new Set(specifications.map(({ moduleId }) => projectPath(this.config.root, moduleId)))].sort()
  }

  /** The names of the projects that run in Node. */
  get projects(): string[] {
    return this.host.projects.map(({ name }) => name)
  }

  /** The names of the projects that have a file, which is given from the root, as a test. */
  projectsTesting(file: string): string[] {
    const path = resolve(this.config.root, file)
    return this.host.projects.flatMap((project) => (project.matchesTestGlob(path) ? project.name : []))
  }

  /** Takes, by project, what the global set-up of a run that is still going has provided, and runs none itself. */
  borrowSetup(provided: Record<string, Record<string, unknown>>): void {
    for (const project of [this.host.vitest.getRootProject(), ...this.host.vitest.projects]) {
      project.config.globalSetup = []
      for (const [key, value] of Object.entries(provided[project.name] ?? {}))
        if (key !== SETTINGS_KEY) project.provide(key as never, value as never)
    }
  }

  /** Runs each job in a worker of its own: all at once if they are a search, whose progress `watch` then gets as it comes. */
  async run(jobs: readonly ModelJob[], watch?: (lives: JobProgress[][]) => void): Promise<JobResult[]> {
    if (jobs.length === 0 || this.signal.aborted) return jobs.map(() => ({ lives: [], error: undefined }))
    const folder = new JobFolder(mkdtempSync(join(this.scratch.path, 'run-')))
    const specifications: TestSpecification[] = []
    for (const [worker, job] of jobs.entries()) {
      const project = this.projectFor(job, jobs.length)
      const module = this.moduleUnderTest(job)
      if (module) await EngineModules.of(project).add(module)
      specifications.push(project.createSpecification(this.standIn(job, folder, worker)))
    }
    const read = (): JobProgress[][] => jobs.map((_, worker) => folder.read(worker))
    const stop = (): void => folder.stop()
    this.signal.addEventListener('abort', stop)
    const timer = watch && setInterval(() => watch(read()), POLL_MS)
    let crash: string | undefined
    try {
      // A search is asked to stop, as it has findings to hand over. Any other job is ended at once.
      const isSearching = jobs.some(({ kind }) => kind === 'search' || kind === 'study')
      const run = await this.host.run(specifications, { signal: isSearching ? undefined : this.signal })
      crash = run?.unhandled[0]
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
    await this.host.close()
    this.scratch.remove()
  }

  /** The job's own project, or else the one for its file, made ready to run it. */
  private projectFor(job: ModelJob, jobs: number): TestProject {
    const project =
      this.host.projects.find(({ name }) => name === job.project) ??
      this.host.projectFor(resolve(this.config.root, job.file))
    useSpareWorkers(project)
    const isSearch = job.kind === 'search'
    Object.assign(project.config, {
      maxWorkers: isSearch ? jobs : 1,
      // A log line in each of a million runs would bury the progress.
      disableConsoleIntercept: job.kind !== 'replay',
      testNamePattern: undefined,
      allowOnly: true,
    })
    project.vite.config.server.fs.allow.push(resolve(this.scratch.path))
    return project
  }

  /** What a suite's job imports besides its property file, which does not name it. */
  private moduleUnderTest(job: ModelJob): string | undefined {
    const module = job.kind === 'study' ? job.module : undefined
    return module && resolve(this.config.root, module)
  }

  /** A test file outside the project, since Vitest runs one file only once at a time. */
  private standIn(job: ModelJob, folder: JobFolder, worker: number): string {
    const file = resolve(this.config.root, job.file)
    const path = join(folder.path, `worker-${worker}.mjs`)
    const loaders = [file, this.moduleUnderTest(job) ?? []]
      .flat()
      .map((each) => `() => import(${literal(each)})`)
    const lines = [
      `import { doJob } from ${literal(builtFile('job-worker.js'))}`,
      `const job = JSON.parse(Buffer.from('${Buffer.from(literal(job)).toString('base64')}', 'base64'))`,
      `await doJob(job, ${literal(folder.path)}, ${worker}, ${loaders.join(', ')})`,
    ]
    writeFileSync(path, [...environmentPragmas(file), ...lines].join('\n'))
    return path
  }
}
